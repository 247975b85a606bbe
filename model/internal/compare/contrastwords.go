package compare

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
)

// Answer gives the hazard ratio and the medians in one sentence. cause is the name of the chosen one, or empty.
func (c *Contrast) Answer(cause string) string {
	if math.IsNaN(c.HazardRatio.Value) {
		return fmt.Sprintf("Group %s has no hazard ratio against %s%s.", c.Group.Name, c.Reference.Name, c.medians())
	}
	fails := c.reword("fails")
	if cause != "" {
		fails += " from " + cause
	}
	if c.ratioChanges() {
		fails += " on average"
	}
	limits := cohort.PositiveLimits(display.AgeFormat{}, c.HazardRatio, 3)
	return fmt.Sprintf("Group %s %s at %s times the rate of %s%s%s.", c.Group.Name, fails,
		cohort.Significant(c.HazardRatio.Value, 3), c.Reference.Name, limits, c.medians())
}

func (c *Contrast) reword(text string) string { return c.Group.Vocabulary().Reword(text) }

// medians is empty unless both groups reach theirs.
func (c *Contrast) medians() string {
	if c.lacksCurve != "" {
		return ""
	}
	own := c.incidences[0].Quantile(0.5)
	other := c.incidences[1].Quantile(0.5)
	if math.IsNaN(own + other) {
		return ""
	}
	ages := c.Group.AgeFormat()
	unit := ages.Unit()
	ownTime := ages.Duration(own)
	otherTime := ages.Duration(other)
	if strings.HasSuffix(otherTime, " "+unit) {
		ownTime = strings.TrimSuffix(ownTime, " "+unit)
	}
	return "; median " + ownTime + " against " + otherTime
}

// DescribeHazards gives the check of proportional hazards in one line.
func (c *Contrast) DescribeHazards() string {
	verdict := "no sign that the ratio changes with age"
	if c.ratioChanges() {
		verdict = "the ratio " + c.direction() + " with age"
	}
	return "Proportional hazards: " + verdict + ", p " + display.P(c.Hazards.P)
}

func (c *Contrast) direction() string {
	if c.Hazards.Rising {
		return "rises"
	}
	return "falls"
}

func (c *Contrast) changeOfRatio() string {
	crossing := ""
	if c.Crossing {
		crossing = " and the curves cross"
	}
	return fmt.Sprintf("The hazards of %s and %s are not proportional (p %s): their ratio %s with age%s, "+
		"so one number describes it poorly.",
		c.Group.Name, c.Reference.Name, display.P(c.Hazards.P), c.direction(), crossing)
}

// Remarks says in sentences what is undefined or misleading for this pair, the most important first.
func (c *Contrast) Remarks() []string {
	pair := c.Group.Name + " and " + c.Reference.Name
	var remarks []string
	if math.IsNaN(c.HazardRatio.Value) {
		why := c.reword("at least one has no failure while the other is at risk")
		if c.isStratified {
			why += " in the same stratum"
		}
		remarks = append(remarks, "No hazard ratio for "+pair+": "+why+".")
	} else if c.ratioChanges() {
		remarks = append(remarks, c.changeOfRatio())
	}
	if c.lacksCurve != "" {
		remarks = append(remarks, "No differences in mean or survival: "+c.lacksCurve+".")
	} else if math.IsNaN(c.MeanDifference.Value) {
		remarks = append(remarks, "No difference of means for "+pair+": the horizon is past a last age.")
	}
	return remarks
}

// TippingSentence is empty where the means are undefined or equal.
func (c *Contrast) TippingSentence() string {
	name := c.Longer.Name
	switch {
	case math.IsNaN(c.MeanDifference.Value), c.MeanDifference.Value == 0:
		return ""
	case !c.Longer.Has(cohort.Models):
		return "With delayed entry, no tipping hazard is defined here."
	case c.staysLonger:
		return "The mean of " + name + c.reword(" stays longer however fast its censored units fail.")
	case math.IsNaN(c.Tipping):
		return "No tipping hazard, but " + name + c.reword(" loses its lead if its censored units fail at once.")
	}
	return fmt.Sprintf(c.reword("The means meet if censored units of %s fail %s times as fast as the rest."),
		name, display.Rounded(c.Tipping, 3))
}
