package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
)

// rescue keeps what it can after a crash, and returns the command that comes back to it.
// The state may be broken, so each step may panic in turn.
func (a *app) rescue(ctx context.Context, c *crash) (command string, err error) {
	sentences := []string{fmt.Sprintf("the explorer has crashed, which is a fault of kmscope's: %v.", c)}
	if path, err := writeCrashReport(c); err == nil {
		sentences = append(sentences, "The details for a bug report are in "+path+".")
	}
	if a.scene != nil && !a.latest().Edits().None() && !a.latest().Edits().Equal(a.written) {
		var outcome string
		command, outcome = a.rescueEdits(ctx)
		sentences = append(sentences, outcome)
	}
	if command == "" {
		_ = catching(func() { command = a.reproduction(ctx) })
	}
	if strings.HasPrefix(command, "kmscope") {
		sentences = append(sentences, "To return there:")
	}
	return command, errors.New(strings.Join(sentences, " "))
}

func writeCrashReport(c *crash) (path string, err error) {
	file, err := os.CreateTemp("", "kmscope-crash-*.txt")
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(string(*c))
	return file.Name(), cmp.Or(err, file.Close())
}

// rescueEdits returns the command that opens the new file, if there is one, and a sentence on what became of the edits.
func (a *app) rescueEdits(ctx context.Context) (command, outcome string) {
	snapshot := a.scene.Snapshot
	// The last edit may still be waiting for its fit, or be what crashed.
	_ = catching(func() {
		if latest, err := snapshot.With(ctx, a.latest().Edits()); err == nil {
			snapshot = latest
		}
	})
	file, err := saveRescued(ctx, snapshot)
	if err != nil {
		return "", "Your edits could not be written: " + err.Error() + "."
	}
	outcome = "Your edits are in " + file.path + "."
	if !snapshot.Edits.Equal(a.latest().Edits()) {
		outcome = "Your edits, but for the last, are in " + file.path + "."
	}
	opening := slices.Concat([]string{"kmscope", file.path}, file.reading(snapshot.Data).Flags())
	command = display.Command(opening)
	_ = catching(func() { command = display.Command(slices.Concat(opening, a.screenFlags(file))) })
	return command, outcome
}

// A rescued file holds the edited units.
type rescued struct {
	path string
	// allColumns says that it has the rest of the source too.
	allColumns bool
}

// saveRescued tries the working folder, and then one that only the user can read. Without the other columns
// is better than not at all, should the source have changed.
func saveRescued(ctx context.Context, snapshot *model.Snapshot) (rescued, error) {
	folders := []func() (string, error){os.Getwd, func() (string, error) { return os.MkdirTemp("", "kmscope-") }}
	var failure error
	for _, makeFolder := range folders {
		folder, err := makeFolder()
		if err != nil {
			failure = err
			continue
		}
		for _, allColumns := range []bool{true, false} {
			file := rescued{path: freePath(folder, stemOf(snapshot)+"-rescued"), allColumns: allColumns}
			if c := catching(func() { failure = file.save(ctx, snapshot) }); c != nil {
				failure = c
			}
			if failure == nil {
				return file, nil
			}
		}
	}
	return rescued{}, failure
}

func freePath(folder, stem string) string {
	path := filepath.Join(folder, stem+".csv")
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = filepath.Join(folder, fmt.Sprintf("%s-%d.csv", stem, n))
	}
}

func (r rescued) save(ctx context.Context, snapshot *model.Snapshot) error {
	return snapshot.Save(ctx, r.path, false, func(w io.Writer) error {
		if r.allColumns {
			return snapshot.WriteWithColumns(ctx, w)
		}
		return snapshot.DataTable().WriteCSV(w)
	})
}

// reading gives the options under which the file has the groups of the data. All else is in the file itself.
func (r rescued) reading(data *input.Data) input.Options {
	if data.Group == nil {
		return input.Options{}
	}
	was := data.Reading.Options
	isOneColumn := slices.Contains(data.Reading.Columns, was.Group) && was.Cut == ""
	if r.allColumns && isOneColumn {
		return input.Options{Group: was.Group, Order: was.Order, ExactGroups: was.ExactGroups}
	}
	names := slices.DeleteFunc(slices.Clone(data.GroupNames), func(name string) bool { return name == input.MissingGroup })
	return input.Options{Group: "group", Order: strings.Join(names, ","), ExactGroups: was.ExactGroups}
}

// screenFlags are those of the present screen that still mean something with a rescued file.
func (a *app) screenFlags(file rescued) []string {
	state := stateOf(a.scene, a.scene.Snapshot.ID(a.scene.Selected))
	if !file.allColumns {
		state.choices.Test.Strata = ""
		state.choices.Running = nil
	}
	return state.flags()
}
