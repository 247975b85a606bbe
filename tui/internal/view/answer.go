package view

import (
	"slices"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func answerOf(p panel.Painter) panel.Answer {
	switch {
	case !p.IsReady():
		return panel.Answer{}
	case p.Open.Answer != nil:
		return p.Open.Answer(p)
	}
	return p.SplitAnswer()
}

// cutAnswer returns the lines that it has drawn. On screen their rows do not depend on their length.
func cutAnswer(p panel.Painter, area *screen.Area) []screen.Line {
	const heightForOne, heightForTwo = 7, 14
	rows := 0
	if p.Layout.Height >= heightForTwo {
		rows = 2
	} else if p.Layout.Height >= heightForOne {
		rows = 1
	}
	lines := fitAnswer(answerOf(p), area.Width, rows)
	head := area.CutTop(rows)
	for y, line := range lines {
		head.Print(0, y, line)
	}
	if p.Layout.Height >= heightForAir {
		area.CutTop(1)
	}
	return lines
}

// fitAnswer takes the fullest lead that leaves room for some detail, or else the fullest that fits alone.
func fitAnswer(answer panel.Answer, width, rows int) []screen.Line {
	for _, lead := range answer.Lead {
		for _, detail := range answer.Detail {
			if rows > 1 && lead.Width() <= width && detail.Width() <= width {
				return []screen.Line{lead, detail}
			}
			flowing := slices.Concat(lead.Add(theme.Normal, " "), detail).Wrap(width)
			if len(flowing) <= rows {
				return flowing
			}
		}
	}
	for i, lead := range answer.Lead {
		lines := lead.Wrap(width)
		if len(lines) <= rows {
			return lines
		}
		if i == len(answer.Lead)-1 && rows > 0 {
			// The rest runs on past the edge, where it ends in an ellipsis.
			lines[rows-1] = slices.Concat(lines[rows-1].Add(theme.Normal, " "), lines[rows])
			return lines[:rows]
		}
	}
	return nil
}
