package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/tui/internal/chart"
)

// All are in points.
const (
	// MostPoints is the longest that a side may be.
	MostPoints  = 3000
	leastWidth  = 200
	columnWidth = 240
	leastText   = 6
)

// textSize is 7 points in a journal's column, and grows more slowly than the page until that is a slide.
func (p Page) textSize() vg.Length {
	span := min(p.Width, 1.6*p.Height)
	size := max(5.2+span/133, span/72)
	if p.Columns > 1 {
		size *= 0.88
	}
	return vg.Length(max(leastText, math.Round(size*4)/4))
}

// arrange shrinks the text until the data has room. It returns nil if even the least text leaves none.
func (p Page) arrange() *sheet {
	var cramped *sheet
	for em := p.textSize(); ; em = max(leastText, em*0.93) {
		if s := p.layOut(em); s != nil && s.dataShare() >= 0.4 {
			return s
		} else if s != nil && (cramped == nil || em >= 0.75*p.textSize()) {
			cramped = s
		}
		if em == leastText {
			return cramped
		}
	}
}

func (p Page) fits() bool { return p.layOut(leastText) != nil || p.arrange() != nil }

func (p Page) sized(width, height float64) Page {
	p.Width, p.Height = width, height
	return p
}

// Fit gives the page a size. A side that is 0 follows from the other, and from the
// page's own shape. The error names a size or a tick step that works.
func (p Page) Fit(width, height float64) (Page, error) {
	shape := p.Height / p.Width
	switch {
	case height == 0:
		width = cmp.Or(width, p.Width)
		p = p.sized(width, min(MostPoints, math.Round(width*shape))).heightened()
	case width == 0:
		p = p.sized(min(MostPoints, max(columnWidth, math.Round(height/shape))), height)
		if wider, ok := least(p.Width, func(width float64) bool { return p.sized(width, height).fits() }); ok {
			p.Width = wider
		}
	default:
		p = p.sized(width, height)
	}
	if !p.fits() {
		return p, p.refusal()
	}
	return p, nil
}

// heightened makes room for the text, so that it takes none from the data.
func (p Page) heightened() Page {
	wanted := 0.55 * p.Height
	if p.Width < 1.5*columnWidth {
		wanted = 0.7 * p.Height
	}
	em := p.sized(p.Width, MostPoints).textSize()
	roomy, ok := least(p.Height, func(height float64) bool {
		s := p.sized(p.Width, height).layOut(em)
		return s != nil && s.dataShare()*height >= wanted && s.roomy()
	})
	if !ok {
		roomy, ok = least(p.Height, func(height float64) bool {
			s := p.sized(p.Width, height).layOut(leastText)
			return s != nil && s.dataShare()*height >= wanted
		})
	}
	if ok {
		p.Height = roomy
	}
	return p
}

// least finds by bisection the first whole length, from one on, that works. What it returns has been tried.
func least(from float64, works func(float64) bool) (float64, bool) {
	if works(from) {
		return from, true
	}
	enough := float64(MostPoints)
	if !works(enough) {
		return 0, false
	}
	for enough-from > 1 {
		if middle := math.Floor((from + enough) / 2); works(middle) {
			enough = middle
		} else {
			from = middle
		}
	}
	return enough, true
}

// enlarged keeps the width if it can, since a journal fixes that.
func (p Page) enlarged() (Page, bool) {
	width, ok := least(p.Width, func(width float64) bool { return p.sized(width, MostPoints).fits() })
	if !ok {
		return p, false
	}
	height, ok := least(p.Height, func(height float64) bool { return p.sized(width, height).fits() })
	return p.sized(width, height), ok
}

func (p Page) refusal() error {
	free := p
	free.Tick = 0
	large, ok := free.enlarged()
	if !ok {
		return errors.New("this figure's text does not fit at any size; shorten its title, its labels or the names of its groups")
	}
	large.Tick = p.Tick
	var tooSmall error
	if large.Width > p.Width || large.Height > p.Height {
		tooSmall = fmt.Errorf("this figure does not fit in %g by %g points (72 to the inch); give at least --width %g --height %g",
			p.Width, p.Height, large.Width, large.Height)
	}
	if large.fits() {
		return tooSmall
	}
	if tooSmall != nil {
		return fmt.Errorf("%w, and then %w", tooSmall, large.tickRefusal())
	}
	return large.tickRefusal()
}

func (p Page) tickRefusal() error {
	x, asked := p.Panels[0].X, p.Tick
	ages := p.Panels[0].AgeFormat
	problem, steps := "more ticks than fit", chart.AgeSteps(x, ages)
	if asked > x.Length()/2 {
		free := p
		free.Tick = 0
		problem, steps = "fewer than two ticks", []float64{free.arrange().step}
	} else if asked > x.Length()/mostTicks {
		// A multiple keeps the sense of a step such as 30 days.
		steps = append([]float64{2 * asked, 3 * asked, 4 * asked, 6 * asked}, steps...)
	}
	for _, p.Tick = range steps {
		if p.fits() {
			return fmt.Errorf("a step of %s gives %s; give --tick %s", ages.Typed(asked), problem, ages.Typed(p.Tick))
		}
	}
	return fmt.Errorf("a step of %s gives %s; leave --tick out", ages.Typed(asked), problem)
}
