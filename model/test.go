package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
)

// A Test says how groups are compared, in the words of the flags --test and --strata. The zero value is the plain log-rank test.
type Test struct{ Kind, Strata string }

const trend = "trend"

// TestKinds lists the usual kinds of test.
func TestKinds() []string {
	return []string{"logrank", "gehan", "tarone-ware", "fh:1,0", "fh:0,1", trend}
}

func (t Test) parse() (test estimator.RankTest, name string, err error) {
	switch kind := strings.ToLower(t.Kind); kind {
	case "", "logrank", "log-rank":
		return test, "Log-rank", nil
	case "gehan":
		return estimator.RankTest{RiskPower: 1}, "Gehan", nil
	case "tarone-ware":
		return estimator.RankTest{RiskPower: 0.5}, "Tarone-Ware", nil
	case trend:
		return test, "Trend", nil
	default:
		list, isFH := strings.CutPrefix(kind, "fh:")
		first, second, _ := strings.Cut(list, ",")
		rho, rhoErr := strconv.ParseFloat(first, 64)
		gamma, gammaErr := strconv.ParseFloat(second, 64)
		if !isFH || rhoErr != nil || gammaErr != nil || !(min(rho, gamma) >= 0) || math.IsInf(rho+gamma, 1) {
			return test, "", fmt.Errorf("--test is logrank, gehan, tarone-ware, trend or fh:RHO,GAMMA with two numbers from 0, not %q", t.Kind)
		}
		return estimator.RankTest{Rho: rho, Gamma: gamma}, fmt.Sprintf("Fleming-Harrington(%v, %v)", rho, gamma), nil
	}
}

// IsTrend reports whether it is the test for trend.
func (t Test) IsTrend() bool { return strings.EqualFold(t.Kind, trend) }

// Name starts a sentence about the test.
func (t Test) Name() string {
	_, name, _ := t.parse()
	if t.Strata != "" {
		name += " within " + display.Text(t.Strata)
	}
	return name
}

// Describe gives the test's result in one line.
func (t Test) Describe(result estimator.LogRankTest) string {
	if result.DF == 0 {
		return t.Name() + ": no two groups are at risk at any failure, so there is nothing to test"
	}
	return fmt.Sprintf("%s: chi-square %s on %d df, p %s", t.Name(), display.Rounded(result.ChiSquare, 4), result.DF, display.P(result.P))
}

// Under returns the snapshot with another way to compare its groups. Strata are read from the source.
func (s *Snapshot) Under(ctx context.Context, test Test) (*Snapshot, error) {
	if test == s.Test {
		return s, nil
	}
	if _, _, err := test.parse(); err != nil {
		return nil, err
	}
	next, original := *s, *s.Original
	if next.Test = test; test.Strata == "" {
		next.strata = nil
	} else if test.Strata != s.Test.Strata {
		column, err := s.Column(ctx, test.Strata, nil)
		if err != nil {
			return nil, fmt.Errorf("--strata: %w", err)
		}
		next.strata = column
	}
	original.Test, original.strata, original.Original, next.Original = test, next.strata, &original, &original
	if s == s.Original {
		return &original, nil
	}
	return &next, nil
}

// stratify fits each cohort within each stratum. Units without a stratum are left out, as in R.
func (s *Snapshot) stratify(ctx context.Context, cohorts []*Cohort) ([][]*estimator.Curve, error) {
	var strata [][]*estimator.Curve
	if s.strata == nil {
		strata = append(strata, nil)
		for _, c := range cohorts {
			strata[0] = append(strata[0], c.Curve)
		}
		return strata, nil
	}
	places := map[string]int{}
	for g, c := range cohorts {
		samples := map[int]*estimator.Sample{}
		for j := range c.Len() {
			value := s.strata.Value(c.Row(j))
			if input.IsMissing(value) {
				continue
			}
			if _, known := places[value]; !known {
				places[value], strata = len(strata), append(strata, make([]*estimator.Curve, len(cohorts)))
			}
			sample := cmp.Or(samples[places[value]], &estimator.Sample{})
			u := c.Unit(j)
			sample.Ages, sample.Failed, sample.Weights = append(sample.Ages, u.Age), append(sample.Failed, u.Failed), append(sample.Weights, u.Weight)
			if samples[places[value]] = sample; s.Data.Entries != nil {
				sample.Entries = append(sample.Entries, u.Entry)
			}
		}
		for place, sample := range samples {
			curve, err := estimator.FitRiskSets(*sample)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			strata[place][g] = curve
		}
	}
	if strata == nil {
		return nil, fmt.Errorf("no unit has a value in %s; choose other --strata", s.strata.Name())
	}
	return strata, nil
}

// strataNotes says what the strata leave out of a comparison.
func (s *Snapshot) strataNotes() []string {
	if s.strata == nil {
		return nil
	}
	missing, groupOf := 0, map[string]int{}
	const several = -1
	for row := range s.present() {
		value := s.strata.Value(row)
		if group, known := groupOf[value]; input.IsMissing(value) {
			missing++
		} else if !known {
			groupOf[value] = s.GroupOf(row)
		} else if group != s.GroupOf(row) {
			groupOf[value] = several
		}
	}
	var notes []string
	if missing > 0 {
		notes = append(notes, fmt.Sprintf("the comparison leaves out %s without a value in %s", display.Counted(float64(missing), "row"), s.strata.Name()))
	}
	if lone := len(slices.DeleteFunc(slices.Collect(maps.Values(groupOf)), func(g int) bool { return g == several })); lone > 0 {
		notes = append(notes, fmt.Sprintf("in %d of the %d strata there is one group only, which says nothing about a difference", lone, len(groupOf)))
	}
	return notes
}

// canCompare says why the groups cannot be compared, or returns nil.
func (s *Snapshot) canCompare() error {
	switch {
	case !s.All.Has(Tests):
		return s.All.Declines(Tests)
	case s.Groups == nil:
		return fmt.Errorf("the log-rank test compares groups; name their column with --group, one of: %s",
			strings.Join(s.Data.Reading.Columns[:min(20, len(s.Data.Reading.Columns))], ", "))
	case len(s.compared()) < 2:
		return fmt.Errorf("the log-rank test needs two groups, and %s has only %s; choose another column", s.Data.Reading.Options.Group, s.Groups[0].Name)
	}
	return nil
}

// LogRank runs the snapshot's Test on the groups, but for that of missing values. With a cause chosen, the others count as censored.
func (s *Snapshot) LogRank(ctx context.Context) (estimator.LogRankTest, error) {
	if err := s.canCompare(); err != nil {
		return estimator.LogRankTest{}, err
	}
	s, err := s.specific(ctx)
	if err != nil {
		return estimator.LogRankTest{}, err
	}
	strata, err := s.stratify(ctx, s.compared())
	if err != nil {
		return estimator.LogRankTest{}, err
	}
	test, _, _ := s.Test.parse()
	if s.Test.IsTrend() {
		test.Scores = scoresOf(s.compared())
	}
	return test.Run(ctx, strata)
}

// scoresOf takes the groups' names if all are numbers, and else counts them.
func scoresOf(groups []*Cohort) []float64 {
	named, counted := make([]float64, len(groups)), make([]float64, len(groups))
	var faults error
	for g, group := range groups {
		score, err := strconv.ParseFloat(group.Name, 64)
		named[g], counted[g], faults = score, float64(g+1), errors.Join(faults, err)
	}
	if faults != nil {
		return counted
	}
	return named
}
