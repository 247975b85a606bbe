package tui

import (
	"context"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// sourceArguments is empty for simulated data that is no example.
func sourceArguments(source *input.Source) []string {
	switch path := source.Path(); {
	case source.BuiltIn():
		if _, err := examples.Named(source.Name()); err != nil {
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
	if arguments == nil {
		return "# No flag repeats this draw of the study; kmscope simulate makes such data."
	}
	var ids, lost []string
	for _, row := range snapshot.Edits.ToggledRows() {
		if row < snapshot.Data.Len() {
			ids = append(ids, snapshot.ID(row))
		}
	}
	rows, err := snapshot.Original.Rows(ctx, ids)
	arguments = append(arguments, a.opened.Flags()...)
	switch {
	case err != nil, slices.ContainsFunc(rows, func(r []int) bool { return len(r) > 1 }):
		lost = append(lost, "toggles of units whose ids repeat")
	case len(ids) > 0:
		for i, id := range ids {
			// The flag's value is a line of CSV.
			if strings.ContainsAny(id, `,"`) {
				ids[i] = `"` + strings.ReplaceAll(id, `"`, `""`) + `"`
			}
		}
		arguments = append(arguments, "--toggle", strings.Join(ids, ","))
	}
	if added := snapshot.Edits.Added(); added > 0 {
		lost = append(lost, display.Counted(float64(added), "added unit"))
	}
	if omitted := snapshot.Edits.Omitted(); omitted > 0 {
		lost = append(lost, "leaving out "+display.Counted(float64(omitted), "unit"))
	}
	if study := a.scene.Study; a.scene.View == scene.StudyView && study.Changed() {
		lost = append(lost, "the study's parameters, draw, panel and cursor")
	}
	command := display.Command(slices.Concat([]string{"kmscope"}, arguments, showFlags(a.scene)))
	if lost != nil {
		command += "\n# No flag repeats: " + strings.Join(lost, "; ") + "."
	}
	return command
}
