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

// Sample evaluates a split of a cohort once for each age of a grid.
func Sample(g chart.Grid, cohort *model.Cohort, split model.Split) Sampling {
	s := Sampling{Grid: g, Cohort: cohort, Split: split, complete: split.At(cohort.LastAge()).Survival == 0}
	if !s.complete && !reachesOn(split) {
		s.Grid = g.EndingAt(cohort.LastAge())
	}
	s.Points = make([]estimator.Point, len(s.Ages))
	for i, age := range s.Ages {
		s.Points[i] = split.At(age)
	}
	return s
}

// Figure starts a figure on the grid, in the words of the cohort's data.
func (s Sampling) Figure(title string) *chart.Figure {
	f := s.Grid.Figure(title)
	f.AgeFormat = s.Cohort.AgeFormat()
	f.Vocabulary = s.Cohort.Vocabulary()
	return f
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
	last := s.Cohort.LastAge()
	if reachesOn(s.Split) || s.Ages[i] <= last {
		return false
	}
	// A curve that has reached 1 runs on a little, so that its last step has some width.
	return !s.complete || i > 0 && s.Ages[i-1] > s.X.Shift(last, scene.MarginShare)
}

// byPart samples something that has a value for each of the cohort's parts.
func (s Sampling) byPart(values func(i int) []float64) []chart.Series {
	series := make([]chart.Series, len(s.Cohort.Parts()))
	for part := range series {
		series[part] = make(chart.Series, len(s.Ages))
	}
	for i := range s.Ages {
		for part, value := range values(i) {
			if s.Past(i) {
				value = math.NaN()
			}
			series[part][i] = value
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
		if !slices.Contains(roles, about.Role) {
			continue
		}
		for i := range sum {
			sum[i] += parts[part][i]
		}
	}
	return sum
}

// LeastCDF is F, at its least where intervals leave it open.
func LeastCDF(c *model.Cohort, age float64) float64 {
	if age > c.LastAge() {
		return c.At(age).CDF
	}
	least, _ := c.Range(age)
	return least
}

// G samples the least that a unit's G can be.
func (s Sampling) G(j int) chart.Series {
	return s.Within(func(i int) float64 {
		least, _ := s.Cohort.GRange(s.Split, j, s.Ages[i])
		return least
	})
}

// Contribution is a unit's G as a part of F.
func (s Sampling) Contribution(j int) chart.Series {
	series := s.G(j)
	share := s.Cohort.Unit(j).Weight / s.Cohort.Population()
	for i := range series {
		series[i] *= share
	}
	return series
}

// undetermined is the layer between the least and the greatest value.
func (s Sampling) undetermined(extent func(age float64) (least, greatest float64)) chart.Area {
	thickness := s.Within(func(i int) float64 {
		least, greatest := extent(s.Ages[i])
		return greatest - least
	})
	return chart.Area{Name: "undetermined", Color: theme.Undetermined, Thickness: thickness}
}

// OpenLayer lies above the parts, where the data leaves F open.
func (s Sampling) OpenLayer() []chart.Area {
	if !s.Cohort.IsRanged() {
		return nil
	}
	return []chart.Area{s.undetermined(s.Cohort.Range)}
}

// CDF samples another cohort's curve on the same grid.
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
	hair := 1e-9 * s.X.To
	if s.X.Log {
		hair = 1e-9 * s.X.Start()
	}
	before := s.Cohort.At(s.X.From - hair).CensoredSoFar
	for i, point := range s.Points {
		marks[i] = point.CensoredSoFar > before*(1+1e-14)
		before = point.CensoredSoFar
	}
	return marks
}

// Line is the curve itself, at its least where intervals leave it open.
func (s Sampling) Line(name string, color theme.Color) chart.Line {
	values := s.Within(func(i int) float64 { return s.Points[i].CDF })
	if s.Cohort.IsRanged() {
		values = s.CDF(s.Cohort)
	}
	return chart.Line{Name: name, Color: color, Values: values, Marks: s.marks()}
}

// UpperEdge is dots at the greatest that the curve can be, wherever intervals leave it open.
func (s Sampling) UpperEdge(name string, color theme.Color) chart.Line {
	values := s.Within(func(i int) float64 {
		least, greatest := s.Cohort.Range(s.Ages[i])
		if least < greatest {
			return greatest
		}
		return math.NaN()
	})
	return chart.Line{Name: name, Color: color, Stroke: chart.Dotted, Values: values}
}

// Differ reports whether two series lie more than some amount apart anywhere.
func Differ(a, b chart.Series, by float64) bool {
	return !slices.EqualFunc(a, b, func(a, b float64) bool { return !(math.Abs(a-b) > by) })
}
