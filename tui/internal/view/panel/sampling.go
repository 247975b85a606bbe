package panel

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Sampling is a cohort's split on a grid, ready to be layered.
type Sampling struct {
	chart.Grid
	Cohort *model.Cohort
	Split  model.Split
	Points []estimator.Point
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

func Sample(g chart.Grid, cohort *model.Cohort, split model.Split) Sampling {
	complete := split.At(cohort.LastAge()).Survival == 0
	if !complete && !reachesOn(split) {
		g = g.EndingAt(cohort.LastAge())
	}
	s := Sampling{g, cohort, split, make([]estimator.Point, len(g.Ages)), complete}
	for i, age := range g.Ages {
		s.Points[i] = split.At(age)
	}
	return s
}

func (s Sampling) of(value func(estimator.Point) float64) chart.Series {
	return s.Within(func(i int) float64 { return value(s.Points[i]) })
}

// Within samples up to the curve's end.
func (s Sampling) Within(value func(i int) float64) chart.Series {
	return s.Sample(func(i int, _ float64) float64 {
		if s.Past(i) {
			return math.NaN()
		}
		return value(i)
	})
}

// Past reports whether an age lies beyond the curve's end.
func (s Sampling) Past(i int) bool {
	if reachesOn(s.Split) {
		return false
	}
	beyond := s.Ages[i] - s.Cohort.LastAge()
	// A curve that has reached 1 runs on a little, so that its last step has some width.
	return beyond > 0 && (!s.complete || i > 0 && s.Ages[i-1]-s.Cohort.LastAge() > scene.MarginShare*s.X.Length())
}

// byPart samples something that has a value for each of the cohort's parts.
func (s Sampling) byPart(values func(i int) []float64) []chart.Series {
	series := make([]chart.Series, len(s.Cohort.Parts()))
	for part := range series {
		series[part] = make(chart.Series, len(s.Ages))
	}
	for i := range s.Ages {
		for part, value := range values(i) {
			if series[part][i] = value; s.Past(i) {
				series[part][i] = math.NaN()
			}
		}
	}
	return series
}

// Parts are the least that they can be, where intervals leave them open.
func (s Sampling) Parts() []chart.Series {
	return s.byPart(func(i int) []float64 { return s.Cohort.PartsAt(s.Points[i]) })
}

// Shares are what a unit contributes to each part.
func (s Sampling) Shares(j int) []chart.Series {
	return s.byPart(func(i int) []float64 { return s.Cohort.SharesOf(s.Split, j, s.Ages[i]) })
}

// Total adds up the series of the parts with a role.
func (s Sampling) Total(parts []chart.Series, roles ...model.Role) chart.Series {
	sum := make(chart.Series, len(s.Ages))
	for part, about := range s.Cohort.Parts() {
		for i := 0; slices.Contains(roles, about.Role) && i < len(sum); i++ {
			sum[i] += parts[part][i]
		}
	}
	return sum
}

func LeastCDF(c *model.Cohort, age float64) float64 {
	if age > c.LastAge() {
		return c.At(age).CDF
	}
	least, _ := c.Range(age)
	return least
}

// G samples the least that a unit's G can be.
func (s Sampling) G(j int) chart.Series {
	return s.Sample(func(i int, age float64) float64 {
		if s.Past(i) {
			return math.NaN()
		}
		least, _ := s.Cohort.GRange(s.Split, j, age)
		return least
	})
}

func (s Sampling) Contribution(j int) chart.Series {
	series, share := s.G(j), s.Cohort.Unit(j).Weight/s.Cohort.Population()
	for i := range series {
		series[i] *= share
	}
	return series
}

// undetermined is the layer between the least and the greatest value.
func (s Sampling) undetermined(extent func(age float64) (least, greatest float64)) chart.Area {
	return chart.Area{Name: "undetermined", Color: theme.Undetermined, Thickness: s.Sample(func(i int, age float64) float64 {
		if s.Past(i) {
			return math.NaN()
		}
		least, greatest := extent(age)
		return greatest - least
	})}
}

// OpenLayer lies above the parts, where the data leaves F open.
func (s Sampling) OpenLayer() []chart.Area {
	if !s.Cohort.IsRanged() {
		return nil
	}
	return []chart.Area{s.undetermined(s.Cohort.Range)}
}

// cdf samples another cohort's curve on the same grid.
func (s Sampling) CDF(c *model.Cohort) chart.Series {
	return s.Sample(func(i int, age float64) float64 {
		if s.Past(i) && age > c.LastAge() {
			return math.NaN()
		}
		return LeastCDF(c, age)
	})
}

func (s Sampling) marks() []bool {
	marks := make([]bool, len(s.Ages))
	before := s.Cohort.At(s.X.From - 1e-9*s.X.To).CensoredSoFar
	for i, point := range s.Points {
		marks[i], before = point.CensoredSoFar > before*(1+1e-14), point.CensoredSoFar
	}
	return marks
}

// Line is the curve itself, at its least where intervals leave it open.
func (s Sampling) Line(name string, color theme.Color) chart.Line {
	line := chart.Line{Name: name, Color: color, Values: s.of(func(p estimator.Point) float64 { return p.CDF }), Marks: s.marks()}
	if s.Cohort.IsRanged() {
		line.Values = s.CDF(s.Cohort)
	}
	return line
}

// UpperEdge is dots at the greatest that the curve can be, wherever intervals leave it open.
func (s Sampling) UpperEdge(name string, color theme.Color) chart.Line {
	return chart.Line{Name: name, Color: color, Stroke: chart.Dotted, Values: s.Sample(func(i int, age float64) float64 {
		if least, greatest := s.Cohort.Range(age); least < greatest && !s.Past(i) {
			return greatest
		}
		return math.NaN()
	})}
}
