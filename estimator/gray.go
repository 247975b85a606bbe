package estimator

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Gray's test, from R. J. Gray, Annals of Statistics 16 (1988) 1141-1154, with ties as R's cmprsk::cuminc has them.
//
// At an age t, group r has n_r at risk, of which d_r fail from the cause and e_r from others. S_r is its
// survival and F_r its incidence. A symbol without an index is the sum over the groups.
//
//	h_r  = n_r / S_r(t−)                  the units that would be at risk, had none failed
//	R_r  = h_r (1 − F_r(t−))              those of them that have not failed from the cause
//	U_k  = Σ_t d_k − d R_k / R            the score of group k
//	ΔF   = d / h                          the step of the incidence F that all share under the hypothesis
//	a_rk = h_k ([r = k] − h_r / h)        how a failure in group r moves U_k at once
//	c_rk = Σ_{u>t} a_rk ΔF / (1 − F(u−))  and through the later ages
//	q_r  = (1 − F(t)) / S_r(t)
//
// With x_r = a_r + (1 − q_r) c_r and y_r = q_r c_r, the covariance of U is
//
//	Σ_t Σ_r  x_r x_r' ΔF / h_r  +  y_r y_r' e_r / h_r²
//
// where each term is corrected for ties. Scores and covariances add up over strata.
//
// For k groups, that sum would cost k³ at each age. But c_r changes only by η a_r, with η = ΔF / (1 − F(t−)), so its
// squares can be summed by parts. Let v_r and w_r be the factors of x_r x_r' and y_r y_r' above, and W_r the sum of
// v_r (1 − q_r)² + w_r q_r² over the earlier ages. Then the covariance is N + N', with
//
//	N   = Σ_t Σ_r a_r m_r'
//	m_r = (v_r + η² W_r) a_r / 2 + (v_r (1 − q_r) + η W_r) c_r
//
// Each a_r is a multiple of one vector but for a single element, so an age costs k².

// maxGrayGroups bounds the work, which is k² at each failure.
const maxGrayGroups = 100

// A GrayTest compares the groups' incidences of one cause, as R's cmprsk::cuminc does.
type GrayTest struct {
	ChiSquare float64
	// DF is the rank of the scores' covariance. Where it is 0 there is nothing to test, and P is 1.
	DF int
	P  float64
}

// Gray tests whether two or more groups share one cumulative incidence of a cause.
func Gray(ctx context.Context, groups []*CauseCurve, cause int) (GrayTest, error) {
	return StratifiedGray(ctx, [][]*CauseCurve{groups}, cause)
}

// StratifiedGray is [Gray] within strata. It takes for each stratum a curve for each group,
// which is nil where the group has no unit there.
func StratifiedGray(ctx context.Context, strata [][]*CauseCurve, cause int) (GrayTest, error) {
	k := 0
	if len(strata) > 0 {
		k = len(strata[0])
	}
	if k < 2 || k > maxGrayGroups {
		return GrayTest{}, fmt.Errorf("the test of Gray takes from 2 to %d groups, not %d", maxGrayGroups, k)
	}
	total := grayScores{make([]float64, k), square(k)}
	for _, groups := range strata {
		if len(groups) != k {
			return GrayTest{}, fmt.Errorf("%d groups need as many curves in each stratum", k)
		}
		if err := total.addStratum(ctx, groups, cause); err != nil {
			return GrayTest{}, err
		}
	}
	chiSquare, df, err := quadraticForm(ctx, total.scores, total.covariance)
	switch {
	case err != nil:
		return GrayTest{}, err
	case !(chiSquare >= 0) || math.IsInf(chiSquare, 1):
		return GrayTest{}, errors.New("the test of Gray is undefined here, as its variance is")
	case df == 0:
		return GrayTest{P: 1}, nil
	}
	return GrayTest{ChiSquare: chiSquare, DF: df, P: chiSquareTail(df, chiSquare)}, nil
}

// grayScores holds U, and the upper triangle of its covariance.
type grayScores struct {
	scores     []float64
	covariance [][]float64
}

func (total grayScores) addStratum(ctx context.Context, groups []*CauseCurve, cause int) error {
	var present []*CauseCurve
	var places []int
	for place, curve := range groups {
		if curve != nil {
			present = append(present, curve)
			places = append(places, place)
		}
	}
	k := len(present)
	// The covariance at an age needs c, a sum over the later ages, which a first pass provides.
	first := grayPass{later: square(k)}
	if err := first.walk(ctx, present, cause); err != nil {
		return err
	}
	second := grayPass{later: first.later, half: square(k), terms: square(k)}
	if err := second.walk(ctx, present, cause); err != nil {
		return err
	}
	for g, place := range places {
		total.scores[place] += second.scores[g]
		for h := g; h < k; h++ {
			total.covariance[place][places[h]] += second.half[g][h] + second.half[h][g]
		}
	}
	return nil
}

