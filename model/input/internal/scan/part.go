package scan

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Part holds the rows of one batch. A row is its index in every column.
type Part struct {
	*Rows
	Origin
	Account
	// These are nil without such a column. Status may be Cause.
	Status, Cause *Labels
	// Apart has a column for each of PoolBy.
	Apart []*Labels
	// Ends is nil, unless each row is the start of a run in a log of events.
	Ends *Numbers

	size     int
	numbers  []*Numbers
	labels   []*Labels
	endpoint *Labels
	// times is nil unless rows are pooled.
	times []int
	// endedElsewhere lists the runs whose end stands in a row that --where has dropped.
	endedElsewhere []endedRun
	// states is nil while every row counts.
	states []rowState

	// latestElsewhere is the latest date of the rows that the part does not hold, in each order of day and month.
	latestElsewhere cell.Date

	multiline witness
	// The row being read.
	line, slot int
	slots      slotCounter
	cells      [][]byte
}

type rowState uint8

const (
	counted rowState = iota
	// An undecided row lacks the value that --where tests; another row of its id may have it.
	undecided
	// A skipped row has been passed over, or merged into another.
	skipped
)

func (rows *Rows) newPart() *Part {
	p := &Part{Rows: rows, latestElsewhere: cell.Date{math.Inf(-1), math.Inf(-1)}}
	for s := range request.Count {
		for _, column := range rows.Columns(s) {
			switch request.All[s].Holds {
			case request.Ages, request.Dates, request.Counts:
				p.numbers = append(p.numbers, &Numbers{Column: column, role: s, openEnds: rows.openEnds})
			case request.Statuses, request.Labels:
				p.labels = append(p.labels, &Labels{Column: column, role: s})
			}
		}
	}
	for _, l := range p.labels {
		switch l.role {
		case request.Event, request.Censor:
			p.Status = l
		case request.Cause:
			p.Cause = l
		}
	}
	if rows.CauseIsStatus() {
		p.Status = p.Cause
	}
	if rows.Endpoint != nil {
		p.endpoint = &Labels{Column: rows.Endpoint, role: request.Count}
		p.labels = append(p.labels, p.endpoint)
	}
	for _, column := range rows.PoolBy {
		p.Apart = append(p.Apart, &Labels{Column: column, role: request.Count})
	}
	p.labels = append(p.labels, p.Apart...)
	if !rows.Pooled {
		p.idColumn = rows.Column(request.ID)
	}
	return p
}

// Len is the number of rows, with those that no longer count.
func (p *Part) Len() int { return p.size }

// Times is how many of the file's rows a row stands for. Where they have a weight, the row holds their sum.
func (p *Part) Times(row int) int {
	if p.times == nil {
		return 1
	}
	return p.times[row]
}

// Counts is false of a row that was passed over, or merged into another.
func (p *Part) Counts(row int) bool { return p.states == nil || p.states[row] == counted }

func (p *Part) isSkipped(row int) bool { return p.states != nil && p.states[row] == skipped }

// Numbers returns the columns of a role that holds ages, dates or counts.
func (p *Part) Numbers(role request.Setting) []*Numbers {
	return slices.DeleteFunc(slices.Clone(p.numbers), func(n *Numbers) bool { return n.role != role })
}

// Number returns the first of them, or nil.
func (p *Part) Number(role request.Setting) *Numbers { return append(p.Numbers(role), nil)[0] }

// Labels returns the columns of a role that holds statuses or labels.
func (p *Part) Labels(role request.Setting) []*Labels {
	return slices.DeleteFunc(slices.Clone(p.labels), func(l *Labels) bool { return l.role != role })
}

func (p *Part) setState(row int, state rowState) {
	if missing := p.size - len(p.states); missing > 0 {
		p.states = append(p.states, make([]rowState, missing)...)
	}
	p.states[row] = state
}

// reserve makes room for some rows.
func (p *Part) reserve(rows int) {
	// A corrupt file may claim any size.
	const mostReserved = 1 << 20
	p.expected = min(rows, mostReserved)
	for _, n := range p.numbers {
		n.Values = roomIn(&p.numberRoom, p)
	}
	for _, l := range p.labels {
		l.Codes = roomIn(&p.codeRoom, p)
	}
}

// roomIn keeps clear of the slab where most rows may be passed over, so that trim can free their room.
func roomIn[T uint16 | float64](s *slab[T], p *Part) []T {
	if p.pool != nil {
		return s.borrow(p.expected)
	}
	if len(p.Filters) > 0 {
		return make([]T, 0, p.expected)
	}
	return s.take(p.expected)
}

