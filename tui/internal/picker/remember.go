package picker

import (
	"cmp"
	"context"
	"encoding/json"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/host"
)

// A note is what is remembered of an answer: its flags, and the one cause to show. It has no cell but status values.
type note struct {
	Flags map[string]string `json:"flags"`
	// LeftOut holds the conditions on the status.
	LeftOut []string `json:"left_out,omitempty"`
	Cause   string   `json:"cause,omitempty"`
}

// roleFlags say what the ages and the fates are. Choosing a time starts them afresh.
var roleFlags = []string{
	"time", "start", "end", "lower", "upper", "event", "censor", "event-value", "blank", "cause",
	"failed-count", "censored-count", "alive", "age-columns", "total", "cumulative", "series", "group-columns",
	"when", "start-value", "censor-value",
}

// furtherFlags are remembered with them.
var furtherFlags = []string{"entry", "weight", "id", "repeats", "date-order", "decimal", "skip-invalid"}

func withoutRoles(o input.Options) input.Options {
	for _, s := range input.Settings() {
		if slices.Contains(roleFlags, s.Flag) {
			s.Set(&o, "")
		}
	}
	return o
}

// memoryKey is the header. A table without one is known by its file's name.
func memoryKey(source *input.Source, columns []string) string {
	key := strings.Join(columns, "\n")
	for i, column := range columns {
		if column != strconv.Itoa(i+1) {
			return key
		}
	}
	return filepath.Base(source.Name()) + "\n" + key
}

// Remember keeps the answer with which some data was opened. memory may be nil.
func Remember(memory host.Memory, loaded document.Loaded) {
	if memory == nil {
		return
	}
	settings := loaded.Request.Settings
	answer := settings.Input
	n := note{Flags: map[string]string{}}
	for _, s := range input.Settings() {
		if s.Get(answer) != "" && (slices.Contains(roleFlags, s.Flag) || slices.Contains(furtherFlags, s.Flag)) {
			n.Flags[s.Flag] = s.Get(answer)
		}
	}
	status := cmp.Or(answer.Event, answer.Censor, answer.Cause)
	for _, condition := range answer.Where {
		if status != "" && strings.HasPrefix(condition, status+"!=") {
			n.LeftOut = append(n.LeftOut, condition)
		}
	}
	if status == answer.Cause {
		n.Cause = settings.Cause
	}
	written, err := json.Marshal(n)
	if err == nil {
		memory.Keep(memoryKey(loaded.Request.Source, loaded.Snapshot.Data.Reading.Columns), written)
	}
}

// recall tries the last answer for a table with these columns. It is nil if there is none, or it no longer fits.
func recall(ctx context.Context, memory host.Memory, r document.Request, columns []string) *offer {
	asked := r.Settings.Input
	var n note
	if memory == nil || json.Unmarshal(memory.Recall(memoryKey(r.Source, columns)), &n) != nil {
		return nil
	}
	options := asked
	options.Where = slices.Concat(asked.Where, n.LeftOut)
	for _, s := range input.Settings() {
		// A flag that was typed counts for more than the last answer.
		if s.Get(asked) == "" {
			s.Set(&options, n.Flags[s.Flag])
		} else if slices.Contains(roleFlags, s.Flag) && s.Get(asked) != n.Flags[s.Flag] {
			return nil
		}
	}
	question, err := input.Try(ctx, r.Source, options)
	if err != nil || len(question.Offers) > 1 || question.Offers[0].Failed == 0 {
		return nil
	}
	return &offer{Offer: question.Offers[0], cause: n.Cause, isRemembered: true}
}
