package compare

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Strata divide the rows of the data by the labels of some columns.
type Strata struct {
	name string
	// of holds each row's stratum, below count, or noStratum where a value is missing.
	of    []int32
	count int
	// spellings says which similar labels were joined or kept apart.
	spellings []string
}

const noStratum = -1

// ReadStrata reads the source again for each of a list of columns, and crosses them.
func ReadStrata(ctx context.Context, data *input.Data, list string) (*Strata, error) {
	s := &Strata{of: make([]int32, data.Len())}
	var read []string
	for _, name := range text.SplitNames(list, data.Reading.Columns) {
		column, err := data.Column(ctx, name, nil)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(read, column.Name()) {
			read = append(read, column.Name())
			s.divideBy(column, data.Reading.Options.ExactGroups)
		}
	}
	s.name = strings.Join(read, " or ")
	return s, nil
}

func (s *Strata) divideBy(column *input.Column, exact bool) {
	sizes := map[string]int{}
	for row := range s.of {
		sizes[column.Value(row)]++
	}
	maps.DeleteFunc(sizes, func(value string, _ int) bool { return input.IsMissing(value) })
	levels := label.Join(sizes, exact)
	for _, remark := range []string{levels.Joined("stratum"), levels.Apart()} {
		if remark != "" {
			s.spellings = append(s.spellings, "In "+column.Name()+", "+remark+".")
		}
	}
	type pair struct{ stratum, level int32 }
	numbers := map[pair]int32{}
	for row, stratum := range s.of {
		level, hasValue := levels.Index[column.Value(row)]
		if stratum == noStratum || !hasValue {
			s.of[row] = noStratum
			continue
		}
		both := pair{stratum, int32(level)}
		number, known := numbers[both]
		if !known {
			number = int32(len(numbers))
			numbers[both] = number
		}
		s.of[row] = number
	}
	s.count = len(numbers)
}

// stratumOf has none for an added unit.
func (s *Strata) stratumOf(row int) int32 {
	if row >= len(s.of) {
		return noStratum
	}
	return s.of[row]
}

// divide fits each cohort within each stratum, and leaves a zero where it has no unit there.
// Units without a stratum are left out, as in R.
func divide[Curve *estimator.Curve | *estimator.CauseCurve](
	ctx context.Context, s *Strata, cohorts []*cohort.Cohort, fit func(c *cohort.Cohort, units []int) (Curve, error),
) ([][]Curve, error) {
	strata := make([][]Curve, s.count)
	for g, c := range cohorts {
		members := map[int32][]int{}
		for j := range c.Len() {
			if stratum := s.stratumOf(c.Row(j)); stratum != noStratum {
				members[stratum] = append(members[stratum], j)
			}
		}
		for stratum, units := range members {
			curve, err := fit(c, units)
			if err != nil || ctx.Err() != nil {
				return nil, cmp.Or(err, ctx.Err())
			}
			if strata[stratum] == nil {
				strata[stratum] = make([]Curve, len(cohorts))
			}
			strata[stratum][g] = curve
		}
	}
	strata = slices.DeleteFunc(strata, func(curves []Curve) bool { return curves == nil })
	if len(strata) == 0 {
		return nil, fmt.Errorf("no unit has a value in %s; choose other --strata", s.name)
	}
	return strata, nil
}

// curves returns for each stratum a curve for each cohort.
func (p Plan) curves(ctx context.Context, cohorts []*cohort.Cohort) ([][]*estimator.Curve, error) {
	if p.Strata != nil {
		return divide(ctx, p.Strata, cohorts, curveOf)
	}
	whole := make([]*estimator.Curve, len(cohorts))
	for g, c := range cohorts {
		whole[g] = c.Curve
	}
	return [][]*estimator.Curve{whole}, nil
}

func curveOf(c *cohort.Cohort, units []int) (*estimator.Curve, error) {
	var sample estimator.Sample
	for _, j := range units {
		u := c.Unit(j)
		sample.Ages = append(sample.Ages, u.Age)
		sample.Failed = append(sample.Failed, u.Failed)
		sample.Weights = append(sample.Weights, u.Weight)
		if c.Delayed {
			sample.Entries = append(sample.Entries, u.Entry)
		}
	}
	return estimator.FitRiskSets(sample)
}

// strataCaveats says what the strata leave out of a comparison.
func (p Plan) strataCaveats() []string {
	s := p.Strata
	if s == nil {
		return nil
	}
	var missing, added float64
	// groupsIn counts the groups of each stratum, and lastIn is 1 plus the one last met there.
	groupsIn := make([]int32, s.count)
	lastIn := make([]int, s.count)
	for g, c := range p.Compared() {
		for j := range c.Len() {
			row := c.Row(j)
			stratum := s.stratumOf(row)
			switch {
			case p.IsAdded(row):
				added++
			case stratum == noStratum:
				missing++
			case lastIn[stratum] != g+1:
				lastIn[stratum] = g + 1
				groupsIn[stratum]++
			}
		}
	}
	caveats := s.leftOut(missing, added)
	lone, occupied := 0, 0
	for _, groups := range groupsIn {
		if groups > 0 {
			occupied++
		}
		if groups == 1 {
			lone++
		}
	}
	if lone > 0 {
		caveats = append(caveats, fmt.Sprintf("%d of the %d strata %s one group only, and so no difference to show.",
			lone, occupied, hasOrHave(lone)))
	}
	return append(caveats, s.spellings...)
}

// leftOut has a sentence on the units without a stratum, if there are any.
func (s *Strata) leftOut(rows, added float64) []string {
	var counts []string
	if rows > 0 {
		counts = append(counts, display.Counted(rows, "row"))
	}
	if added > 0 {
		counts = append(counts, display.Counted(added, "added unit"))
	}
	if counts == nil {
		return nil
	}
	units := strings.Join(counts, " and ")
	return []string{"The comparison leaves out " + units + " without a value in " + s.name + "."}
}

func hasOrHave(count int) string {
	if count == 1 {
		return "has"
	}
	return "have"
}
