package input

import (
	"fmt"
	"slices"
)

func (p *plan) isStatusName(column int) bool {
	n := p.names[column]
	return n.is(cnsrNames) || n.is(statusNames) || n.stem() == "" && n.ageRank() == 0 && !n.has(ageWords) && (n.has(statusWords) || n.has(censorWords))
}

func (p *plan) guessStatus() error {
	if p.status != absent || p.lower != absent || p.options.Event == None {
		return nil
	}
	candidates := p.partners()
	if len(candidates) == 0 {
		candidates = p.where(func(column int) bool { return p.free(column) && p.isStatusName(column) })
		if p.mayBeAnothersStatus() {
			return nil
		}
	}
	// A "state" may be a place, and a "failure" a description.
	if readable := p.holding(slices.Clone(candidates), isStatus); len(readable) > 0 || len(candidates) > 1 {
		candidates = readable
	}
	if cnsr := p.named(cnsrNames); len(candidates) > 1 && len(cnsr) == 1 && slices.Contains(candidates, cnsr[0]) {
		candidates = cnsr
	}
	switch len(candidates) {
	case 0:
		return nil
	case 1:
		p.status, p.sense = candidates[0], senseOf(p.names[candidates[0]])
		return nil
	}
	advice := ""
	if !slices.ContainsFunc(candidates, p.isMarkerColumn) {
		advice = countsAdvice
	}
	return fmt.Errorf("several columns could be the status (%s); choose one with --event COLUMN, or with --censor COLUMN if it marks the censored%s", p.labels(candidates), advice)
}

const countsAdvice = ". If these are numbers of units, write a row for each age and status, with the number in a column named count"

// mayBeAnothersStatus reports whether the age is one endpoint's among several, so that a general status may not be its own.
func (p *plan) mayBeAnothersStatus() bool {
	stem, others := p.ageStem(), p.ranked(1, 2, 3)
	if stem == "" || overallStems[stem] || len(others) == 0 {
		return false
	}
	return len(p.where(p.isMarkerColumn)) > 1 || slices.ContainsFunc(others, func(column int) bool { return overallStems[p.names[column].stem()] })
}

func (p *plan) ageStem() string {
	if len(p.times) != 1 || p.names[p.times[0]].ageRank() != 3 && !p.names[p.times[0]].is(endpointNames) {
		return ""
	}
	return p.names[p.times[0]].stem()
}

// partners lists the status columns of the age's own endpoint.
func (p *plan) partners() []int {
	stem := p.ageStem()
	return p.where(func(column int) bool {
		n := p.names[column]
		marked := n.has(statusWords) || n.has(censorWords) || n.has(cnsrNames)
		return stem != "" && p.free(column) && n.stem() == stem && !n.has(ageWords) && (marked || p.mostly(column, isMarker))
	})
}
