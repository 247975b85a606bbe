package panel

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Converged reports whether the iteration agrees with Kaplan-Meier in every digit shown.
func Converged(s *scene.Scene) bool {
	const gap = 5e-5
	return s.Iteration.OK() && s.Iteration.Value.Gap() < gap
}

// EstimatorRemark sets another imputation against Kaplan-Meier. It is nil where there is no other.
func (p Painter) EstimatorRemark() Wording {
	switch {
	case p.Imputation.Err != nil:
		return Say(theme.Accent, Sentence(p.Imputation.Err)+" This is Kaplan-Meier.", Sentence(p.Imputation.Err))
	case p.Imputation.OK():
		return p.imputerRemark()
	case Converged(p.Scene):
		return Say(theme.Accent, fmt.Sprintf("Round %d has met Kaplan-Meier to four decimals.", p.Round))
	case p.Iteration.OK():
		gap := display.Points(p.Iteration.Value.Gap())
		return Say(theme.Accent, fmt.Sprintf("Round %d lies up to %s from Kaplan-Meier.", p.Round, gap))
	}
	return nil
}

func (p Painter) imputerRemark() Wording {
	own := p.Cohort().At(p.Cursor)
	first := "No longer Kaplan-Meier, which has " + display.Share(p.AsShown(own.CDF)) + "."
	if math.IsNaN(own.CDF) {
		first = "No longer Kaplan-Meier, which ends at " + p.Moment(p.Cohort().LastAge()) + "."
	}
	if !p.Analysis.Imputer.Tilted {
		alone := " The model alone has " + display.Share(p.AsShown(p.ModelCDF(p.Cursor))) + "."
		return Say(theme.Accent, first+alone, first)
	}
	if math.IsNaN(own.CDF) {
		return Say(theme.Accent, first)
	}
	bounds := p.Between(own.FromFailed, own.Ceiling, display.Share)
	return Say(theme.Accent, first+" With no assumption: "+bounds+".", first+" Bounds: "+bounds+".", first)
}

// UnitRemark is the usual one: what toggling the selected unit would do, or for one cause how the net curve differs.
func (p Painter) UnitRemark() Wording {
	cohort := p.Cohort()
	if cohort.Incidence != nil {
		return p.netGap()
	}
	effect := cohort.ToggleEffect(p.Index(), p.Cursor)
	if math.IsNaN(effect) {
		fate := strings.Replace(p.Fate(p.Index()), "censored", "was censored", 1)
		return Say(theme.Muted, "Unit "+p.UnitID()+" "+fate+".")
	}
	verb := p.Reword("failed")
	if p.Unit().Failed {
		verb = "been censored"
	}
	outcome := p.ValueName(p.Cursor) + " would " + movement(p.ChangeAsShown(effect)) + "."
	supposed := fmt.Sprintf("Had %s %s at %s, ", p.UnitName(), verb, p.Moment(p.Unit().Age))
	return Say(theme.Muted, supposed+outcome, "Toggled, "+outcome)
}

func movement(change float64) string {
	switch {
	case change > 0:
		return "rise by " + display.Points(change)
	case change < 0:
		return "fall by " + display.Points(change)
	}
	return "not change"
}

func (p Painter) netGap() Wording {
	in := p.Cohort().Incidence.Incidence(p.Cursor)
	switch {
	case math.IsNaN(in.Net):
		return nil
	case in.Net-in.CDF < 1e-12:
		return Say(theme.Muted, "The net curve is the same so far: no other cause has come before this one.")
	}
	net := display.Share(in.Net)
	gap := display.Points(in.Net - in.CDF)
	return Say(theme.Muted,
		"With the other causes taken for censoring, the net curve has "+net+
			": it imputes "+gap+p.Reword(" to units that had already failed."),
		"The net curve has "+net+": it imputes "+gap+p.Reword(" to units that had failed."))
}
