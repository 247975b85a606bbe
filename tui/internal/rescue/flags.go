package rescue

import (
	"context"
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/flags"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// In edited data, this column says which units were added. It stands between kmscope's columns and the source's.
const editMark = "kmscope_edit"

// reading gives the options under which the file has the groups of the data. All else is in the file itself.
func (r rescued) reading(ctx context.Context) input.Options {
	data := r.snapshot.Data
	if data.Group == nil {
		return input.Options{}
	}
	was := data.Reading.Options
	isOneColumn := slices.Contains(data.Reading.Columns, was.Group) && was.Cut == ""
	if r.allColumns && isOneColumn {
		return input.Options{Group: r.nameOf(ctx, was.Group), Order: was.Order, ExactGroups: was.ExactGroups}
	}
	isMissing := func(name string) bool { return name == input.MissingGroup }
	names := slices.DeleteFunc(slices.Clone(data.GroupNames), isMissing)
	return input.Options{Group: "group", Order: strings.Join(names, ","), ExactGroups: was.ExactGroups}
}

// screenFlags ask for a screen in the words that hold for the file.
func (r rescued) screenFlags(ctx context.Context, s *scene.Scene) []string {
	state := flags.StateOf(s, r.idOf(ctx, s.Selected))
	state.Choices.Test.Strata = r.strata(ctx, state.Choices.Test.Strata)
	state.Choices.Running = r.running(ctx, state.Choices.Running)
	all := r.snapshot.All
	// A cause of which no unit fails any more is not in the file.
	if all.Incidence != nil && all.Incidence.Incidence(all.LastAge()).FailedSoFar == 0 {
		state.Choices.Cause = ""
	}
	return state.Words()
}

// idOf counts, among the units with one id, only those that the file has. It is empty for a row that it lacks.
func (r rescued) idOf(ctx context.Context, row int) string {
	id := r.snapshot.ID(row)
	found, err := r.snapshot.Rows(ctx, []string{id})
	if err != nil {
		return ""
	}
	sharing := slices.DeleteFunc(found[0], func(other int) bool {
		_, present := r.snapshot.All.Index(other)
		return !present
	})
	switch at := slices.Index(sharing, row); {
	case at < 0:
		return ""
	case len(sharing) > 1:
		return id + "#" + strconv.Itoa(at+1)
	}
	return id
}

func (r rescued) strata(ctx context.Context, list string) string {
	if !r.allColumns || list == "" {
		return ""
	}
	references := strings.Split(list, ",")
	if slices.Contains(r.snapshot.Data.Reading.Columns, list) {
		references = []string{list}
	}
	var names []string
	for _, reference := range references {
		names = append(names, r.nameOf(ctx, reference))
	}
	return strings.Join(names, ",")
}

func (r rescued) running(ctx context.Context, conditions []string) []string {
	if !r.allColumns || conditions == nil {
		return nil
	}
	var renamed []string
	for _, condition := range conditions {
		operator := strings.IndexAny(condition, "!<>=")
		renamed = append(renamed, r.nameOf(ctx, condition[:operator])+condition[operator:])
	}
	// On the screen added units met no condition, but their empty cells would meet one with !=.
	if r.snapshot.Edits.Added() > 0 {
		renamed = append(renamed, editMark+"!=added")
	}
	return renamed
}

// nameOf finds one of the source's columns in the file. There it has another position, and where
// kmscope has taken its name for a column of its own, it is source_NAME.
func (r rescued) nameOf(ctx context.Context, reference string) string {
	column, err := r.snapshot.Column(ctx, reference, nil)
	if err != nil {
		return reference
	}
	name := column.Name()
	header := r.header()
	own := header[:slices.Index(header, editMark)+1]
	isTaken := slices.ContainsFunc(own, func(taken string) bool { return strings.EqualFold(taken, name) })
	if isTaken && slices.Contains(header, "source_"+name) {
		return "source_" + name
	}
	return name
}

// header is nil if the file cannot be read.
func (r rescued) header() []string {
	file, err := os.Open(r.path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	names, _ := csv.NewReader(file).Read()
	return names
}
