package json

import (
	"bytes"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// ObjectLines counts the first lines that each hold an object, and the others that are not empty.
func ObjectLines(start []byte) (objects, others int) {
	for line := range bytes.Lines(start) {
		line = bytes.TrimSpace(line)
		switch {
		case len(line) == 0:
		case isObject(line):
			objects++
		default:
			others++
		}
	}
	return objects, others
}

func isObject(line []byte) bool {
	s := scanner{data: line}
	return line[0] == '{' && s.skipValue(0) && s.atEnd()
}

// IsLog is true of an object on each line, though other lines may stand among them, and the first may be cut off.
func IsLog(start []byte) bool {
	objects, others := ObjectLines(start)
	first, _, _ := bytes.Cut(bytes.TrimSpace(start), []byte{'\n'})
	startsWithOne := len(first) > 0 && isObject(bytes.TrimSpace(first))
	return objects > 1 && (objects > others || startsWithOne) || startsWithOne && others > 0
}

// OpenLog serves a line that is no object as a broken record.
func OpenLog(t *tabular.Table, r io.Reader) error {
	t.Format = "JSON Lines"
	t.Place = "line"
	t.Typed = true
	c := &cutter{reader: r, framing: onLines}
	rows := newSharedRows(t, c)
	rows.isLog = true
	rows.keyed = true
	rows.begun = true
	t.Lines = logLines{c, rows}
	return rows.stream(c)
}

type logLines struct {
	cutter *cutter
	rows   *sharedRows
}

// Next implements [tabular.Lines].
func (l logLines) Next() (tabular.Batch, error) { return l.rows.next(l.cutter) }

// Then implements [tabular.Lines].
func (l logLines) Then(more io.Reader) tabular.Lines {
	return logLines{&cutter{reader: more, framing: onLines, passed: l.cutter.passed}, l.rows}
}

// skipBroken goes back to where a record began, and makes a broken record of the rest of that line.
func (p *parser) skipBroken(began scanner) {
	p.scanner = began
	line, _, isWhole := bytes.Cut(p.data[p.at:], []byte{'\n'})
	p.at += len(line)
	p.record.Cells = p.record.Cells[:0]
	const shown = 100
	p.record.Broken = text.Quote(string(line[:min(len(line), shown)])) + " is not a JSON object"
	if !isWhole {
		p.record.Broken += ", and the file looks truncated"
	}
}
