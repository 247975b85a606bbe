package estimator

import (
	"context"
	"errors"
	"fmt"
	"math"
)

// maxTestedGroups bounds the covariance, which takes k² of memory and k³ of time to solve.
const maxTestedGroups = 5000

// A LogRankTest compares groups as R's survdiff does.
type LogRankTest struct {
	// Observed and Expected hold each group's failures.
	Observed, Expected []float64
	ChiSquare          float64
	// DF is the rank of the covariance, as in the score test of R's coxph. It is one less than the
	// number of groups, unless some are never at risk together. At 0 there is nothing to test.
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
	var err error
	if r.Scores != nil {
		test.ChiSquare, test.DF = trendForm(r.Scores, sums.excess, sums.covariance())
	} else {
		test.ChiSquare, test.DF, err = quadraticForm(ctx, sums.excess, sums.covariance())
	}
	if test.DF > 0 {
		test.P = chiSquareTail(test.DF, test.ChiSquare)
	}
	return test, err
}

// trendForm is (z' U)² / z' V z for the groups' scores z, with its degrees of freedom.
func trendForm(scores, excess []float64, covariance [][]float64) (chiSquare float64, df int) {
	// Each row of the covariance adds up to 0, so only the differences of the scores count.
	variance, slope := 0.0, 0.0
	for g, row := range covariance {
		slope += (scores[g] - scores[0]) * excess[g]
		for h := g + 1; h < len(row); h++ {
			variance -= row[h] * (scores[g] - scores[h]) * (scores[g] - scores[h])
		}
	}
	if variance > 0 {
		return slope * slope / variance, 1
	}
	return 0, 0
}
