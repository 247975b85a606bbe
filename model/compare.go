package model

import (
	"cmp"
	"context"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/tabulate"
)

// A Test says how groups are compared. Kind and Strata hold the words of the flags --test and --strata,
// and the zero value is the plain log-rank test. Describe gives a result in one line.
type Test = compare.Test

// TestKinds lists the usual kinds of test.
func TestKinds() []string { return compare.TestKinds() }

// A Comparison is an [estimator.LogRankTest] with its Caveats. With nothing to test, ChiSquare and P are NaN.
type Comparison = compare.Comparison

// Compare runs the snapshot's Test on the groups, but for that of missing values.
// With a cause chosen, the others count as censored.
func (s *Snapshot) Compare(ctx context.Context) (Comparison, error) { return s.plan().Compare(ctx) }

// LogRank is Compare without the caveats.
//
// Deprecated: use [Snapshot.Compare].
func (s *Snapshot) LogRank(ctx context.Context) (estimator.LogRankTest, error) {
	comparison, err := s.Compare(ctx)
	return comparison.LogRankTest, err
}

// DescribeLogRank gives a test's result in one line.
//
// Deprecated: use the method Describe of the [Test], which also names its kind and strata.
func DescribeLogRank(test estimator.LogRankTest) string { return Test{}.Describe(test) }

// Gray tests whether the groups share the incidence of the chosen cause, within the snapshot's strata.
// Its caveats are those of [Snapshot.Compare].
func (s *Snapshot) Gray(ctx context.Context) (estimator.GrayTest, error) { return s.plan().Gray(ctx) }

// DescribeGray gives a test's result in one line.
func DescribeGray(test estimator.GrayTest) string { return compare.DescribeGray(test, Test{}) }

// CompareTable has a row for each group in the log-rank test.
func (s *Snapshot) CompareTable(ctx context.Context) (*Table, error) {
	return tabulate.Compare(ctx, s.subject(DefaultAnalysis()))
}

// A Contrast sets one Group against a Reference, by their HazardRatio, MeanDifference, SurvivalDifference,
// IncidenceDifference and Test. Hazards checks the ratio, and it has Caveats. It uses the units of those two alone.
type Contrast = compare.Contrast

// Contrast compares two of Groups. With a cause chosen, the others count as censored.
func (s *Snapshot) Contrast(ctx context.Context, a Analysis, group, reference int) (*Contrast, error) {
	contrasts, err := s.plan().Contrasts(ctx, a, compare.Pair{Group: group, Reference: reference})
	if err != nil {
		return nil, err
	}
	return contrasts[0], nil
}

// A ContrastPlan says which groups to set against which.
type ContrastPlan struct {
	// Reference names a group. Empty means that of the snapshot's [Choices], or else the first.
	Reference string
	// Pairwise takes every pair, with the earlier group as the reference.
	Pairwise bool
	// At holds the age at which S is compared, or is empty for the horizon.
	At []float64
}

// ContrastTable has a row for each pair of groups in a plan.
func (s *Snapshot) ContrastTable(ctx context.Context, a Analysis, plan ContrastPlan) (*Table, error) {
	subject := s.subject(a)
	subject.Reference = cmp.Or(plan.Reference, subject.Reference)
	return tabulate.Contrast(ctx, subject, plan.Pairwise, plan.At)
}

// A Fragility is the Rows whose toggles carry the log-rank test of two groups towards its level.
// Crossed says that they carry it across.
type Fragility = compare.Fragility

// CanFlip says why the effect of a toggle on the test is not defined, or returns nil.
func (s *Snapshot) CanFlip() error { return s.plan().CanFlip() }

// Fragility takes 1 less the confidence level for the level of the test.
func (s *Snapshot) Fragility(ctx context.Context, a Analysis) (Fragility, error) {
	return s.plan().Fragility(ctx, a)
}

// FragilityTable has a row for each toggle, in turn.
func (s *Snapshot) FragilityTable(ctx context.Context, a Analysis) (*Table, error) {
	return tabulate.Fragility(ctx, s.subject(a))
}

// TestEffects gives for each row what toggling it alone would add to the log-rank chi-square.
func (s *Snapshot) TestEffects(ctx context.Context) ([]float64, error) {
	return s.plan().TestEffects(ctx)
}
