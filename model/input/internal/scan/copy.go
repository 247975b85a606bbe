package scan

import (
	"maps"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/reading"
)

// Copy returns the same rows under a reading of the same columns. Adding to the copy, or settling it,
// leaves the scan as it is, so that a log need not be scanned again when it grows.
func (s *Scan) Copy(r reading.Reading) *Scan {
	rows := newRows(&r)
	rows.Pooled = s.rows.Pooled
	rows.multiline = s.rows.multiline
	rows.seen.Store(s.rows.seen.Load())
	rows.spent.Store(s.rows.spent.Load())
	rows.pool = s.rows.pool.clone()
	rows.Parts = make([]*Part, len(s.rows.Parts))
	s.rows.Each(func(i int, p *Part) { rows.Parts[i] = p.copyInto(rows) })
	return &Scan{rows}
}

// copyInto shares what is never changed, and clips what is only added to.
func (p *Part) copyInto(rows *Rows) *Part {
	next := rows.newPart()
	next.Origin = p.Origin
	next.anchors = slices.Clip(p.anchors)
	next.Account = p.Account
	next.Omissions = slices.Clone(p.Omissions)
	next.size = p.size
	next.times = slices.Clone(p.times)
	next.states = slices.Clone(p.states)
	next.endedElsewhere = p.endedElsewhere
	next.latestElsewhere = p.latestElsewhere
	for i, n := range p.numbers {
		*next.numbers[i] = n.clone()
	}
	for i, l := range p.labels {
		*next.labels[i] = l.clone()
	}
	return next
}

func (n *Numbers) clone() Numbers {
	next := *n
	next.Values = slices.Clone(n.Values)
	next.plus = slices.Clone(n.plus)
	next.faults = slices.Clip(n.faults)
	next.monthFirst = slices.Clip(n.monthFirst)
	for mark, rows := range n.doubtful {
		next.doubtful[mark] = slices.Clip(rows)
	}
	for style, rows := range n.durations {
		next.durations[style] = slices.Clip(rows)
	}
	return next
}

func (l *Labels) clone() Labels {
	next := *l
	next.Codes = slices.Clone(l.Codes)
	next.Entries = slices.Clone(l.Entries)
	next.codes = maps.Clone(l.codes)
	return next
}
