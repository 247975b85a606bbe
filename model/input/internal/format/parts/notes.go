package parts

import (
	"slices"
	"sync"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// mostNotes bounds the different notes that are taken from the parts.
const mostNotes = 20

// A noteList keeps a table's notes. A part may add to them while its batches are visited, in parallel with others.
type noteList struct {
	mutex sync.Mutex
	table *tabular.Table
	// own are the notes on the whole folder.
	own     []string
	ofParts []partNote
	// dropped says that there were more than mostNotes.
	dropped bool
}

// A partNote is given once for all the parts that have it.
type partNote struct {
	note  string
	parts []string
}

func (n *noteList) add(note string) {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	n.own = append(n.own, note)
	n.publish()
}

// revise replaces some notes of a part by others.
func (n *noteList) revise(part string, old, revised []string) {
	if len(old)+len(revised) == 0 {
		return
	}
	n.mutex.Lock()
	defer n.mutex.Unlock()
	for i, had := range n.ofParts {
		if slices.Contains(old, had.note) {
			n.ofParts[i].parts = slices.DeleteFunc(had.parts, func(name string) bool { return name == part })
		}
	}
	n.ofParts = slices.DeleteFunc(n.ofParts, func(had partNote) bool { return len(had.parts) == 0 })
	for _, note := range revised {
		at := slices.IndexFunc(n.ofParts, func(had partNote) bool { return had.note == note })
		switch {
		case at >= 0:
			n.ofParts[at].parts = append(n.ofParts[at].parts, part)
		case len(n.ofParts) < mostNotes:
			n.ofParts = append(n.ofParts, partNote{note, []string{part}})
		default:
			n.dropped = true
		}
	}
	n.publish()
}

func (n *noteList) publish() {
	notes := slices.Clone(n.own)
	for _, had := range n.ofParts {
		notes = append(notes, text.List(had.parts)+": "+had.note)
	}
	if n.dropped {
		notes = append(notes, "further parts have notes of their own; open one alone to see them")
	}
	n.table.Notes = notes
}
