// Package fit is the Fit tab: lifetime models on probability paper.
package fit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Tab is the fifth.
var Tab = panel.Tab{
	Title:    "Fit",
	Unsuited: lacksFailures,
	Forms: []*panel.View{
		paperForm(panel.Probability, "Weibull paper", "the failures against a fitted Weibull, with B10 and mean life"),
		paperForm(panel.LogNormal, "log-normal paper", "the failures against a fitted log-normal"),
	},
}

func paperForm(name, form, about string) *panel.View {
	return &panel.View{
		Name:       name,
		Form:       form,
		About:      about,
		AlsoCalled: "model shape wear-out reliability",
		Help: "The axes are stretched so that the model is a straight line. If the failures follow it, the model " +
			"suits them. B10 is the age by which a tenth fail. A Weibull shape above 1 means that the rate of " +
			"failure rises with age. Of two models, the one with the lower AIC fits better.",
		Symbols: []panel.Symbol{
			{
				Text:    "●",
				Key:     chart.Key{Color: theme.FailedText},
				Meaning: "a failure; with groups, one of the selected group",
			},
			{Key: chart.Key{Color: theme.Model, Stroke: chart.Dotted}, Meaning: "the fitted model"},
			{
				Text:    "· ·",
				Key:     chart.Key{Color: theme.Dim},
				Meaning: "its likelihood-ratio limits, as are those in brackets",
			},
		},
		Unsuited: lacksFailures,
		Uses:     uses,
		Jobs:     wantFits,
		Obstacle: awaitFits,
		Answer:   answer,
		Figure:   paperFigure,
		OwnAxis:  logAges,
		Table:    cutTable,
		HasList:  panel.NoList,
		Readout:  func(panel.Painter) []panel.Wording { return nil },
		Remark:   remark,
		Caveats:  caveats,
		Page:     page,
		Keys:     keys,
		Hints:    []dialog.Hint{panel.FilterHint, panel.GroupByHint, panel.WriteHint},
	}
}

var keys = []panel.Key{
	{
		Presses: append([]string{"t", "+", "-"}, panel.CursorKeys...),
		Do:      panel.Telling("Probability paper has no cursor."),
	},
	{Presses: panel.ListKeys, Hint: panel.GroupHint, When: panel.ShowsEveryGroup, Do: panel.MoveGroup},
}

var uses = slices.Concat(panel.CohortUses, []panel.Use{
	panel.Honours(panel.GroupFlag),
	panel.Honours(panel.UnitFlag, showsAllGroups),
	panel.Honours(setting.Order, panel.OneGroup),
	panel.Honours(setting.ConfLevel),
	panel.Honours(setting.BLife),
	panel.Honours(panel.BandFlag, hasItsBand),
})

// showsAllGroups holds unless the selected unit decides which groups are drawn.
func showsAllGroups(p panel.Painter) string {
	return panel.AnswerIf(len(p.Snapshot.Groups) <= theme.GroupColors, p.ViewName())
}

func hasItsBand(p panel.Painter) string {
	return panel.AnswerIf(len(fitsOf(p.Scene).Value.cohorts) == 1,
		p.ViewName()+" of one fit, which always has its band")
}

func lacksFailures(s *scene.Scene) error {
	if panel.Failures(s.Cohort()) == 0 {
		return errors.New(s.Reword("no unit has failed, so there is no model to fit"))
	}
	return nil
}

func awaitFits(s *scene.Scene) (string, float64) {
	return panel.Awaiting(fitsOf(s), "Fitting the models")
}

func logAges(p panel.Painter) chart.Range { return fitsOf(p.Scene).Value.logAges }

func paperFamily(s *scene.Scene) estimator.Family {
	if s.View == panel.LogNormal {
		return estimator.LogNormal
	}
	return estimator.Weibull
}

func page(p panel.Painter, page *report.Page) ([]chart.Builder, []*model.Cohort, error) {
	const steps = 200
	page.Notes = append(page.Notes, table(p, true).Sentences()...)
	page.Notes = append(page.Notes, "Brackets and band are "+p.Analysis.Level()+" likelihood-ratio limits.")
	build := func(chart.Grid) *chart.Figure {
		return paperFigure(p, chart.Columns(p.Axis(), steps).EndingAt(p.Axis().To), panel.PageRows)
	}
	return []chart.Builder{build}, []*model.Cohort{p.Cohort()}, nil
}

func remark(p panel.Painter) panel.Wording {
	drawn := len(fitsOf(p.Scene).Value.cohorts)
	groups := len(p.Snapshot.Groups)
	switch {
	case drawn > 1 && groups > drawn:
		return panel.Say(theme.Muted, fmt.Sprintf("These are %d of the %d groups.", drawn, groups))
	case drawn > 1 && paperFamily(p.Scene) == estimator.Weibull:
		return panel.Say(theme.Muted, "Dots that run parallel here mean proportional hazards.")
	}
	return panel.Say(theme.Muted, "Dots on a straight line suit the model. Limits are from the likelihood ratio.")
}
