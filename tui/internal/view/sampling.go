package view

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A sampling is a cohort's split on a grid, ready to be layered.
type sampling struct {
	chart.Grid
	cohort *model.Cohort
	split  model.Split
	points []estimator.Point
	// complete says that every unit has failed by the last age.
	complete bool
}

// reachesOn is true of a model's imputation, which is defined past the last age.
func reachesOn(split model.Split) bool {
	imputation, is := split.(*estimator.Imputation)
	if !is {
		return false
	}
	_, tilted := imputation.Tilted()
	return !tilted
}

func sample(g chart.Grid, cohort *model.Cohort, split model.Split) sampling {
	complete := split.At(cohort.LastAge()).Survival == 0
	if !complete && !reachesOn(split) {
		g = g.EndingAt(cohort.LastAge())
	}
	s := sampling{g, cohort, split, make([]estimator.Point, len(g.Ages)), complete}
	for i, age := range g.Ages {
		s.points[i] = split.At(age)
	}
	return s
}

func (s sampling) of(value func(estimator.Point) float64) chart.Series {
	return s.within(func(i int) float64 { return value(s.points[i]) })
}

// within samples up to the curve's end.
func (s sampling) within(value func(i int) float64) chart.Series {
	return s.Sample(func(i int, _ float64) float64 {
		if s.past(i) {
			return math.NaN()
		}
		return value(i)
	})
}

// past reports whether an age lies beyond the curve's end.
func (s sampling) past(i int) bool {
	if reachesOn(s.split) {
		return false
	}
	beyond := s.Ages[i] - s.cohort.LastAge()
	// A curve that has reached 1 runs on a little, so that its last step has some width.
	return beyond > 0 && (!s.complete || i > 0 && s.Ages[i-1]-s.cohort.LastAge() > scene.MarginShare*s.X.Length())
}

// byPart samples something that has a value for each of the cohort's parts.
func (s sampling) byPart(values func(i int) []float64) []chart.Series {
	series := make([]chart.Series, len(s.cohort.Parts()))
	for part := range series {
		series[part] = make(chart.Series, len(s.Ages))
	}
	for i := range s.Ages {
		for part, value := range values(i) {
			if series[part][i] = value; s.past(i) {
				series[part][i] = math.NaN()
			}
		}
	}
	return series
}

// parts are the least that they can be, where intervals leave them open.
func (s sampling) parts() []chart.Series {
	return s.byPart(func(i int) []float64 { return s.cohort.PartsAt(s.points[i]) })
}

// shares are what a unit contributes to each part.
func (s sampling) shares(j int) []chart.Series {
	return s.byPart(func(i int) []float64 { return s.cohort.SharesOf(s.split, j, s.Ages[i]) })
}

// total adds up the series of the parts with a role.
func (s sampling) total(parts []chart.Series, roles ...model.Role) chart.Series {
	sum := make(chart.Series, len(s.Ages))
	for part, about := range s.cohort.Parts() {
		for i := 0; slices.Contains(roles, about.Role) && i < len(sum); i++ {
			sum[i] += parts[part][i]
		}
	}
	return sum
}

func leastCDF(c *model.Cohort, age float64) float64 {
	if age > c.LastAge() {
		return c.At(age).CDF
	}
	least, _ := c.Range(age)
	return least
}

// g samples the least that a unit's G can be.
func (s sampling) g(j int) chart.Series {
	return s.Sample(func(i int, age float64) float64 {
		if s.past(i) {
			return math.NaN()
		}
		least, _ := s.cohort.GRange(s.split, j, age)
		return least
	})
}

func (s sampling) contribution(j int) chart.Series {
	series, share := s.g(j), s.cohort.Unit(j).Weight/s.cohort.Population()
	for i := range series {
		series[i] *= share
	}
	return series
}

// undetermined is the layer between the least and the greatest value.
func (s sampling) undetermined(extent func(age float64) (least, greatest float64)) chart.Area {
	return chart.Area{Name: "undetermined", Color: theme.Undetermined, Thickness: s.Sample(func(i int, age float64) float64 {
		if s.past(i) {
			return math.NaN()
		}
		least, greatest := extent(age)
		return greatest - least
	})}
}

// openLayer lies above the parts, where the data leaves F open.
func (s sampling) openLayer() []chart.Area {
	if !s.cohort.IsRanged() {
		return nil
	}
	return []chart.Area{s.undetermined(s.cohort.Range)}
}

// cdf samples another cohort's curve on the same grid.
func (s sampling) cdf(c *model.Cohort) chart.Series {
	return s.Sample(func(i int, age float64) float64 {
		if s.past(i) && age > c.LastAge() {
			return math.NaN()
		}
		return leastCDF(c, age)
	})
}

func (s sampling) marks() []bool {
	marks := make([]bool, len(s.Ages))
	before := s.cohort.At(s.X.From - 1e-9*s.X.To).CensoredSoFar
	for i, point := range s.points {
		marks[i], before = point.CensoredSoFar > before*(1+1e-14), point.CensoredSoFar
	}
	return marks
}

// line is the curve itself, at its least where intervals leave it open.
func (s sampling) line(name string, color theme.Color) chart.Line {
	line := chart.Line{Name: name, Color: color, Values: s.of(func(p estimator.Point) float64 { return p.CDF }), Marks: s.marks()}
	if s.cohort.IsRanged() {
		line.Values = s.cdf(s.cohort)
	}
	return line
}

// upperEdge is dots at the greatest that the curve can be, wherever intervals leave it open.
func (s sampling) upperEdge(name string, color theme.Color) chart.Line {
	return chart.Line{Name: name, Color: color, Stroke: chart.Dotted, Values: s.Sample(func(i int, age float64) float64 {
		if least, greatest := s.cohort.Range(age); least < greatest && !s.past(i) {
			return greatest
		}
		return math.NaN()
	})}
}
