package view

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func readoutOf(p panel.Painter) []panel.Wording {
	switch {
	case p.Hides(scene.Readout):
		return nil
	case !p.IsReady():
		return []panel.Wording{nil}
	case p.Open.Readout != nil:
		return p.Open.Readout(p)
	}
	return p.CurveReadout()
}

// editRemark says what the last key changed, if anything, and what all the edits together do.
func editRemark(p panel.Painter, edit string) panel.Wording {
	if !p.Edited() || p.Open.Changes == nil || !p.IsReady() {
		return panel.Say(theme.Accent, edit+".")
	}
	effects := p.ChangeSentences()
	var starts []string
	count := p.Snapshot.Edits.Count()
	switch {
	case edit != "" && count > 1:
		starts = []string{edit + ". In all: ", "In all: "}
	case edit != "":
		starts = []string{edit + ". ", ""}
	case count > 1:
		starts = []string{"With the edits: ", ""}
	default:
		starts = []string{"With the edit: ", ""}
	}
	var forms []string
	for _, start := range starts {
		for _, effect := range effects {
			forms = append(forms, start+effect)
		}
	}
	return panel.Say(theme.Accent, forms...)
}

// remarkOf is the sentence under the readout.
func remarkOf(p panel.Painter) panel.Wording {
	if !p.IsReady() {
		return nil
	}
	other := p.EstimatorRemark()
	switch {
	case other != nil && !p.Hides(scene.Remark):
		return other
	case p.Edited() && p.Open.Changes != nil:
		return editRemark(p, "")
	case p.Hides(scene.Remark):
		return nil
	case p.Open.Remark != nil:
		return p.Open.Remark(p)
	}
	return p.UnitRemark()
}

// Caveats returns those of the results on show, each once.
func Caveats(s *scene.Scene) []string { return caveatsOf(newPainter(s)) }

func caveatsOf(p panel.Painter) []string {
	if p.Open.Caveats == nil || !p.IsReady() {
		return nil
	}
	var caveats []string
	for _, caveat := range p.Open.Caveats(p) {
		if !slices.Contains(caveats, caveat) {
			caveats = append(caveats, caveat)
		}
	}
	return caveats
}

// lastRows is the number for the remark and the caveats together. On screen it does not depend on what they are.
func lastRows(p panel.Painter, readoutRows, caveatRows int) int {
	height := p.Layout.Height
	switch {
	case height < 8:
		return 1 - min(1, readoutRows)
	case p.Static:
		return 1 + min(caveatRows, height/6)
	case p.Open.Caveats == nil, height < heightForForms:
		return 1
	}
	return 2 + min(1, height/heightForAir)
}

func cutFooter(p panel.Painter, area *screen.Area, edit string) {
	readout := readoutOf(p)
	if p.Layout.Height < 14 {
		readout = readout[:min(1, len(readout))]
	}
	var caveats []string
	if all := caveatsOf(p); all != nil {
		caveats = screen.Wrap(strings.Join(all, " "), area.Width)
	}
	last := area.CutBottom(lastRows(p, len(readout), len(caveats)))
	remark := remarkOf(p)
	if edit != "" {
		remark = editRemark(p, edit)
	}
	// Caveats come before a remark, but not before the news of an edit.
	if remark != nil && (edit != "" || len(caveats) < last.Height || p.Static) {
		last.CutTop(1).PrintBest(0, 0, remark...)
	}
	drawCaveats(p, last, caveats)
	rows := area.CutBottom(len(readout))
	for y, row := range readout {
		rows.PrintBest(0, y, row...)
	}
	if p.Layout.Height >= heightForAir {
		area.CutBottom(1)
	}
}

func drawCaveats(p panel.Painter, rows screen.Area, lines []string) {
	for y, line := range lines {
		rows.Text(0, y, theme.Accent, line)
	}
	p.Layout.CaveatsCut = rows.Height < len(lines)
	if !p.Layout.CaveatsCut {
		return
	}
	more := "… L: more"
	if p.Static {
		more = "…"
	}
	end := rows.Row(rows.Height - 1)
	x := min(screen.Width(lines[max(0, rows.Height-1)]), end.Width-screen.Width(more))
	end.Text(x, 0, theme.Strong, more)
}

// Readout returns the answer and the figures under the view as plain text.
func Readout(s *scene.Scene) string {
	p := newPainter(s)
	answer := answerOf(p)
	var lines []string
	for _, row := range append([]panel.Wording{answer.Lead, answer.Detail}, readoutOf(p)...) {
		if row != nil {
			lines = append(lines, row.String())
		}
	}
	return strings.Join(append(lines, caveatsOf(p)...), "\n")
}
