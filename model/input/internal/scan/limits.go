package scan

import (
	"fmt"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/memory"
)

const poolRows = "give --pool, which keeps only a count of equal rows"

var errTooManyRows = fmt.Errorf("it has more than %d million rows, the limit; %s", tabular.MaxRows/1_000_000, poolRows)

// cost is about the most memory that some rows take on their way to a fitted curve.
func (p *Part) cost(rows int) int64 {
	// These bytes are a little above those measured at 12 million rows.
	const aUnit, aColumn, aTextID, aCount, aSeriesRow = 48, 24, 16, 64, 400
	aRow := aUnit + aColumn*(len(p.numbers)+len(p.labels)-len(p.Columns(request.Group))-1)
	if p.Column(request.Entry) != nil {
		aRow += aColumn
	}
	if p.HasCounts() {
		// Each count may be a unit.
		aRow += aCount * len(p.numbers)
	}
	if p.Cumulative || p.Column(request.Alive) != nil || p.Column(request.Total) != nil {
		aRow += aSeriesRow
	}
	if p.Column(request.Group) != nil {
		// Each unit is fitted twice: among all, and in its group.
		aRow += 3 * aRow / 5
	}
	if len(p.ids.text) > 0 {
		aRow += aTextID
	}
	return int64(rows)*int64(aRow) + int64(2*len(p.ids.text))
}

// checkSize counts a part towards the limits.
func (rows *Rows) checkSize(p *Part) error {
	switch {
	case rows.seen.Add(int64(p.rowsSeen)) > tabular.MaxRows:
		return errTooManyRows
	case rows.spent.Add(p.cost(p.size)) > memory.Room():
		return memory.Exceeded(poolRows)
	}
	return nil
}
