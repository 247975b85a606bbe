package panel

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// converged is the gap below which the iteration agrees with Kaplan-Meier in every digit shown.
const converged = 5e-5

// Converged reports whether the iteration has met Kaplan-Meier.
func Converged(s *scene.Scene) bool { return s.Iteration.OK() && s.Iteration.Value.Gap() < converged }

func (p Painter) Counterfactual() Wording {
	cohort, u := p.Cohort(), p.Unit()
	effect := cohort.ToggleEffect(p.Index(), p.Cursor)
	if math.IsNaN(effect) {
		known, _ := p.Fate(p.Index())
		return Say(theme.Muted, "U"+p.UnitName()[1:]+": "+known+".")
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
	return Say(theme.Muted, fmt.Sprintf("Had %s %s at %s, %s %s.", p.UnitName(), verb, p.AgeText(u.Age), name, outcome),
		fmt.Sprintf("Toggled, %s %s.", name, outcome))
}

// asShown gives a change in F the sign that it has in the chart.
func (p Painter) asShown(change float64) float64 {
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
