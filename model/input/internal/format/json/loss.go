package json

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	lateKey     = "the key %s first appears in %s %d and is not read; to use it, give it in the first record too"
	repeatedKey = "the key %s has two values in %s %d, and the last is read; to use both, rename one"
	mostLosses  = 10
)

// A keyLoss is the first line in which a key's value is not read.
type keyLoss struct {
	line       int
	name, note string
}

// lose notes the earliest losses, in whatever order the chunks are visited.
func (p *parser) lose(key *recordKey, wording string) {
	if key.noted {
		return
	}
	key.noted = true
	rows := p.rows
	line := p.record.Line
	rows.mutex.Lock()
	defer rows.mutex.Unlock()
	if slices.ContainsFunc(rows.losses, func(l keyLoss) bool { return l.name == key.name && l.line <= line }) {
		return
	}
	old := rows.notes
	losses := slices.DeleteFunc(rows.losses, func(l keyLoss) bool { return l.name == key.name })
	losses = append(losses, keyLoss{line, key.name, fmt.Sprintf(wording, text.Quote(key.name), rows.place, line)})
	slices.SortFunc(losses, func(a, b keyLoss) int { return cmp.Or(a.line-b.line, cmp.Compare(a.name, b.name)) })
	rows.losses = losses[:min(len(losses), mostLosses+1)]
	rows.notes = nil
	for i, loss := range rows.losses {
		if i == mostLosses {
			loss.note = "further keys are not read in full"
		}
		rows.notes = append(rows.notes, loss.note)
	}
	rows.table.ReviseNotes(old, rows.notes)
}
