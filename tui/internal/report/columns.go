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
	return c.width * vg.Length(c.x.Share(age))
}

// A ruling is one choice of ticks. gap is the least share of the axis between two, and step is 0 unless they are even.
type ruling struct {
	ticks     []chart.Tick
	step, gap float64
}

// rulings lists the choices, the finest first.
func (p Page) rulings() []ruling {
	f := p.Panels[0]
	var all []ruling
	if f.X.Log {
		for _, ticks := range chart.LogAxisTicks(f.X, f.AgeFormat) {
			all = append(all, ruling{ticks: ticks, gap: chart.LeastGap(f.X, ticks)})
		}
		return all
	}
	steps := chart.AgeSteps(f.X, f.AgeFormat)
	if p.Tick > 0 {
		steps = []float64{p.Tick}
	}
	for _, step := range steps {
		ticks := chart.TicksEvery(f.X, f.AgeFormat, step, mostTicks)
		if f.Paper != nil {
			ticks = f.Paper.AgeTicks
		}
		all = append(all, ruling{ticks: ticks, step: step, gap: f.X.Share(f.X.From + step)})
	}
	return all
}

// chooseColumns takes the finest ticks that have air between them, or failing that, that do not touch.
func (s *sheet) chooseColumns(yLabel vg.Length) (columns, bool) {
	x := s.Panels[0].X
	airs := []vg.Length{1.4 * s.em, 0.5 * s.em}
	if s.Tick > 0 {
		airs = airs[1:]
	}
	left := s.free.Min.X + yLabel + s.valueGutter()
	for pass, air := range airs {
		for _, r := range s.rulings() {
			c := columns{count: s.Columns, left: left, x: x, step: r.step, ticks: r.ticks}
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
				hasAir := c.width*vg.Length(r.gap) >= widest+air
				if hasAir && c.width*vg.Length(c.count) >= 14*s.em && c.width >= 5*s.em {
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
	lastTick := vg.Length(c.x.Share(c.ticks[last].Value))
	c.width = min(room/vg.Length(c.count), (room-widths[last]/2)/(before+lastTick))
	return c, widest
}
