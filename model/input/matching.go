package input

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Matching reads the source again, and lists in order the units that meet all of some conditions,
// written as for Where. It is an error if none does. progress may be nil.
func (d *Data) Matching(ctx context.Context, conditions []string, progress Progress) ([]int, error) {
	units, _, err := d.MatchingWithWarnings(ctx, conditions, progress)
	return units, err
}

// MatchingWithWarnings is Matching that also says where a column has labels that resemble a condition's, as OK does ok.
func (d *Data) MatchingWithWarnings(
	ctx context.Context, conditions []string, progress Progress,
) (units []int, warnings []string, err error) {
	if len(conditions) == 0 {
		return nil, nil, errors.New("give a condition, such as COLUMN=VALUE")
	}
	err = d.reread(ctx, progress, func(p *pass) error {
		filters := make([]reading.Filter, len(conditions))
		for i, condition := range conditions {
			var err error
			if filters[i], err = p.ParseFilter("the condition", condition); err != nil {
				return err
			}
		}
		met := make([]bool, len(filters))
		err := p.eachRow(ctx, d.everyUnit(), filtered(filters), func(row *sourceRow) error {
			// An earlier visit is not the unit as it stands, but each of some merged rows is.
			if !row.own && d.origin.joined != scan.Merged {
				return nil
			}
			meets, err := p.meets(row, filters, met)
			for unit := row.from; meets && unit < row.to; unit++ {
				units = append(units, unit)
			}
			return err
		})
		if err == nil && units == nil {
			return noneMeets(conditions, filters, met)
		}
		warnings = reading.Doubts(filters)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	slices.Sort(units)
	return slices.Compact(units), warnings, nil
}

// meets also marks in met each filter that the row passes.
func (p *pass) meets(row *sourceRow, filters []reading.Filter, met []bool) (bool, error) {
	all := true
	for i := range filters {
		f := &filters[i]
		keep, readable := f.Keeps(row.cells.Of(f.Column))
		if !readable && all && !p.data.Reading.Options.SkipInvalid {
			return false, fmt.Errorf("%s %d: %s in %s cannot be compared by size; use = or !=, or give --skip-invalid (dates may need --date-order)",
				p.Table.Place, row.line, text.Quote(string(row.cells.Of(f.Column))), f.Column.Label())
		}
		all, met[i] = all && keep, met[i] || keep
	}
	return all, nil
}

func noneMeets(conditions []string, filters []reading.Filter, met []bool) error {
	at := slices.Index(met, false)
	if at < 0 {
		return fmt.Errorf("no unit meets all of %s, though some meet each; drop a condition", strings.Join(conditions, " and "))
	}
	column := filters[at].Column
	if len(column.Values) == 0 {
		return fmt.Errorf("no unit meets %s; the first rows have no value in %s", text.Quote(conditions[at]), column.Label())
	}
	return fmt.Errorf("no unit meets %s; %s has values such as %s",
		text.Quote(conditions[at]), column.Label(), text.List(slices.SortedFunc(slices.Values(column.Values), text.Compare)))
}
