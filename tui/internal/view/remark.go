package view

import (
	"fmt"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/curve"
	"github.com/kmscope/kmscope/tui/internal/view/groups"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// remark is the sentence under the readout.
func remark(p panel.Painter) panel.Wording {
	switch {
	case Obstacle(p.Scene) != "", p.Hides(scene.Remark):
		return nil
	case p.Imputation.Err != nil:
		return panel.Say(theme.Accent, panel.Sentence(p.Imputation.Err)+" This is Kaplan-Meier.", panel.Sentence(p.Imputation.Err))
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		return groups.TiltRemark(p)
	case p.Imputation.OK():
		name, model := panel.Shown(p.Scene, p.Cursor, p.ModelCDF(p.Cursor))
		_, own := panel.Shown(p.Scene, p.Cursor, p.Cohort().At(p.Cursor).CDF)
		if own == display.Undefined {
			return panel.Say(theme.Accent, fmt.Sprintf("Not Kaplan-Meier, which ends at %s. The model alone has %s.", p.AgeText(p.Cohort().LastAge()), model))
		}
		return panel.Say(theme.Accent, fmt.Sprintf("No longer Kaplan-Meier, which has %s = %s. The model alone has %s.", name, own, model),
			fmt.Sprintf("No longer Kaplan-Meier (%s). The model alone has %s.", own, model), "No longer Kaplan-Meier.")
	case panel.Converged(p.Scene):
		return panel.Say(theme.Accent, fmt.Sprintf("Round %d has met Kaplan-Meier to four decimals.", p.Round))
	case p.Iteration.OK():
		return panel.Say(theme.Accent, fmt.Sprintf("Round %d lies up to %s from Kaplan-Meier.", p.Round, display.Probability(p.Iteration.Value.Gap())))
	case p.Open.Remark != nil:
		return p.Open.Remark(p)
	case p.Cohort().Incidence != nil:
		return curve.NetGap(p)
	}
	return p.Counterfactual()
}
