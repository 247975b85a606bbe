package flags

import (
	"context"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
	"github.com/kmscope/kmscope/tui/internal/view/study"
)

// ForSource names a source on a command line. It is empty for data in memory that is no example.
func ForSource(source *input.Source) []string {
	path := source.Path()
	_, noExample := examples.Named(source.Name())
	switch {
	case source.InMemory() && source.BuiltIn() && noExample == nil:
		return []string{"--example", source.Name()}
	case source.InMemory():
		return nil
	case path == "":
		return []string{"-"}
	case strings.HasPrefix(path, "-"):
		return []string{"./" + path}
	}
	return []string{path}
}

// Command is the command line for a document's present state, with a comment on what flags do not reach.
func Command(ctx context.Context, d *document.Document) string {
	s := d.Scene
	snapshot := s.Snapshot
	source := ForSource(snapshot.Data.Reading.Source)
	switch {
	case source == nil && snapshot.Data.Reading.Source.BuiltIn():
		return "# No flag repeats this draw of the study; kmscope simulate makes such data."
	case source == nil:
		return "# No flag repeats data that was given in memory."
	}
	toggled, conditions, lostEdits := repeatableToggles(d)
	named := toggled
	if s.Selected < snapshot.Data.Len() && !snapshot.Data.Reading.Options.Pool {
		named = append(named, s.Selected)
	}
	ids, err := snapshot.Original.UniqueIDs(ctx, named)
	if err != nil {
		return "# No flag repeats this screen: " + err.Error() + "."
	}
	words := slices.Concat([]string{"kmscope"}, source, d.Opened.Flags())
	if d.Following {
		words = append(words, "--follow")
	}
	if len(toggled) > 0 {
		words = append(words, "--toggle", csvLine(ids[:len(toggled)]))
	}
	for _, condition := range conditions {
		words = append(words, "--toggle-where", condition)
	}
	selected := strings.Join(ids[len(toggled):], "")
	command := display.Command(append(words, StateOf(s, selected).Words()...))
	lost := append(unrepeatable(s), lostEdits...)
	if lost != nil {
		command += "\n# No flag repeats: " + strings.Join(lost, "; ") + "."
	}
	return command
}

func repeatableToggles(d *document.Document) (rows []int, conditions, lost []string) {
	// So many keep the command within what a shell takes.
	const mostListed = 1000
	snapshot := d.Scene.Snapshot
	if snapshot.Recaused() > 0 {
		return nil, nil, []string{"the edits, since they give causes"}
	}
	rows, conditions = d.ShortestToggles()
	// Added units have no id that a flag could name.
	rows = slices.DeleteFunc(rows, func(row int) bool { return row >= snapshot.Data.Len() })
	if len(rows) > mostListed || len(rows) > 0 && snapshot.Data.Reading.Options.Pool {
		return nil, conditions, []string{display.Counted(float64(len(rows)), "toggle")}
	}
	return rows, conditions, nil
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
	if view.Named(s).Name == panel.Forecast && s.Analysis.Imputer.IsModel() {
		lost = append(lost, "the "+s.Analysis.Imputer.Name()+" of the other views")
	}
	if view.Named(s).Name != panel.Forecast && s.ForecastModel != forecastModelUnder(s.Analysis.Imputer) {
		lost = append(lost, "the model of the Forecast view")
	}
	if s.Column != nil {
		lost = append(lost, "the list's column "+s.Column.Name())
	}
	// --at moves both cursors.
	hasMoved := s.Cursor != scene.New(s.Snapshot, s.Analysis).Cursor
	studyCursorDiffers := s.OpenPanel() == scene.Off && s.Cursor != s.Study.Cursor && hasMoved
	if view.Tab(s) == &study.Tab && (s.Study.Changed() || studyCursorDiffers) {
		lost = append(lost, "the study's parameters, draw, panel and cursor")
	}
	return lost
}
