package model

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/tabulate"
	"github.com/kmscope/kmscope/model/setting"
)

// Settings are all that it takes to get from a source to a snapshot, in the words of the flags.
type Settings struct {
	Input input.Options
	Choices
	// Toggle lists the ids of units to toggle, and ToggleWhere the conditions for more.
	Toggle, ToggleWhere []string
	// RiskSetsOnly also takes data in which S reaches 0 before some units enter. Tests, hazard ratios and
	// lifetime models need no curve, and hold for it. The parts of its curve are undefined.
	RiskSetsOnly bool
}

// Rereads reports whether the settings need a source that can be read more than once.
func (s Settings) Rereads() bool {
	if s.Input.Pool {
		return false
	}
	return len(s.ToggleWhere) > 0 || s.Test.Strata != "" || len(s.Running) > 0
}

// checkPooling declines before the reading, which may take minutes.
func (s Settings) checkPooling() error {
	switch {
	case len(s.Toggle) > 0:
		return declinePooled("--toggle")
	case len(s.ToggleWhere) > 0:
		return declinePooled("--toggle-where")
	case len(s.Running) > 0:
		return declinePooled("--running")
	}
	return nil
}

func declinePooled(what string) error {
	return fmt.Errorf("%s needs single units, and --pool keeps only their counts; drop --pool to use it", what)
}

// Load reads a source, fits it, and applies the settings. The history undoes their toggles. progress may be nil.
// If the data was read and a later setting is at fault, the error comes with the snapshot as it was read.
func Load(
	ctx context.Context, source *input.Source, settings Settings, progress input.Progress,
) (*Snapshot, History, error) {
	const largeUnits = 1 << 20
	if settings.Input.Pool {
		if err := settings.checkPooling(); err != nil {
			return nil, History{}, err
		}
		settings.Input.PoolBy = cmp.Or(settings.Test.Strata, settings.Input.PoolBy)
	}
	data, err := input.Read(ctx, source, settings.Input, progress)
	if err != nil {
		return nil, History{}, err
	}
	if data.Len() >= largeUnits {
		// The fit can then reuse the reader's memory, which is quicker than touching new pages.
		runtime.GC()
	}
	empty := Snapshot{riskSetsOnly: settings.RiskSetsOnly}
	read, err := empty.fitted(ctx, data)
	if err != nil {
		return nil, History{}, fmt.Errorf("%s: %w", source.Name(), err)
	}
	snapshot, err := read.Choose(ctx, settings.Choices)
	if err != nil {
		return read, History{}, err
	}
	snapshot, history, err := snapshot.ToggleIDs(ctx, settings.Toggle)
	if err != nil {
		return read, History{}, fmt.Errorf("--toggle: %w", err)
	}
	if len(settings.ToggleWhere) == 0 {
		return snapshot, history, nil
	}
	history, warnings, err := snapshot.toggleWhere(ctx, history, settings.ToggleWhere)
	// Nobody else has seen the data yet.
	data.Reading.Warnings = slices.Concat(warnings, data.Reading.Warnings)
	data.Reading.Notes = slices.Concat(warnings, data.Reading.Notes)
	if err != nil {
		return read, History{}, fmt.Errorf("--toggle-where: %w", err)
	}
	snapshot, err = snapshot.With(ctx, history.Edits())
	if err != nil {
		return read, History{}, fmt.Errorf("--toggle-where: %w", err)
	}
	return snapshot, history, nil
}

// Open is [Load] with no settings but those for reading.
func Open(
	ctx context.Context, source *input.Source, options input.Options, progress input.Progress,
) (*Snapshot, error) {
	snapshot, _, err := Load(ctx, source, Settings{Input: options}, progress)
	return snapshot, err
}

// OpenRiskSets is Open for tests that need only the numbers at risk.
//
// Deprecated: use [Load] with RiskSetsOnly.
func OpenRiskSets(
	ctx context.Context, source *input.Source, options input.Options, progress input.Progress,
) (*Snapshot, error) {
	snapshot, _, err := Load(ctx, source, Settings{Input: options, RiskSetsOnly: true}, progress)
	return snapshot, err
}

// A Command is the name of a batch command, such as "contrast". Each declares the settings that it honours.
type Command string

// Honours reports whether the command has a use for a setting, with some kind of data.
func (c Command) Honours(flag setting.Flag) bool {
	uses := tabulate.Commands[string(c)].Uses
	return slices.ContainsFunc(uses, func(use setting.Use[tabulate.Subject]) bool { return use.Flag == flag })
}

// NeedsCurve is false for a command that can do with [Settings.RiskSetsOnly].
func (c Command) NeedsCurve() bool { return !tabulate.Commands[string(c)].WithoutCurve }

// Declines says why the command cannot run with some settings, whatever the data. It is nil if it can.
func (c Command) Declines(settings Settings) error {
	if settings.Input.Pool && (c == "units" || c == "fragility") {
		return declinePooled("the " + string(c) + " command")
	}
	return nil
}

// Idle returns notes on those of some given settings that have no effect on the command's result.
func (c Command) Idle(s *Snapshot, a Analysis, given []setting.Flag) []string {
	return setting.Idle(given, tabulate.Commands[string(c)].Uses, s.subject(a), "the "+string(c)+" command")
}
