package fit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A life is the age by which the share that is asked for fails.
func life(p panel.Painter, fit model.Fit) string {
	asked := fit.AskedLife(p.Analysis)
	value := bareAge(p, asked.Value)
	limits := strings.TrimPrefix(asked.ShowPositiveAge(p.AgeFormat(), 3), value)
	switch {
	case p.AgeFormat().IsClock():
		return value + limits
	case p.TimeUnit() == "":
		return "age " + value + limits
	}
	return value + " " + p.TimeUnit() + limits
}

// bareAge has the digits of a fitted one, and no limits.
func bareAge(p panel.Painter, age float64) string {
	return model.Limited{Value: age, Lower: math.NaN()}.ShowAge(p.AgeFormat(), 3)
}

// shareThatFails begins an answer. A cause's fit gives the life that it would leave if it acted alone.
func shareThatFails(p panel.Painter) string {
	share := p.Analysis.LifePercent() + "%"
	var suppositions []string
	if p.Cohort().ObservedFrom() > 0 {
		suppositions = append(suppositions, "from new")
	}
	cause := ""
	if p.CauseName() != "" && len(p.Snapshot.Data.CauseNames) > 1 {
		suppositions = append(suppositions, "with no other cause")
		cause = p.FromCause()
	}
	if suppositions == nil {
		return share + p.Reword(" fail")
	}
	return strings.Join(suppositions, " and ") + ", " + share + p.Reword(" would fail") + cause
}

func answer(p panel.Painter) panel.Answer {
	name := paperFamily(p.Scene).String()
	title := screen.Capitalised(name) + ": "
	var fits []model.Fit
	for _, c := range fitsOf(p.Scene).Value.cohorts {
		if c.fits[0].Err == nil {
			fits = append(fits, c.fits[0])
		}
	}
	switch {
	case fits == nil:
		return panel.Answering("No " + name + " can be fitted to these data.")
	case panel.ShowsEveryGroup(p.Scene):
		return groupsAnswer(p, title, fits)
	}
	statement := shareThatFails(p) + " by " + life(p, fits[0])
	if fits[0].IsRejected() {
		return panel.Answering("The "+name+" does not fit these data.", "By it, "+statement+".")
	}
	if from := p.Cohort().ObservedFrom(); fits[0].AskedLife(p.Analysis).Value < from {
		doubt := "That is a guess beyond the data, which begin at " + p.Moment(from) + "."
		return panel.Answering(title+statement+".", doubt)
	}
	mean := bareAge(p, fits[0].MeanLife())
	withMean := statement + p.Reword("; the mean life is ") + strings.TrimSpace(mean+" "+p.TimeUnit())
	lead := panel.Say(theme.Strong, title+withMean+".", title+statement+".")
	return panel.Answer{Lead: lead, Detail: panel.Say(theme.Normal, p.Reword(trend(fits[0])))}
}

// trend reads a Weibull's shape by its limits.
func trend(fit model.Fit) string {
	shape := fit.Profile.Shape
	switch {
	case fit.Family != estimator.Weibull:
		return "A log-normal's rate of failure rises at first, and falls in the end."
	case shape.Lower > 1:
		return "Its shape is above 1: the rate of failure rises with age."
	case shape.Upper < 1:
		return "Its shape is below 1: the rate of failure falls with age."
	}
	return "Its shape may be 1: the rate of failure may be the same at all ages."
}

func groupsAnswer(p panel.Painter, title string, fits []model.Fit) panel.Answer {
	slices.SortStableFunc(fits, func(a, b model.Fit) int {
		return cmp.Compare(a.AskedLife(p.Analysis).Value, b.AskedLife(p.Analysis).Value)
	})
	soonest := fits[0]
	latest := fits[len(fits)-1]
	statement := shareThatFails(p) + " by " + life(p, soonest) + " in group " + soonest.Cohort.Name
	if len(fits) > 1 {
		statement += ", and by " + life(p, latest) + " in group " + latest.Cohort.Name
	}
	if len(p.Snapshot.Groups) > theme.GroupColors {
		statement = "of the groups drawn, " + statement
	}
	if at := slices.IndexFunc(fits, model.Fit.IsRejected); at >= 0 {
		misfit := "The " + fits[at].Family.String() + " does not fit group " + fits[at].Cohort.Name + "."
		return panel.Answering(misfit, "By it, "+statement+".")
	}
	return panel.Answering(title + statement + ".")
}

