// Package parts reads files with the same columns as one table.
package parts

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/filename"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Folder is a table that is kept in several files.
type Folder struct {
	Parts []Part
	// Others name what else is in it.
	Others []string
	// FindHeader is for the parts whose format does not name its columns.
	FindHeader func(*tabular.Table) Header
}

// A Part is one file of a table that is kept in several.
type Part struct {
	Name    string
	Content *io.SectionReader
	// Keys name the columns that its folders give, and Values fill them.
	Keys, Values []string
	// A Doubtful part is taken only if it is a table with the columns of the others.
	Doubtful bool
}

// A Header names the columns of one part.
type Header struct {
	// Names are all empty where the part has none.
	Names []string
	// Line is the last before the data.
	Line  int
	Notes []string
	// IsDecoration is nil, or true of empty rows, rules and the like.
	IsDecoration func(cells [][]byte) bool
	// IsComment is nil, or takes the first cell of a line that starts with #.
	IsComment func(first string) bool
}

// partsPlace counts lines through all parts, so that each row has a number of its own.
const partsPlace = "overall line"

var partsPlaces = regexp.MustCompile(partsPlace + ` \d+`)

// A partList opens its parts one after the other.
type partList struct {
	Folder
	table   *tabular.Table
	opener  tabular.Opener
	notes   noteList
	waiting []Part
	// first sets the columns. open is the part being read, from source.
	first, open *openPart
	source      *tabular.Table
	begun       []*openPart
	lines       int
	ended       bool
}

// An openPart keeps what a part's batches need, which is little, since there may be very many.
type openPart struct {
	Part
	Header
	place string
	// A ragged part's rows end at their last value.
	ragged bool
	// Its lines come after offset others.
	offset int
}

// Open reads the parts in turn, each in whatever format open finds.
func Open(folder Folder, options tabular.Options, open tabular.Opener) (*tabular.Table, error) {
	if options.Sheet != "" {
		return nil, errors.New("--sheet does not apply to a folder; name a file inside it")
	}
	t := tabular.New(options)
	l := &partList{Folder: folder, table: t, opener: open, waiting: doubtfulLast(folder.Parts)}
	l.notes.table = t
	t.Place = partsPlace
	t.Locator = l.locate
	t.OnClose(l.finish)
	err := t.Stream(l.next)
	switch {
	case err != nil:
	case l.first == nil:
		err = errors.New("it is a folder with no data in it; name a file, or a folder of a table's parts")
	case len(t.Names) > tabular.MaxColumns:
		err = tabular.TooManyColumns()
	default:
		return t, nil
	}
	t.Close()
	return nil, err
}

func doubtfulLast(all []Part) []Part {
	var sure, doubtful []Part
	for _, part := range all {
		if part.Doubtful {
			doubtful = append(doubtful, part)
		} else {
			sure = append(sure, part)
		}
	}
	return append(sure, doubtful...)
}

// locate rewrites the places in a message, so that each names its part and its line there.
func (l *partList) locate(message string) string {
	return partsPlaces.ReplaceAllStringFunc(message, func(place string) string {
		line, _ := strconv.Atoi(place[len(partsPlace)+1:])
		after := sort.Search(len(l.begun), func(i int) bool { return l.begun[i].offset >= line })
		part := l.begun[max(0, after-1)]
		return fmt.Sprintf("%s %d of %s", part.place, line-part.offset, text.Clean(part.Name))
	})
}

func (l *partList) next() (tabular.Batch, error) {
	for l.open != nil || len(l.waiting) > 0 {
		if l.open == nil {
			if err := l.begin(); err != nil {
				return nil, err
			}
			continue
		}
		batch, err := l.source.Next()
		if err == nil {
			l.countLines(batch)
			held := l.source.HeldBytes
			// All its batches share that memory, so it counts once.
			l.source.HeldBytes = 0
			return partBatch{batch, l.open, held}, nil
		}
		if !errors.Is(err, io.EOF) {
			return nil, l.open.blame(err)
		}
		l.finish()
	}
	l.end()
	return nil, io.EOF
}

func (l *partList) countLines(batch tabular.Batch) {
	l.lines += batch.Size()
	gapped, is := batch.(tabular.Gapped)
	if is {
		l.lines = l.open.offset + gapped.LastLine()
	}
}

// finish lets go of the open part, whose batches may still be visited.
func (l *partList) finish() {
	if l.open != nil {
		l.source.Close()
		l.source = nil
		l.open = nil
	}
}

// end says which files the table was made of.
func (l *partList) end() {
	if l.ended {
		return
	}
	l.ended = true
	l.table.Format += ", " + text.Count(len(l.begun), "part")
	var names []string
	for _, part := range l.begun {
		names = append(names, part.Name)
	}
	if len(names) > 1 {
		l.notes.add("joined " + text.Count(len(names), "file") + " into one table: " + text.List(names))
	}
	if l.Others != nil {
		l.notes.add(filename.PassedOver(l.Others))
	}
}

func (p Part) blame(err error) error { return fmt.Errorf("%s: %w", p.Name, err) }

// begin opens the next part, or passes it over.
func (l *partList) begin() error {
	part := l.waiting[0]
	p, source, err := l.load(part)
	if err != nil {
		return err
	}
	l.waiting = l.waiting[1:]
	if p == nil {
		l.Others = append(l.Others, part.Name)
		return nil
	}
	p.offset = l.lines
	l.open = p
	l.source = source
	l.begun = append(l.begun, p)
	l.takeRemarks(p, source)
	if l.first != nil {
		l.checkUnits(p, source.Units)
		return nil
	}
	l.first = p
	l.table.Units = source.Units
	t := l.table
	t.Names = slices.Concat(p.Names, p.Keys)
	t.Format = source.Format
	t.Delimiter = source.Delimiter
	t.Typed = source.Typed
	t.GroupColumns = source.GroupColumns
	if source.Labels == nil {
		return nil
	}
	return l.joinLabels(source.Labels)
}

