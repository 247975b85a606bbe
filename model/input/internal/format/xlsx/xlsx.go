// Package xlsx reads Excel workbooks.
package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kmscope/kmscope/model/input/internal/format/archive"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/parallel"
	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	workbookName = "xlsx workbook"
	// maxIndexBytes bounds the parts that only list sheets and styles.
	maxIndexBytes = 128 << 20
	// probeRows is how many rows of a sheet show whether it holds a table.
	probeRows = 200
)

// A workbook follows ECMA-376, in its transitional and its strict form.
type workbook struct {
	files    *zip.Reader
	sheets   []sheetEntry
	from1904 bool
	// awaitsCalculation says that its writer asked for every formula to be calculated on opening.
	awaitsCalculation bool
	// displays has an entry for each cell style.
	displays []display
	shared   func() (*textList, error)
	held     atomic.Int64
}

type sheetEntry struct {
	name, part string
	visible    bool
}

// Open reads a sheet of the workbook whose index is the archive's member mainPart.
func Open(t *tabular.Table, files *zip.Reader, mainPart string) error {
	book := &workbook{files: files}
	if err := book.readIndex(mainPart); err != nil {
		return err
	}
	// The shared strings are read beside the sheet, and must not outlast the file.
	var beside parallel.Group
	// Whoever needs the strings gets their error.
	defer func() { _ = beside.Wait() }()
	beside.Go(func() error {
		_, err := book.shared()
		return err
	})
	t.Format = "xlsx"
	t.Typed = true
	chosen, err := chooseSheet(t, book)
	if err != nil {
		return err
	}
	s, err := book.readSheet(chosen, 0)
	if err != nil {
		return err
	}
	if err := s.applyMerges(); err != nil {
		return err
	}
	s.placeColumns()
	t.Faults = s.faults(chosen.name)
	// The sheet lives as long as its batches, and a folder may have thousands.
	s.columns = nil
	if err := s.checkHeadFits(); err != nil {
		return err
	}
	return t.Stream(tabular.InTurn(s.blocks))
}

// spend counts bytes that stay in memory. Growing and collecting them takes as much again.
func (b *workbook) spend(bytes int) error {
	if b.held.Add(int64(bytes)) > memory.Room()/4 {
		return tabular.Refuse(memory.Exceeded("save the sheet as CSV"))
	}
	return nil
}

func (b *workbook) part(name string) *zip.File {
	for _, f := range b.files.File {
		if strings.EqualFold(archive.Name(f), name) {
			return f
		}
	}
	return nil
}

// scan visits the opening tags of a part that visit has not itself stepped over, until it returns tabular.ErrEnough.
func (b *workbook) scan(name string, most uint64, visit func(*tags) error) error {
	part := b.part(name)
	if part == nil {
		return tabular.Damaged(workbookName, fmt.Errorf("its part %s is missing", text.Quote(name)))
	}
	size := part.UncompressedSize64
	if size > most || archive.IsBomb(part) {
		return fmt.Errorf("its part %s decompresses to more than %d MiB or %d times its size, the limits for xlsx; "+
			"save the sheet as CSV",
			text.Quote(name), most>>20, tabular.MaxRatio)
	}
	content, err := part.Open()
	if err != nil {
		return tabular.Damaged(workbookName, err)
	}
	defer func() { _ = content.Close() }()
	x := newTags(content)
	if x.refill() && len(x.rest) > 0 && x.rest[0] >= 0xfe {
		wide := io.MultiReader(strings.NewReader(string(x.rest)), content)
		x = newTags(transform.NewReader(wide, unicode.BOMOverride(transform.Nop)))
	}
	for err == nil && x.next() {
		if x.opens {
			err = visit(x)
		}
	}
	err = cmp.Or(tabular.UnlessEnd(x.err), err)
	if err == nil || errors.Is(err, tabular.ErrEnough) {
		return nil
	}
	return tabular.Damaged(workbookName, err)
}

// readIndex finds the sheets, the styles and the shared strings.
func (b *workbook) readIndex(mainPart string) error {
	folder, name := path.Split(mainPart)
	byID := map[string]string{}
	byType := map[string]string{}
	err := b.scan(folder+"_rels/"+name+".rels", maxIndexBytes, func(x *tags) error {
		target, absolute := strings.CutPrefix(x.attribute("Target"), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		byID[x.attribute("Id")] = target
		byType[path.Base(x.attribute("Type"))] = target
		return b.spend(len(x.attributes) + 64)
	})
	if err != nil {
		return err
	}
	b.shared = sync.OnceValues(func() (*textList, error) { return b.readShared(byType["sharedStrings"]) })
	err = b.scan(mainPart, maxIndexBytes, func(x *tags) error {
		switch {
		case x.is("workbookPr") && x.depth() == 2:
			b.from1904 = x.flag("date1904")
		case x.is("calcPr"):
			b.awaitsCalculation = x.flag("fullCalcOnLoad")
		case x.is("sheet"):
			state := x.attribute("state")
			b.sheets = append(b.sheets, sheetEntry{x.attribute("name"), byID[x.attribute("id")], state == "" ||
				state == "visible"})
			return b.spend(len(x.attributes) + 64)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if len(b.sheets) == 0 {
		return tabular.Damaged(workbookName, errors.New("it has no sheets"))
	}
	return b.readStyles(byType["styles"])
}

func chooseSheet(t *tabular.Table, book *workbook) (sheetEntry, error) {
	var names []string
	for _, entry := range book.sheets {
		names = append(names, entry.name)
		if len(book.sheets) == 1 || entry.visible && book.holdsTable(entry) {
			t.Sheets = append(t.Sheets, entry.name)
		}
	}
	at, err := tabular.FindSheet(names, cmp.Or(t.Options.Sheet, slices.Concat(t.Sheets, names)[0]))
	if err != nil {
		return sheetEntry{}, err
	}
	t.Sheet = names[at]
	return book.sheets[at], nil
}

// holdsTable tells a sheet of data from an empty one or a page of notes. One that cannot be read may hold data.
func (b *workbook) holdsTable(entry sheetEntry) bool {
	s, err := b.readSheet(entry, probeRows)
	if err != nil {
		return true
	}
	return s.rows > 1 && (s.hasUncalculated() ||
		slices.ContainsFunc(s.leadingRows(probeRows), func(r tabular.Row) bool {
			return slices.ContainsFunc(r.Cells, startsWithDigit.MatchString)
		}))
}

var startsWithDigit = regexp.MustCompile(`^\s*\d`)
