package tabulate

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var forecastCommand = Command{WithoutCurve: true, Uses: []use{
	honours(setting.OnlyCause),
	honoursUnless(setting.ByCause, hasOneCauseChosen),
	honours(setting.Order),
	honours(setting.ConfLevel),
	honoursUnless(setting.Impute, namesNoFamily),
	honours(setting.Seed),
	honours(setting.Running),
	honoursUnless(setting.AllModels, namesOneModel),
}}

func hasOneCauseChosen(s Subject) string {
	if s.Cause != edit.Censored {
		return "the one cause of --only-cause"
	}
	return ""
}

var errNoCauses = errors.New("--by-cause: the data has no causes; name their column with --cause")

const pooledNote = "These are failures from any cause, under one fit for all causes, which can misjudge worn units; " +
	"--by-cause gives each cause its own fit."

type forecastRow struct {
	estimator.Forecast
	group, cause, model string
	ahead, running      float64
}

// A forecastSet holds what a table shows, for all groups.
type forecastSet struct {
	// totals has the forecast that leads the text, for each group.
	totals []*cohort.Forecast
	// inText and inData have those of the text's rows, and of the rows of CSV and JSON.
	inText, inData []*cohort.Forecast
}

// Forecast has a row for each group, model and length of time, and by cause for each of those.
// The text has only the best model, unless the analysis asks for all.
func Forecast(ctx context.Context, s Subject, ahead []float64) (*table.Table, error) {
	set, err := s.forecastSet(ctx, ascending(ahead))
	if err != nil {
		return nil, err
	}
	rows, notes := s.forecastRows(set.inData, true)
	t := table.New(slices.Concat(s.forecastNames(), []table.Column[forecastRow]{
		table.Number("not_covered", func(r forecastRow) float64 { return r.NotCovered }),
		table.Number("expected_failures", func(r forecastRow) float64 { return r.Expected }),
		table.Number("failures_lower", func(r forecastRow) float64 { return r.Lower }),
		table.Number("failures_upper", func(r forecastRow) float64 { return r.Upper }),
	}), slices.Values(rows))
	t.Notes = notes
	if s.poolsCauses() {
		addNotes(t, s.reword(pooledNote))
	}
	shown, textNotes := s.forecastRows(set.inText, s.Analysis.AllModels)
	table.SetProse(t, func() string { return s.describeForecasts(set.totals, shown) })
	table.SetTextNotes(t, textNotes)
	return t, nil
}

// isByCause reports whether the rows are of single causes.
func (s Subject) isByCause() bool { return s.Analysis.ByCause || s.Cause != edit.Censored }

// poolsCauses reports whether a model is fitted to several causes together.
// CSV and JSON keep such a fit, for the scripts that read them, unless a flag parts the causes.
func (s Subject) poolsCauses() bool {
	imputer := s.Analysis.Imputer
	return len(s.Data.CauseNames) > 1 && !s.isByCause() && (imputer.Fitted || !imputer.IsModel())
}

func (s Subject) forecastSet(ctx context.Context, ahead []float64) (set forecastSet, err error) {
	if s.Analysis.ByCause && s.Data.Cause == nil {
		return set, errNoCauses
	}
	request := cohort.Request{Ahead: ahead, Running: s.Running, OwnFits: true}
	request.Given = s.Analysis.Imputer.Given()
	if request.Given == nil {
		request.Families, err = cohort.Families(s.Analysis.Imputer)
		if err != nil {
			return set, errors.New("a forecast takes no tilt; give --impute a model, such as weibull")
		}
	}
	pooled := request
	pooled.OwnFits = false
	causes := []edit.Outcome{s.Cause}
	if s.Analysis.ByCause && s.Cause == edit.Censored {
		causes = append(causes, s.ListedCauses()...)
	}
	for _, c := range s.Listed() {
		own, err := s.Forecasts(ctx, c, s.Analysis, request, causes...)
		if err != nil {
			return set, err
		}
		inText := own
		if len(own) > 1 {
			inText = own[1:]
		}
		inData := inText
		if s.poolsCauses() {
			inData, err = s.Forecasts(ctx, c, s.Analysis, pooled, edit.Censored)
			if err != nil {
				return set, err
			}
		}
		set.totals = append(set.totals, own[0])
		set.inText = append(set.inText, inText...)
		set.inData = append(set.inData, inData...)
	}
	return set, nil
}