// A grayGroup is one group just before an age, and what leaves it there.
type grayGroup struct {
	walker
	survival, incidence float64
	// These are n, d, e and h.
	atRisk, own, other, inflated float64
	// earlier is W.
	earlier float64
}

// A grayPass goes through the ages of one stratum.
type grayPass struct {
	scores []float64
	// later is c. It grows over the first pass, and in the second shrinks to the sum over the ages to come.
	later [][]float64
	// half is N, and terms is room for each h_r m_r. The first pass has neither.
	half, terms [][]float64
	// pooled is F.
	pooled float64
	// shares is room for each h_r / h, and vector for one more.
	shares, vector []float64
}

// ratio is 0 where the denominator is.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}

func (s *grayPass) walk(ctx context.Context, curves []*CauseCurve, cause int) error {
	s.scores = make([]float64, len(curves))
	s.shares = make([]float64, len(curves))
	s.vector = make([]float64, len(curves))
	groups := make([]grayGroup, len(curves))
	for r, c := range curves {
		groups[r] = grayGroup{walker: newWalker(c.all), survival: 1}
	}
	for step := 0; ; step++ {
		if step%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		age := math.Inf(1)
		for r := range groups {
			age = min(age, groups[r].nextAge())
		}
		if math.IsInf(age, 1) {
			return nil
		}
		anyFailed := false
		for r := range groups {
			g := &groups[r]
			g.reach(age, curves[r], cause)
			anyFailed = anyFailed || g.own+g.other > 0
		}
		if anyFailed {
			s.addAge(groups)
		}
	}
}

func (g *grayGroup) reach(age float64, curve *CauseCurve, cause int) {
	var failed float64
	g.atRisk, failed = g.pass(age)
	g.inflated = ratio(g.atRisk, g.survival)
	g.own, g.other = 0, 0
	if failed == 0 {
		return
	}
	weights := curve.weightsAt(g.next - 1)
	g.own = weights[cause]
	weights[cause] = 0
	g.other = floats.Sum(weights[:curve.count+1])
}

// addAge takes one age with failures, and moves the groups past it.
func (s *grayPass) addAge(groups []grayGroup) {
	var inflated, failed, exposed float64
	for r := range groups {
		g := &groups[r]
		inflated += g.inflated
		failed += g.own
		exposed += g.inflated * (1 - g.incidence)
	}
	for r := range groups {
		s.shares[r] = groups[r].inflated / inflated
	}
	step := failed / inflated
	hazard := ratio(step, 1-s.pooled)
	s.pooled += step
	isSecondPass := s.half != nil
	for r := range groups {
		g := &groups[r]
		if g.atRisk == 0 {
			continue
		}
		s.scores[r] += g.own - ratio(failed*g.inflated*(1-g.incidence), exposed)
		before := g.survival
		g.incidence += before * g.own / g.atRisk
		g.survival *= max(0, 1-(g.own+g.other)/g.atRisk)
		if !isSecondPass {
			s.addInfluence(s.later[r], r, hazard*g.inflated)
			continue
		}
		// The first pass summed over all ages. Taking each away again leaves the sum over the later ones.
		s.addInfluence(s.later[r], r, -hazard*g.inflated)
		q := ratio(1-s.pooled, g.survival)
		v := tieFactor(failed, inflated*before) * ratio(step, g.inflated)
		w := tieFactor(g.other, g.atRisk) * ratio(g.other, g.inflated*g.inflated)
		if failed > 0 {
			floats.ScaleTo(s.terms[r], g.inflated*(v*(1-q)+hazard*g.earlier), s.later[r])
			s.addInfluence(s.terms[r], r, g.inflated*g.inflated*(v+hazard*hazard*g.earlier)/2)
		}
		g.earlier += v*(1-q)*(1-q) + w*q*q
	}
	if isSecondPass && failed > 0 {
		s.addTerms(groups)
	}
}

// addInfluence adds a multiple of a_r / h_r to a vector.
func (s *grayPass) addInfluence(to []float64, r int, multiple float64) {
	if multiple == 0 {
		return
	}
	own := to[r] + multiple*(1-s.shares[r])
	floats.AddScaled(to, -multiple, s.shares)
	to[r] = own
}

// addTerms adds one age's Σ a_r m_r' to N.
func (s *grayPass) addTerms(groups []grayGroup) {
	sum := s.vector
	clear(sum)
	for r := range groups {
		if groups[r].atRisk > 0 {
			floats.Add(sum, s.terms[r])
		}
	}
	for r := range groups {
		if groups[r].atRisk > 0 {
			// Subtracting first leaves exactly 0 for a group that is alone.
			floats.AddScaled(s.terms[r], -s.shares[r], sum)
			floats.Add(s.half[r], s.terms[r])
		}
	}
}

func tieFactor(failed, atRisk float64) float64 {
	if failed <= 1 {
		return 1
	}
	return 1 - ratio(failed-1, atRisk-1)
}
