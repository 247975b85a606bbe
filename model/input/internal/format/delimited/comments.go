package delimited

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// Comments are the lines above a table that start with ! or %, or stand between /* and */.
type Comments struct {
	// Lines counts the line ends up to the table.
	Lines int
	// last is the last line with words in it, which may name the columns.
	last []byte
}

var (
	// comment also takes the empty lines and the remarks before it.
	comment = regexp.MustCompile(`^(?:\s|#[# ][^\r\n]*[\r\n]|#[\r\n])*` +
		`(?:([!%][^\r\n]*)(?:\r\n?|\n)|/\*((?s:.*?))\*/(?:[ \t,;]*(?:\r\n?|\n))?)`)
	openComment = regexp.MustCompile(`^\s*/\*`)
	quoted      = regexp.MustCompile(`"[^"]*"`)
)

// isTableRow is true of text whose first line starts with ! or %, and yet is a row: one such as "% dose,time,status",
// that has the cells of all lines down to the first without a mark.
// alike counts the marked lines from the first on that get the same answer, so that each need not ask again.
func isTableRow(start []byte) (isRow bool, alike int) {
	isMarked := func(line []byte) bool { return line[0] == '!' || line[0] == '%' }
	if len(start) == 0 || !isMarked(start) {
		return false, 0
	}
	var first lineShape
	lines := 0
	for line := range bytes.FieldsFuncSeq(start, func(r rune) bool { return r == '\r' || r == '\n' }) {
		shape := shapeOf(line)
		if lines == 0 {
			first = shape
		}
		lines++
		switch {
		case first.separators == 0, shape.separators != first.separators, shape.separator != first.separator:
			return false, alike
		case !isMarked(line):
			// Prose has a space after its commas, and a table only if it has them everywhere.
			return shape.spaced || !first.spaced, alike
		case shape.filled < 2:
			// A spreadsheet pads a comment with separators.
			return false, alike
		}
		if alike == lines-1 && shape.spaced == first.spaced {
			alike++
		}
	}
	return lines > 1 && !first.spaced, alike
}

// A lineShape says how a line splits at its commonest separator.
type lineShape struct {
	separator          byte
	separators, filled int
	spaced             bool
}

func shapeOf(line []byte) lineShape {
	line = quoted.ReplaceAll(line, []byte("x"))
	var shape lineShape
	for _, separator := range []byte(",;\t|") {
		count := bytes.Count(line, []byte{separator})
		if count > shape.separators {
			shape = lineShape{separator: separator, separators: count}
		}
	}
	for cell := range bytes.SplitSeq(line, []byte{shape.separator}) {
		if len(bytes.TrimSpace(cell)) > 0 {
			shape.filled++
		}
	}
	shape.spaced = bytes.Contains(line, []byte{shape.separator, ' '})
	return shape
}

// SkipComments leaves r at the first line that is none.
func SkipComments(r *bufio.Reader) (Comments, error) {
	const mostLines = 1 << 20
	var c Comments
	knownComments := 0
	for c.Lines < mostLines {
		start, err := tabular.Peek(r)
		if err != nil {
			return c, err
		}
		if knownComments <= 0 {
			isRow, alike := isTableRow(start)
			if isRow {
				return c, nil
			}
			knownComments = alike
		}
		knownComments--
		match := comment.FindSubmatch(start)
		if match == nil && openComment.Match(start) {
			return c, fmt.Errorf("a comment that opens with /* above the table is not closed within %d KiB; "+
				"close it with */, or remove it", tabular.SniffBytes>>10)
		}
		if match == nil {
			return c, nil
		}
		words := bytes.TrimSpace(slices.Concat(match[1], match[2]))
		if len(bytes.Trim(words, "!%*")) > 0 {
			c.last = words[lastLineEnd(words):]
		}
		c.Lines += countLines(match[0])
		if _, err := r.Discard(len(match[0])); err != nil {
			return c, err
		}
	}
	return c, errors.New("it starts with more than a million lines of comments, the limit; remove them")
}

// standIn is text of as many lines, with the last one as a comment of the kind that may stand anywhere.
func (c Comments) standIn() io.Reader {
	if c.Lines == 0 {
		return strings.NewReader("")
	}
	// A quote in it need not be closed.
	words := strings.ReplaceAll(string(c.last), `"`, "")
	return strings.NewReader(strings.Repeat("\n", c.Lines-1) + "# " + words + "\n")
}
