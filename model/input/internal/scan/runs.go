package scan

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A log with a line for each event becomes a table with a row for each run: the line of its start, which
// takes its end and its fate from the line that ends it. No other line counts afterwards.

// A step is a line that starts or ends a run. Ids are compared by a hash of 64 bits.
type step struct {
	id        uint64
	when      float64
	part, row int32
}

func inFileOrder(a, b step) int {
	return cmp.Or(cmp.Compare(a.part, b.part), cmp.Compare(a.row, b.row))
}

// pairing is the work of settleRuns.
type pairing struct {
	*Rows
	// restarted counts the runs that were cut short by another start of their id.
	restarted int
	// lone holds the ends without a start.
	lone []step
}

// settleRuns takes the place of settleStatus and settleRepeats in such a log.
func (rows *Rows) settleRuns() error {
	if err := rows.settleSteps(); err != nil {
		return err
	}
	steps, err := rows.listSteps()
	if err != nil {
		return err
	}
	slices.SortFunc(steps, func(a, b step) int {
		if a.id != b.id {
			return cmp.Compare(a.id, b.id)
		}
		return cmp.Or(cmp.Compare(a.when, b.when), inFileOrder(a, b))
	})
	paired := pairing{Rows: rows}
	for len(steps) > 0 {
		count := 1
		for count < len(steps) && steps[count].id == steps[0].id {
			count++
		}
		paired.pair(steps[:count])
		steps = steps[count:]
	}
	paired.leaveOutLoneEnds()
	if paired.restarted > 0 {
		rows.Notef("%s had no end before the same %s started again, and each is censored at that moment",
			text.Count(paired.restarted, "run"), rows.Column(request.ID).Label())
	}
	return nil
}

// settleSteps gives each value of the column of events its meaning.
func (rows *Rows) settleSteps() error {
	column := rows.Status()
	found := rows.takeCensus((*Part).statuses)
	decided, err := coding.DecideSteps(column.Label(), found.kept, rows.Request(), &rows.Remarks)
	if err != nil {
		return err
	}
	rows.Coding = &decided
	fates := decided.Fates()
	for _, p := range rows.Parts {
		for _, e := range p.Status.Entries {
			p.Status.fates = append(p.Status.fates, fates[e.Value])
		}
	}
	return nil
}

// listSteps leaves every row skipped but those that start a run, and gives each part a column of ends.
func (rows *Rows) listSteps() ([]step, error) {
	seed := maphash.MakeSeed()
	steps := make([]step, 0, rows.size())
	var id []byte
	for index, p := range rows.Parts {
		when := p.Number(request.When)
		p.Ends = missingNumbers(when, p.size)
		for row := range p.size {
			fate := p.Status.Fate(row)
			id = p.AppendID(id[:0], row)
			isSound := when.Has(row) && !cell.Missing(id)
			if fate != coding.Began || !isSound {
				p.setState(row, skipped)
			}
			var err error
			switch {
			case fate == coding.Unknown:
			case isSound:
				steps = append(steps, step{maphash.Bytes(seed, id), when.Values[row], int32(index), int32(row)})
			case when.Has(row):
				err = p.LeaveOutRow(row, Lack(p.idColumn))
			default:
				err = p.LeaveOutRow(row, when.Problem(row))
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return steps, nil
}

func (p *pairing) placeOf(s step) place { return place{p.Parts[s.part], int(s.row)} }

func (p *pairing) begins(s step) bool { return p.placeOf(s).fate() == coding.Began }

// pair takes the steps of one id in order of time.
func (p *pairing) pair(steps []step) {
	steps = p.withoutDoubledStarts(steps)
	var running *step
	for i := range steps {
		p.bringForward(steps[i:], running == nil)
		next := &steps[i]
		switch {
		case running == nil && p.begins(*next):
			running = next
		case running == nil:
			p.lone = append(p.lone, *next)
		case !p.begins(*next):
			p.placeOf(*running).endWith(p.placeOf(*next), next.when)
			running = nil
		case next.when == running.when:
			p.skip(*next)
		default:
			at := p.placeOf(*running)
			at.part.Ends.Values[at.row] = next.when
			p.restarted++
			running = next
		}
	}
}

// withoutDoubledStarts keeps one of the starts that were written for one moment with no end between them.
func (p *pairing) withoutDoubledStarts(steps []step) []step {
	kept := steps[:1]
	for _, next := range steps[1:] {
		last := kept[len(kept)-1]
		if next.when == last.when && p.begins(next) && p.begins(last) {
			p.skip(next)
		} else {
			kept = append(kept, next)
		}
	}
	return kept
}

func (p *pairing) skip(s step) { p.Parts[s.part].setState(int(s.row), skipped) }

// bringForward puts first, among the steps of one moment, a start if no run is under way, and otherwise an end.
func (p *pairing) bringForward(steps []step, wantsStart bool) {
	// An id with more lines in one moment than this is no job.
	const mostAtOnce = 100
	for i := 0; i < min(len(steps), mostAtOnce) && steps[i].when == steps[0].when; i++ {
		if p.begins(steps[i]) == wantsStart {
			steps[0], steps[i] = steps[i], steps[0]
			return
		}
	}
}

func (p *pairing) leaveOutLoneEnds() {
	slices.SortFunc(p.lone, inFileOrder)
	for _, s := range p.lone {
		end := p.placeOf(s)
		reason := fmt.Sprintf("%s %s ends without a start", p.Column(request.ID).Label(), text.Quote(end.id()))
		// A problem that is not invalid is no error.
		_ = end.part.LeaveOutRow(end.row, Problem{Reason: reason})
	}
}

// endWith gives a run its end, with its fate and its cause. Other labels are taken only where the start has none.
func (at place) endWith(end place, when float64) {
	at.part.Ends.Values[at.row] = when
	for index, l := range at.part.labels {
		if l == at.part.Status || l == at.part.Cause || l.entry(at.row).Missing {
			l.take(at.row, end.part.labels[index], end.row)
		}
	}
}
