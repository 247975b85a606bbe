package cohort

import (
	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/edit"
)

// A Set is the cohorts of a data set under some edits.
type Set struct {
	edit.Units
	All *Cohort
	// Groups follows Data.GroupNames, and is nil without a group column.
	Groups []*Cohort
	// Cause is the one whose incidence the cohorts estimate, or 0 for any.
	Cause edit.Outcome
	// RiskSetsOnly accepts units that enter after S has reached 0. See [LacksCurve].
	RiskSetsOnly bool
}

// Listed returns the groups, or All where there are none.
func (s Set) Listed() []*Cohort {
	if s.Groups == nil {
		return []*Cohort{s.All}
	}
	return s.Groups
}

// Compared lists the groups that tests and the default horizon use: all but that of the units
// whose group is missing, which R leaves out.
func (s Set) Compared() []*Cohort {
	cohorts := s.Listed()
	last := len(cohorts) - 1
	if last > 0 && cohorts[last].Name == input.MissingGroup {
		return cohorts[:last]
	}
	return cohorts
}

// ListedCauses is the chosen cause, or else all. It is nil for data without causes.
func (s Set) ListedCauses() []edit.Outcome {
	if s.Cause != edit.Censored {
		return []edit.Outcome{s.Cause}
	}
	var causes []edit.Outcome
	for k := range s.Data.CauseNames {
		causes = append(causes, edit.Failed+edit.Outcome(k))
	}
	return causes
}

// holding takes the cohort of all units, followed by the groups.
func (s Set) holding(cohorts []*Cohort) Set {
	s.All = cohorts[0]
	s.Groups = nil
	if len(cohorts) > 1 {
		s.Groups = cohorts[1:]
	}
	return s
}

func (s Set) mapCohorts(change func(*Cohort) (*Cohort, error)) (Set, error) {
	cohorts := append([]*Cohort{s.All}, s.Groups...)
	for i, c := range cohorts {
		var err error
		cohorts[i], err = change(c)
		if err != nil {
			return Set{}, err
		}
	}
	return s.holding(cohorts), nil
}

// Only returns the set for one cause, or for 0 any. It makes no new fit.
func (s Set) Only(cause edit.Outcome) Set {
	if cause == s.Cause || s.Data.Cause == nil {
		return s
	}
	s.Cause = cause
	only, _ := s.mapCohorts(func(c *Cohort) (*Cohort, error) { return c.withCauses(c.Causes, cause), nil })
	return only
}

func (c *Cohort) withCauses(causes *estimator.CauseCurve, chosen edit.Outcome) *Cohort {
	next := *c
	next.Causes = causes
	next.Curve = causes.All()
	next.Estimate = next.Curve
	next.Incidence = nil
	next.cause = chosen
	if chosen != edit.Censored {
		next.Incidence = causes.Of(int(chosen))
		next.Estimate = next.Incidence
	}
	return &next
}

func (c *Cohort) causeName(cause edit.Outcome) string {
	if cause == edit.Censored {
		return ""
	}
	return c.causeNames[cause-edit.Failed]
}

// ChosenCause is the name of the one whose incidence a cohort estimates, or is empty.
func ChosenCause(c *Cohort) string { return c.causeName(c.cause) }

// CauseSpecific is a cohort with the other causes censored. Without a chosen cause it is c.
func CauseSpecific(c *Cohort) (*Cohort, error) {
	if c.Incidence == nil {
		return c, nil
	}
	curve, err := c.Incidence.Specific()
	return &Cohort{Estimate: curve, Curve: curve, Name: c.Name, rows: c.rows, from: c.from, wording: c.wording}, err
}

// about starts a sentence with the name of a group, since results for several stand together.
func (c *Cohort) about(sentence string) string {
	if c.Name == AllUnits {
		return sentence
	}
	return c.Name + ": " + sentence
}
