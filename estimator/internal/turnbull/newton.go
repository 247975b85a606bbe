package turnbull

// Newton's step is taken with a tridiagonal second derivative, which makes it a problem of springs. A range
// pulls on the cdf values at its two ends. One that covers a single slot, as an exact age does, is a spring
// between the two. Any other holds each end back on its own, as in the iterative convex minorant algorithm.
//
// That algorithm treats exact ages in the second way too. Their springs are far the stiffest, so then nothing moves.
//
// The step δ maximises Σ gradient_k δ_k − (anchor_k δ_k² + spring_k (δ_{k+1} − δ_k)²)/2, and leaves no mass below 0.
// It is found by solving without that bound, closing the slots that would go below 0, and solving again.

// A block is a run of cdf values with no mass between them after the step.
type block struct {
	// first and last index the values. move is the step of the first.
	first, last int
	move        float64
	// force and stiffness are the gradient and the curvature by move, without the springs to other blocks.
	force, stiffness float64
	// Were there no block to its right, it would move to rest, and be held there with the stiffness hold.
	rest, hold float64
}

// aimNewtonStep sets target to the distribution function that the step leads to.
func (s *solver) aimNewtonStep() {
	s.startBlocks()
	s.balanceBlocks()
	for s.joinViolators() {
		s.balanceBlocks()
	}
	for _, b := range s.blocks {
		for k := b.first; k <= b.last; k++ {
			s.target[k] = s.valueOf(b)
		}
	}
}

func (s *solver) valueOf(b block) float64 {
	if b.last == len(s.cdf)-1 {
		return 1
	}
	return s.cdf[b.first] + b.move
}

// startBlocks keeps empty slots closed, but for that of each empty run which would gain most from mass.
func (s *solver) startBlocks() {
	s.blocks = s.blocks[:0]
	derivative := 0.0
	for first := 0; first < len(s.cdf); {
		last := first
		opened := -1
		greatest := 1.0
		for {
			derivative -= s.gradient[last]
			if last+1 == len(s.cdf) || s.cdf[last+1] > s.cdf[last] {
				break
			}
			if derivative > greatest {
				opened = last
				greatest = derivative
			}
			last++
		}
		if opened >= 0 {
			s.addBlock(first, opened)
			first = opened + 1
		}
		s.addBlock(first, last)
		first = last + 1
	}
}

func (s *solver) addBlock(first, last int) {
	b := block{first: first, last: last}
	for k := first; k <= last; k++ {
		b.force += s.gradient[k]
		b.stiffness += s.anchor[k]
	}
	s.blocks = append(s.blocks, b)
}

// lead is how much further than a block the next one moves, if the slot between them keeps its mass.
func (s *solver) lead(b *block) float64 { return s.cdf[b.first] - s.cdf[b.last] }

// balanceBlocks solves the tridiagonal system by elimination. The first block stays at 0, and the last ends at 1.
func (s *solver) balanceBlocks() {
	last := len(s.blocks) - 1
	for i := 1; i < last; i++ {
		b := &s.blocks[i]
		left := &s.blocks[i-1]
		fromLeft := s.spring[left.last]
		if i > 1 {
			// Two springs in series.
			fromLeft *= left.hold / (left.hold + fromLeft)
		}
		b.hold = b.stiffness + fromLeft
		b.rest = (b.force + fromLeft*(left.rest+s.lead(left))) / b.hold
	}
	s.blocks[last].move = 1 - s.cdf[s.blocks[last].first]
	for i := last - 1; i > 0; i-- {
		b := &s.blocks[i]
		spring := s.spring[b.last]
		drawnTo := s.blocks[i+1].move - s.lead(b)
		b.move = (b.hold*b.rest + spring*drawnTo) / (b.hold + spring)
	}
}

// joinViolators closes each slot that the step would give a negative mass, and reports whether there was one.
func (s *solver) joinViolators() bool {
	before := len(s.blocks)
	joined := s.blocks[:1]
	previous := 0.0
	for _, b := range s.blocks[1:] {
		value := s.valueOf(b)
		if value < previous {
			left := &joined[len(joined)-1]
			left.force += b.force + b.stiffness*(s.cdf[b.first]-s.cdf[left.first])
			left.stiffness += b.stiffness
			left.last = b.last
		} else {
			joined = append(joined, b)
		}
		previous = value
	}
	s.blocks = joined
	return len(joined) < before
}
