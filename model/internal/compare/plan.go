// Package compare tests whether groups differ, says by how much, and finds the toggles that would change the verdict.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Plan is the groups to compare, and how.
type Plan struct {
	cohort.Set
	Test Test
	// Strata is nil for none.
	Strata *Strata
}

// Check says why the groups cannot be compared, or returns nil.
func (p Plan) Check() error {
	reading := &p.Data.Reading
	switch {
	case !p.All.Has(cohort.Tests):
		return p.All.Declines(cohort.Tests)
	case p.Groups == nil:
		return fmt.Errorf("the log-rank test compares groups; name their column with --group, one of: %s",
			text.List(reading.Columns))
	case len(p.Compared()) < 2:
		return fmt.Errorf("the log-rank test needs two groups, and %s has only %s; choose another column",
			reading.Options.Group, p.Groups[0].Name)
	}
	return nil
}

func names(groups []*cohort.Cohort) []string {
	names := make([]string, len(groups))
	for g, group := range groups {
		names[g] = group.Name
	}
	return names
}

// GroupNamed returns the index of a compared group, and for an empty name 0.
func (p Plan) GroupNamed(name string) (int, error) {
	if name == "" {
		return 0, nil
	}
	if p.Groups == nil && name != cohort.AllUnits {
		return 0, errors.New("--reference names a group, and there are none; name their column with --group")
	}
	known := names(p.Compared())
	at := label.Find(known, name)
	if at < 0 {
		return 0, fmt.Errorf("--reference takes one of the values of --group (%s), not %q", text.Choices(known), name)
	}
	return at, nil
}

// causeSpecific returns some cohorts with the other causes censored, where one is chosen.
func causeSpecific(ctx context.Context, cohorts []*cohort.Cohort) ([]*cohort.Cohort, error) {
	specific := make([]*cohort.Cohort, len(cohorts))
	for i, c := range cohorts {
		var err error
		specific[i], err = cohort.CauseSpecific(c)
		if err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return specific, nil
}
