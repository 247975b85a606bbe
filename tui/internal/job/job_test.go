package job

import (
	"context"
	"errors"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func giving(value string) Work[string] {
	return func(context.Context, func(float64)) (string, error) { return value, nil }
}

// run does a job's work, and returns what would deliver its result.
func run(command tea.Cmd) func() {
	if done, finished := command().(Done); finished {
		return done
	}
	return func() {}
}

func TestASupersededResultIsNeverAccepted(t *testing.T) {
	r := NewRunner(t.Context())
	var slot Slot[int, string]
	slot.Want(r, 1, Queued, giving("old"))
	deliverOld := run(r.Commands()[0])
	slot.Want(r, 2, Queued, giving("new"))
	if deliverOld(); slot.Finished() || !r.Busy() {
		t.Fatalf("the slot took %q for the new key", slot.Value)
	}
	run(r.Commands()[0])()
	if deliverOld(); !slot.OK() || slot.Value != "new" || r.Busy() {
		t.Errorf("the slot holds %q; busy is %v", slot.Value, r.Busy())
	}
}

func TestTheSameKeyIsNotWorkedTwice(t *testing.T) {
	r := NewRunner(t.Context())
	var slot Slot[int, string]
	slot.Want(r, 1, Queued, giving("first"))
	slot.Want(r, 1, Queued, giving("second"))
	commands := r.Commands()
	run(commands[0])()
	slot.Want(r, 1, Now, giving("third"))
	if len(commands) != 1 || slot.Value != "first" {
		t.Errorf("%d jobs gave %q", len(commands), slot.Value)
	}
}

func TestDroppingCancelsTheWork(t *testing.T) {
	r := NewRunner(t.Context())
	var slot Slot[int, string]
	var seen error
	slot.Want(r, 1, Alone, func(ctx context.Context, report func(float64)) (string, error) {
		report(0.5)
		if slot.Progress() != 0.5 {
			t.Errorf("the progress is %v", slot.Progress())
		}
		slot.Drop()
		seen = ctx.Err()
		return "late", nil
	})
	run(r.Commands()[0])()
	if !errors.Is(seen, context.Canceled) || slot.Finished() || slot.Running() || r.Busy() {
		t.Errorf("the work saw %v, and the slot holds %q", seen, slot.Value)
	}
}

func TestQuickWorkIsDoneAtOnceAndKeepsItsError(t *testing.T) {
	r, failure := NewRunner(t.Context()), errors.New("no")
	var slot Slot[int, string]
	slot.Want(r, 1, NowIf(true), func(context.Context, func(float64)) (string, error) { return "", failure })
	if !slot.Finished() || slot.OK() || !errors.Is(slot.Err, failure) || len(r.Commands()) > 0 {
		t.Errorf("the slot has the error %v", slot.Err)
	}
}
