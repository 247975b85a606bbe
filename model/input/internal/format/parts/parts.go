// Package parts reads files with the same columns as one table.
package parts

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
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
	table   *tabular.Table
	opener  tabular.Opener
	waiting []Part
	// first sets the columns, and open is the one being read.
	first, open *openPart
	begun       []*openPart
	lines       int
}

type openPart struct {
	Part
	table *tabular.Table
	place string
	// names are all empty where the part has no header.
	names []string
	// Its lines come after offset others, and its rows after its own headerLine.
	offset, headerLine int
}

// Open reads the parts in turn, each in whatever format open finds.
func Open(parts []Part, options tabular.Options, open tabular.Opener) (*tabular.Table, error) {
	if options.Sheet != "" {
		return nil, errors.New("--sheet does not apply to a folder; name a file inside it")
	}
	t := tabular.New(options)
	l := &partList{table: t, waiting: parts, opener: open}
	t.Place = partsPlace
	t.Locator = l.locate
	t.OnClose(l.finish)
	err := t.Stream(l.next)
	switch {
	case err != nil:
	case l.first == nil:
		err = errors.New("it is a folder with no data in it; name a file, or a folder of Parquet or CSV parts")
	case len(t.Names) > tabular.MaxColumns:
		err = tabular.TooManyColumns()
	default:
		t.Format += ", " + text.Count(len(parts), "part")
		return t, nil
	}
	t.Close()
	return nil, err
}

// locate rewrites the places in a message, so that each names its part and its line there.
func (l *partList) locate(message string) string {
	return partsPlaces.ReplaceAllStringFunc(message, func(place string) string {
		line, _ := strconv.Atoi(place[len(partsPlace)+1:])
		begun := l.begun
		part := begun[max(0, sort.Search(len(begun), func(i int) bool { return begun[i].offset >= line })-1)]
		return fmt.Sprintf("%s %d of %s", part.place, line-part.offset, text.Clean(part.Name))
	})
}

func (l *partList) next() (tabular.Batch, error) {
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

// finish lets go of the open part, whose batches may still be visited.
func (l *partList) finish() {
	if l.open != nil {
		l.open.table.Close()
		l.open.table = nil
		l.open = nil
	}
}

func (p *openPart) blame(err error) error { return fmt.Errorf("%s: %w", p.Name, err) }

func (l *partList) begin(part Part) error {
	table := tabular.New(tabular.Options{Encoding: l.table.Options.Encoding, Whole: part.Content})
	defer func() {
		if l.open == nil {
			table.Close()
		}
	}()
	p := &openPart{Part: part, table: table, offset: l.lines}
	err := l.opener(table, io.NewSectionReader(part.Content, 0, part.Content.Size()))
	switch {
	case errors.Is(err, tabular.ErrEmpty), err == nil && len(table.Head) == 0:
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
		l.table.Format = table.Format
		l.table.Delimiter = table.Delimiter
		l.table.Typed = table.Typed
	}
	if !slices.Equal(p.names, l.first.names) || !slices.Equal(p.Keys, l.first.Keys) {
		return fmt.Errorf("the columns of its files differ: %s has %s, and %s has %s; "+
			"name one file, or write all parts with the same columns",
			l.first.Name, l.first.columns(), p.Name, p.columns())
	}
	if table.Typed != l.table.Typed {
		return fmt.Errorf("its files %s and %s differ in format; name one file, or keep one kind in the folder",
			l.first.Name, p.Name)
	}
	l.open = p
	l.begun = append(l.begun, p)
	return nil
}

// findNames takes the first row for a header unless it holds a value, since Spark writes none by default.
func (p *openPart) findNames() {
	p.names = p.table.Names
	if p.names == nil {
		first := p.table.Head[max(0, slices.IndexFunc(p.table.Head, func(r tabular.Row) bool {
			return !r.Hash && strings.TrimSpace(strings.Join(r.Cells, "")) != ""
		}))]
		p.names = make([]string, len(first.Cells))
		if !slices.ContainsFunc(first.Cells, tabular.PlainValue.MatchString) {
			p.names = first.Cells
			p.headerLine = first.Line
		}
	}
	// Some writers keep a folder's column in the parts too.
	keys := p.Keys
	values := p.Values
	p.Keys = nil
	p.Values = nil
	for i, key := range keys {
		if !slices.Contains(p.names, key) {
			p.Keys = append(p.Keys, key)
			p.Values = append(p.Values, values[i])
		}
	}
}

func (p *openPart) columns() string {
	if strings.Join(p.names, "") == "" {
		return text.List(append([]string{text.Count(len(p.names), "unnamed column")}, p.Keys...))
	}
	return text.List(slices.Concat(p.names, p.Keys))
}
