package scan

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Naming the types of package tabular here, and not through aliases, lets the compiler inline their methods.

// This is the fast path. It takes a batch in which every line is a row that is kept, and leaves any other to scanRecord.

// scanByColumn reports false, with the part spoilt, if the batch must be read by rows.
func (p *Part) scanByColumn(columns tabular.Columns) bool {
	first, rows := columns.FirstLine(), columns.Rows()
	if first <= p.Table.HeaderLine || rows == 0 || p.mayHaveFooter && !p.lacksFooter(columns) {
		return false
	}
	p.reserve(rows)
	for _, n := range p.numbers {
		if !p.scanNumberColumn(n, columns) || len(n.Values) != rows {
			return false
		}
	}
	for _, l := range p.labels {
		keep := func(texts *tabular.Texts) bool { return l.keepAll(texts, first) }
		if !columns.Texts(l.Column.Index, keep) || len(l.Codes) != rows {
			return false
		}
	}
	if p.idColumn != nil && (!columns.Texts(p.idColumn.Index, p.keepIDs) || p.ids.count != rows) || p.hasRowWithoutValue(rows) {
		return false
	}
	p.rowsSeen++
	p.addPlace(0, first, 0)
	p.size, p.rowsSeen = rows, rows
	return true
}

func (p *Part) isFooter(value []byte) bool {
	return profile.IsFooter(value, p.Table.Columns[0].Kind == profile.Numbers)
}

// lacksFooter leaves a first column of ids to keepIDs, which reads it anyway.
func (p *Part) lacksFooter(columns tabular.Columns) bool {
	if p.idColumn == p.Table.Columns[0] {
		return true
	}
	// Under --pool the ids are not read, and a row of totals shows by its lack of dates.
	if columns.Stores(0) != tabular.OnlyText || p.Pooled && p.Column(request.Start) != nil {
		return true
	}
	return columns.Texts(0, p.hasNoFooter)
}

func (p *Part) hasNoFooter(texts *tabular.Texts) bool {
	for i := range texts.Len() {
		if p.isFooter(cell.Trim(texts.At(i))) {
			return false
		}
	}
	return true
}

// hasRowWithoutValue reports whether some row may be no row at all, such as a rule or the header again.
func (p *Part) hasRowWithoutValue(rows int) bool {
	if len(p.numbers) == 0 {
		return true
	}
	for row, value := range p.numbers[0].Values[:rows] {
		if !(value > invalid) && !slices.ContainsFunc(p.numbers, func(n *Numbers) bool { return n.Has(row) }) {
			return true
		}
	}
	return false
}

// rowsIn counts the rows of a piece of a column, and cellOf gives the cell of one of them.
func rowsIn(texts *tabular.Texts) int {
	if texts.Indexes != nil {
		return len(texts.Indexes)
	}
	return texts.Len()
}

func cellOf(texts *tabular.Texts, row int) []byte {
	if texts.Indexes != nil {
		row = int(texts.Indexes[row])
	}
	return cell.Trim(texts.At(row))
}

func (p *Part) scanNumberColumn(n *Numbers, columns tabular.Columns) bool {
	index := n.Column.Index
	isDate := n.holdsDates()
	switch stored := columns.Stores(index); {
	case n.Column.HasUnknowns():
		return false
	case stored == tabular.Instants && isDate:
		return columns.Values(index, n.addInstants)
	case stored == tabular.Numbers && !isDate && !p.Given.Has(request.Decimal):
		return columns.Values(index, n.addNumbers)
	}
	scan := p.scanNumberTexts
	if isDate {
		scan = p.scanDateTexts
	}
	return columns.Texts(index, func(texts *tabular.Texts) bool {
		scan(n, texts, columns.FirstLine())
		return true
	})
}

func (n *Numbers) addNumbers(values []float64) bool {
	n.Values = append(n.Values, values...)
	return !slices.ContainsFunc(values, func(x float64) bool { return x < 0 || x > math.MaxFloat64 })
}

func (n *Numbers) addInstants(values []float64) bool {
	// Only these years can be written as dates.
	const earliest, latest = -1969 * cell.Year, 8030 * cell.Year
	for _, seconds := range values {
		if seconds < earliest || seconds > latest {
			return false
		}
		n.addDate(seconds)
	}
	return true
}

func (p *Part) scanNumberTexts(n *Numbers, texts *tabular.Texts, firstLine int) {
	for row := range rowsIn(texts) {
		value := cellOf(texts, row)
		// Once a spelling has its witness, and its mark is settled, a value is all that there is to keep.
		if x, mark := cell.Number(value); n.isSettled(mark) && x >= 0 && x <= math.MaxFloat64 && value[len(value)-1] != '+' {
			n.Values = append(n.Values, x)
		} else {
			p.line = firstLine + len(n.Values)
			p.scanNumber(n, value)
		}
	}
}

func (n *Numbers) isSettled(mark cell.Mark) bool {
	return n.witnesses[mark].seen() && mark != cell.NotNumber && (mark < cell.MaybePoint || n.witnesses[mark-cell.MaybePoint+cell.Point].seen())
}

func (p *Part) scanDateTexts(n *Numbers, texts *tabular.Texts, firstLine int) {
	for row := range rowsIn(texts) {
		value := cellOf(texts, row)
		if seconds, isISO := cell.ISODate(value); isISO {
			n.addDate(seconds)
		} else {
			p.line = firstLine + len(n.Values)
			p.scanDate(n, value)
		}
	}
}

// keepAll reports false if the column has too many different values.
func (l *Labels) keepAll(texts *tabular.Texts, firstLine int) bool {
	// known holds 1 plus the code of each cell of a dictionary that has been met.
	var known []uint16
	if texts.Indexes != nil {
		known = make([]uint16, texts.Len())
	}
	for row := range rowsIn(texts) {
		if known != nil && known[texts.Indexes[row]] > 0 {
			l.keep(known[texts.Indexes[row]]-1, firstLine+len(l.Codes))
			continue
		}
		code, fits := l.code(cellOf(texts, row))
		if !fits {
			return false
		}
		l.keep(code, firstLine+len(l.Codes))
		if known != nil {
			known[texts.Indexes[row]] = code + 1
		}
	}
	return true
}

func (p *Part) keepIDs(texts *tabular.Texts) bool {
	mayBeFooter := p.mayHaveFooter && p.idColumn.Index == 0
	for row := range rowsIn(texts) {
		id := cellOf(texts, row)
		if p.idColumn.Guarded {
			id = cell.Unguarded(id)
		}
		p.ids.add(id, p.expected)
		if mayBeFooter && (p.ids.form == asText || p.ids.count == 1) && p.isFooter(id) {
			return false
		}
	}
	return true
}
