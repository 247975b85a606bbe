// Package delimited reads text whose cells are set apart by a delimiter or by spaces.
package delimited

import (
	"bytes"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Open tells the dialect from start, the first bytes of r, which follows some comments.
func Open(t *tabular.Table, r io.Reader, start []byte, above Comments) error {
	d := sniff(start, len(start) < tabular.SniffBytes)
	t.Format = d.String()
	t.Place = "line"
	t.Delimiter = d.delimiter
	if d.list {
		t.Names = []string{"time"}
	}
	if above.Lines > 0 {
		t.Notes = append(t.Notes, "passed over "+text.Count(above.Lines, "line")+" above the table as comments")
	}
	lines := tabular.LineReader{Reader: io.MultiReader(above.standIn(), r), Line: 1}
	c := &cutter{text: lines, dialect: d, lenient: t.Options.Grows}
	t.Lines = c
	return t.Stream(c.Next)
}

// A cutter cuts text into chunks of whole records.
type cutter struct {
	text    tabular.LineReader
	dialect dialect
	// lenient takes a stray quote or a zero byte for the fault of one line.
	lenient bool
}

// Then implements [tabular.Lines].
func (c *cutter) Then(more io.Reader) tabular.Lines {
	return &cutter{text: tabular.LineReader{Reader: more, Line: c.text.Line}, dialect: c.dialect, lenient: c.lenient}
}

// Next implements [tabular.Lines].
func (c *cutter) Next() (tabular.Batch, error) {
	lease, data, err := c.text.Cut(c.lastEnd)
	if err != nil {
		return nil, err
	}
	next := &chunk{dialect: c.dialect, data: data, line: c.text.Line, lines: countLines(data), Lease: lease}
	next.lenient = c.lenient
	zero := bytes.IndexByte(next.data, 0)
	if zero >= 0 && !c.lenient {
		return nil, lineError(c.text.Line+countLines(data[:zero]),
			"holds a zero byte, so the file is corrupt or not text; copy or export it again")
	}
	c.text.Line += next.lines
	return next, nil
}

func (c *cutter) lastEnd(data []byte) int {
	end := c.dialect.lastRecordEnd(data)
	if end == 0 && c.lenient {
		return bytes.LastIndexByte(data, '\n') + 1
	}
	return end
}

// countLines counts LF, CRLF and CR alike.
func countLines(data []byte) int {
	feeds := bytes.Count(data, []byte{'\n'})
	returns := bytes.Count(data, []byte{'\r'})
	if feeds == 0 || returns == 0 || returns == feeds {
		return max(feeds, returns)
	}
	return feeds + returns - bytes.Count(data, []byte("\r\n"))
}

// lastRecordEnd returns the length of the whole records at the start of data.
func (d dialect) lastRecordEnd(data []byte) int {
	// A CR in last place may be half of a CRLF.
	end := lastLineEnd(bytes.TrimSuffix(data, []byte{'\r'}))
	if d.list {
		return end
	}
	// spanning lists the quoted cells that hold line ends, as pairs of start and end.
	var spanning [][2]int
	nextLine := -1
	for at := 0; at < end; {
		if data[at] != '"' {
			skip := bytes.IndexByte(data[at:end], '"')
			if skip < 0 {
				break
			}
			at += skip
		}
		if !d.opensCell(data, at) {
			at++
			continue
		}
		if nextLine < at {
			nextLine = newScanner(data, '\n').stop(at)
		}
		closing, _ := closingQuote(data, at+1)
		if closing > nextLine {
			spanning = append(spanning, [2]int{at, closing})
		}
		at = closing + 1
	}
	for i := len(spanning) - 1; i >= 0 && spanning[i][1] >= end; i-- {
		end = lastLineEnd(data[:spanning[i][0]])
	}
	return end
}

func lastLineEnd(data []byte) int { return bytes.LastIndexAny(data, "\r\n") + 1 }

func (d dialect) opensCell(data []byte, quote int) bool {
	before := quote - 1
	for before >= 0 && d.isPadding(data[before]) {
		before--
	}
	if d.delimiter == ' ' && quote-1-before >= d.gap {
		return true
	}
	return before < 0 || data[before] == d.delimiter || data[before] == '\n' || data[before] == '\r'
}
