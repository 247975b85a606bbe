package estimator

// tally is the weight that leaves observation at one age.
type tally struct{ failed, censored float64 }

// A span is what a run of consecutive ages does to units intact at its start.
// Spans join associatively and without subtraction, so small values keep their
// digits and S = 0 needs no special case.
type span struct {
	tally
	// survive is Π(1 − d/n), and fail its complement.
	survive, fail float64
	// Of the weight censored in the span, imputed is taken to have failed by
	// its end, and carried is not.
	imputed, carried float64
	// followed is survive with every marker flipped.
	followed float64
	hazard   float64
	// area lies under the span's survival curve. With g = d/(n(n − d)) and A
	// the area after an age, the three sums are Σg, ΣAg and ΣA²g.
	area                                float64
	greenwood, areaMoment, areaVariance float64
}

func emptySpan() span { return span{survive: 1, followed: 1} }

// wait extends the span by a stretch in which nothing happens.
func (s *span) wait(length float64) { s.addArea(s.survive * length) }

func (s *span) addArea(area float64) {
	s.areaVariance += area * (2*s.areaMoment + area*s.greenwood)
	s.areaMoment += area * s.greenwood
	s.area += area
}

// step extends the span by one age, after which the weight later is still at risk.
func (s *span) step(t tally, later float64) {
	survivors := t.censored + later
	atRisk := t.failed + survivors
	if t.failed > 0 {
		fail, survive := t.failed/atRisk, survivors/atRisk
		s.failed += t.failed
		s.fail += s.survive * fail
		s.survive *= survive
		s.imputed += s.carried * fail
		s.carried *= survive
		s.hazard += fail
		if survivors > 0 {
			s.greenwood += fail / survivors
		}
	}
	if t.censored > 0 {
		s.censored += t.censored
		s.carried += t.censored
		s.followed *= (t.failed + later) / atRisk
	}
}

// join extends the span by the one that follows it.
func (s *span) join(next *span) {
	s.addArea(s.survive * next.area)
	s.areaVariance += s.survive * s.survive * next.areaVariance
	s.areaMoment += s.survive * next.areaMoment
	s.greenwood += next.greenwood
	s.failed += next.failed
	s.censored += next.censored
	s.fail += s.survive * next.fail
	s.survive *= next.survive
	s.imputed += s.carried*next.fail + next.imputed
	s.carried = s.carried*next.survive + next.carried
	s.followed *= next.followed
	s.hazard += next.hazard
}
