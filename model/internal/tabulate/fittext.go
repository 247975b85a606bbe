package tabulate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
)

// askedLife is the B-life that the analysis asks for, or else B10.
func (s Subject) askedLife(r fitRow) cohort.Limited {
	if s.Analysis.BLife > 0 {
		return r.Profile.BLife
	}
	return r.Profile.B10
}

func (s Subject) askedPercent() float64 { return cmp.Or(s.Analysis.BLife, 10) }

func (s Subject) describeFits(names []table.Column[fitRow], rows []fitRow) string {
	a := s.Analysis
	best := slices.DeleteFunc(slices.Clone(rows), func(r fitRow) bool { return r.reason == "" })
	if len(best) == 0 {
		return "No model could be fitted.\n"
	}
	comparesModels := a.AllModels && !a.Imputer.IsModel()
	// A row for each group and cause has no room for the limits of the scale.
	isCrowded := len(best) > 1 && !comparesModels
	life := strings.ToLower(cohort.BName(s.askedPercent()))
	columns := slices.Concat(names, []table.Column[fitRow]{
		table.Text(life, func(r fitRow) string { return s.askedLife(r).Show(3) }),
		table.Text("mean", func(r fitRow) string { return cohort.Significant(r.MeanLife(), 3) }),
		table.Text("shape", fitRow.ShowShape),
		table.Text("scale", func(r fitRow) string {
			if isCrowded {
				return cohort.Significant(r.Scale.Value, 3)
			}
			return r.Profile.Scale.Show(3)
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

// leadOfFits takes the best fit for each group and cause.
func (s Subject) leadOfFits(best []fitRow) string {
	percent := display.Rounded(s.askedPercent(), 8) + "%"
	var lead []string
	rejected := 0
	for _, r := range best {
		if r.IsRejected() {
			rejected++
		}
	}
	if len(best) == 1 {
		r := best[0]
		if rejected > 0 {
			lead = append(lead, "The "+r.Family.String()+" does not fit these data, so do not rely on what follows.")
		}
		lead = append(lead,
			fmt.Sprintf("%s fail%s by %s, and the mean life is %s.",
				percent, s.fitScope(r), s.showAge(s.askedLife(r)), s.showAge(cohort.Unlimited(r.Mean()))),
			"Model: "+r.Family.String()+", "+r.reason+".")
		return wrapped(lead...)
	}
	byLife := func(a, b fitRow) int { return cmp.Compare(s.askedLife(a).Value, s.askedLife(b).Value) }
	soonest := slices.MinFunc(best, byLife)
	latest := slices.MaxFunc(best, byLife)
	lead = append(lead, fmt.Sprintf("%s fail soonest%s, by %s, and latest%s, by %s.", percent,
		s.fitScope(soonest), s.showAge(s.askedLife(soonest)), s.fitScope(latest), s.showAge(s.askedLife(latest))))
	if !s.Analysis.Imputer.IsModel() {
		lead = append(lead, "Model: for each the Weibull, the usual choice, unless another fits clearly better.")
	}
	if rejected > 0 {
		lead = append(lead, fmt.Sprintf("For %d of the %d, the model does not fit.", rejected, len(best)))
	}
	return wrapped(lead...)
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

// showAge puts the unit of time before the limits.
func (s Subject) showAge(age cohort.Limited) string {
	value, limits, hasLimits := strings.Cut(age.Show(3), " ")
	if unit := s.Data.Reading.Unit; unit != "" {
		value += " " + unit
	}
	if hasLimits {
		value += " " + limits
	}
	return value
}
