package chart

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"
	"github.com/muesli/termenv"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A picture is a claim. These properties read the drawn cells back, over random figures and sizes.

var claimRuns = flag.Int("claims.runs", 150, "the number of random figures for each property of a picture")

// A trial is one random figure's size and source of values.
type trial struct {
	*testing.T
	*rand.Rand
	width, height int
	flipped       bool
}

func forRandomFigures(t *testing.T, check func(trial)) {
	for seed := range uint64(*claimRuns) {
		source := rand.New(rand.NewPCG(seed, 21))
		tr := trial{T: t, Rand: source, width: 40 + source.IntN(100), height: 8 + source.IntN(30), flipped: seed%3 == 0}
		check(tr)
		if t.Failed() {
			t.Fatalf("that was seed %d, at %dx%d", seed, tr.width, tr.height)
		}
	}
}

// A staircase rises at random ages from 0 to 10.
type staircase struct{ ages, heights []float64 }

func (tr trial) staircase(total float64) staircase {
	var s staircase
	count := []int{2, 6, 200}[tr.IntN(3)]
	for range count {
		s.ages = append(s.ages, 10*tr.Float64())
		s.heights = append(s.heights, total/float64(count))
	}
	return s
}

func (s staircase) on(g Grid) Series {
	return g.Sample(func(_ int, age float64) (sum float64) {
		for i, at := range s.ages {
			if at <= age {
				sum += s.heights[i]
			}
		}
		return sum
	})
}

// A drawing is a figure as it was last built, with its cells.
type drawing struct {
	Frame
	figure *Figure
	scale  scale
	whole  screen.Area
}

func (tr trial) draw(t *theme.Theme, describe func(Grid, *Figure)) drawing {
	d := drawing{whole: screen.New(t).Reset(tr.width, tr.height)}
	d.Frame = Draw(d.whole, Range{To: 10}, func(g Grid) *Figure {
		d.figure = g.Figure("")
		d.figure.AgeName = "age"
		d.figure.Fit = 1
		d.figure.Flipped = tr.flipped
		describe(g, d.figure)
		return d.figure
	})
	d.scale = newScale(d.figure, d.Plot.Height, t)
	return d
}

func shaded() *theme.Theme { return theme.New("", termenv.ANSI256, false) }

func (tr trial) stack() func(Grid, *Figure) {
	colors := []theme.Color{theme.Failed, theme.Selected, theme.Censored, theme.Unseen}[:1+tr.IntN(4)]
	var layers []staircase
	for range colors {
		layers = append(layers, tr.staircase(tr.Float64()/float64(len(colors))))
	}
	return func(g Grid, f *Figure) {
		for i, color := range colors {
			f.Areas = append(f.Areas, Area{Color: color, Thickness: layers[i].on(g)})
		}
	}
}

// levels gives the colour of each eighth of the k-th cell from the baseline, in that direction.
func (d drawing) levels(x, k int) (levels [eighths]theme.Color) {
	glyph, style := d.Plot.Get(x, d.scale.row(k))
	lower, upper := style.FG, style.BG
	if style.Reverse {
		lower, upper = upper, lower
	}
	split := 1 + slices.Index([]rune("▁▂▃▄▅▆▇█"), glyph)
	for i := range levels {
		levels[i] = upper
		if i < split {
			levels[i] = lower
		}
	}
	if d.figure.Flipped {
		slices.Reverse(levels[:])
	}
	return levels
}

// inEighths is a series' last value in a column.
func (d drawing) inEighths(s Series, x int) float64 { return s[2*x+1] / d.scale.perRow * eighths }

func TestACellHasTheColourOfWhatFillsMostOfIt(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		d := tr.draw(shaded(), tr.stack())
		for x := range d.Plot.Width {
			for k := range d.scale.rows {
				checkMajority(tr.T, d, x, k)
			}
		}
	})
}

