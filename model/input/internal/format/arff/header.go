// Package arff reads Weka's Attribute-Relation File Format.
package arff

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

var opening = regexp.MustCompile(`(?i)^(\s*%.*\n)*\s*@(relation|attribute)\s`)

// Is tells ARFF by the bytes after its first comments.
func Is(start []byte) bool { return opening.Match(start) }

// An attribute is a column.
type attribute struct {
	name string
	// values is nil unless it is nominal.
	values map[string]bool
	// omitted is its value where a sparse row has none, or nil if the file does not show that.
	omitted []byte
	// dates is nil unless it is a date.
	dates *datePattern
}

// A file is read a line at a time, since no value runs over several.
type file struct {
	lines      *bufio.Scanner
	line       int
	attributes []attribute
}

// Open reads on from r, which stands after so many lines.
func Open(t *tabular.Table, r io.Reader, linesBefore int) error {
	f := &file{lines: bufio.NewScanner(r), line: linesBefore}
	f.lines.Buffer(nil, tabular.MaxLineBytes)
	f.lines.Split(scanLine)
	t.Format = "ARFF"
	t.Place = "line"
	t.Typed = true
	if err := f.readHeader(); err != nil {
		return err
	}
	for _, a := range f.attributes {
		t.Names = append(t.Names, a.name)
	}
	return t.Stream(f.next)
}

// scanLine takes a CR alone for a line end too.
func scanLine(data []byte, atEnd bool) (int, []byte, error) {
	end := bytes.IndexAny(data, "\r\n")
	if end >= 0 && end+1 < len(data) && data[end] == '\r' && data[end+1] != '\n' {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEnd)
}

// nextLine returns io.EOF after the last. The line is valid until the next call.
func (f *file) nextLine() ([]byte, error) {
	more := f.lines.Scan()
	err := f.lines.Err()
	switch {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, tabular.LineTooLong(f.line + 1)
	case err != nil:
		return nil, err
	case !more:
		return nil, io.EOF
	}
	f.line++
	return f.lines.Bytes(), nil
}

func fault(line int, problem error) error {
	return tabular.Damaged("ARFF file", fmt.Errorf("in line %d, %w", line, problem))
}

func (f *file) readHeader() error {
	for {
		line, err := f.nextLine()
		if errors.Is(err, io.EOF) {
			return tabular.Damaged("ARFF file", errors.New("it has no line @data"))
		}
		if err != nil {
			return err
		}
		words := lexer{rest: line}
		if words.atEnd() {
			continue
		}
		keyword, _ := words.value()
		switch strings.ToLower(string(keyword)) {
		case "@relation":
		case "@attribute":
			err = f.declare(&words)
		case "@data":
			if f.attributes != nil {
				return nil
			}
			err = errors.New("the data come before any @attribute")
		default:
			err = fmt.Errorf("%s stands where @attribute or @data should", text.Quote(string(keyword)))
		}
		if err != nil {
			return fault(f.line, err)
		}
	}
}

func (f *file) declare(words *lexer) error {
	if len(f.attributes) == tabular.MaxColumns {
		return tabular.Refuse(tabular.TooManyColumns())
	}
	name, _ := words.value()
	a := attribute{name: string(name)}
	var err error
	if words.take('{') {
		err = a.readValues(words)
	} else {
		err = a.readType(words)
	}
	f.attributes = append(f.attributes, a)
	return cmp.Or(words.err, err)
}

func (a *attribute) readValues(words *lexer) error {
	a.values = map[string]bool{}
	for !words.take('}') {
		value, _ := words.value()
		if words.err != nil {
			return words.err
		}
		if len(a.values) == 0 {
			a.omitted = bytes.Clone(value)
		}
		a.values[string(value)] = true
		words.take(',')
	}
	return nil
}

func (a *attribute) readType(words *lexer) error {
	kind, _ := words.value()
	switch strings.ToLower(string(kind)) {
	case "numeric", "real", "integer":
		a.omitted = []byte("0")
	case "string":
	case "date":
		pattern := []byte("yyyy-MM-dd'T'HH:mm:ss")
		if !words.atEnd() {
			pattern, _ = words.value()
		}
		a.dates = newDatePattern(string(pattern))
	case "relational":
		return tabular.Refuse(tabular.Unsupported(
			"an ARFF file with a relational attribute", "write it with one row a unit"))
	default:
		return fmt.Errorf("the type %s is not known", text.Quote(string(kind)))
	}
	return nil
}