func cutTable(p panel.Painter, area *screen.Area) {
	const roomyWidth, leastChart, leastRows = 110, 11, 3
	t := table(p, area.Width >= roomyWidth)
	rows := max(leastRows, area.Height-1-leastChart)
	if total := len(t.Rows); total > rows {
		current := slices.IndexFunc(t.Rows, func(row panel.TextRow) bool { return row.Current })
		top := panel.Scroll(p.Layout.TableTop, max(0, current), rows, total)
		p.Layout.TableTop = top
		t.Rows = t.Rows[top : top+rows]
		t.MarkScrolled(top, total)
	}
	t.CutFrom(area)
}

// table has the limits of the scale only if it is roomy.
func table(p panel.Painter, isRoomy bool) *panel.TextTable {
	byGroup := panel.ShowsEveryGroup(p.Scene)
	t := &panel.TextTable{
		Titles: []string{"model", "shape", "scale", "B" + p.Analysis.LifePercent(), "mean", "AIC"},
		Ranks:  []int{1, 4, 0, 3, 2},
	}
	if byGroup {
		t.Titles[0] = p.GroupColumn()
		t.Ranks = []int{1, 3, 0, 2, 4}
	}
	for _, c := range fitsOf(p.Scene).Value.cohorts {
		for i, fit := range c.fits {
			row := panel.TextRow{Cells: cellsOf(p, fit, isRoomy)}
			if byGroup {
				row.Cells[0] = fit.Cohort.Name
				row.Style = c.color.Bold()
				row.Current = !p.Static && fit.Cohort.Name == p.OwnGroup().Name
			} else if i == 0 {
				row.Style = theme.Model.Bold()
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

func cellsOf(p panel.Painter, fit model.Fit, isRoomy bool) []string {
	scale := fit.Profile.Scale
	if !isRoomy {
		scale.Lower = math.NaN()
	}
	return []string{
		fit.Family.String(),
		fit.ShowShape(),
		scale.ShowPositiveAge(p.AgeFormat(), 3),
		fit.AskedLife(p.Analysis).ShowPositiveAge(p.AgeFormat(), 3),
		bareAge(p, fit.MeanLife()),
		display.Rounded(fit.AIC, 5),
	}
}

// caveats begins with the misfits. Of a model that is not on the paper, it says only whether it fits.
func caveats(p panel.Painter) []string {
	var misfits, others []string
	for _, c := range fitsOf(p.Scene).Value.cohorts {
		for i, fit := range c.fits {
			switch {
			case fit.Err != nil:
				others = append(others, "There is "+fit.Err.Error()+".")
			case i == 0 && fit.IsRejected():
				misfits = append(misfits, fit.Misfit())
			case fit.IsRejected():
				misfits = append(misfits, "The "+fit.Family.String()+" does not fit.")
			}
		}
		others = append(others, c.fits[0].Caveats...)
		if c.isConditional {
			from := p.Moment(c.fits[0].Cohort.ObservedFrom())
			others = append(others, "The dots and the line are for the units that outlive "+from+".")
		}
		if c.unseen > 0 {
			const counted = "The dots count in the failures that the model puts before any unit was seen."
			others = append(others, p.Reword(counted))
		}
	}
	if len(p.Snapshot.Data.CauseNames) > 1 && p.Snapshot.Cause == model.Censored {
		how := "press z"
		if p.Static {
			how = "give --only-cause"
		}
		others = append(others, "All causes share one fit here; for one cause's own, "+how+".")
	}
	return append(misfits, others...)
}
