package tui

import (
	"context"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// sourceArguments is empty for data in memory that is no example.
func sourceArguments(source *input.Source) []string {
	switch path := source.Path(); {
	case source.InMemory():
		if _, err := examples.Named(source.Name()); err != nil || !source.BuiltIn() {
			return nil
		}
		return []string{"--example", source.Name()}
	case path == "":
		return []string{"-"}
	case strings.HasPrefix(path, "-"):
		return []string{"./" + path}
	default:
		return []string{path}
	}
}

// reproduction is the command line for the present state, as far as flags reach.
func (a *app) reproduction(ctx context.Context) string {
	if a.scene == nil || a.lesson != nil {
		return ""
	}
	snapshot := a.scene.Snapshot
	arguments := sourceArguments(snapshot.Data.Reading.Source)
	switch {
	case arguments == nil && snapshot.Data.Reading.Source.BuiltIn():
		return "# No flag repeats this draw of the study; kmscope simulate makes such data."
	case arguments == nil:
		return "# No flag repeats data that was given in memory."
	}
	// Added units have no id that a flag could name.
	isAdded := func(row int) bool { return row >= snapshot.Data.Len() }
	toggled, conditions := a.shortestToggles()
	toggled, lost := slices.DeleteFunc(toggled, isAdded), unrepeatable(a.scene)
	if snapshot.Recaused() > 0 {
		toggled, conditions, lost = nil, nil, append(lost, "the edits, since they give causes")
	}
	if len(toggled) > mostListedToggles {
		toggled, lost = nil, append(lost, display.Counted(float64(len(toggled)), "toggle"))
	}
	ids, err := snapshot.Original.UniqueIDs(ctx, slices.DeleteFunc(append(toggled, a.scene.Selected), isAdded))
	if err != nil {
		return "# No flag repeats this screen: " + err.Error() + "."
	}
	arguments = append(arguments, a.opened.Flags()...)
	if len(toggled) > 0 {
		arguments = append(arguments, "--toggle", csvLine(ids[:len(toggled)]))
	}
	for _, condition := range conditions {
		arguments = append(arguments, "--toggle-where", condition)
	}
	selected := strings.Join(ids[len(toggled):], "")
	command := display.Command(slices.Concat([]string{"kmscope"}, arguments, stateOf(a.scene, selected).flags()))
	if lost != nil {
		command += "\n# No flag repeats: " + strings.Join(lost, "; ") + "."
	}
	return command
}

// mostListedToggles keeps the command within what a shell takes.
const mostListedToggles = 1000

// shortestToggles gives the toggled rows as a list, or as conditions and the rows that differ from them.
func (a *app) shortestToggles() (rows []int, conditions []string) {
	rows = a.scene.Snapshot.Edits.ToggledRows()
	// A condition passes over left-out units, and no flag leaves them out again.
	if together := a.toggledTogether; together != nil && together.Conditions != nil && a.scene.Snapshot.Edits.Omitted() == 0 {
		if others := a.history.ToggleAll(together.Rows).Edits().ToggledRows(); len(others) < len(rows) {
			return others, together.Conditions
		}
	}
	return rows, nil
}

// csvLine is how a flag takes several ids.
func csvLine(ids []string) string {
	quoted := slices.Clone(ids)
	for i, id := range ids {
		if strings.ContainsAny(id, `,"`) {
			quoted[i] = `"` + strings.ReplaceAll(id, `"`, `""`) + `"`
		}
	}
	return strings.Join(quoted, ",")
}

func unrepeatable(s *scene.Scene) []string {
	var lost []string
	if added := s.Snapshot.Edits.Added(); added > 0 {
		lost = append(lost, display.Counted(float64(added), "added unit"))
	}
	if omitted := s.Snapshot.Edits.Omitted(); omitted > 0 {
		lost = append(lost, "leaving out "+display.Counted(float64(omitted), "unit"))
	}
	if s.Marked != nil {
		lost = append(lost, "the selection of "+display.Counted(float64(len(s.Marked.Rows)), "unit"))
	}
	if view.Tab(s).Name == view.Forecast && s.Analysis.Imputer.IsModel() {
		lost = append(lost, "the "+s.Analysis.Imputer.Name()+" of the other views")
	}
	if view.Tab(s).Name != view.Forecast && s.ForecastModel != forecastModelUnder(s.Analysis.Imputer) {
		lost = append(lost, "the model of the Forecast view")
	}
	if s.Column != nil {
		lost = append(lost, "the list's column "+s.Column.Name())
	}
	// --at moves both cursors.
	studyCursorDiffers := s.OpenPanel() == scene.Off && s.Cursor != s.Study.Cursor && s.Cursor != scene.New(s.Snapshot, s.Analysis).Cursor
	if view.Tab(s).Name == view.Study && (s.Study.Changed() || studyCursorDiffers) {
		lost = append(lost, "the study's parameters, draw, panel and cursor")
	}
	return lost
}
