package profile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

// headerSearchRows is how far down a header is looked for.
const headerSearchRows = 60

// shapeRows is how many rows show whether lines that start with # are data.
const shapeRows = 1000

func isValue(s string) bool { return kindOf(strings.TrimSpace(s)) != Text }

func hasValue(row format.Row) bool { return slices.ContainsFunc(row.Cells, isValue) }

func hasValueAt(row format.Row, column int) bool {
	return column < len(row.Cells) && isValue(row.Cells[column])
}

func filled(row format.Row) int {
	n := 0
	for _, s := range row.Cells {
		if !cell.Missing([]byte(s)) {
			n++
		}
	}
	return n
}

// A heading is a table's header, and the rows under it.
type heading struct {
	// headers has an entry for each column, empty if it has no name.
	headers []string
	// line is the last line before the data.
	line       int
	hashIsData bool
	sample     []format.Row
	notes      []string
}

// HeaderOf finds the header in one part of a table, as it would be found in a whole one.
func HeaderOf(part *format.Table) format.Header {
	found := findHeader(part, nil)
	shape := &Shape{headerIsRow: true, hashIsData: found.hashIsData}
	for _, header := range found.headers {
		shape.headers = append(shape.headers, text.Clean(header))
	}
	return format.Header{
		Names: found.headers, Line: found.line, Notes: found.notes,
		IsDecoration: shape.IsDecoration, IsComment: shape.IsComment,
	}
}

func findHeader(table *format.Table, given []string) heading {
	var l heading
	rows := slices.DeleteFunc(slices.Clone(table.Head), func(r format.Row) bool {
		return isRule(r.Cells) || !slices.ContainsFunc(r.Cells, func(s string) bool {
			return strings.TrimSpace(s) != ""
		})
	})
	l.hashIsData = startsWithHashes(rows[:min(len(rows), shapeRows)])
	data := slices.DeleteFunc(slices.Clone(rows), func(r format.Row) bool { return r.Hash && !l.hashIsData })
	width := commonWidth(data, table.Delimiter == 0)
	at := namedHeader(data, width, given)
	if at < 0 {
		at = textHeader(data, width)
		numbered := numberedHeader(data, width, given)
		if numbered > at {
			at = numbered
			note := fmt.Sprintf("took %s %d for the header, though it holds numbers", table.Place, data[at].Line)
			l.notes = append(l.notes, note)
		}
	}
	if at < 0 {
		l.sample = data
		l.headers = make([]string, width)
		if len(data) > 1 && width > 2 && slices.Equal(data[0].Cells[:min(3, len(data[0].Cells))],
			[]string{"", "0", "1"}) {
			// pandas numbers the columns that have no names.
			l.skipTo(data, 0, 0, table.Place)
			return l
		}
		names := commentedHeader(rows, data, width, given)
		if names != nil {
			l.headers = names
			return l
		}
		title := slices.IndexFunc(data, hasValue)
		if title > 0 {
			l.skipTo(data, title-1, title, table.Place)
		}
		return l
	}
	l.headers = data[at].Cells
	l.skipTo(data, at, at, table.Place)
	switch {
	case table.Delimiter == 0:
		// A spreadsheet's row ends at its last value, so a header may be short.
		l.headers = append(slices.Clone(l.headers), make([]string, max(0, width-len(l.headers)))...)
	case l.hasRowNames(table.Delimiter):
		l.headers = append([]string{""}, l.headers...)
	}
	return l
}

func (l *heading) skipTo(data []format.Row, last, titles int, place string) {
	l.line = data[last].Line
	l.sample = data[last+1:]
	if titles > 0 {
		l.notes = append(l.notes, fmt.Sprintf("passed over %s above the table as a title", text.Count(titles, place)))
	}
}

// startsWithHashes tells ids such as #12 from comments: they are most of the rows, to the last.
func startsWithHashes(rows []format.Row) bool {
	hashes := 0
	plain := 0
	for _, r := range rows {
		if !slices.ContainsFunc(r.Cells, isValue) {
			continue
		}
		if r.Hash && !IsRemark(r.Cells[0]) {
			hashes++
		} else if !r.Hash {
			plain++
		}
	}
	return hashes > plain && rows[len(rows)-1].Hash
}

// commonWidth is the usual number of cells in a row of data, or for ragged formats the greatest.
func commonWidth(rows []format.Row, ragged bool) int {
	counts := map[int]int{}
	best := 0
	for _, r := range rows {
		width := len(r.Cells)
		counts[width]++
		if ragged && width > best || !ragged && counts[width] >= counts[best] {
			best = width
		}
	}
	return best
}

// namedHeader finds the row that best names an age column, or -1.
func namedHeader(rows []format.Row, width int, given []string) int {
	best := -1
	bestScore := 0
	ageColumn := 0
	rows = rows[:min(len(rows), headerSearchRows)]
	for at, r := range rows {
		hasValues := slices.ContainsFunc(r.Cells, isValue)
		if best >= 0 && bestScore >= textOnlyScore && hasValueAt(r, ageColumn) {
			break
		}
		column, score := headerScore(r, given)
		if column < 0 || filled(r) == 1 && len(r.Cells) < width && at+1 < len(rows) {
			continue
		}
		if !hasValues {
			score += textOnlyScore
		} else if !slices.ContainsFunc(rows[at+1:], func(r format.Row) bool { return hasValueAt(r, column) }) {
			continue
		}
		if score > bestScore || score == bestScore && r.Line > rows[at-1].Line+1 {
			best = at
			bestScore = score
			ageColumn = column
		}
	}
	return best
}

const textOnlyScore = 1 << 30

