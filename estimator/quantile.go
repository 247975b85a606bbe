package estimator

import "math"

// quantileTolerance is R's, the square root of the machine epsilon.
const quantileTolerance = 0x1p-26

// Quantile returns the first age at which F reaches p, by the rule of R's
// print.survfit: where F sits at p and later rises, the midpoint of that
// stretch. It is undefined if F never reaches p.
func (c *Curve) Quantile(p float64) float64 {
	return search{curve: c, height: plainSurvival}.quantile(p)
}

// QuantileLimits applies the rule of [Curve.Quantile] to the limits of S.
func (c *Curve) QuantileLimits(p float64, confidence Confidence) (lower, upper float64) {
	low := search{curve: c, height: func(survival, greenwood float64) float64 {
		limit, _ := confidence.limits(survival, math.Sqrt(greenwood))
		return limit
	}}
	high := search{curve: c, height: func(survival, greenwood float64) float64 {
		_, limit := confidence.limits(survival, math.Sqrt(greenwood))
		return limit
	}}
	return low.quantile(p), high.quantile(p)
}

// MedianFollowUp is the median of the curve with every marker flipped.
func (c *Curve) MedianFollowUp() float64 {
	return search{curve: c, height: plainSurvival, flipped: true}.quantile(0.5)
}

// RestrictedMean returns the area under S from 0 to horizon, and its standard
// error. Both are undefined where S is undefined at the horizon.
func (c *Curve) RestrictedMean(horizon float64) (mean, stdErr float64) {
	if !c.definedAt(horizon) {
		return math.NaN(), math.NaN()
	}
	upTo := c.AgesUpTo(horizon)
	s := c.spanOf(0, upTo)
	if upTo > 0 {
		horizon -= c.ages[upTo-1]
	}
	s.wait(max(0, horizon))
	return s.area, math.Sqrt(s.areaVariance)
}

// LastFailure is the greatest age at which a unit failed, and undefined if none did.
func (c *Curve) LastFailure() float64 {
	n := c.root
	for n.left != nil {
		if n.right.failed > 0 {
			n = n.right
		} else {
			n = n.left
		}
	}
	for k := len(n.tallies) - 1; k >= 0; k-- {
		if n.tallies[k].failed > 0 {
			return c.ages[n.from+k]
		}
	}
	return math.NaN()
}

func plainSurvival(survival, _ float64) float64 { return survival }

// A search finds where a curve derived from S first falls below a level. The
// limit curves are not monotone, so it prunes the tree instead of bisecting.
type search struct {
	curve   *Curve
	height  func(survival, greenwood float64) float64
	flipped bool
}

func (q search) quantile(p float64) float64 {
	level, ages := 1-p, q.curve.ages
	at, height := q.first(q.curve.root, emptySpan(), 0, level+quantileTolerance)
	if at < 0 {
		return math.NaN()
	}
	if height > level-quantileTolerance {
		if next, _ := q.first(q.curve.root, emptySpan(), at+1, height); next >= 0 {
			return (ages[at] + ages[next]) / 2
		}
	}
	return ages[at]
}

func (q search) survival(s *span) float64 {
	if q.flipped {
		return s.followed
	}
	return s.survive
}

func (q search) steps(t tally) bool {
	if q.flipped {
		return t.censored > 0
	}
	return t.failed > 0
}

// first returns the first step in n, from the given index on, that ends below
// level, or -1. before is the span of all ages before n.
func (q search) first(n *node, before span, from int, level float64) (at int, height float64) {
	if n.to <= from || !q.steps(n.tally) || q.staysAbove(n, before, level) {
		return -1, 0
	}
	if n.left != nil {
		if at, height = q.first(n.left, before, from, level); at >= 0 {
			return at, height
		}
		before.join(&n.left.span)
		return q.first(n.right, before, from, level)
	}
	for k, t := range n.tallies {
		i := n.from + k
		q.curve.advance(&before, i, t)
		if height = q.height(q.survival(&before), before.greenwood); i >= from && q.steps(t) && height < level {
			return i, height
		}
	}
	return -1, 0
}

// staysAbove uses that, for 0 < S < 1, each limit is lowest in a corner of the
// ranges that S and Greenwood's sum cover.
func (q search) staysAbove(n *node, before span, level float64) bool {
	after := before
	after.join(&n.span)
	start, end := q.survival(&before), q.survival(&after)
	lowest := min(
		q.height(start, before.greenwood), q.height(start, after.greenwood),
		q.height(end, before.greenwood), q.height(end, after.greenwood))
	return start < 1 && lowest > level+1e-12
}
