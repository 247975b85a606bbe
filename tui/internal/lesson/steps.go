package lesson

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/curve"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var steps = [...]step{
	unitCurves, imputing, dividing, stacking, splitting, toggling, adding,
	fractions, studying, dialling, modelling, iterating, competing, realToggle,
}

var probability = display.Probability

func says(text string) func(*scene.Scene) string { return func(*scene.Scene) string { return text } }

// when returns the outcome if the task is done.
func when(done bool, outcome string) string {
	if !done {
		return ""
	}
	return outcome
}

func original(s *scene.Scene) *model.Cohort { return s.Snapshot.Original.All }

// onlyToggled reports whether the one edit in effect is a toggle of a row.
func onlyToggled(s *scene.Scene, row int) bool {
	return s.Snapshot.Edits.Count() == 1 && s.Snapshot.Edits.Toggled(row)
}

var toggling = step{
	title: "What if it had failed?", example: "paper",
	prepare: func(s *scene.Scene) {
		s.Selected, s.Hidden = unit3, scene.Tabs|scene.NumbersAtRisk|scene.UnitPanel|scene.Remark
	},
	text: says("From here on every key works. The list marks failed units with x and censored ones with +, and the selected unit has its own band. " +
		"Suppose that unit 3 was not lost at age 3, but failed then."),
	task: "Press space to toggle unit 3.",
	outcome: func(s *scene.Scene) string {
		return when(onlyToggled(s, unit3),
			fmt.Sprintf("Its band is now a step, and F(5) went from %s to %s. The darker shade is the change.",
				probability(original(s).At(5).CDF), probability(s.Snapshot.All.At(5).CDF)))
	},
}

var adding = step{
	title: "New units teach us nothing", example: "paper",
	prepare: func(s *scene.Scene) {
		s.Anonymous, s.Hidden = true, scene.Tabs|scene.NumbersAtRisk|scene.UnitPanel|scene.Remark
	},
	text: says("Install 20 more units today. They have not aged at all, so they are censored at 0, " +
		"and each of them is given the whole curve as its future."),
	task: "Press : to find a command. Type add, enter, then 20 and enter.",
	outcome: func(s *scene.Scene) string {
		now, edits := s.Snapshot.All.At(5), s.Snapshot.Edits
		return when(s.Snapshot.All.At(0).CensoredSoFar == 20 && edits.Added() == 20 && len(edits.ToggledRows())+edits.Omitted() == 0,
			fmt.Sprintf("F(5) is still %s, but now %s of it is imputed: a record has become a forecast.", probability(now.CDF), display.Percent(now.ImputationFraction())))
	},
}

var fractions = step{
	title: "How much of a curve is imputed?", example: "fans",
	prepare: func(s *scene.Scene) { s.Anonymous, s.Hidden = true, scene.List|scene.UnitPanel|scene.Remark },
	text: func(s *scene.Scene) string {
		failed, censored := original(s).Counts()
		return fmt.Sprintf("Real data: of %s generator fans only %s failed, "+
			"and the row called at risk counts those still watched. "+
			"How much of their curve is imputed? The key v goes through a tab's forms.",
			display.Count(failed+censored), display.Count(failed))
	},
	task: "Press v twice to see the imputed share at every age.",
	outcome: func(s *scene.Scene) string {
		last := original(s).At(original(s).LastFailure())
		return when(s.View == panel.Fraction && !s.Edited(),
			fmt.Sprintf("It grows with age, to %s at the last failure, after %s hours.", display.Percent(last.ImputationFraction()), display.Age(last.Age)))
	},
}

var studying = step{
	title: "Same failures, four kinds of censoring", example: "paper",
	prepare: func(s *scene.Scene) { s.View, s.Study.Cursor, s.Hidden = panel.Study, 0.7, scene.Remark },
	text: says("The same 100 simulated failure ages, censored in four ways. As far as they reach, the curves are alike. " +
		"What they are made of is not: the failed part lies below, the censored part on top."),
	task: "Press v to compare their imputation fractions.",
	outcome: func(s *scene.Scene) string {
		if view.Of(s).Name != panel.StudyFractions || !s.Study.Fits.OK() {
			return ""
		}
		fraction := func(panel int) string { return display.Percent(s.Panel(panel).At(s.Study.Cursor).ImputationFraction()) }
		return fmt.Sprintf("At age %s, heavy censoring leaves %s imputed and late censoring %s.", display.Age(s.Study.Cursor), fraction(0), fraction(3))
	},
}

