package report

import (
	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// mostTicks is more than the widest page can label.
const mostTicks = 250

// columns is how the page's width is shared out, with the age ticks that fit in it.
type columns struct {
	count            int
	left, width, gap vg.Length
	x                chart.Range
	step             float64
	ticks            []chart.Tick
	// number writes those of the risk table.
	number func(float64) string
}

func (c columns) start(column int) vg.Length { return c.left + vg.Length(column)*(c.width+c.gap) }
func (c columns) right() vg.Length           { return c.start(c.count-1) + c.width }
func (c columns) offset(age float64) vg.Length {
	return c.width * vg.Length((age-c.x.From)/c.x.Length())
}

// chooseColumns takes the finest ticks that have air between them, or failing that, that do not touch.
func (s *sheet) chooseColumns(yLabel vg.Length) (columns, bool) {
	x := s.Panels[0].X
	steps, airs := chart.AgeSteps(x), []vg.Length{1.4 * s.em, 0.5 * s.em}
	if s.Tick > 0 {
		steps, airs = []float64{s.Tick}, airs[1:]
	}
	left := s.free.Min.X + yLabel + s.valueGutter()
	for pass, air := range airs {
		for _, step := range steps {
			c := columns{count: s.Columns, left: left, x: x, step: step, ticks: chart.TicksEvery(x, step, mostTicks)}
			if paper := s.Panels[0].Paper; paper != nil {
				c.ticks = paper.AgeTicks
			}
			if len(c.ticks) < 2 || s.Tick == 0 && len(c.ticks) > 12 {
				continue
			}
			numbers := []func(float64) string{display.Count, display.Short}
			if s.Tick == 0 && len(c.ticks) > 6 {
				// Exact numbers are worth more than so many ticks.
				numbers = numbers[:1]
			}
			for _, c.number = range numbers {
				c, widest := s.spread(c)
				if pass < len(airs)-1 {
					widest = max(widest, 2.2*s.em)
				}
				if c.offset(x.From+step) >= widest+air && c.width*vg.Length(c.count) >= 14*s.em && c.width >= 5*s.em {
					return c, true
				}
			}
		}
	}
	return columns{}, false
}

// spread fits the columns between whatever overhangs them, and returns the widest text under a tick.
func (s *sheet) spread(c columns) (_ columns, widest vg.Length) {
	widths, blocks := make([]vg.Length, len(c.ticks)), s.riskBlocks()
	for i, tick := range c.ticks {
		widths[i] = widthOf(tick.Label, s.em)
		for _, block := range blocks {
			for _, row := range block.rows {
				widths[i] = max(widths[i], widthOf(c.number(row.At(tick.Value)), s.em))
			}
		}
		widest = max(widest, widths[i])
	}
	last := len(widths) - 1
	c.left = max(c.left, s.free.Min.X+s.riskGutter()+widths[0]/2)
	c.gap = max(1.4*s.em, (widths[0]+widths[last])/2+0.4*s.em)
	if !s.shareValueAxis() {
		c.gap += s.valueGutter()
	}
	room, before := s.free.Max.X-c.left-vg.Length(c.count-1)*c.gap, vg.Length(c.count-1)
	lastTick := vg.Length((c.ticks[last].Value - c.x.From) / c.x.Length())
	c.width = min(room/vg.Length(c.count), (room-widths[last]/2)/(before+lastTick))
	return c, widest
}
