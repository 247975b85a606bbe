package lesson

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// Rows of the paper's example, whose units are numbered from 1.
const (
	unit2 = 1
	unit3 = 2
)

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

var steps = [...]step{
	{
		title: "A failed unit is a step", example: "paper",
		text: says("Six units were watched from new. Three failed (x in the list); three were censored (+): still working when last seen. " +
			"Each has a curve of its own, G(τ): the probability that it has failed by age τ."),
		task: "Press ↓ to select unit 2, and watch the small panel under the chart.",
		outcome: func(s *scene.Scene) string {
			return when(s.Unit().Failed,
				fmt.Sprintf("We saw it fail, so nothing is in doubt: G jumps from 0 to 1 at age %s.", display.Age(s.Unit().Age)))
		},
	},
	{
		title: "A censored unit has an unknown future", example: "paper",
		prepare: func(s *scene.Scene) { s.Selected, s.View = unit2, view.Lifelines },
		text: says("A censored unit's line goes dashed: it may have failed the next day, or much later. " +
			"Kaplan-Meier fills that gap with the fate of the units that were watched for longer. This is imputation."),
		task: "Press ↓ to select unit 3, then 1 to see the curve that it is given.",
		outcome: func(s *scene.Scene) string {
			return when(s.Selected == unit3 && view.Tab(s).Name == view.Curve,
				fmt.Sprintf("Two of the three older units failed by age 5, so unit 3 gets G(5) = %s.", probability(original(s).G(unit3, 5))))
		},
	},
	{
		title: "The curve is the average of the units", example: "paper",
		text: func(s *scene.Scene) string {
			sum := ""
			for j := range original(s).Len() {
				sum += " + " + display.Rounded(original(s).G(j, 5), 3)
			}
			return fmt.Sprintf("F(τ), the share failed by age τ, is usually a product over the units still at risk. It is also the plain mean of the G. At age 5: (%s) / %d = %s.",
				sum[len(" + "):], original(s).Len(), probability(original(s).At(5).CDF))
		},
		task: "Press 2 to give each unit its own band.",
		outcome: func(s *scene.Scene) string {
			p := original(s).At(5)
			return when(s.View == view.Stack,
				fmt.Sprintf("The failed units' bands add up to %s, and the censored units' to %s.", probability(p.FromFailed), probability(p.FromCensored)))
		},
	},
	{
		title: "What if it had failed?", example: "paper",
		prepare: func(s *scene.Scene) { s.Selected = unit3 },
		text: says("Suppose that unit 3 was not lost at age 3, but failed then. Its imputed curve becomes a step. " +
			"Unit 1 is imputed from all older units, so its curve moves too."),
		task: "Press space to toggle unit 3. The old curve stays as a dashed line.",
		outcome: func(s *scene.Scene) string {
			return when(s.Snapshot.Edits.Toggled(unit3),
				fmt.Sprintf("One marker moved F(5) from %s to %s. You can undo it with u.",
					probability(original(s).At(5).CDF), probability(s.Snapshot.All.At(5).CDF)))
		},
	},
	{
		title: "New units teach us nothing", example: "paper",
		text: says("Install 20 more units today. They have not aged at all, so they are censored at 0, " +
			"and each of them is given the whole curve as its future."),
		task: "Press a, type 20 and press enter to add 20 units censored at age 0.",
		outcome: func(s *scene.Scene) string {
			now := s.Snapshot.All.At(5)
			return when(s.Snapshot.All.At(0).CensoredSoFar >= 20,
				fmt.Sprintf("F(5) is %s, but now %s of it is imputed: a record has become a forecast.",
					probability(now.CDF), display.Percent(now.ImputationFraction())))
		},
	},
	{
		title: "How much of a curve is imputed?", example: "fans",
		text: func(s *scene.Scene) string {
			failed, censored := original(s).Counts()
			return fmt.Sprintf("Real data: of %s generator fans only %s failed. The imputation fraction is the censored units' share of the curve's height. "+
				"The higher it is, the more rests on their being like the others.", display.Count(failed+censored), display.Count(failed))
		},
		task: "Press 3 to see the fraction at every age.",
		outcome: func(s *scene.Scene) string {
			last := original(s).At(original(s).LastFailure())
			return when(s.View == view.Fraction,
				fmt.Sprintf("It grows with age, to %s at the last failure, after %s hours.", display.Percent(last.ImputationFraction()), display.Age(last.Age)))
		},
	},
	{
		title: "Same failures, four kinds of censoring", example: "paper",
		prepare: func(s *scene.Scene) { s.View, s.Study.Cursor = view.Study, 0.7 },
		text:    says("The same 100 failure ages, censored in four ways. The curves are alike; what they are made of is not."),
		task:    "Press v to compare their imputation fractions. R draws new units.",
		outcome: func(s *scene.Scene) string {
			if view.Of(s).Name != view.StudyFractions || !s.Study.Fits.OK() {
				return ""
			}
			fraction := func(panel int) string { return display.Percent(s.Panel(panel).At(s.Study.Cursor).ImputationFraction()) }
			return fmt.Sprintf("At age %s, heavy censoring leaves %s imputed and late censoring %s.", display.Age(s.Study.Cursor), fraction(0), fraction(3))
		},
	},
	{
		title: "A model can do the imputing", example: "fans",
		prepare: func(s *scene.Scene) { s.Cursor = original(s).LastAge() },
		text: says("Kaplan-Meier lets a censored unit fail only at ages where another was seen to fail. " +
			"A lifetime model spreads that risk smoothly, at the price of its own assumptions. The result is no longer Kaplan-Meier."),
		task: "Press m, then ↓ and enter to impute with a fitted Weibull.",
		outcome: func(s *scene.Scene) string {
			if !s.Imputation.OK() {
				return ""
			}
			last := original(s).LastAge()
			return fmt.Sprintf("At %s hours the model's imputation gives %s, Kaplan-Meier's %s. v draws the two curves alone.",
				display.Age(last), probability(s.Imputation.Value.At(last).CDF), probability(s.Cohort().At(last).CDF))
		},
	},
	{
		title: "The curve imputes itself", example: "paper",
		text: says("Start as if no censored unit ever failed. Use that curve, H, to impute them, average again, and repeat. " +
			"Kaplan-Meier is the curve at which this comes to rest: it is self-consistent."),
		task: "Press i about ten times, until the gap given under the chart is gone.",
		outcome: func(s *scene.Scene) string {
			return when(view.Converged(s),
				fmt.Sprintf("After %d rounds the two agree to four decimals.", s.Round))
		},
	},
	{
		title: "Which units does a curve rest on?", example: "lung",
		text: func(s *scene.Scene) string {
			last := original(s).At(original(s).LastFailure())
			return fmt.Sprintf("Of these %d patients, just %s are still at risk at the last death. Late units inherit the mass of all those censored before them, "+
				"so one of them can move the curve a long way.", original(s).Len(), display.Count(last.AtRisk))
		},
		task: "Press S three times, to sort the list by the effect of a toggle.",
		outcome: func(s *scene.Scene) string {
			return when(s.Order == model.ByEffect && s.Sorting.OK(),
				fmt.Sprintf("Patient %s alone is worth %s. That is the lesson; o opens your own data.",
					s.Snapshot.ID(s.Selected), probability(math.Abs(s.Cohort().ToggleEffect(s.Index(), s.Cursor)))))
		},
	},
}
