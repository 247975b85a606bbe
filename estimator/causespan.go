package estimator

import (
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator/internal/parallel"
)

// A causeSpan is one cause's share of a [span].
type causeSpan struct {
	// failed is the weight seen to fail from the cause. fail is the chance of
	// that, and imputed the censored weight that is taken to have done so.
	failed, fail, imputed float64
	// netFail is the chance of failing, were the other causes censoring.
	netFail float64
	// variance is that of fail. moment is half its slope, should fail grow.
	variance, moment float64
}

// step extends the share by an age at which some weight fails from the cause. all does not have that age yet.
func (s *causeSpan) step(all *span, failed, atRisk float64) {
	hazard := failed / atRisk
	s.join(all, &causeSpan{failed: failed, fail: hazard, netFail: hazard, variance: hazard * (1 - hazard) / atRisk, moment: -hazard / atRisk})
}

// join extends the share by that of the following span. all does not have that span yet.
func (s *causeSpan) join(all *span, next *causeSpan) {
	rise := all.survive * next.fail
	s.variance += rise*(2*s.moment+rise*all.greenwood) + all.survive*all.survive*next.variance
	s.moment += rise*all.greenwood + all.survive*next.moment
	s.fail += rise
	s.failed += next.failed
	s.imputed += all.carried*next.fail + next.imputed
	s.netFail += (1 - s.netFail) * next.netFail
}

// A causeNode holds each cause's share of the node in the same place of the curve's tree.
type causeNode struct {
	shares      []causeSpan
	left, right *causeNode
	// failures is set in leaves, in order of age.
	failures []failure
}

// A failure is the weight that fails from one cause at one distinct age.
type failure struct {
	weight float64
	age    int32
	cause  uint8
}

// A run is a span with the shares of some causes, from first on.
type run struct {
	span
	first  int
	shares []causeSpan
}

func (c *CauseCurve) newRun(cause int) run {
	if cause == AnyCause {
		return run{emptySpan(), 1, make([]causeSpan, c.count)}
	}
	return run{emptySpan(), cause, make([]causeSpan, 1)}
}

// walk extends a run by some ages of a leaf.
func (c *CauseCurve) walk(r *run, leaf *node, failures []failure, from, to int) {
	for i := from; i < to; i++ {
		t := leaf.tallies[i-leaf.from]
		for ; len(failures) > 0 && int(failures[0].age) <= i; failures = failures[1:] {
			if f, k := failures[0], int(failures[0].cause)-r.first; int(f.age) == i && k >= 0 && k < len(r.shares) {
				r.shares[k].step(&r.span, f.weight, t.failed+t.censored+c.all.later[i])
			}
		}
		r.step(t, c.all.later[i])
	}
}

func (r *run) extend(n *node, causes *causeNode) {
	for k := range r.shares {
		r.shares[k].join(&r.span, &causes.shares[r.first-1+k])
	}
	r.join(&n.span)
}

// runOf covers the distinct ages from..to.
func (c *CauseCurve) runOf(cause, from, to int) run {
	r := c.newRun(cause)
	c.collect(&r, c.all.root, c.root, from, to)
	return r
}

func (c *CauseCurve) collect(r *run, n *node, causes *causeNode, from, to int) {
	switch {
	case to <= n.from || n.to <= from:
	case from <= n.from && n.to <= to:
		r.extend(n, causes)
	case n.left == nil:
		c.walk(r, n, causes.failures, max(from, n.from), min(to, n.to))
	default:
		c.collect(r, n.left, causes.left, from, to)
		c.collect(r, n.right, causes.right, from, to)
	}
}

func (c *CauseCurve) leaf(n *node, failures []failure) *causeNode {
	r := c.newRun(AnyCause)
	c.walk(&r, n, failures, n.from, n.to)
	return &causeNode{shares: r.shares, failures: failures}
}

func (c *CauseCurve) branch(n *node, left, right *causeNode) *causeNode {
	r := run{n.left.span, 1, slices.Clone(left.shares)}
	r.extend(n.right, right)
	return &causeNode{shares: r.shares, left: left, right: right}
}

func (c *CauseCurve) build(n *node) *causeNode {
	if n.left == nil {
		var buffer [2 * leafAges]failure
		failures := buffer[:0]
		for i := n.from; i < n.to; i++ {
			if n.tallies[i-n.from].failed > 0 {
				failures = c.appendFailures(failures, i)
			}
		}
		return c.leaf(n, slices.Clone(failures))
	}
	var left *causeNode
	var group parallel.Group
	if n.to-n.from < parallelAges {
		left = c.build(n.left)
	} else {
		group.Go(func() { left = c.build(n.left) })
	}
	right := c.build(n.right)
	group.Wait()
	return c.branch(n, left, right)
}

// appendFailures adds up the units at the i-th distinct age.
func (c *CauseCurve) appendFailures(to []failure, i int) []failure {
	var weights [MaxCauses + 1]float64
	for _, tag := range c.all.tied(i) {
		weights[c.Cause(tag.Index())] += c.all.weights.of(tag.Index())
	}
	return c.appendWeights(to, i, &weights)
}

func (c *CauseCurve) appendWeights(to []failure, i int, weights *[MaxCauses + 1]float64) []failure {
	for cause := 1; cause <= c.count; cause++ {
		if weights[cause] > 0 {
			to = append(to, failure{weights[cause], int32(i), uint8(cause)})
		}
	}
	return to
}

// failuresAt returns those of the i-th age's leaf, with the range that is at that age.
func (c *CauseCurve) failuresAt(i int) (failures []failure, from, to int) {
	n, causes := c.all.root, c.root
	for n.left != nil {
		if n.child(i) == n.left {
			n, causes = n.left, causes.left
		} else {
			n, causes = n.right, causes.right
		}
	}
	upTo := func(age int) int {
		return sort.Search(len(causes.failures), func(k int) bool { return int(causes.failures[k].age) > age })
	}
	return causes.failures, upTo(i - 1), upTo(i)
}

// weightsAt returns the weight that fails from each cause at the i-th distinct age.
func (c *CauseCurve) weightsAt(i int) (weights [MaxCauses + 1]float64) {
	failures, from, to := c.failuresAt(i)
	for _, f := range failures[from:to] {
		weights[f.cause] = f.weight
	}
	return weights
}

// replace returns a tree in which the leaf of the i-th age has other failures.
func (c *CauseCurve) replace(n *node, causes *causeNode, i int, failures []failure) *causeNode {
	switch {
	case n.left == nil:
		return c.leaf(n, failures)
	case n.child(i) == n.left:
		return c.branch(n, c.replace(n.left, causes.left, i, failures), causes.right)
	default:
		return c.branch(n, causes.left, c.replace(n.right, causes.right, i, failures))
	}
}
