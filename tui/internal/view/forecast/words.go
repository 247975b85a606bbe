package forecast

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func answer(p panel.Painter) panel.Answer {
	risks := Risks(p.Scene)
	full, brief := risks.Forecast.Answer(risks.Model)
	return panel.Answer{Lead: panel.Say(theme.Strong, full, brief), Detail: firstInList(p)}
}

// firstInList names the unit with the greatest risk, where that is one unit's and every unit has a risk.
func firstInList(p panel.Painter) panel.Wording {
	if p.Marked != nil || !p.Sorting.OK() {
		return nil
	}
	cohort := p.Cohort()
	row := cohort.Row(p.UnitAt(0))
	risk, _ := p.SortedBy(row)
	if !(risk > 0) {
		return nil
	}
	unit := "Unit " + screen.ClipStart(p.Snapshot.ID(row), 20)
	if cohort.Len() > 1 {
		next, _ := p.SortedBy(cohort.Row(p.UnitAt(1)))
		if next >= risk*(1-1e-9) {
			return panel.Say(theme.Normal, unit+" and others share the greatest risk, "+display.Share(risk)+".")
		}
	}
	return panel.Say(theme.Normal,
		unit+p.Reword(" is the likeliest to fail, with a risk of ")+display.Share(risk)+".",
		unit+" is the likeliest.")
}

func readout(p panel.Painter) []panel.Wording {
	risks := Risks(p.Scene)
	name, reason := risks.Forecast.Basis(risks.Model)
	if panel.ShowsEveryGroup(p.Scene) {
		name += ", for all groups as one"
	}
	basis := panel.Say(theme.Normal, "Model: "+name+", "+reason+".", "Model: "+name+", "+panel.Gist(reason)+".")
	return []panel.Wording{basis, runningUnits(p)}
}

func runningUnits(p panel.Painter) panel.Wording {
	running := forecastOf(p.Scene).Value.Running
	count := display.Counted(running, "censored unit")
	conditions := p.Snapshot.Choices().Running
	if conditions != nil {
		return panel.Say(theme.Normal, "Counted as running: the "+count+" with "+scene.JoinConditions(conditions)+".")
	}
	sentence := "All " + count + " count as running."
	if running == 1 {
		sentence = "The one censored unit counts as running."
	}
	if p.Static {
		return panel.Say(theme.Normal, sentence)
	}
	return panel.Say(theme.Normal, sentence+" If some are not, type :running.", sentence)
}

// caveats has those of the model on show, and says why any other has no forecast.
func caveats(p panel.Painter) []string {
	forecast := Risks(p.Scene).Forecast
	all := slices.Concat(shown(p.Scene).Caveats, forecast.Caveats)
	if panel.ShowsEveryGroup(p.Scene) {
		how := "type :one group"
		if p.Static {
			how = "give --only"
		}
		all = append(all, "The risks take no account of "+p.GroupColumn()+"; for a group's own, "+how+".")
	}
	for _, prediction := range forecast.Predictions {
		if prediction.Forecasts == nil {
			all = append(all, prediction.Caveats...)
		}
	}
	return all
}

// cutTables has the causes where there are any, and the models if those leave room.
func cutTables(p panel.Painter, area *screen.Area) {
	const besideRows, roomForBoth = 9, 20
	if hasSpares(p.Scene) {
		sparesTable(p, max(2, area.Height-besideRows)).CutFrom(area)
	}
	if !hasSpares(p.Scene) || area.Height >= roomForBoth {
		modelsTable(p).CutFrom(area)
	}
}

func modelsTable(p panel.Painter) *panel.TextTable {
	risks := Risks(p.Scene)
	t := &panel.TextTable{Titles: slices.Concat([]string{"model"}, titles(p), []string{""}), Ranks: []int{0, 1, 2}}
	for i, prediction := range risks.Forecast.Predictions {
		style := theme.Normal
		if i == risks.Model {
			style = colorOf(prediction).Bold()
		}
		t.Add(style, slices.Concat([]string{prediction.Title}, cells(prediction), []string{doubt(prediction)})...)
	}
	return t
}

func titles(p panel.Painter) []string {
	return []string{p.Reword("failures within ") + p.Readable(ahead(p.Scene)), p.Analysis.Level() + " limits"}
}

func cells(prediction model.Prediction) []string {
	if prediction.Forecasts == nil {
		return []string{"no fit", display.Undefined}
	}
	expected, limits := prediction.Show()
	return []string{expected, limits}
}

func doubt(prediction model.Prediction) string {
	if prediction.Forecasts == nil {
		return ""
	}
	left := prediction.Forecasts[len(prediction.Forecasts)-1].NotCovered
	switch {
	case left > 0:
		return display.Count(left) + " not covered"
	case prediction.Doubt != "":
		return "does not fit"
	}
	return ""
}
