package cohort

import (
	"fmt"
	"math"
	"sort"
	"strings"

	"github.com/kmscope/kmscope/model/display"
)

// TypicalAge is the age to ask about when none is given: the median or, where the curve does not get so far,
// the first at which F has half its last value. Without failures it is the last age.
func (c *Cohort) TypicalAge() float64 {
	last, _ := c.Range(c.LastAge())
	if !(last > 0) {
		return c.LastAge()
	}
	// The margin is for rounding, where F is just a half.
	const margin = 1 - 1e-9
	wanted := 0.5 * margin
	if last < wanted {
		wanted *= last
	}
	return c.Age(sort.Search(c.NumAges()-1, func(i int) bool {
		least, _ := c.Range(c.Age(i))
		return least >= wanted
	}))
}

// fail is the verb of a sentence about a cohort.
func fail(c *Cohort) string {
	if cause := ChosenCause(c); cause != "" {
		return c.words.Reword("fail from ") + cause
	}
	return c.words.Reword("fail")
}

// shareBy writes F at an age, as a range where intervals leave it open.
func shareBy(c *Cohort, age float64) string {
	least, greatest := c.Range(age)
	if greatest > least {
		return display.Share(least) + " to " + display.Share(greatest)
	}
	return display.Share(least)
}

// AnswerAt says what share fails by an age, and how much of that was seen.
func AnswerAt(c *Cohort, age float64) string {
	least, greatest := c.Range(age)
	if math.IsNaN(least) {
		return fmt.Sprintf("%s ends at %s, the last age seen.", c.Method(), c.ages.Moment(c.LastAge()))
	}
	answer := fmt.Sprintf("%s: %s %s by %s.", c.Method(), shareBy(c, age), fail(c), c.ages.Moment(age))
	if greatest > least {
		return answer
	}
	var terms []string
	for i, value := range c.PartsAt(c.At(age)) {
		terms = append(terms, display.Share(value)+" "+c.words.Reword(c.Parts()[i].Phrase()))
	}
	if c.Delayed {
		answer += " Of all units, seen or not:"
	}
	return answer + " " + strings.Join(terms, "; ") + "."
}

// Phrase says what the part is, after its share.
func (p Part) Phrase() string {
	switch {
	case p.Role == Observed:
		return "were seen to fail"
	case p.Role == Unseen:
		return "failed unseen, before entry"
	case p == censoredPart:
		return "is imputed to censored units"
	}
	return "is imputed"
}

// Answer gives the median in a sentence, or says how far the curve gets.
func (s Summary) Answer() string {
	c := s.cohort
	last := c.ages.Moment(s.LastAge)
	switch {
	case s.Failed == 0:
		return c.words.Reword("No unit has failed by ") + last + ", the last age seen."
	case math.IsNaN(s.Median.Age):
		return fmt.Sprintf("%s %s by %s, the last age seen, so the median is not reached.",
			shareBy(c, s.LastAge), fail(c), last)
	}
	write := c.ages.Readable
	if !strings.HasSuffix(c.ages.Duration(s.Median.Age), c.ages.Unit()) && s.Median.Age != 1 {
		// A tiny median is given in a shorter unit, in which bare limits would be misread.
		write = c.ages.Duration
	}
	limits := ""
	switch {
	case math.IsNaN(s.Median.Lower):
	case math.IsNaN(s.Median.Upper):
		limits = fmt.Sprintf(" (%s limits %s to beyond the data)", s.analysis.Level(), write(s.Median.Lower))
	default:
		limits = fmt.Sprintf(" (%s limits %s to %s)",
			s.analysis.Level(), write(s.Median.Lower), write(s.Median.Upper))
	}
	return fmt.Sprintf("Half %s by %s%s.", fail(c), c.ages.Moment(s.Median.Age), limits)
}

// extremes returns the groups with the least and the greatest of some figure. It reports false if one lacks it.
func extremes(groups []*Cohort, figure func(*Cohort) float64) (lowest, highest *Cohort, allHaveIt bool) {
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, group := range groups {
		value := figure(group)
		if math.IsNaN(value) {
			return nil, nil, false
		}
		// Names settle a tie, so that the order of the groups makes no difference.
		if value < least || value == least && group.Name < lowest.Name {
			lowest, least = group, value
		}
		if value > greatest || value == greatest && group.Name > highest.Name {
			highest, greatest = group, value
		}
	}
	return lowest, highest, lowest != nil
}

// GroupsAnswer gives the range of the groups' medians, or where one has none, of their shares at a typical age.
// At the last age, a share can rest on one unit.
func (s Set) GroupsAnswer(a Analysis) string {
	ages := s.All.ages
	groups := s.Compared()
	if len(groups) < 2 {
		return s.Summarize(s.All, a).Answer() + s.pooling()
	}
	median := func(c *Cohort) float64 { return c.Quantile(0.5) }
	soonest, latest, allHaveIt := extremes(groups, median)
	switch {
	case !allHaveIt:
		return s.GroupsAnswerAt(s.All.TypicalAge())
	case median(soonest) == median(latest):
		return fmt.Sprintf("Half %s by %s in every group.", fail(s.All), ages.Moment(median(soonest)))
	}
	form := "Half %s by %s in group %s, and by %s in group %s."
	if len(groups) > 2 {
		form = "Half %s by %s at the soonest (%s), and by %s at the latest (%s)."
	}
	return fmt.Sprintf(form, fail(s.All),
		ages.Moment(median(soonest)), soonest.Name, ages.Moment(median(latest)), latest.Name)
}

// pooling follows an answer on all units, where one group is listed beside the units without any.
func (s Set) pooling() string {
	if len(s.Groups) < 2 {
		return ""
	}
	return " That is of all units together."
}

// commonEnd is the last age that all groups reach.
func (s Set) commonEnd() float64 {
	end := math.Inf(1)
	for _, group := range s.Compared() {
		end = min(end, group.LastAge())
	}
	return end
}

// GroupsAnswerAt gives the range of the groups' shares at an age, or at the last before it that they all reach.
func (s Set) GroupsAnswerAt(age float64) string {
	groups := s.Compared()
	if len(groups) < 2 {
		return AnswerAt(s.All, age) + s.pooling()
	}
	share := func(c *Cohort) float64 {
		least, _ := c.Range(age)
		return least
	}
	lowest, highest, allHaveIt := extremes(groups, share)
	if !allHaveIt && age > s.commonEnd() {
		return s.GroupsAnswerAt(s.commonEnd())
	}
	if !allHaveIt {
		return "Not every group has a curve."
	}
	moment := s.All.ages.Moment(age)
	if len(groups) > 2 {
		return fmt.Sprintf("By %s, from %s (%s) to %s (%s) %s.",
			moment, shareBy(lowest, age), lowest.Name, shareBy(highest, age), highest.Name, fail(s.All))
	}
	return fmt.Sprintf("By %s, %s %s in group %s and %s in group %s.",
		moment, shareBy(highest, age), fail(s.All), highest.Name, shareBy(lowest, age), lowest.Name)
}
