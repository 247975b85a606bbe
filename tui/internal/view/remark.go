package view

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// converged is the gap below which the iteration agrees with Kaplan-Meier in every digit shown.
const converged = 5e-5

// Converged reports whether the iteration has met Kaplan-Meier.
func Converged(s *scene.Scene) bool { return s.Iteration.OK() && s.Iteration.Value.Gap() < converged }

// remark is the sentence under the readout.
func (p painter) remark() wording {
	switch {
	case Obstacle(p.Scene) != "", p.Hides(scene.Remark):
		return nil
	case p.Imputation.Err != nil:
		return say(accent, Sentence(p.Imputation.Err)+" This is Kaplan-Meier.", Sentence(p.Imputation.Err))
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		return p.tiltRemark()
	case p.Imputation.OK():
		name, model := Shown(p.Scene, p.Cursor, p.modelCDF(p.Cursor))
		_, own := Shown(p.Scene, p.Cursor, p.Cohort().At(p.Cursor).CDF)
		if own == display.Undefined {
			return say(accent, fmt.Sprintf("Not Kaplan-Meier, which ends at %s. The model alone has %s.", p.AgeText(p.Cohort().LastAge()), model))
		}
		return say(accent, fmt.Sprintf("No longer Kaplan-Meier, which has %s = %s. The model alone has %s.", name, own, model),
			fmt.Sprintf("No longer Kaplan-Meier (%s). The model alone has %s.", own, model), "No longer Kaplan-Meier.")
	case Converged(p.Scene):
		return say(accent, fmt.Sprintf("Round %d has met Kaplan-Meier to four decimals.", p.Round))
	case p.Iteration.OK():
		return say(accent, fmt.Sprintf("Round %d lies up to %s from Kaplan-Meier.", p.Round, display.Probability(p.Iteration.Value.Gap())))
	case p.view.remark != nil:
		return p.view.remark(p)
	case p.Cohort().Incidence != nil:
		return p.netGap()
	}
	return p.counterfactual()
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
	name, value := Shown(p.Scene, p.Cursor, min(1, max(0, snapToZero(now+effect, now))))
	outcome := "would be " + value
	if _, same := Shown(p.Scene, p.Cursor, now); effect == 0 {
		outcome = "would not change"
	} else if same == value {
		outcome = "would move by " + signed(p.asShown(effect))
	}
	return say(dim, fmt.Sprintf("Had %s %s at %s, %s %s.", p.unitName(), verb, p.AgeText(u.Age), name, outcome),
		fmt.Sprintf("Toggled, %s %s.", name, outcome))
}

// asShown gives a change in F the sign that it has in the chart.
func (p painter) asShown(change float64) float64 {
	if p.Survival {
		return -change
	}
	return change
}

// snapToZero returns 0 for a sum in which terms of the given size have cancelled.
func snapToZero(sum, size float64) float64 {
	if math.Abs(sum) < 1e-14*size {
		return 0
	}
	return sum
}
