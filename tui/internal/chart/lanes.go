package chart

import (
	"math"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

func drawLanes(frame *Frame, left screen.Area, f *Figure) {
	plot := frame.Plot
	frame.Keys = f.Legend()
	frame.LaneRows = max(1, min(3, plot.Height/len(f.Lanes)))
	frame.FirstLane = max(0, plot.Height-frame.LaneRows*(len(f.Lanes)-1)-1) / 2
	for i, lane := range f.Lanes {
		y := frame.FirstLane + i*frame.LaneRows
		label := theme.Muted
		if lane.Selected {
			label = theme.SelectedText.Bold()
			left.Set(0, y, '>', label)
		}
		left.Right(left.Width-2, y, label, screen.ClipStart(lane.Label, left.Width-3))
		drawLane(*frame, plot.Row(y), lane)
	}
}

func drawLane(frame Frame, row screen.Area, lane Lane) {
	entry := frame.Column(lane.Entry)
	until := frame.Column(lane.IntactUntil)
	failed := frame.Column(lane.FailedBy)
	intact := theme.Normal
	if lane.Selected {
		intact = theme.SelectedText.Bold()
	}
	row.Sub(entry, 0, until-entry, 1).Fill('─', intact)
	row.Sub(until, 0, failed-until, 1).Fill(unknownGlyph(row.Theme()), theme.CensoredText.Plain())
	row.Sub(failed, 0, row.Width+1, 1).Fill('▆', theme.Failed.Plain())
	if math.IsInf(lane.FailedBy, 1) {
		row.Set(until, 0, '+', theme.CensoredText.Bold())
	}
}

func unknownGlyph(t *theme.Theme) rune {
	if t.ASCII {
		return '.'
	}
	return '╌'
}