func (p *Part) scanBatch(ctx context.Context, batch format.Batch) error {
	// A row group may be of any size, and a few are read at once.
	fits := batch.Size() <= tabular.MaxRows && p.cost(batch.Size()) <= memory.Room()/8
	takesAll := len(p.Filters) == 0 && p.stepIDs == nil
	columnar, can := batch.(format.Columnar)
	if can && fits && takesAll && len(p.Table.Blocks) == 1 {
		if columnar.ByColumn(p.Table.Width(), p.scanByColumn) {
			return nil
		}
		p.restart()
	}
	if p.expected == 0 {
		p.reserve(batch.Size() * len(p.Table.Blocks))
	}
	reserved := p.expected
	err := batch.Each(p.wanted, func(record *format.Record) error {
		switch {
		case p.rowsSeen&0xffff != 0xffff:
		case ctx.Err() != nil:
			return ctx.Err()
		case p.rowsSeen > tabular.MaxRows:
			return errTooManyRows
		case p.spent.Load()+p.cost(p.size) > memory.Room():
			return memory.Exceeded(poolRows)
		}
		return p.scanRecord(record)
	})
	p.cells = nil
	if p.size < reserved/2 && p.pool == nil {
		p.trim()
	}
	return err
}

// restart empties the part, and keeps its room.
func (p *Part) restart() {
	for _, n := range p.numbers {
		*n = Numbers{Column: n.Column, role: n.role, openEnds: n.openEnds, Values: n.Values[:0]}
	}
	for _, l := range p.labels {
		*l = Labels{Column: l.Column, role: l.role, Codes: l.Codes[:0]}
	}
	p.ids = idList{}
}

// trim lets go of the room reserved for rows that were not kept.
func (p *Part) trim() {
	for _, n := range p.numbers {
		n.Values = fitted(n.Values)
	}
	for _, l := range p.labels {
		l.Codes = fitted(l.Codes)
	}
	p.ids.text, p.ids.ends, p.ids.numbers = fitted(p.ids.text), fitted(p.ids.ends), fitted(p.ids.numbers)
}

// fitted differs from slices.Clone in that an empty copy keeps nothing alive.
func fitted[T byte | uint16 | uint32 | float64](values []T) []T { return append([]T(nil), values...) }

func (p *Part) cell(column *profile.Column) []byte { return Cells(p.cells).Of(column) }

func (p *Part) scanRecord(record *format.Record) error {
	table := p.Table
	if record.Line <= table.HeaderLine {
		return nil
	}
	p.line, p.cells = record.Line, record.Cells
	if record.Broken != "" {
		return p.LeaveOut(p.line, Problem{Reason: record.Broken, Invalid: true})
	}
	if record.Hash && table.IsComment(string(p.cells[0])) {
		if len(p.cells) == table.Width() && !profile.IsRemark(string(p.cells[0])) {
			return p.LeaveOut(p.line, Problem{Reason: "it starts with #, as a comment does; put quotes around such a value"})
		}
		return nil
	}
	p.slot = p.slots.first(p.line, len(table.Blocks))
	if record.Multiline {
		p.multiline.record(p.line, nil)
	}
	if len(p.cells) != table.Width() {
		if cure := p.widthCure(record.Unterminated); cure != "" {
			reason := fmt.Sprintf("it has %s where the table has %d; %s", text.Count(len(p.cells), "cell"), table.Width(), cure)
			return p.reject(Problem{Reason: reason, Invalid: true})
		}
	}
	if len(table.Blocks) == 1 {
		return p.scanRow()
	}
	return p.scanBlocks(record.Cells)
}

var sumsUp = Problem{Reason: "it sums up the other rows"}

func (p *Part) scanBlocks(cells [][]byte) error {
	if p.Table.IsDecoration(cells) {
		return nil
	}
	if profile.IsFooter(cell.Trim(cells[0]), true) {
		return p.reject(sumsUp)
	}
	for _, start := range p.Table.Blocks {
		p.cells = cells[min(start, len(cells)):min(start+len(p.Table.Columns), len(cells))]
		if err := p.scanRow(); err != nil {
			return err
		}
		p.slot++
	}
	return nil
}

