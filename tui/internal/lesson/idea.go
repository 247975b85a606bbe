package lesson

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// These steps build the curve from the six units of the paper.

// Rows of the paper's example, whose units are numbered from 1.
const (
	unit2 = 1
	unit3 = 2
)

const bare = scene.Tabs | scene.List | scene.UnitPanel | scene.NumbersAtRisk | scene.Readout | scene.Remark

type keys = map[string]func(*scene.Scene)

func selecting(by int) func(*scene.Scene) {
	return func(s *scene.Scene) { s.SelectAt(s.Position() + by) }
}

func aging(by float64) func(*scene.Scene) {
	return func(s *scene.Scene) { s.Cursor = max(0, min(s.Cursor+by, s.Cohort().LastAge())) }
}

var unitCurves = step{
	title: "Every unit has a curve of its own", example: "paper",
	prepare: func(s *scene.Scene) {
		s.Selected, s.Cursor, s.Stage = unit2, math.NaN(), scene.Stage{Hidden: bare, Assembling: true}
	},
	text: says("Six units were watched from new. Each has a curve, G: the probability that it has failed by each age. " +
		"Unit 2 was seen to fail at age 2, so its curve is one step, from 0 to 1. Units 4 and 5 have such a step too."),
	task: "Press → to select unit 3, whose curve is different.",
	keys: keys{"right": selecting(1), "left": selecting(-1), "down": selecting(1), "up": selecting(-1)},
	outcome: func(s *scene.Scene) string {
		return when(s.Selected == unit3, "Unit 3 still worked when it was last seen, at age 3: it is censored. Nobody saw what came after.")
	},
}

var imputing = step{
	title: "A censored unit borrows its future", example: "paper",
	prepare: func(s *scene.Scene) {
		s.Selected, s.Cursor, s.Stage = unit3, 3, scene.Stage{Hidden: bare, Assembling: true}
	},
	text: says("From age 3 on, unit 3 is given the average of the units that were watched for longer: 4, 5 and 6, in the lower row. " +
		"Filling in what was not seen is called imputing. The number over each curve is its height at the dotted line."),
	task: "Press → twice, to move the dotted line to age 5.",
	keys: keys{"right": aging(1), "left": aging(-1)},
	outcome: func(s *scene.Scene) string {
		g := func(j int) string { return display.Rounded(s.Cohort().G(j, 5), 2) }
		return when(s.Cursor == 5, fmt.Sprintf("Unit 3 gets (%s + %s + %s) / 3 = %s.", g(3), g(4), g(5), g(unit3)))
	},
}

var dividing = step{
	title: "Divide by six", example: "paper",
	prepare: func(s *scene.Scene) {
		s.Anonymous, s.Cursor, s.Stage = true, 5, scene.Stage{Hidden: bare, Assembling: true}
	},
	text: says("We want one curve for all of them: the share that has failed by each age. " +
		"That is the average of the six curves. To average, first divide each by six."),
	task: "Press d to divide.",
	keys: keys{"d": func(s *scene.Scene) { s.Divided = !s.Divided }},
	outcome: func(s *scene.Scene) string {
		return when(s.Divided, "Each curve keeps its shape, and now reaches 1/6 at most.")
	},
}

var stacking = step{
	title: "Stack them", example: "paper",
	prepare: func(s *scene.Scene) {
		s.Anonymous, s.Cursor, s.Stage = true, 5, scene.Stage{Hidden: bare, Assembling: true, Divided: true, Stacking: true}
	},
	text: says("The line below is the Kaplan-Meier curve, F, worked out as in any textbook: by multiplying chances of survival. " +
		"Now pile the six sixths up under it."),
	task: "Press ↓ six times, once for each unit.",
	keys: keys{
		"down": func(s *scene.Scene) { s.Stacked = min(s.Stacked+1, s.Cohort().Len()) },
		"up":   func(s *scene.Scene) { s.Stacked = max(s.Stacked-1, 0) },
	},
	outcome: func(s *scene.Scene) string {
		return when(s.Stacked == s.Cohort().Len(), "They fill it exactly. The Kaplan-Meier curve is the average of the units' own curves. That is the whole idea.")
	},
}

var splitting = step{
	title: "What was seen, and what was imputed", example: "paper",
	prepare: func(s *scene.Scene) { s.View, s.Anonymous, s.Hidden = panel.Stack, true, bare },
	text: says("Here is F at each age again, with the bands sorted. Units 2, 4 and 5 lie below: we saw them fail. " +
		"The censored units 1 and 3 lie on top: they are imputed. Unit 6 adds nothing, since no unit is older."),
	task: "Press 1 to merge the bands of each kind.",
	keys: keys{"1": func(s *scene.Scene) { s.View, s.Hidden = panel.Curve, bare&^scene.Readout }},
	outcome: func(s *scene.Scene) string {
		imputed := display.Percent(s.Cohort().At(5).ImputationFraction())
		return when(s.View == panel.Curve, "At age 5, "+imputed+" of the curve is imputed, and not seen. "+
			"This split is what kmscope shows of any data.")
	},
}
