package tabulate

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/edit"
)

// describeContrasts gives a difference at an age only if the age was chosen, since the default is the very
// end of a group, where its curve is least known.
func (s Subject) describeContrasts(rows []contrastRow, isAgeChosen bool) string {
	isOneCause := s.Cause != edit.Censored
	// For one cause, the horizon is of use only as that age.
	isAgeChosen = isAgeChosen || isOneCause && s.Analysis.Horizon > 0
	var texts []string
	for _, r := range rows {
		text := wrapped(r.Answer(s.CauseName(s.Cause)))
		line := func(label, value string) { text += fmt.Sprintf("  %-32s %s\n", label, value) }
		if !isOneCause {
			line("Difference in mean up to "+s.ages().Rounded(r.Horizon, 6), r.MeanDifference.ShowAge(s.ages(), 4))
		}
		age := s.ages().Rounded(r.at, 6)
		switch {
		case isAgeChosen && isOneCause:
			line("Difference in incidence by "+age, r.showDifference(r.incidence))
		case isAgeChosen:
			line("Difference in S("+age+")", r.showDifference(r.survival))
		}
		verdict := compare.DescribeIn(s.All.Vocabulary(), s.Test, r.Test)
		if len(rows) > 1 && !math.IsNaN(r.holm) {
			verdict += "; with Holm's correction, p " + display.P(r.holm)
		}
		text += "  " + verdict + "\n"
		if !math.IsNaN(r.Hazards.P) {
			text += "  " + r.DescribeHazards() + "\n"
		}
		if !isOneCause && r.TippingSentence() != "" {
			text += "  " + r.TippingSentence() + "\n"
		}
		texts = append(texts, text)
	}
	footer := "Groups are by " + s.groupColumn() + ". The ratio of their rates is the hazard ratio. " +
		"In brackets are " + s.Analysis.Level() + " limits."
	if !isAgeChosen {
		footer += " For the difference at an age, give --at."
	}
	return paragraphs(append(texts, wrapped(footer))...)
}

func (r contrastRow) showDifference(difference cohort.Limited) string {
	if math.IsNaN(difference.Value) && r.at > min(r.Group.LastAge(), r.Reference.LastAge()) {
		return "undefined past a group's last age"
	}
	return difference.Show(3)
}
