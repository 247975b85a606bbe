package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// converged is the gap below which the iteration agrees with Kaplan-Meier in every digit shown.
const converged = 5e-5

// Converged reports whether the iteration has met Kaplan-Meier.
func Converged(s *scene.Scene) bool { return s.Iteration.OK() && s.Iteration.Value.Gap() < converged }

// remark is the sentence under the readout.
func (p painter) remark() wording {
	switch {
	case Obstacle(p.Scene) != "":
		return nil
	case p.Imputation.Err != nil:
		return say(accent, Sentence(p.Imputation.Err)+" This is Kaplan-Meier.", Sentence(p.Imputation.Err))
	case p.Imputation.OK():
		name, model := Shown(p.Scene, p.Cursor, p.Imputation.Value.Model().CDF(p.Cursor))
		_, own := Shown(p.Scene, p.Cursor, p.Cohort().At(p.Cursor).CDF)
		if own == display.Undefined {
			return say(accent, fmt.Sprintf("Not Kaplan-Meier, which ends at %s. The model alone has %s.", display.Age(p.Cohort().LastAge()), model))
		}
		return say(accent, fmt.Sprintf("No longer Kaplan-Meier, which has %s = %s. The model alone has %s.", name, own, model),
			fmt.Sprintf("No longer Kaplan-Meier (%s). The model alone has %s.", own, model), "No longer Kaplan-Meier.")
	case Converged(p.Scene):
		return say(accent, fmt.Sprintf("Round %d has met Kaplan-Meier to four decimals.", p.Round))
	case p.Iteration.OK():
		return say(accent, fmt.Sprintf("Round %d lies up to %s from Kaplan-Meier.", p.Round, display.Probability(p.Iteration.Value.Gap())))
	case p.Bootstrapping():
		return say(dim, p.Analysis.DescribeBootstrap())
	}
	switch p.View {
	case scene.Fraction:
		return p.mostlyImputed()
	case scene.Compare:
		return p.logRank()
	case scene.StudyView:
		return p.studyRemark()
	case scene.Hazard:
		share := display.Probability(p.HazardSplit.Value.Share(p.Index(), p.Cursor))
		if p.Unit().Failed {
			return say(dim, fmt.Sprintf("Had no unit been censored, the failure of %s would add %s.", p.unitName(), share))
		}
		return say(dim, fmt.Sprintf("By leaving the risk set, %s adds %s.", p.unitName(), share))
	default:
		return p.counterfactual()
	}
}

func (p painter) counterfactual() wording {
	cohort, u := p.Cohort(), p.Unit()
	effect := cohort.ToggleEffect(p.Index(), p.Cursor)
	if math.IsNaN(effect) {
		known, _ := p.fate(p.Index())
		return say(dim, "U"+p.unitName()[1:]+": "+known+".")
	}
	verb := "failed"
	if u.Failed {
		verb = "been censored"
	}
	now := cohort.At(p.Cursor).CDF
	name, value := Shown(p.Scene, p.Cursor, min(1, max(0, settle(now+effect, now))))
	outcome := "would be " + value
	if _, same := Shown(p.Scene, p.Cursor, now); effect == 0 {
		outcome = "would not change"
	} else if same == value {
		outcome = "would move by " + display.Rounded(math.Abs(effect), 3)
	}
	return say(dim, fmt.Sprintf("Had %s %s at %s, %s %s.", p.unitName(), verb, display.Age(u.Age), name, outcome),
		fmt.Sprintf("Toggled, %s %s.", name, outcome))
}

// settle returns 0 for a sum in which terms of the given size have cancelled.
func settle(sum, size float64) float64 {
	if math.Abs(sum) < 1e-14*size {
		return 0
	}
	return sum
}

func (p painter) mostlyImputed() wording {
	cohort := p.Cohort()
	var spans []string
	for _, s := range cohort.MostlyImputed() {
		if s.To == cohort.LastAge() {
			spans = append(spans, "from age "+display.Age(s.From)+" on")
		} else {
			spans = append(spans, "from age "+display.Age(s.From)+" until "+display.Age(cohort.Age(cohort.AgesUpTo(s.To))))
		}
	}
	if spans == nil {
		return say(dim, "The curve is never mostly imputed: the fraction does not pass 50%.", "Never mostly imputed.")
	}
	return say(plain, "The curve is mostly imputed "+strings.Join(spans, ", and ")+".",
		fmt.Sprintf("Mostly imputed in %d stretches, the last %s.", len(spans), spans[len(spans)-1]))
}

func (p painter) logRank() wording {
	switch {
	case p.LogRank.Running():
		return say(accent, "Log-rank test running…")
	case p.LogRank.Err != nil:
		return say(plain, Sentence(p.LogRank.Err))
	}
	line, short := screen.Styled(plain, model.DescribeLogRank(p.LogRank.Value)), screen.Styled(plain, "Log-rank p "+display.P(p.LogRank.Value.P))
	if p.Edited() && p.LogRankBefore.OK() {
		before := "; before the edits, p " + display.P(p.LogRankBefore.Value.P)
		line, short = line.Add(accent, before), short.Add(accent, before)
	}
	return wording{line, short}
}

func (p painter) studyRemark() wording {
	s := p.Study.Panels[0]
	shown := "Failed (below) and censored parts"
	if p.Study.Fractions {
		shown = "Imputation fractions"
	}
	source := fmt.Sprintf("%d Weibull(%.3g, %.3g) failure ages", s.Units, s.Failure.Shape, s.Failure.Scale)
	return say(dim, fmt.Sprintf("%s of the same %s, draw %d.", shown, source, s.Seed), fmt.Sprintf("The same %s in each panel, draw %d.", source, s.Seed))
}
