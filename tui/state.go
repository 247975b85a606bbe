package tui

import (
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A state is a screen in the words of the flags. The command on quitting and the notes
// on idle flags both come from its arguments.
type state struct {
	choices  model.Choices
	analysis model.Analysis
	show     Show
}

// stateOf holds whatever differs from the opening screen. unit is the selected unit's
// unique id, or empty if no flag can name it.
func stateOf(s *scene.Scene, unit string) state {
	opening := scene.New(s.Snapshot, s.Analysis)
	show := Show{Survival: s.Survival, Band: s.Band, Bounds: s.Bounds, Round: s.Round, Iterate: s.Round != scene.Off}
	if s.Group != scene.Off {
		opening.Focus(s.Group)
		show.Only = s.Cohort().Name
	}
	name := view.Named(s).Name
	if name != openingView(s, s.Group != scene.Off) {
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
	if name == view.Forecast {
		analysis.Imputer = s.ForecastModel
	}
	return state{choices: s.Snapshot.Choices(), analysis: analysis, show: show}
}

// An argument is a flag with its value, which is empty for a switch.
type argument struct {
	flag  setting.Flag
	value string
}

// arguments has one for each setting that is not at its default, but for the view.
func (s state) arguments() []argument {
	var arguments []argument
	add := func(given bool, flag setting.Flag, value string) {
		if given {
			arguments = append(arguments, argument{flag, value})
		}
	}
	text := func(flag setting.Flag, value string) { add(value != "", flag, value) }

	text(setting.OnlyCause, s.choices.Cause)
	text(setting.Test, s.choices.Test.Kind)
	text(setting.Strata, s.choices.Test.Strata)
	text(setting.Reference, s.choices.Reference)
	for _, condition := range s.choices.Running {
		text(setting.Running, condition)
	}

	add(s.show.Iterate, view.RoundFlag, strconv.Itoa(s.show.Round))
	text(view.OnlyFlag, s.show.Only)
	text(view.UnitFlag, s.show.Unit)
	text(view.AtFlag, exact(s.show.At...))
	text(view.ZoomFlag, exact(s.show.Zoom...))
	text(view.SortFlag, s.show.Sort)
	add(s.show.Survival, view.SurvivalFlag, "")
	add(s.show.Band, view.BandFlag, "")
	add(s.show.Bounds, view.BoundsFlag, "")

	a := s.analysis
	usual := model.DefaultAnalysis()
	add(a.Imputer.IsModel(), setting.Impute, a.Imputer.String())
	add(a.Confidence.Level != usual.Confidence.Level, setting.ConfLevel, exact(a.Confidence.Level))
	transform := a.Confidence.Transform
	add(transform != usual.Confidence.Transform, setting.ConfType, model.TransformName(transform))
	add(a.Ahead > 0, view.AheadFlag, exact(a.Ahead))
	add(a.BLife > 0, setting.BLife, exact(a.BLife))
	add(a.Horizon > 0, setting.Horizon, exact(a.Horizon))
	add(a.Bootstrap.Replicates > 0, setting.Bootstrap, strconv.Itoa(a.Bootstrap.Replicates))
	add(a.Bootstrap.Seed != usual.Bootstrap.Seed, setting.Seed, strconv.FormatUint(a.Bootstrap.Seed, 10))
	add(a.Bootstrap.Resample != usual.Bootstrap.Resample, setting.Resample, model.ResampleName(a.Bootstrap.Resample))
	return arguments
}

// exact writes numbers with all their digits, and commas between them.
func exact(numbers ...float64) string {
	written := make([]string, len(numbers))
	for i, x := range numbers {
		written[i] = strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strings.Join(written, ",")
}

// flags are the words of a command line that asks for the state.
func (s state) flags() []string {
	var flags []string
	if s.show.View != "" {
		flags = append(flags, "--view", s.show.View)
	}
	for _, a := range s.arguments() {
		flags = append(flags, string(a.flag))
		if a.value != "" {
			flags = append(flags, a.value)
		}
	}
	return flags
}

// idle returns notes on what was asked for, in the state or in reading the data, and has no effect on a scene.
func (s state) idle(shown *scene.Scene, medium view.Medium) []string {
	var given []setting.Flag
	options := shown.Snapshot.Data.Reading.Options
	if options.Group != "" && shown.Snapshot.Groups != nil {
		given = append(given, view.GroupFlag)
	}
	if options.Order != "" {
		given = append(given, setting.Order)
	}
	if shown.Edited() {
		given = append(given, view.ToggleFlag)
	}
	for _, a := range s.arguments() {
		given = append(given, a.flag)
	}
	notes := view.Idle(shown, medium, given)
	if len(s.show.At) > 1 {
		notes = append(notes, "--at puts the cursor at the first of its ages, and has no use for the others")
	}
	return notes
}
