// Package rescue writes unsaved edits to a new file after a crash. It is for a program that has its machine's files.
package rescue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/crash"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/flags"
	"github.com/kmscope/kmscope/tui/internal/writing"
)

// Keep saves what it can after a crash, and returns the command that comes back to it.
// The state may be broken, so each step may panic in turn.
func Keep(ctx context.Context, c *crash.Crash, d *document.Document) (command string, err error) {
	sentences := []string{fmt.Sprintf("the explorer has crashed, which is a fault of kmscope's: %v.", c)}
	if path, err := writeCrashReport(c); err == nil {
		sentences = append(sentences, "The details for a bug report are in "+path+".")
	}
	if d.HasUnwrittenEdits() {
		var outcome string
		command, outcome = keepEdits(ctx, d)
		sentences = append(sentences, outcome)
	}
	if command == "" && d != nil {
		_ = crash.Catching(func() { command = flags.Command(ctx, d) })
	}
	if strings.HasPrefix(command, "kmscope") {
		sentences = append(sentences, "To return there:")
	}
	return command, errors.New(strings.Join(sentences, " "))
}

func writeCrashReport(c *crash.Crash) (path string, err error) {
	file, err := os.CreateTemp("", "kmscope-crash-*.txt")
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(c.Details)
	return file.Name(), cmp.Or(err, file.Close())
}

// keepEdits returns the command that opens the new file, if any, and a sentence on what became of the edits.
func keepEdits(ctx context.Context, d *document.Document) (command, outcome string) {
	snapshot := d.Scene.Snapshot
	// The last edit may still be waiting for its fit, or be what crashed.
	_ = crash.Catching(func() {
		if latest, err := snapshot.With(ctx, d.Latest().Edits()); err == nil {
			snapshot = latest
		}
	})
	file, err := saveRescued(ctx, snapshot)
	if err != nil {
		return "", "Your edits could not be written: " + err.Error() + "."
	}
	outcome = "Your edits are in " + file.path + "."
	if !snapshot.Edits.Equal(d.Latest().Edits()) {
		outcome = "Your edits, but for the last, are in " + file.path + "."
	}
	words := []string{"kmscope", file.path}
	_ = crash.Catching(func() {
		words = append(words, file.reading(ctx).Flags()...)
		words = append(words, file.screenFlags(ctx, d.Scene)...)
	})
	command = display.Command(words)
	return command, outcome
}

// A rescued file holds the edited units.
type rescued struct {
	path     string
	snapshot *model.Snapshot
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
			path := freePath(folder, writing.Stem(snapshot)+"-rescued")
			file := rescued{path: path, snapshot: snapshot, allColumns: allColumns}
			caught := crash.Catching(func() { failure = file.save(ctx) })
			if caught != nil {
				failure = caught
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

func (r rescued) save(ctx context.Context) error {
	return r.snapshot.Save(ctx, r.path, false, func(w io.Writer) error {
		if r.allColumns {
			return r.snapshot.WriteWithColumns(ctx, w)
		}
		return r.snapshot.DataTable().WriteCSV(w)
	})
}
