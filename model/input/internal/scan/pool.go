package scan

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/memory"
)

// A pool keeps the first of all rows that must give the same unit, and counts the others. The rows that it keeps
// are parts like any other, so every later step treats them as it would the whole file.
type pool struct {
	shape  keyShape
	counts counter
	// dates is what all parts so far have shown of their order.
	dates dateEvidence
	kept  int
}

func newPool(like *Part) *pool {
	shape := shapeOf(like)
	return &pool{shape: shape, counts: newCounter(shape.words, like.Column(request.Weight) != nil)}
}

func (pl *pool) clone() *pool {
	if pl == nil {
		return nil
	}
	next := *pl
	next.counts = pl.counts.clone()
	return &next
}

// absorb takes in a part, which is of no use afterwards.
func (pl *pool) absorb(rows *Rows, p *Part) error {
	into, err := rows.roomyPart(p)
	if err != nil {
		return err
	}
	into.takeEvidence(p)
	m := merger{from: p, into: into, index: len(rows.Parts) - 1}
	m.learnLabels()
	m.learnTags()
	before := into.size
	if pl.settleOrder(p) {
		pl.count(&m)
		into.takeLatest(p)
	} else {
		// These rows may yet turn out to be other dates.
		for row := range p.size {
			m.keep(row)
		}
	}
	p.giveRoomBack()
	pl.kept += into.size - before
	return pl.checkSize(into)
}

func (pl *pool) count(m *merger) {
	keys := make([]uint64, keysAtOnce*pl.shape.words)
	var weights []float64
	if weight := m.from.Number(request.Weight); weight != nil {
		weights = weight.Values
	}
	for first := 0; first < m.from.size; first += keysAtOnce {
		rows := min(keysAtOnce, m.from.size-first)
		pl.shape.fill(keys[:rows*pl.shape.words], m, first)
		pl.counts.add(keys[:rows*pl.shape.words], weights, first, m.keep)
	}
}

func (pl *pool) checkSize(p *Part) error {
	const aPooledRow = 160
	if pl.kept > tabular.MaxRows || p.cost(pl.kept)+aPooledRow*int64(pl.kept) > memory.Room() {
		return memory.Exceeded("too many of its ages differ for --pool, so round them first")
	}
	return nil
}

// writeCounts tells each row how many it stands for.
func (pl *pool) writeCounts(parts []*Part) {
	weights := make([]*Numbers, len(parts))
	for i, p := range parts {
		weights[i] = p.Number(request.Weight)
	}
	pl.counts.each(func(at pooledRow, times int, weight float64) {
		parts[at.part].times[at.row] = times
		if weights[at.part] != nil {
			weights[at.part].Values[at.row] = weight
		}
	})
}

// settleOrder reads a part's dates in the one order that some date has allowed. Should another allow only the
// other, the reading fails anyway. It reports false if the part has dates whose order is still open.
func (pl *pool) settleOrder(p *Part) bool {
	for _, n := range p.numbers {
		pl.dates.merge(n.dateEvidence)
	}
	isKnown := pl.dates.only[cell.DayFirst].seen() || pl.dates.only[cell.MonthFirst].seen()
	if !isKnown {
		return !slices.ContainsFunc(p.numbers, func(n *Numbers) bool { return n.monthFirst != nil })
	}
	for _, n := range p.numbers {
		if pl.dates.only[cell.MonthFirst].seen() {
			n.takeMonthFirst()
		}
		n.monthFirst = nil
	}
	return true
}

// roomyPart is the last part of the pool, or a new one if that has too few codes left for the labels of another.
func (rows *Rows) roomyPart(other *Part) (*Part, error) {
	if len(rows.Parts) > 0 {
		last := rows.Parts[len(rows.Parts)-1]
		full := last.fullLabels(other)
		if full == nil {
			return last, nil
		}
		if len(rows.Parts) == mostPooledParts {
			return nil, tooManyValues(full)
		}
	}
	p := rows.newPart()
	rows.Parts = append(rows.Parts, p)
	return p, nil
}

func (p *Part) fullLabels(other *Part) *Labels {
	for i, l := range p.labels {
		unknown := 0
		for _, e := range other.labels[i].Entries {
			if _, known := l.codes[e.pooledName()]; !known {
				unknown++
			}
		}
		if len(l.Entries)+unknown > maxDistinct {
			return l
		}
	}
	return nil
}

// takeEvidence takes in all that another part has seen, but its rows and labels.
func (p *Part) takeEvidence(other *Part) {
	p.Add(other.Account)
	p.rowsSeen += other.rowsSeen
	for i, n := range p.numbers {
		n.merge(other.numbers[i].dateEvidence)
		n.dayClockElsewhere = n.dayClockElsewhere || other.numbers[i].dayClockElsewhere
		for mark, w := range other.numbers[i].witnesses {
			n.witnesses[mark].merge(w)
		}
	}
	for order, seconds := range other.latestElsewhere {
		p.latestElsewhere[order] = max(p.latestElsewhere[order], seconds)
	}
}

// takeLatest is for a part whose dates are settled.
func (p *Part) takeLatest(other *Part) {
	if p.Given.Present() != request.Latest {
		return
	}
	latest := other.latestDate()
	for order := range p.latestElsewhere {
		p.latestElsewhere[order] = max(p.latestElsewhere[order], latest)
	}
}

func (p *Part) giveRoomBack() {
	for _, n := range p.numbers {
		p.numberRoom.giveBack(n.Values)
	}
	for _, l := range p.labels {
		p.codeRoom.giveBack(l.Codes)
	}
}
