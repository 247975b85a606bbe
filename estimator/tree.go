package estimator

import (
	"iter"
	"slices"

	"github.com/kmscope/kmscope/estimator/internal/parallel"
)

const (
	leafAges     = 64
	parallelAges = 1 << 17
)

// A node holds the span of the distinct ages from..to. A toggle replaces one
// factor and copies only the path to it, sharing the rest of the fit.
type node struct {
	span
	from, to    int
	left, right *node
	// tallies is set in leaves.
	tallies []tally
}

func (c *Curve) build(tallies []tally, from, to int) *node {
	if to-from <= leafAges {
		return c.leaf(tallies[from:to], from)
	}
	leaves := (to - from + leafAges - 1) / leafAges
	middle := from + leaves/2*leafAges
	if to-from < parallelAges {
		return branch(c.build(tallies, from, middle), c.build(tallies, middle, to))
	}
	var left *node
	var group parallel.Group
	group.Go(func() { left = c.build(tallies, from, middle) })
	right := c.build(tallies, middle, to)
	group.Wait()
	return branch(left, right)
}

func (c *Curve) leaf(tallies []tally, from int) *node {
	n := &node{span: emptySpan(), from: from, to: from + len(tallies), tallies: tallies}
	for k, t := range tallies {
		c.advance(&n.span, from+k, t)
	}
	return n
}

func branch(left, right *node) *node {
	n := &node{span: left.span, from: left.from, to: right.to, left: left, right: right}
	n.join(&right.span)
	return n
}

// advance extends s, which ends at the age before, by the i-th distinct age.
func (c *Curve) advance(s *span, i int, t tally) {
	previous := 0.0
	if i > 0 {
		previous = c.ages[i-1]
	}
	s.wait(c.ages[i] - previous)
	s.step(t, c.later[i])
}

// spanOf covers the distinct ages from..to.
func (c *Curve) spanOf(from, to int) span {
	s := emptySpan()
	c.collect(&s, c.root, from, to)
	return s
}

func (c *Curve) collect(s *span, n *node, from, to int) {
	switch {
	case to <= n.from || n.to <= from:
	case from <= n.from && n.to <= to:
		s.join(&n.span)
	case n.left == nil:
		for i := max(from, n.from); i < min(to, n.to); i++ {
			c.advance(s, i, n.tallies[i-n.from])
		}
	default:
		c.collect(s, n.left, from, to)
		c.collect(s, n.right, from, to)
	}
}

func (n *node) child(i int) *node {
	if i < n.left.to {
		return n.left
	}
	return n.right
}

func (n *node) leafAt(i int) *node {
	for n.left != nil {
		n = n.child(i)
	}
	return n
}

func (c *Curve) tallyAt(i int) tally {
	leaf := c.root.leafAt(i)
	return leaf.tallies[i-leaf.from]
}

// tallies yields every distinct age's index and tally in order.
func (c *Curve) tallies() iter.Seq2[int, tally] {
	return func(yield func(int, tally) bool) {
		for i := 0; i < len(c.ages); {
			for _, t := range c.root.leafAt(i).tallies {
				if !yield(i, t) {
					return
				}
				i++
			}
		}
	}
}

// replace returns a tree in which the i-th age has the tally t.
func (c *Curve) replace(n *node, i int, t tally) *node {
	switch {
	case n.left == nil:
		tallies := slices.Clone(n.tallies)
		tallies[i-n.from] = t
		return c.leaf(tallies, n.from)
	case n.child(i) == n.left:
		return branch(c.replace(n.left, i, t), n.right)
	default:
		return branch(n.left, c.replace(n.right, i, t))
	}
}
