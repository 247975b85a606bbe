package estimator

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
)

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
func LogRank(ctx context.Context, groups []*Curve) (LogRankTest, error) {
	k := len(groups)
	if k < 2 {
		return LogRankTest{}, errors.New("the log-rank test needs at least two groups")
	}
	test := LogRankTest{Observed: make([]float64, k), Expected: make([]float64, k), P: 1}
	walkers := make([]walker, k)
	for g, curve := range groups {
		walkers[g] = walker{curve: curve, leaf: curve.root.leafAt(0)}
		test.Observed[g] = curve.root.failed
	}
	covariance, atRisk := make([]float64, k*k), make([]float64, k)
	compared, withoutVariance := 0.0, 0.0
	for step := 0; ; step++ {
		if step%4096 == 0 && ctx.Err() != nil {
			return LogRankTest{}, ctx.Err()
		}
		age := math.Inf(1)
		for g := range walkers {
			age = min(age, walkers[g].nextAge())
		}
		if math.IsInf(age, 1) {
			break
		}
		failed, total := 0.0, 0.0
		for g := range walkers {
			n, d := walkers[g].pass(age)
			atRisk[g], total, failed = n, total+n, failed+d
		}
		if failed > 0 {
			test.accumulate(covariance, atRisk, failed, total)
		}
		if failed > 0 && failed < total && slices.Max(atRisk) < total {
			if compared += failed; total <= 1 {
				withoutVariance += failed
			}
		}
	}
	if 2*withoutVariance > compared {
		return LogRankTest{}, errors.New("the log-rank test counts weights as units, and these add up to no more than 1 at risk; " +
			"give numbers of units as weights")
	}
	test.conclude(covariance)
	return test, nil
}

// accumulate adds one failure age to Expected and to the upper triangle of covariance.
func (t *LogRankTest) accumulate(covariance, atRisk []float64, failed, total float64) {
	spread := 0.0
	if total > 1 {
		spread = failed * (total - failed) / (total * total * (total - 1))
	}
	k := len(atRisk)
	for g, n := range atRisk {
		if n == 0 {
			continue
		}
		t.Expected[g] += failed * n / total
		row := covariance[g*k : (g+1)*k]
		row[g] += spread * n * (total - n)
		for h := g + 1; h < k; h++ {
			row[h] -= spread * n * atRisk[h]
		}
	}
}

// conclude solves the quadratic form by symmetric elimination, which passes over
// the directions without variance: always one, and more if groups never meet.
func (t *LogRankTest) conclude(covariance []float64) {
	k := len(t.Expected)
	matrix := mat.NewSymDense(k, covariance)
	excess, variances := make([]float64, k), make([]float64, k)
	for g := range k {
		excess[g], variances[g] = t.Observed[g]-t.Expected[g], matrix.At(g, g)
		if t.Expected[g] > 0 {
			t.DF++
		}
	}
	t.DF = max(0, t.DF-1)
	column := mat.NewVecDense(k, nil)
	for g, pivots := 0, 0; g < k && pivots < t.DF; g++ {
		pivot := matrix.At(g, g)
		if pivot <= 1e-10*variances[g] {
			continue
		}
		pivots++
		t.ChiSquare += excess[g] * excess[g] / pivot
		column.SetVec(g, 0)
		for h := g + 1; h < k; h++ {
			column.SetVec(h, matrix.At(g, h))
			excess[h] -= matrix.At(g, h) / pivot * excess[g]
		}
		matrix.SymRankOne(matrix, -1/pivot, column)
	}
	if t.DF > 0 {
		t.P = mathext.GammaIncRegComp(float64(t.DF)/2, t.ChiSquare/2)
	}
}

// A walker steps through one group's ages.
type walker struct {
	curve *Curve
	leaf  *node
	next  int
}

func (w *walker) nextAge() float64 {
	if w.next == len(w.curve.ages) {
		return math.Inf(1)
	}
	return w.curve.ages[w.next]
}

// pass returns the group's weight at risk and failed at age, and moves beyond it.
func (w *walker) pass(age float64) (atRisk, failed float64) {
	c, i := w.curve, w.next
	if i == len(c.ages) {
		return 0, 0
	}
	if i == w.leaf.to {
		w.leaf = c.root.leafAt(i)
	}
	t := w.leaf.tallies[i-w.leaf.from]
	atRisk = t.failed + t.censored + c.later[i]
	switch {
	case atMost(c.ages[i], age):
		w.next++
		return atRisk, t.failed
	case c.entries != nil:
		return c.atRiskBetween(i, age), 0
	}
	return atRisk, 0
}
