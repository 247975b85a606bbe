package estimator

import (
	"context"
	"errors"
	"fmt"
	"math"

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
	return RankTest{}.Run(ctx, [][]*Curve{groups})
}

// A RankTest is a member of the log-rank family. The zero value is the log-rank test itself.
type RankTest struct {
	// An age's weight is n^RiskPower · S^Rho · (1 − S)^Gamma, with the pooled S just before it.
	// Gehan's test has RiskPower 1, and that of Tarone and Ware 0.5.
	RiskPower, Rho, Gamma float64
	// Scores, one for each group, make it a test for trend.
	Scores []float64
}

func (r RankTest) weight(atRisk, survival float64) float64 {
	if r.RiskPower == 0 && r.Rho == 0 && r.Gamma == 0 {
		return 1
	}
	return math.Pow(atRisk, r.RiskPower) * math.Pow(survival, r.Rho) * math.Pow(1-survival, r.Gamma)
}

// Run takes for each stratum a curve for each group, which is nil where the group has no unit there.
// Observed and Expected are not weighted. The errors are those of [LogRank].
func (r RankTest) Run(ctx context.Context, strata [][]*Curve) (LogRankTest, error) {
	if len(strata) == 0 || len(strata[0]) < 2 {
		return LogRankTest{}, errors.New("the log-rank test needs at least two groups")
	}
	k := len(strata[0])
	if k > maxTestedGroups {
		return LogRankTest{}, fmt.Errorf("the log-rank test takes at most %d groups, and there are %d; merge some, or test fewer", maxTestedGroups, k)
	}
	sums := newLogRankSums(k)
	for _, groups := range strata {
		if len(groups) != k || r.Scores != nil && len(r.Scores) != k {
			return LogRankTest{}, fmt.Errorf("%d groups need as many curves in each stratum, and as many scores", k)
		}
		if err := sums.add(ctx, groups, r); err != nil {
			return LogRankTest{}, err
		}
	}
	if 2*sums.withoutVariance > sums.compared {
		return LogRankTest{}, errors.New("the log-rank test counts weights as units, and these add up to no more than 1 at risk; " +
			"give numbers of units as weights")
	}
	test := LogRankTest{Observed: sums.observed, Expected: sums.expected, P: 1}
	switch {
	case len(strata) > 1 && sums.compared == 0:
		// No stratum has two groups at risk.
		return test, nil
	case r.Scores != nil:
		test.concludeTrend(r.Scores, sums.excess, sums.covariance())
		return test, nil
	}
	return test, test.conclude(ctx, sums.excess, sums.covariance())
}

func (t *LogRankTest) concludeTrend(scores, excess []float64, covariance [][]float64) {
	// Each row of the covariance adds up to 0, so only the differences of the scores count.
	variance, slope := 0.0, 0.0
	for g, row := range covariance {
		slope += (scores[g] - scores[0]) * excess[g]
		for h := g + 1; h < len(row); h++ {
			variance -= row[h] * (scores[g] - scores[h]) * (scores[g] - scores[h])
		}
	}
	if variance > 0 {
		t.DF, t.ChiSquare = 1, slope*slope/variance
		t.P = chiSquareTail(1, t.ChiSquare)
	}
}

func chiSquareTail(df int, chiSquare float64) float64 {
	return mathext.GammaIncRegComp(float64(df)/2, chiSquare/2)
}

// conclude solves the quadratic form by symmetric elimination in the upper triangle, which passes
// over the directions without variance: always one, and more if groups never meet.
func (t *LogRankTest) conclude(ctx context.Context, excess []float64, covariance [][]float64) error {
	k := len(t.Expected)
	variances := make([]float64, k)
	for g := range k {
		variances[g] = covariance[g][g]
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
		t.P = chiSquareTail(t.DF, t.ChiSquare)
	}
	return nil
}