func checkMajority(t *testing.T, d drawing, x, k int) {
	shown := map[theme.Color]int{}
	for _, color := range d.levels(x, k) {
		shown[color]++
	}
	delete(shown, theme.Default)
	var greatest theme.Color
	var below, most float64
	for _, area := range d.figure.Areas {
		above := below + d.inEighths(area.Thickness, x)
		if filled := min(above, float64(k+1)*eighths) - max(below, float64(k)*eighths); filled > most {
			greatest, most = area.Color, filled
		}
		below = above
	}
	for color, count := range shown {
		if count > shown[greatest] && !t.Failed() {
			t.Errorf("cell %d of column %d shows colour %d, and is mostly of colour %d", k, x, color, greatest)
		}
	}
}

func TestTheOutlineIsTrueToAnEighthOfARow(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		d := tr.draw(shaded(), tr.stack())
		top := d.figure.Top()
		for x := range d.Plot.Width {
			height := len(slices.DeleteFunc(d.column(x), func(c theme.Color) bool { return c == theme.Default }))
			if math.Abs(float64(height)-d.inEighths(top, x)) > 1 {
				tr.Fatalf("column %d is %d eighths high, and should be %.1f", x, height, d.inEighths(top, x))
			}
		}
	})
}

func (d drawing) column(x int) (levels []theme.Color) {
	for k := range d.scale.rows {
		cell := d.levels(x, k)
		levels = append(levels, cell[:]...)
	}
	return levels
}

// untinted gives the fill that a colour shows, also where it is shaded.
func untinted(shown theme.Color) theme.Color {
	for _, fill := range []theme.Color{theme.Default, theme.Failed, theme.Selected, theme.Censored, theme.Unseen} {
		if shown == fill.Shaded() {
			return fill
		}
	}
	return shown
}

func TestAnOverlayNeverMovesAnEdge(t *testing.T) {
	boxes := shaded()
	boxes.BoxLines = true
	looks := []*theme.Theme{shaded(), boxes, theme.New("", termenv.ANSI, false)}
	forRandomFigures(t, func(tr trial) {
		look := looks[tr.IntN(len(looks))]
		stack := tr.stack()
		other := tr.staircase(tr.Float64())
		stroke := []Stroke{Solid, Dashed, Dotted}[tr.IntN(3)]
		hasBand := tr.IntN(3) == 0
		bare := tr.draw(look, stack)
		overlaid := tr.draw(look, func(g Grid, f *Figure) {
			stack(g, f)
			f.Lines = []Line{{Name: "other", Stroke: stroke, Values: other.on(g)}}
			if hasBand {
				f.Bands = []Band{{Lower: scaled(f.Top(), 0.8), Upper: scaled(f.Top(), 1.1)}}
			}
		})
		for x := range bare.Plot.Width {
			got := overlaid.column(x)
			for level, want := range bare.column(x) {
				if untinted(got[level]) != want && !tr.Failed() {
					tr.Errorf("level %d of column %d has colour %d, and without the overlay %d", level, x, got[level], want)
				}
			}
		}
	})
}

func scaled(s Series, factor float64) Series {
	for i := range s {
		s[i] = min(1, s[i]*factor)
	}
	return s
}

func TestTheOldCurveShowsWhereverItLiesHalfARowApart(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		stack := tr.stack()
		old := tr.staircase(tr.Float64())
		d := tr.draw(shaded(), func(g Grid, f *Figure) {
			stack(g, f)
			f.Lines = []Line{{Name: "before", Stroke: Dashed, Values: old.on(g)}}
		})
		top := d.figure.Top()
		for x := range d.Plot.Width {
			apart := math.Abs(d.inEighths(top, x) - d.inEighths(d.figure.Lines[0].Values, x))
			tinted := len(slices.DeleteFunc(d.column(x), func(c theme.Color) bool { return untinted(c) == c }))
			isMissing := apart > eighths/2+1 && tinted == 0
			if isMissing || math.Abs(float64(tinted)-apart) > eighths {
				tr.Fatalf("in column %d the curves are %.1f eighths apart, and %d are shaded", x, apart, tinted)
			}
		}
	})
}

// nearLines run close together, so that they often share a cell.
func (tr trial) nearLines(count, leading int) func(Grid, *Figure) {
	shared := tr.staircase(0.8)
	var own []staircase
	for range count {
		own = append(own, tr.staircase(0.1*tr.Float64()))
	}
	return func(g Grid, f *Figure) {
		for i := range count {
			values := shared.on(g)
			for k, extra := range own[i].on(g) {
				values[k] += extra
			}
			f.Lines = append(f.Lines, Line{Color: theme.Group(i), Values: values, Leading: i == leading})
		}
	}
}

