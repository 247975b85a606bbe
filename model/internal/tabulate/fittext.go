package tabulate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
)

func (s Subject) describeFits(names []table.Column[fitRow], rows []fitRow) string {
	a := s.Analysis
	ages := s.ages()
	best := slices.DeleteFunc(slices.Clone(rows), func(r fitRow) bool { return r.reason == "" })
	if len(best) == 0 {
		return "No model could be fitted.\n"
	}
	comparesModels := a.AllModels && !a.Imputer.IsModel()
	// A row for each group and cause has no room for the limits of the scale.
	isCrowded := len(best) > 1 && !comparesModels
	columns := slices.Concat(names, []table.Column[fitRow]{
		table.Text("b"+a.LifePercent(), func(r fitRow) string { return r.AskedLife(a).ShowPositiveAge(ages, 3) }),
		table.Text("mean", func(r fitRow) string { return cohort.SignificantAge(ages, r.MeanLife(), 3) }),
		table.Text("shape", fitRow.ShowShape),
		table.Text("scale", func(r fitRow) string {
			if isCrowded {
				return cohort.SignificantAge(ages, r.Scale.Value, 3)
			}
			return r.Profile.Scale.ShowPositiveAge(ages, 3)
		}),
		table.Rounded("aic", 5, func(r fitRow) float64 { return r.AIC }).DetailIf(!comparesModels),
	})
	footer := "In brackets are " + a.Level() + " likelihood-ratio limits. " +
		"The shape is the Weibull's slope, or the log-normal's σ."
	if !a.AllModels && !a.Imputer.IsModel() {
		footer += " To compare the models, give --all-models."
	}
	return paragraphs(s.leadOfFits(best), aligned(columns, rows), wrapped(footer))
}

// shareThatFails begins a lead. Among several causes, a fit gives the life that one would leave if it acted alone.
func (s Subject) shareThatFails() string {
	share := s.Analysis.LifePercent() + "%"
	isLate := s.All.ObservedFrom() > 0
	switch hasCauses := len(s.Data.CauseNames) > 1; {
	case hasCauses && isLate:
		return "From new and with no other cause, " + share + s.reword(" would fail")
	case hasCauses:
		return "With no other cause, " + share + s.reword(" would fail")
	case isLate:
		return "From new, " + share + s.reword(" would fail")
	}
	return share + s.reword(" fail")
}

func (s Subject) leadOfOneFit(r fitRow) string {
	doubt := ""
	if r.IsRejected() {
		doubt = "The " + r.Family.String() + " does not fit these data, so do not rely on what follows."
	}
	is := "is"
	if len(s.Data.CauseNames) > 1 {
		is = "would be"
	}
	answer := fmt.Sprintf(s.reword("%s%s by %s, and the mean life %s %s."),
		s.shareThatFails(), s.fitScope(r), s.showLife(r), is, s.showAge(r.Mean()))
	return wrapped(doubt, answer, "Model: "+r.Family.String()+", "+r.reason+".")
}

// leadOfFits takes the best fit for each group and cause.
func (s Subject) leadOfFits(best []fitRow) string {
	if len(best) == 1 {
		return s.leadOfOneFit(best[0])
	}
	life := func(r fitRow) cohort.Limited { return r.AskedLife(s.Analysis) }
	sorted := slices.Clone(best)
	slices.SortStableFunc(sorted, func(a, b fitRow) int { return cmp.Compare(life(a).Value, life(b).Value) })
	soonest := sorted[0]
	latest := sorted[len(sorted)-1]
	answer := fmt.Sprintf("%s soonest%s, by %s, and latest%s, by %s.",
		s.shareThatFails(), s.fitScope(soonest), s.showLife(soonest), s.fitScope(latest), s.showLife(latest))
	if life(soonest).Upper >= life(latest).Lower {
		answer += " Those limits overlap, so the order may be chance."
	}
	var reasons []string
	rejected := 0
	for _, r := range best {
		reasons = append(reasons, r.reason)
		if r.IsRejected() {
			rejected++
		}
	}
	return wrapped(answer, basisOfSeveral(reasons), misfitsAmong(rejected, len(best)))
}

// fitScope follows the word fail.
func (s Subject) fitScope(r fitRow) string {
	scope := ""
	if r.cause != "" {
		scope = " from " + r.cause
	}
	if s.Groups != nil {
		scope += " in group " + r.groupName()
	}
	return scope
}

func (s Subject) showAge(age float64) string {
	return strings.TrimSpace(cohort.SignificantAge(s.ages(), age, 3) + " " + s.ages().Unit())
}

func (s Subject) showLife(r fitRow) string {
	life := r.AskedLife(s.Analysis)
	return s.showAge(life.Value) + cohort.PositiveLimits(s.ages(), life, 3)
}
