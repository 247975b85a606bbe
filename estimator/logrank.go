package estimator

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// maxTestedGroups bounds the covariance, which takes k² of memory and k³ of time to solve.
const maxTestedGroups = 5000

// A LogRankTest compares groups as R's survdiff does.
type LogRankTest struct {
	// Observed and Expected hold each group's failures.
	Observed, Expected []float64
	ChiSquare          float64
	// DF is one less than the number of groups at risk at some failure.
	DF int
	// P is the upper tail of the chi-square distribution; 1 where DF is 0.
	P float64
}

// LogRank tests whether two or more groups share one hazard. Delayed entry is
// taken into account through the risk sets. Weights are frequencies, so it is an
// error if most failures happen among units that weigh no more than 1 together.
// More than 5,000 groups are an error too.
func LogRank(ctx context.Context, groups []*Curve) (LogRankTest, error) {
	k := len(groups)
	if k < 2 {
		return LogRankTest{}, errors.New("the log-rank test needs at least two groups")
	}
	if k > maxTestedGroups {
		return LogRankTest{}, fmt.Errorf("the log-rank test takes at most %d groups, and there are %d; merge some, or test fewer", maxTestedGroups, k)
	}
	sums := newLogRankSums(k)
	if err := sums.add(ctx, groups); err != nil {
		return LogRankTest{}, err
	}
	if 2*sums.withoutVariance > sums.compared {
		return LogRankTest{}, errors.New("the log-rank test counts weights as units, and these add up to no more than 1 at risk; " +
			"give numbers of units as weights")
	}
	test := LogRankTest{Observed: sums.observed, Expected: sums.expected, P: 1}
	if err := test.conclude(ctx, sums.covariance()); err != nil {
		return LogRankTest{}, err
	}
	return test, nil
}

// conclude solves the quadratic form by symmetric elimination in the upper triangle, which passes
// over the directions without variance: always one, and more if groups never meet.
func (t *LogRankTest) conclude(ctx context.Context, covariance [][]float64) error {
	k := len(t.Expected)
	excess, variances := make([]float64, k), make([]float64, k)
	for g := range k {
		excess[g], variances[g] = t.Observed[g]-t.Expected[g], covariance[g][g]
		if t.Expected[g] > 0 {
			t.DF++
		}
	}
	t.DF = max(0, t.DF-1)
	for g, pivots := 0, 0; g < k && pivots < t.DF; g++ {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		row := covariance[g]
		pivot := row[g]
		if pivot <= 1e-10*variances[g] {
			continue
		}
		pivots++
		t.ChiSquare += excess[g] * excess[g] / pivot
		for h := g + 1; h < k; h++ {
			excess[h] -= row[h] / pivot * excess[g]
			floats.AddScaled(covariance[h][h:], -row[h]/pivot, row[h:])
		}
	}
	if t.DF > 0 {
		t.P = mathext.GammaIncRegComp(float64(t.DF)/2, t.ChiSquare/2)
	}
	return nil
}
