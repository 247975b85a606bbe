package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func footer(p panel.Painter, area *screen.Area, note screen.Line, height int) {
	rows := readout(p)
	if ignoresImputer(p) {
		rows = append(rows, panel.Say(theme.Accent, fmt.Sprintf("The %s is not used here.", p.Analysis.Imputer.Name())))
	}
	remark := remark(p)
	if note != nil {
		remark = panel.Wording{note}
	}
	switch {
	case p.Hides(scene.Remark) && note == nil:
	case height < 8 && note != nil:
		rows = []panel.Wording{remark}
	case height < 8:
		rows = append(rows, remark)[:1]
	case height < 14:
		rows = append(rows[:min(1, len(rows))], remark)
	default:
		rows = append(rows, remark)
	}
	// A long sentence takes more rows rather than lose its end.
	if len(rows) > 0 && len(remark) > 0 && height >= 14 && remark[len(remark)-1].Width() > area.Width {
		rows = rows[:len(rows)-1]
		for _, line := range screen.Wrap(remark[0].String(), area.Width) {
			rows = append(rows, panel.Say(remark[0][0].Style, line))
		}
	}
	footer := area.CutBottom(len(rows))
	for y, row := range rows {
		footer.PrintBest(0, y, row...)
	}
	if height >= 30 {
		area.CutBottom(1)
	}
}

// ignoresImputer is for a reminder on screen. A view with models or data of its own needs none.
func ignoresImputer(p panel.Painter) bool {
	if p.Static || !p.Analysis.Imputer.IsModel() || p.Open.Ranks || p.Open.Header != nil {
		return false
	}
	return Idle(p.Scene, Screen, []setting.Flag{setting.Impute}) != nil
}

// Readout returns the figures at the cursor as plain text.
func Readout(s *scene.Scene) string {
	var lines []string
	p := newPainter(s, nil)
	if p.Open.ByGroup && Obstacle(s) == "" {
		lines = append(lines, p.GroupReadout(), remark(p)[0].String())
	}
	for _, row := range readout(p) {
		if len(row) > 0 {
			lines = append(lines, row[0].String())
		}
	}
	return strings.Join(append(lines, Caveats(s)...), "\n")
}

func readout(p panel.Painter) []panel.Wording {
	if Obstacle(p.Scene) != "" {
		return []panel.Wording{nil}
	}
	if p.Hides(scene.Readout) {
		return nil
	}
	if p.Open.Readout != nil {
		return p.Open.Readout(p)
	}
	point := p.Split().At(p.Cursor)
	rows := []panel.Wording{p.Sum(p.Cohort(), point)}
	if p.Band {
		rows = append(rows, p.Uncertainty(point))
	}
	if p.Bounds || p.Band && !math.IsNaN(point.Ceiling) {
		rows = append(rows, p.BoundsRow(point))
	}
	return rows
}
