package view

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

func (p painter) name() string { return filepath.Base(p.Snapshot.Data.Reading.Source.Name()) }

func (p painter) groupName() string {
	return p.groupColumn() + " = " + p.Cohort().Name
}

func (p painter) groupColumn() string {
	return display.Text(cmp.Or(p.Snapshot.Data.Reading.Options.Group, "group"))
}

func (p painter) counts() []string {
	failed, censored := p.Cohort().Counts()
	if c := p.Cohort(); c.Incidence != nil {
		own := c.Incidence.Incidence(c.LastAge()).FailedSoFar
		return []string{display.Counted(failed+censored, "unit"), display.Count(own) + " failed from it", display.Count(max(0, failed-own)) + " otherwise"}
	}
	return []string{display.Counted(failed+censored, "unit"), display.Count(failed) + " failed", display.Count(censored) + " censored"}
}

// reading says how the file was read, the most important first.
func (p painter) reading() []string {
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

func (p painter) header(area *screen.Area) {
	tall, row := area.Height >= 9, area.CutTop(1)
	if p.view.header != nil && p.view.header(p, row) {
		return
	}
	if edits := p.Snapshot.Edits.Count(); edits > 0 {
		mark := "* " + display.Counted(float64(edits), "edit")
		if row.Width < 40 {
			mark = "*"
		}
		row.CutRight(len(mark)+1).Text(1, 0, theme.SelectedText.Bold(), mark)
	}
	name := screen.Styled(plain, screen.ClipStart(p.name(), max(10, row.Width/3)))
	if p.Group != scene.Off {
		name = name.Add(theme.Model.Bold(), "  "+screen.Clip(p.groupName(), 28))
	}
	if cause := p.causeName(); cause != "" {
		name = name.Add(theme.Model.Bold(), "  cause = "+screen.Clip(cause, 20))
	}
	counts, reading := p.counts(), strings.Join(p.reading(), " · ")
	short := name.Add(dim, "  "+strings.Join(counts, " · "))
	full := append(screen.Styled(bold, "kmscope  "), short...)
	if withReading := full.Add(plain, "   "+reading); withReading.Width() <= row.Width {
		full = withReading
	} else if reading != "" && tall {
		area.CutTop(1).Print(0, 0, screen.Styled(plain, reading))
	}
	row.PrintBest(0, 0, full, short, name.Add(dim, "  "+counts[0]), name)
	if warnings := p.Snapshot.Data.Reading.Warnings; len(warnings) > 0 && tall {
		line := area.CutTop(1)
		line.Print(line.Text(0, 0, theme.Style{Bold: true, Reverse: true, FG: theme.FailedText}, " ! L ")+1, 0,
			screen.Styled(theme.FailedText.Bold(), screen.Clip(warnings[0], line.Width-6)))
	}
}