// widthCure is empty where a line with too few or too many cells can still be read.
func (p *Part) widthCure(unterminated bool) string {
	have, want := len(p.cells), p.Table.Width()
	switch {
	case p.Table.Delimiter == 0:
	case have > want && slices.ContainsFunc(p.cells[want:], func(c []byte) bool { return len(cell.Trim(c)) > 0 }):
		return "put quotes around a cell that holds the separator"
	case have < want && p.Table.Delimiter == ' ':
		return "write NA for an empty cell"
	case have < want && unterminated && (len(p.Table.Blocks) == 1 || !p.endsABlock(have)):
		return "the file looks truncated, so copy or export it again"
	case have < p.reach:
		return "complete the row"
	}
	return ""
}

func (p *Part) endsABlock(cells int) bool {
	return slices.Contains(p.Table.Blocks, cells-len(p.Table.Columns))
}

// reject leaves out the row being read, unless it is no row at all.
func (p *Part) reject(problem Problem) error {
	if p.Table.IsDecoration(p.cells) {
		return nil
	}
	p.rowsSeen++
	return p.LeaveOut(p.line, problem)
}

func (p *Part) scanRow() error {
	if first := p.Table.Columns[0]; p.mayHaveFooter && profile.IsFooter(p.cell(first), first.Kind == profile.Numbers) {
		return p.reject(sumsUp)
	}
	if p.passOverStep() {
		return nil
	}
	state := counted
	for i := range p.Filters {
		f := &p.Filters[i]
		switch keep, readable := f.Keeps(p.cell(f.Column)); {
		case !readable && !p.hasRuns():
			quoted := text.Quote(string(p.cell(f.Column)))
			return p.reject(Fault(f.Column, quoted+" cannot be compared by --where (dates may need --date-order)"))
		case keep:
		case p.idColumn != nil && cell.Missing(p.cell(f.Column)), p.hasRuns():
			// In a log of events, a condition chooses among the starts, and any line may end one.
			state = undecided
		default:
			p.passOverCells()
			return nil
		}
	}
	anyValue := false
	for _, n := range p.numbers {
		anyValue = p.scanNumber(n, p.cell(n.Column)) || anyValue
	}
	if !anyValue && p.Table.IsDecoration(p.cells) {
		for _, n := range p.numbers {
			n.dropLast()
		}
		return nil
	}
	return p.keepRow(state)
}

func (p *Part) keepRow(state rowState) error {
	for _, l := range p.labels {
		code, fits := l.code(p.cell(l.Column))
		if !fits {
			return tooManyValues(l)
		}
		l.keep(code, p.line)
	}
	if p.idColumn != nil {
		p.ids.add(p.cell(p.idColumn), p.expected)
	}
	p.rowsSeen++
	p.addPlace(p.size, p.line, p.slot)
	p.size++
	if p.states != nil || state != counted {
		p.setState(p.size-1, state)
	}
	return nil
}

// passOverCells counts a row that --where drops. Its status still shows the coding, and any bias.
func (p *Part) passOverCells() {
	if p.Table.IsDecoration(p.cells) {
		return
	}
	p.rowsSeen++
	p.Filtered++
	p.passOverDates()
	p.passOverDurations()
	p.passOverEnd()
	if p.Status != nil {
		if code, fits := p.Status.code(p.cell(p.Status.Column)); fits {
			p.Status.Entries[code].passedOver++
		}
	} else if end := p.openEnd(); end != nil {
		value, censored := cell.CutCensoringMark(p.cell(end.Column))
		p.PassedOver.Add(!cell.Missing(value) && !censored)
	}
}

// releaseUndecided passes over the rows that no other row of their id has spoken for.
func (p *Part) releaseUndecided() {
	end := p.openEnd()
	for row, state := range p.states {
		if state != undecided {
			continue
		}
		p.states[row] = skipped
		p.Filtered++
		if p.Status != nil {
			p.PassedOver.AddFate(p.Status.Fate(row), 1)
		} else if end != nil {
			p.PassedOver.Add(end.Has(row) && !end.Plus(row))
		}
	}
}

// openEnd returns the column that, in place of a status, is empty or has a plus for a censored unit.
func (p *Part) openEnd() *Numbers {
	for _, n := range p.numbers {
		if n.role == request.End || n.role == request.Upper || n.role == request.Time && !p.HasCounts() {
			return n
		}
	}
	return nil
}

// AllCount reports whether no row has been passed over or merged.
func (p *Part) AllCount() bool { return p.states == nil }