func TestEachCurveCanBeFollowed(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		count := 2 + tr.IntN(5)
		leading := tr.IntN(count)
		d := tr.draw(shaded(), tr.nearLines(count, leading))
		for i, line := range d.figure.Lines {
			longestGap := 2 * count
			if i == leading {
				longestGap = 1
			}
			gap := 0
			for x := range d.Plot.Width {
				gap++
				if d.shows(x, line.Color) {
					gap = 0
				}
				if gap > longestGap {
					tr.Fatalf("line %d of %d is lost for %d columns, up to %d; line %d leads", i, count, gap, x, leading)
				}
			}
		}
	})
}

func (d drawing) shows(x int, color theme.Color) bool {
	for y := range d.Plot.Height {
		if glyph, style := d.Plot.Get(x, y); runes.IsBraillePattern(glyph) && style.FG == color {
			return true
		}
	}
	return false
}

func TestADotHasTheColourOfItsOwnCurve(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		lines := tr.nearLines(3, 1)
		together := tr.draw(shaded(), lines)
		for i, line := range together.figure.Lines {
			alone := tr.draw(shaded(), func(g Grid, f *Figure) {
				lines(g, f)
				f.Lines = f.Lines[i : i+1]
			})
			for cell := range together.Plot.Width * together.Plot.Height {
				x, y := cell%together.Plot.Width, cell/together.Plot.Width
				got, style := together.Plot.Get(x, y)
				if want, _ := alone.Plot.Get(x, y); style.FG == line.Color && got != want {
					tr.Fatalf("in the colour of line %d, cell %d,%d has %c, and that line alone %c", i, x, y, got, want)
				}
			}
		}
	})
}

func TestABandAroundALineFillsNothingAndHidesNoData(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		line := tr.nearLines(1, 0)
		bare := tr.draw(shaded(), line)
		banded := tr.draw(shaded(), func(g Grid, f *Figure) {
			line(g, f)
			values := f.Lines[0].Values
			f.Bands = []Band{{Lower: scaled(slices.Clone(values), 0.8), Upper: scaled(slices.Clone(values), 1.1)}}
		})
		for cell := range bare.Plot.Width * bare.Plot.Height {
			x, y := cell%bare.Plot.Width, cell/bare.Plot.Width
			got, style := banded.Plot.Get(x, y)
			want, wantStyle := bare.Plot.Get(x, y)
			hides := runes.IsBraillePattern(want) && (got != want || style != wantStyle)
			if hides || style.BG != theme.Default || runes.IsLowerBlockElement(got) {
				tr.Fatalf("the band makes cell %d,%d %c in %+v", x, y, got, style)
			}
		}
	})
}

func TestALabelOfTheValueAxisIsWholeAndAtItsValue(t *testing.T) {
	forRandomFigures(t, func(tr trial) {
		tr.width = 12 + tr.IntN(50)
		top := math.Pow(10, -9*tr.Float64())
		d := tr.draw(shaded(), func(g Grid, f *Figure) {
			f.Fit = top
			f.Areas = []Area{{Color: theme.Failed, Thickness: step(g, 5, top)}}
		})
		for y := range d.Plot.Height {
			label := strings.TrimSpace(rowText(d.whole.Sub(0, d.Plot.Y+y, d.Plot.X-1, 1)))
			if label == "" {
				continue
			}
			// The underscore marks the lower border of the label's row.
			want := 100 * d.scale.perRow * float64(d.scale.row(0)-y)
			if tr.flipped {
				want = 100 - 100*d.scale.perRow*float64(y+1-d.scale.row(0))
			}
			got, err := strconv.ParseFloat(strings.TrimRight(label, "%_"), 64)
			if err != nil || math.Abs(got-want) > d.scale.perRow {
				tr.Fatalf("the label %q stands at %v%%", label, want)
			}
		}
	})
}

func rowText(row screen.Area) string {
	var glyphs []rune
	for x := range row.Width {
		glyph, _ := row.Get(x, 0)
		glyphs = append(glyphs, glyph)
	}
	return string(glyphs)
}