// firstEnds name the first of two columns that give an age together.
var firstEnds = Words(`start startdate startdt starttime installed installedon installedat installdate installationdate
	inservicedate lower left lowerbound lowerage`)

// headerScore prefers the row with more cells, then that with more known names.
func headerScore(r format.Row, given []string) (ageColumn, score int) {
	ageColumn = -1
	bestRank := NoAge
	for column, s := range r.Cells {
		header := text.Clean(s)
		n := NameOf(header)
		if isValue(header) {
			continue
		}
		rank := n.AgeRank()
		isGiven := slices.ContainsFunc(given, func(g string) bool { return strings.EqualFold(g, header) })
		if n.Is(firstEnds) || header != "" && isGiven {
			rank = AgeByName
		}
		if rank < bestRank {
			ageColumn = column
			bestRank = rank
		}
		if rank == AgeByName || n.Is(statusNames) {
			score++
		}
	}
	return ageColumn, 100*filled(r) + score
}

// textHeader finds the fullest row of text above the first row with a number, or -1.
func textHeader(rows []format.Row, width int) int {
	best := -1
	for at, r := range rows[:min(len(rows), headerSearchRows)] {
		if slices.ContainsFunc(r.Cells, isValue) {
			// R leaves the cell above its row names empty.
			if best >= 0 && 2*filled(rows[best]) <= filled(r) && rows[best].Cells[0] != "" {
				return -1
			}
			break
		}
		if filled(r) > 0 && (best < 0 || filled(r) > filled(rows[best]) ||
			width > 1 && len(rows[best].Cells) != width && len(r.Cells) == width) {
			best = at
		}
	}
	return best
}

// numberedHeader finds a header that has numbers among its names, such as a year, or returns -1. It is the
// first row with a value, if that has words over two columns in which all other rows have values.
func numberedHeader(rows []format.Row, width int, given []string) int {
	rows = rows[:min(len(rows), headerSearchRows)]
	at := slices.IndexFunc(rows, hasValue)
	if at < 0 || at == len(rows)-1 || len(rows[at].Cells) != width {
		return -1
	}
	if at > 0 && 2*filled(rows[at-1]) > width {
		// The row above is more than a title.
		return -1
	}
	isBarePosition := func(name string) bool { return isPosition(name) && !slices.Contains(rows[at].Cells, name) }
	if slices.ContainsFunc(given, isBarePosition) {
		// Whoever names columns by position sees no header.
		return -1
	}
	words := map[string]bool{}
	hasTotal := false
	for column, name := range rows[at].Cells {
		lacksValue := func(r format.Row) bool { return !hasValueAt(r, column) }
		if !isValue(name) && !cell.Missing([]byte(name)) && !slices.ContainsFunc(rows[at+1:], lacksValue) {
			words[name] = true
			hasTotal = hasTotal || NameOf(name).Has(totalsInHeader)
		}
	}
	if len(words) >= 2 || namesAges(rows[at], rows[at+1], hasTotal) {
		return at
	}
	return -1
}

var totalsInHeader = Words("total sown planted initial seeds n")

// namesAges is true of a row whose values are ages that rise from left to right, over a row of counts.
// They must have a unit, as 24h has, unless the row also names a total.
func namesAges(row, next format.Row, hasTotal bool) bool {
	const leastAges = 3
	ages := 0
	before := math.Inf(-1)
	for column, name := range row.Cells {
		if !isValue(name) {
			continue
		}
		age, mark := cell.Number([]byte(name))
		style := cell.NotDuration
		if mark == cell.NotNumber {
			age, style = cell.Duration([]byte(name))
		}
		overACount := column < len(next.Cells) && kindOf(next.Cells[column]) == Numbers
		if !(age > before) || !overACount || !hasTotal && style != cell.Worded {
			return false
		}
		before = age
		ages++
	}
	return ages >= leastAges
}

// commentedHeader finds names in the comment just above the data, as NumPy and gnuplot write them.
func commentedHeader(rows, data []format.Row, width int, given []string) []string {
	if len(data) == 0 {
		return nil
	}
	first := slices.IndexFunc(rows, func(r format.Row) bool { return r.Line == data[0].Line })
	if first < 1 || width == 0 {
		return nil
	}
	names := slices.Clone(rows[first-1].Cells)
	names[0] = strings.TrimLeft(names[0], "# ")
	for len(names) > width && strings.Trim(names[0], "!%*") == "" {
		names = names[1:]
	}
	// Before the name of an age, % starts the comment. Before another, it may say that the column holds shares.
	bare := strings.TrimLeft(names[0], "!%* ")
	if NameOf(bare).AgeRank() != NoAge {
		names[0] = bare
	}
	isKnown := func(name string) bool {
		// A position in a flag is no name.
		return NameOf(name).AgeRank() != NoAge || !isValue(name) && slices.Contains(given, name)
	}
	if len(names) != width || !slices.ContainsFunc(names, isKnown) {
		return nil
	}
	return names
}

// hasRowNames recognises R's write.table, whose header leaves out the first
// column. In comma-separated text the same shape may be unquoted decimal
// commas, so there the first column must count the rows.
func (l *heading) hasRowNames(delimiter byte) bool {
	seen := map[string]bool{}
	for i, r := range l.sample {
		last := len(r.Cells) - 1
		if last != len(l.headers) || seen[r.Cells[0]] || strings.TrimSpace(r.Cells[last]) == "" {
			return false
		}
		counted := r.Cells[0] == strconv.Itoa(i+1) || l.sample[0].Cells[0] == "0" && r.Cells[0] == strconv.Itoa(i)
		if !counted && (delimiter == ',' || delimiter == ' ' && isValue(r.Cells[0])) {
			return false
		}
		seen[r.Cells[0]] = true
	}
	return len(l.sample) > 1
}
