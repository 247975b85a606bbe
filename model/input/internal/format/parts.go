package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A Part is one file of a table that is kept in several.
type Part struct {
	Name    string
	Content *io.SectionReader
	// Keys name the columns that its folders give, and Values fill them.
	Keys, Values []string
}

// partsPlace counts lines through all parts, so that each row has a number of its own.
const partsPlace = "overall line"

var partsPlaces = regexp.MustCompile(partsPlace + ` \d+`)

// A partList opens its parts one after the other.
type partList struct {
	table   *Table
	waiting []Part
	// first sets the columns, and open is the one being read.
	first, open *openPart
	begun       []*openPart
	lines       int
}

type openPart struct {
	Part
	table *Table
	place string
	// names are all empty where the part has no header.
	names []string
	// Its lines come after offset others, and its rows after its own headerLine.
	offset, headerLine int
}

// OpenParts reads files with the same columns as one table.
func OpenParts(parts []Part, options Options) (*Table, error) {
	if options.Sheet != "" {
		return nil, errors.New("--sheet does not apply to a folder; name a file inside it")
	}
	t := &Table{Place: partsPlace, options: options}
	t.parts = &partList{table: t, waiting: parts}
	err := t.stream(t.parts.next)
	switch {
	case err != nil:
	case t.parts.first == nil:
		err = errors.New("it is a folder with no data in it; name a file, or a folder of Parquet or CSV parts")
	case len(t.Names) > maxColumns:
		err = tooManyColumns()
	default:
		t.Format += ", " + text.Count(len(parts), "part")
		return t, nil
	}
	t.Close()
	return nil, err
}

// Locate rewrites the places in a message, so that each names its part and its line there.
func (t *Table) Locate(message string) string {
	if t.parts == nil {
		return message
	}
	return partsPlaces.ReplaceAllStringFunc(message, func(place string) string {
		line, _ := strconv.Atoi(place[len(partsPlace)+1:])
		begun := t.parts.begun
		part := begun[max(0, sort.Search(len(begun), func(i int) bool { return begun[i].offset >= line })-1)]
		return fmt.Sprintf("%s %d of %s", part.place, line-part.offset, text.Clean(part.Name))
	})
}

func (l *partList) next() (Batch, error) {
	for l.open != nil || len(l.waiting) > 0 {
		if l.open == nil {
			if err := l.begin(l.waiting[0]); err != nil {
				return nil, err
			}
			l.waiting = l.waiting[1:]
			continue
		}
		batch, err := l.open.table.Next()
		if err == nil {
			l.lines += batch.Size()
			return partBatch{batch, l.open}, nil
		}
		if !errors.Is(err, io.EOF) {
			return nil, l.open.blame(err)
		}
		l.finish()
	}
	return nil, io.EOF
}

// finish lets go of a part, whose batches may still be visited.
func (l *partList) finish() {
	if part := l.open.table; part.Delimiter != 0 {
		// Its batches hold their text, and a decoder for each of many parts would add up.
		part.Close()
		part.closers = nil
	}
	*l.open.table = Table{closers: l.open.table.closers}
	l.open = nil
}

func (p *openPart) blame(err error) error { return fmt.Errorf("%s: %w", p.Name, err) }

func (l *partList) begin(part Part) error {
	table := &Table{Place: "row", options: Options{Encoding: l.table.options.Encoding, Whole: part.Content}}
	l.table.closers = append(l.table.closers, table.Close)
	p := &openPart{Part: part, table: table, offset: l.lines}
	err := table.open(bufio.NewReaderSize(io.NewSectionReader(part.Content, 0, part.Content.Size()), sniffBytes))
	switch {
	case errors.Is(err, errEmpty), err == nil && len(table.Head) == 0:
		return nil
	case err != nil:
		return p.blame(err)
	case table.Sheet != "":
		return fmt.Errorf("it is a folder, and %s is no Parquet or CSV part; name a file inside it", part.Name)
	}
	p.place = table.Place
	p.findNames()
	if l.first == nil {
		l.first = p
		l.table.Names = slices.Concat(p.names, p.Keys)
		l.table.Format, l.table.Delimiter, l.table.Typed = table.Format, table.Delimiter, table.Typed
	}
	if !slices.Equal(p.names, l.first.names) || !slices.Equal(p.Keys, l.first.Keys) {
		return fmt.Errorf("the columns of its files differ: %s has %s, and %s has %s; name one file, or write all parts with the same columns",
			l.first.Name, l.first.columns(), p.Name, p.columns())
	}
	if table.Typed != l.table.Typed {
		return fmt.Errorf("its files %s and %s differ in format; name one file, or keep one kind in the folder", l.first.Name, p.Name)
	}
	l.open, l.begun = p, append(l.begun, p)
	return nil
}

// findNames takes the first row for a header unless it holds a value, since Spark writes none by default.
func (p *openPart) findNames() {
	if p.names = p.table.Names; p.names == nil {
		first := p.table.Head[max(0, slices.IndexFunc(p.table.Head, func(r Row) bool { return !r.Hash && strings.TrimSpace(strings.Join(r.Cells, "")) != "" }))]
		if p.names = make([]string, len(first.Cells)); !slices.ContainsFunc(first.Cells, plainValue.MatchString) {
			p.names, p.headerLine = first.Cells, first.Line
		}
	}
	// Some writers keep a folder's column in the parts too.
	keys, values := p.Keys, p.Values
	p.Keys, p.Values = nil, nil
	for i, key := range keys {
		if !slices.Contains(p.names, key) {
			p.Keys, p.Values = append(p.Keys, key), append(p.Values, values[i])
		}
	}
}

func (p *openPart) columns() string {
	if strings.Join(p.names, "") == "" {
		return text.List(append([]string{text.Count(len(p.names), "unnamed column")}, p.Keys...))
	}
	return text.List(slices.Concat(p.names, p.Keys))
}
