package scan

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// ValueCounts say how many rows of a whole column have each value.
type ValueCounts struct {
	// Rows has one spelling of each value.
	Rows map[string]int
	// Spellings has the others, for a value that has several.
	Spellings map[string][]string
	// Of the rows without one, some are empty and some hold a mark such as NA.
	Empty, Marked int
}

// CountValues reads a column that is to be a status, and fails if it has too many values for one.
func CountValues(
	ctx context.Context, table *profile.Table, next func() (format.Batch, error), column *profile.Column,
) (ValueCounts, error) {
	labels := &Labels{Column: column, role: request.Event}
	untilCancelled := func() (format.Batch, error) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return next()
	}
	// Other cells tell a row with an empty status from an empty line.
	wanted := slices.Concat([]*profile.Column{column}, table.Columns[:min(len(table.Columns), 3)])
	err := Walk(table, untilCancelled, wanted, func(_ Spot, cells Cells) error {
		isFilled := func(c *profile.Column) bool { return len(cells.Of(c)) > 0 }
		if !slices.ContainsFunc(wanted, isFilled) || isNoRow(table, cells, column) {
			return nil
		}
		code, _ := labels.code(cells.Of(column))
		labels.Entries[code].rows++
		if len(labels.Entries) > estimator.MaxCauses {
			return fmt.Errorf("%s has more than %d different values, too many for a status; choose another column",
				column.Label(), estimator.MaxCauses)
		}
		return nil
	})
	counts := countEntries(labels.Entries)
	if err == nil && len(counts.Rows) == 0 {
		err = fmt.Errorf("%s has no values; choose another column", column.Label())
	}
	return counts, err
}

// isNoRow knows a rule, a row of totals, and the header again.
func isNoRow(table *profile.Table, cells Cells, column *profile.Column) bool {
	first := table.Columns[0]
	isHeader := column.Header != "" && string(cells.Of(column)) == column.Header
	isFooter := first != column && profile.IsFooter(cells.Of(first), first.Kind == profile.Numbers)
	return isHeader || isFooter || table.IsDecoration(cells)
}

// countEntries takes 1 and 1.0 for one value, and Dead and dead, as --event-value does.
func countEntries(entries []Entry) ValueCounts {
	counts := ValueCounts{Rows: map[string]int{}, Spellings: map[string][]string{}}
	var known []string
	for _, e := range entries {
		isSame := func(other string) bool {
			return strings.EqualFold(other, e.Value) || coding.Code(other) == coding.Code(e.Value)
		}
		at := slices.IndexFunc(known, isSame)
		switch {
		case e.Value == "":
			counts.Empty += e.rows
		case e.Missing:
			counts.Marked += e.rows
		case at >= 0:
			counts.Rows[known[at]] += e.rows
			counts.Spellings[known[at]] = append(counts.Spellings[known[at]], e.Value)
		default:
			known = append(known, e.Value)
			counts.Rows[e.Value] = e.rows
		}
	}
	return counts
}