// checkUnits finds fault with a column whose numbers count another unit than they do in the first part.
func (l *partList) checkUnits(p *openPart, units map[int]string) {
	t := l.table
	for _, column := range slices.Sorted(maps.Keys(units)) {
		first := t.Units[column]
		isKnown := slices.ContainsFunc(t.Faults, func(f tabular.Fault) bool { return f.Column == column })
		if first == "" || first == units[column] || isKnown {
			continue
		}
		cause := fmt.Sprintf("%s is in %s in %s, and in %s in %s",
			text.Quote(t.Names[column]), first, l.first.Name, units[column], p.Name)
		t.Faults = append(t.Faults, tabular.Fault{
			Column: column, Line: math.MaxInt, Cause: text.Clean(cause), Cure: "give it one unit in every part",
		})
	}
}

// takeRemarks passes on a part's notes and faults.
func (l *partList) takeRemarks(p *openPart, source *tabular.Table) {
	notes := slices.Concat(p.Notes, source.Notes)
	if p.Doubtful {
		notes = append(notes, "despite its name it is read as a part, since it has the columns of the others")
	}
	name := p.Name
	l.notes.revise(name, nil, notes)
	source.Revised = func(old, revised []string) { l.notes.revise(name, old, revised) }
	for _, fault := range source.Faults {
		if fault.Line <= p.Line {
			continue
		}
		if fault.Column >= len(p.Names) {
			// The columns of the folders come before one that has no name.
			fault.Column += len(p.Keys)
		}
		fault.Line += p.offset
		fault.Cause = "in " + text.Clean(name) + ", " + fault.Cause
		l.table.Faults = append(l.table.Faults, fault)
	}
}

// load returns nil for a file that is to be passed over. Otherwise the caller must close the source.
func (l *partList) load(part Part) (*openPart, *tabular.Table, error) {
	source := tabular.New(tabular.Options{Encoding: l.table.Options.Encoding, Whole: part.Content})
	p, err := l.describe(part, source)
	if err == nil && (!part.Doubtful || source.HoldsValues()) {
		return p, source, nil
	}
	source.Close()
	if part.Doubtful || errors.Is(err, tabular.ErrEmpty) {
		return nil, nil, nil
	}
	return nil, nil, err
}

// describe opens a part, and holds it to the first one.
func (l *partList) describe(part Part, source *tabular.Table) (*openPart, error) {
	err := l.opener(source, io.NewSectionReader(part.Content, 0, part.Content.Size()))
	switch {
	case err != nil:
		return nil, part.blame(err)
	case len(source.Sheets) > 1:
		return nil, fmt.Errorf("it is a folder, and %s in it holds several tables (%s); name that file, with --sheet",
			part.Name, text.List(source.Sheets))
	case len(source.Head) == 0:
		return nil, tabular.ErrEmpty
	}
	p := &openPart{Part: part, Header: Header{Names: source.Names}, place: source.Place, ragged: source.Delimiter == 0}
	if source.Names == nil {
		p.Header = l.headerOf(source)
	}
	if len(p.Names) == 0 || l.isHeaderAlone(source) {
		return nil, tabular.ErrEmpty
	}
	p.dropOwnKeys()
	if l.first == nil {
		return p, nil
	}
	t := l.table
	if !slices.Equal(p.Names, l.first.Names) || !slices.Equal(p.Keys, l.first.Keys) {
		return nil, fmt.Errorf("the columns of its files differ: %s has %s, and %s has %s; "+
			"name one file, or write all parts with the same columns",
			l.first.Name, l.first.columns(), p.Name, p.columns())
	}
	if source.Typed != t.Typed || source.GroupColumns != t.GroupColumns || (source.Labels == nil) != (t.Labels == nil) {
		return nil, fmt.Errorf("its files %s and %s differ in format; name one file, or keep one kind in the folder",
			l.first.Name, p.Name)
	}
	p.Names = l.first.Names
	return p, nil
}

// headerOf takes no row with a number for a header, where the first part has none.
func (l *partList) headerOf(source *tabular.Table) Header {
	header := l.FindHeader(source)
	followsBare := l.first != nil && strings.Join(l.first.Names, "") == "" && len(header.Names) == len(l.first.Names)
	if followsBare && slices.ContainsFunc(header.Names, tabular.PlainValue.MatchString) {
		return Header{Names: l.first.Names, Line: header.Line - 1}
	}
	return header
}

// isHeaderAlone knows a header that has no rows under it to show that it is one.
func (l *partList) isHeaderAlone(source *tabular.Table) bool {
	return l.first != nil && len(source.Head) == 1 && slices.Equal(source.Head[0].Cells, l.first.Names)
}

// dropOwnKeys is for the writers that keep a folder's column in the parts too.
func (p *openPart) dropOwnKeys() {
	var keys, values []string
	for i, key := range p.Keys {
		if !slices.Contains(p.Names, key) {
			keys = append(keys, key)
			values = append(values, p.Values[i])
		}
	}
	p.Keys = keys
	p.Values = values
}

func (p *openPart) columns() string {
	if strings.Join(p.Names, "") == "" {
		return text.List(append([]string{text.Count(len(p.Names), "unnamed column")}, p.Keys...))
	}
	return text.List(slices.Concat(p.Names, p.Keys))
}
