// Package flags turns flags into a scene, and a scene back into the flags that would give it.
package flags

import (
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A State is a screen in the words of the flags. The command on quitting and the notes
// on idle flags both come from its arguments.
type State struct {
	Choices  model.Choices
	Analysis model.Analysis
	Show     Show
}

// StateOf holds whatever differs from the opening screen. unit is the selected unit's
// unique id, or empty if no flag can name it.
func StateOf(s *scene.Scene, unit string) State {
	opening := scene.New(s.Snapshot, s.Analysis)
	show := Show{Survival: s.Survival, Band: s.Band, Bounds: s.Bounds, Round: s.Round, Iterate: s.Round != scene.Off}
	show.LogTime = s.LogTime
	if s.Group != scene.Off {
		opening.Focus(s.Group)
		show.Only = s.Cohort().Name
	}
	name := view.Named(s).Name
	if name != view.Opening(s) {
		show.View = name
	}
	if s.Selected != opening.Selected || s.ListOrder() != model.ByAge {
		show.Unit = unit
	}
	if s.Cursor != opening.Cursor {
		show.At = []float64{s.Cursor}
	}
	if s.Zoom != (chart.Range{}) {
		show.Zoom = []float64{s.Zoom.From, s.Zoom.To}
	}
	if s.Order != model.ByAge {
		show.Sort = Orders()[s.Order]
	}
	analysis := s.Analysis
	if analysis.Bootstrap.Replicates == 0 {
		analysis.Bootstrap.Resample = estimator.ResampleAll
	}
	// In Forecast, --impute chooses its model.
	if name == panel.Forecast {
		analysis.Imputer = s.ForecastModel
	}
	return State{Choices: s.Snapshot.Choices(), Analysis: analysis, Show: show}
}

// An argument is a flag with its value, which is empty for a switch.
type argument struct {
	flag  setting.Flag
	value string
}

// arguments has one for each setting that is not at its default, but for the view.
func (s State) arguments() []argument {
	var arguments []argument
	add := func(given bool, flag setting.Flag, value string) {
		if given {
			arguments = append(arguments, argument{flag, value})
		}
	}
	text := func(flag setting.Flag, value string) { add(value != "", flag, value) }

	text(setting.OnlyCause, s.Choices.Cause)
	text(setting.Test, s.Choices.Test.Kind)
	text(setting.Strata, s.Choices.Test.Strata)
	text(setting.Reference, s.Choices.Reference)
	for _, condition := range s.Choices.Running {
		text(setting.Running, condition)
	}

	add(s.Show.Iterate, panel.RoundFlag, strconv.Itoa(s.Show.Round))
	text(panel.OnlyFlag, s.Show.Only)
	text(panel.UnitFlag, s.Show.Unit)
	text(panel.AtFlag, Exact(s.Show.At...))
	text(panel.ZoomFlag, Exact(s.Show.Zoom...))
	text(panel.SortFlag, s.Show.Sort)
	add(s.Show.Survival, panel.SurvivalFlag, "")
	add(s.Show.Band, panel.BandFlag, "")
	add(s.Show.Bounds, panel.BoundsFlag, "")
	add(s.Show.LogTime, panel.LogTimeFlag, "")

	a := s.Analysis
	usual := model.DefaultAnalysis()
	add(a.Imputer.IsModel(), setting.Impute, a.Imputer.String())
	add(a.Confidence.Level != usual.Confidence.Level, setting.ConfLevel, Exact(a.Confidence.Level))
	transform := a.Confidence.Transform
	add(transform != usual.Confidence.Transform, setting.ConfType, model.TransformName(transform))
	add(a.Ahead > 0, panel.AheadFlag, Exact(a.Ahead))
	add(a.BLife > 0, setting.BLife, Exact(a.BLife))
	add(a.Horizon > 0, setting.Horizon, Exact(a.Horizon))
	add(a.Bootstrap.Replicates > 0, setting.Bootstrap, strconv.Itoa(a.Bootstrap.Replicates))
	add(a.Bootstrap.Seed != usual.Bootstrap.Seed, setting.Seed, strconv.FormatUint(a.Bootstrap.Seed, 10))
	add(a.Bootstrap.Resample != usual.Bootstrap.Resample, setting.Resample, model.ResampleName(a.Bootstrap.Resample))
	return arguments
}

// Exact writes numbers with all their digits, and commas between them.
func Exact(numbers ...float64) string {
	written := make([]string, len(numbers))
	for i, x := range numbers {
		written[i] = strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strings.Join(written, ",")
}

// Suggested writes an age for a field of a form, which on a clock takes no bare number.
func Suggested(ages display.AgeFormat, age float64) string {
	if ages.IsClock() {
		return ages.Typed(age)
	}
	return Exact(age)
}

// Words are those of a command line that asks for the state.
func (s State) Words() []string {
	var words []string
	if s.Show.View != "" {
		words = append(words, "--view", s.Show.View)
	}
	for _, a := range s.arguments() {
		words = append(words, string(a.flag))
		if a.value != "" {
			words = append(words, a.value)
		}
	}
	return words
}

// Idle returns notes on what was asked for, in the state or in reading the data, and has no effect on a scene.
func (s State) Idle(shown *scene.Scene, medium view.Medium) []string {
	var given []setting.Flag
	options := shown.Snapshot.Data.Reading.Options
	if options.Group != "" && shown.Snapshot.Groups != nil {
		given = append(given, panel.GroupFlag)
	}
	if options.Order != "" {
		given = append(given, setting.Order)
	}
	if shown.Edited() {
		given = append(given, panel.ToggleFlag)
	}
	for _, a := range s.arguments() {
		given = append(given, a.flag)
	}
	notes := view.Idle(shown, medium, given)
	if len(s.Show.At) > 1 {
		notes = append(notes, "--at puts the cursor at the first of its ages, and has no use for the others")
	}
	return notes
}