var dialling = step{
	title: "The assumption is a dial", example: "fans",
	prepare: func(s *scene.Scene) {
		s.Cursor = original(s).LastFailure()
		s.Anonymous = true
		s.Hidden = scene.Tabs | scene.List | scene.UnitPanel
	},
	text: says("Kaplan-Meier assumes that a censored fan fares like those that stay. The data cannot tell whether that is so. " +
		"Perhaps fans were taken out because they had begun to rattle."),
	task: "Press :, type dial and press enter. Then choose 3 times as fast.",
	outcome: func(s *scene.Scene) string {
		if !s.Imputation.OK() || s.Analysis.Imputer != (model.Imputer{Tilted: true, Gamma: 3}) || s.Edited() {
			return ""
		}
		return fmt.Sprintf("The failed part stays, and the censored part grows: F goes from %s to %s. < turns the dial back.",
			probability(s.Cohort().At(s.Cursor).CDF), probability(s.Imputation.Value.At(s.Cursor).CDF))
	},
}

var modelling = step{
	title: "A model can do the imputing", example: "fans",
	prepare: func(s *scene.Scene) {
		s.Cursor, s.Anonymous, s.Hidden = original(s).LastAge(), true, scene.List|scene.UnitPanel|scene.Remark
	},
	text: says("Kaplan-Meier lets a censored unit fail only at ages where another was seen to fail, so its curve has steps. " +
		"A lifetime model spreads that risk over all ages, at the price of its own assumptions."),
	task: "Press :, type impute and press enter twice, for a fitted Weibull.",
	outcome: func(s *scene.Scene) string {
		if !s.Imputation.OK() || s.Analysis.Imputer != (model.Imputer{Fitted: true, Model: estimator.Distribution{Family: estimator.Weibull}}) {
			return ""
		}
		last := original(s).LastAge()
		return fmt.Sprintf("The censored part now rises smoothly, to an F of %s where Kaplan-Meier has %s.",
			probability(s.Imputation.Value.At(last).CDF), probability(s.Cohort().At(last).CDF))
	},
}

var iterating = step{
	title: "The curve imputes itself", example: "paper",
	prepare: func(s *scene.Scene) { s.Round, s.Anonymous, s.Hidden = 0, true, scene.List|scene.UnitPanel },
	text: says("Start as if no censored unit ever failed. Use that curve, H, to impute them, average again, and repeat. " +
		"Kaplan-Meier, drawn above it, is where this comes to rest: it is self-consistent."),
	task: "Press > again and again, until the gap given under the chart is gone.",
	outcome: func(s *scene.Scene) string {
		return when(panel.Converged(s), fmt.Sprintf("After %d rounds the two agree to four decimals.", s.Round))
	},
}

var competing = step{
	title: "More than one way to fail", example: "pumps",
	prepare: func(s *scene.Scene) {
		s.Cursor, s.Anonymous, s.Hidden = 6500, true, scene.Tabs|scene.List|scene.UnitPanel
	},
	text: says("These pumps fail in three ways, and a censored one is imputed over all three. The usual shortcut, the net curve, calls the other " +
		"causes censored, and so imputes failures to pumps that have already failed."),
	task: "Press → until the net curves, in the last line, add up to more than 100%.",
	outcome: func(s *scene.Scene) string {
		if s.Snapshot.Data.Cause == nil {
			return ""
		}
		return when(curve.NetSum(s) > 1 && !s.Edited() && s.Snapshot.Cause == model.Censored,
			fmt.Sprintf("At %s hours they make %s, where F is %s. The causes' own curves add up to just F.",
				display.Age(s.Cursor), display.Share(curve.NetSum(s)), display.Share(s.Cohort().At(s.Cursor).CDF)))
	},
}

// mostInfluential is the row of the censored unit whose failure would move F at the last failure the most.
func mostInfluential(s *scene.Scene) int {
	c := original(s)
	units := c.Curve.ByToggleEffect(c.LastFailure())
	return c.Row(int(units[slices.IndexFunc(units, func(j int32) bool { return !c.Unit(int(j)).Failed })]))
}

var realToggle = step{
	title: "One patient in a real trial", example: "lung",
	prepare: func(s *scene.Scene) {
		s.Selected, s.Hidden = mostInfluential(s), scene.Tabs|scene.NumbersAtRisk|scene.UnitPanel|scene.Remark
		s.Cursor = original(s).LastFailure()
	},
	text: func(s *scene.Scene) string {
		row := mostInfluential(s)
		return fmt.Sprintf("Among %d patients one band is too thin to see, so ◆ marks the selected one. Patient %s was last seen on day %s. "+
			"So late, few are left, and each speaks for the many censored before.", original(s).Len(), s.Snapshot.ID(row), display.Age(original(s).Unit(row).Age))
	},
	task: "Press space to suppose that this patient died on that day.",
	outcome: func(s *scene.Scene) string {
		row := mostInfluential(s)
		change := original(s).ToggleEffect(row, original(s).Unit(row).Age)
		return when(onlyToggled(s, row), fmt.Sprintf("On that day F rises by %s: %s times one patient's share.",
			display.Points(change), display.Rounded(change*original(s).Population(), 2)))
	},
}