func (s Subject) showAhead(length float64) string { return s.ages().Fine(length, 6) }

func (s Subject) forecastNames() []table.Column[forecastRow] {
	names := []table.Column[forecastRow]{
		table.Text("group", func(r forecastRow) string { return r.group }).DetailIf(s.Groups == nil),
	}
	if s.isByCause() {
		names = append(names, table.Text("cause", func(r forecastRow) string { return r.cause }))
	}
	return append(names,
		table.Text("model", func(r forecastRow) string { return r.model }),
		table.Shown("ahead", s.showAhead, func(r forecastRow) float64 { return r.ahead }),
		table.Number("running", func(r forecastRow) float64 { return r.running }))
}

// forecastRows returns those of every model that was asked for, or of the best alone, with their notes.
func (s Subject) forecastRows(forecasts []*cohort.Forecast, everyModel bool) (rows []forecastRow, notes []string) {
	var grave, lesser []string
	if s.Running == nil {
		grave = append(grave, "every censored unit counts as still running; "+
			"if some were lost or retired, choose with --running COL=VALUE")
	}
	for _, f := range forecasts {
		predictions := f.Predictions
		if !everyModel || s.Analysis.Imputer.IsModel() {
			predictions = []cohort.Prediction{predictions[s.leading(f)]}
		}
		for _, prediction := range predictions {
			rows = append(rows, predictionRows(f, prediction)...)
			grave = append(grave, prediction.Misfits...)
			lesser = append(lesser, prediction.Caveats...)
		}
		grave = append(grave, f.Caveats...)
	}
	return rows, rationed(grave, lesser)
}

func predictionRows(f *cohort.Forecast, prediction cohort.Prediction) []forecastRow {
	nan := math.NaN()
	rows := make([]forecastRow, len(f.Ahead))
	for k, ahead := range f.Ahead {
		rows[k] = forecastRow{
			Forecast: estimator.Forecast{Expected: nan, NotCovered: nan, Lower: nan, Upper: nan},
			group:    f.Cohort.Name,
			cause:    cohort.ChosenCause(f.Cohort),
			model:    prediction.Name(),
			ahead:    ahead,
			running:  f.Running,
		}
		if prediction.Forecasts != nil {
			rows[k].Forecast = prediction.Forecasts[k]
		}
	}
	return rows
}

// Risks lists the running units of a forecast, those with the greatest risk under a model first.
func Risks(s Subject, f *cohort.Forecast, under cohort.Prediction, carried []*input.Column) *table.Table {
	c := f.Cohort
	units, risks := f.Riskiest(under)
	columns := []table.Column[int]{
		table.Text("id", func(j int) string { return s.ID(c.Row(j)) }),
		table.Text("group", func(j int) string { return s.Listed()[s.GroupOf(c.Row(j))].Name }),
		table.Age("time", s.ages(), func(j int) float64 { return c.Unit(j).Age }),
		table.Number("weight", func(j int) float64 { return c.Unit(j).Weight }),
		table.Text("model", func(int) string { return under.Name() }),
		table.Age("ahead", s.ages(), func(int) float64 { return slices.Max(f.Ahead) }),
		table.Probability("risk_ahead", func(j int) float64 { return risks[c.Row(j)] }),
	}
	if c.Incidence != nil {
		columns = append(columns, table.Text("cause", func(int) string { return cohort.ChosenCause(c) }))
	}
	for _, column := range carried {
		name := table.FreeName(columns, column.Name())
		columns = append(columns, table.Text(name, func(j int) string { return column.Value(c.Row(j)) }))
	}
	t := table.New(columns, func(yield func(int) bool) {
		for _, j := range units {
			if f.IsRunning(int(j)) && !yield(int(j)) {
				return
			}
		}
	})
	addNotes(t, slices.Concat(under.Caveats, f.Caveats)...)
	return t
}
