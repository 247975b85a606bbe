package view

import (
	"path/filepath"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func SourceName(p panel.Painter) string { return filepath.Base(p.Snapshot.Data.Reading.Source.Name()) }

func groupName(p panel.Painter) string {
	return p.GroupColumn() + " = " + p.Cohort().Name
}

func counts(p panel.Painter) []string {
	failed, censored := p.Cohort().Counts()
	if c := p.Cohort(); c.Incidence != nil {
		own := c.Incidence.Incidence(c.LastAge()).FailedSoFar
		return []string{display.Counted(failed+censored, "unit"), display.Count(own) + " failed from it", display.Count(max(0, failed-own)) + " otherwise"}
	}
	return []string{display.Counted(failed+censored, "unit"), display.Count(failed) + " failed", display.Count(censored) + " censored"}
}

// reading says how the file was read, the most important first.
func reading(p panel.Painter) []string {
	r := p.Snapshot.Data.Reading
	o := r.Options
	if r.Source.BuiltIn() && o.EventValue+o.Censor+o.From == "" && r.LeftOut+r.Filtered == 0 {
		return nil
	}
	parts := []string{r.Coding}
	if r.LeftOut > 0 {
		parts = append(parts, display.Counted(float64(r.LeftOut), "row")+" left out")
	}
	if len(r.Notes) > 0 || r.LeftOut > 0 {
		parts = append(parts, "L: "+display.Counted(float64(len(r.Notes)+min(1, r.LeftOut)), "note"))
	}
	for _, given := range [][2]string{
		{"age: ", o.Time}, {"days from ", o.Start}, {"entry: ", o.Entry}, {"from age ", o.From}, {"where ", strings.Join(o.Where, ", ")},
	} {
		if given[1] != "" {
			parts = append(parts, given[0]+display.Text(given[1]))
		}
	}
	if p.Snapshot.Data.Weights != nil {
		parts = append(parts, "quantity: "+o.Weight)
	}
	return parts
}

func header(p panel.Painter, area *screen.Area) {
	tall, row := area.Height >= 9, area.CutTop(1)
	if p.Open.Header != nil && p.Open.Header(p, row) {
		return
	}
	if edits := p.Snapshot.Edits.Count(); edits > 0 {
		mark := "* " + display.Counted(float64(edits), "edit")
		if row.Width < 40 {
			mark = "*"
		}
		row.CutRight(len(mark)+1).Text(1, 0, theme.SelectedText.Bold(), mark)
	}
	name := screen.Styled(theme.Normal, screen.ClipStart(SourceName(p), max(10, row.Width/3)))
	if p.Group != scene.Off {
		name = name.Add(theme.Model.Bold(), "  "+screen.Clip(groupName(p), 28))
	}
	if cause := p.CauseName(); cause != "" {
		name = name.Add(theme.Model.Bold(), "  cause = "+screen.Clip(cause, 20))
	}
	counts, reading := counts(p), strings.Join(reading(p), " · ")
	short := name.Add(theme.Muted, "  "+strings.Join(counts, " · "))
	full := append(screen.Styled(theme.Strong, "kmscope  "), short...)
	if withReading := full.Add(theme.Normal, "   "+reading); withReading.Width() <= row.Width {
		full = withReading
	} else if reading != "" && tall {
		area.CutTop(1).Print(0, 0, screen.Styled(theme.Normal, reading))
	}
	row.PrintBest(0, 0, full, short, name.Add(theme.Muted, "  "+counts[0]), name)
	if warnings := p.Snapshot.Data.Reading.Warnings; len(warnings) > 0 && tall {
		line := area.CutTop(1)
		line.Print(line.Text(0, 0, theme.Style{Bold: true, Reverse: true, FG: theme.FailedText}, " ! L ")+1, 0,
			screen.Styled(theme.FailedText.Bold(), screen.Clip(warnings[0], line.Width-6)))
	}
}
