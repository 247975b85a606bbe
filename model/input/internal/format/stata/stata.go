// Package stata reads Stata's .dta files of formats 108 to 119, as "help dta" describes them.
package stata

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// The formats that changed something.
const (
	oldest, newest = 108, 119
	// From firstLongNames on, a name has up to 32 letters.
	// From firstNumbered on, the types are numbers and not letters.
	firstLongNames = 110
	firstNumbered  = 111
	// From firstLettered on, there are the missing values .a to .z.
	firstLettered = 113
	// From firstTagged on, tags enclose the parts of a file. From firstUnicode on, its text is UTF-8.
	firstTagged  = 117
	firstUnicode = 118
	openingTag   = "<stata_dta>"
)

// Is tells a Stata file by its first bytes. An untagged one starts with its format, its byte order and a 1.
func Is(start []byte) bool {
	return bytes.HasPrefix(start, []byte(openingTag)) ||
		len(start) > 3 && start[0] >= 102 && start[0] <= 115 && (start[1] == 1 || start[1] == 2) && start[2] == 1
}

type file struct {
	*dataset.Cursor
	version, rows, width int
	variables            []variable
	longTexts            longTexts
	firstText            reference
	split                int
	labels               map[string]*dataset.Labels
	notes                []string
}

type variable struct {
	name, format, labels string
	// storage is a type as the tagged formats number them.
	storage, offset int
}

// Open reads all of a file but its rows.
func Open(source *io.SectionReader) (*dataset.Set, error) {
	cursorAt := func(offset int64, order binary.ByteOrder) *dataset.Cursor {
		return dataset.NewCursor(io.NewSectionReader(source, offset, source.Size()-offset), order)
	}
	f := &file{Cursor: cursorAt(0, binary.LittleEndian), labels: map[string]*dataset.Labels{}}
	f.longTexts.source = source
	f.readVariables(f.readHeader())
	f.skipCharacteristics()
	f.tag("<data>")
	f.Fail(dataset.CheckWidth(f.width))
	start := f.Offset
	end := f.Offset + int64(f.rows)*int64(f.width)
	if end > source.Size() {
		f.Fail(dataset.ErrShort)
	}
	if f.Err != nil {
		return nil, f.Err
	}
	f.Cursor = cursorAt(end, f.Order)
	f.tag("</data>")
	f.readLongTexts(end)
	f.readLabels()
	f.tag("</stata_dta>")
	if f.Err != nil {
		return nil, f.Err
	}
	f.findSplit(io.NewSectionReader(source, start, end-start))
	f.Cursor = cursorAt(start, f.Order)
	set := &dataset.Set{Width: f.width, Notes: f.notes, Next: f.next, Err: f.longTexts.err}
	set.HeldBytes = len(f.longTexts.held)
	for _, v := range f.variables {
		set.Columns = append(set.Columns, f.column(v))
	}
	return set, nil
}

// since chooses between the sizes that a field has before a format and from it on.
func (f *file) since(version, before, after int) int {
	if f.version < version {
		return before
	}
	return after
}

func (f *file) nameSize() int { return f.since(firstLongNames, 9, f.since(firstUnicode, 33, 129)) }

func (f *file) tag(tag string) {
	if f.version >= firstTagged && string(f.Bytes(len(tag))) != tag {
		f.Fail(fmt.Errorf("%s is not in its place", tag))
	}
}

func terminated(field []byte) []byte {
	text, _, _ := bytes.Cut(field, []byte{0})
	return text
}

func (f *file) checkVersion() {
	if f.version < oldest || f.version > newest || slices.Contains([]int{109, 112, 116}, f.version) {
		f.Fail(&dataset.UnsupportedError{
			What: fmt.Sprint("a Stata file of format ", f.version),
			Cure: "open it in Stata and save it with saveold, version(14)",
		})
	}
}

func (f *file) readHeader() (variables int) {
	if !f.Take(openingTag) {
		f.version = f.Count(1)
		f.checkVersion()
		if f.Count(1) == 1 {
			f.Order = binary.BigEndian
		}
		f.Skip(2)
		variables = f.Count(2)
		f.rows = f.Count(4)
		// The data set's label and its time stamp.
		f.Skip(81 + 18)
		return variables
	}
	f.version = firstTagged
	f.tag("<header><release>")
	f.version, _ = strconv.Atoi(string(f.Bytes(3)))
	f.checkVersion()
	f.tag("</release><byteorder>")
	if f.Take("MSF") {
		f.Order = binary.BigEndian
	} else {
		f.tag("LSF")
	}
	f.tag("</byteorder><K>")
	variables = f.Count(f.since(119, 2, 4))
	f.tag("</K><N>")
	f.rows = f.Count(f.since(firstUnicode, 4, 8))
	f.tag("</N><label>")
	f.Skip(int64(f.Count(f.since(firstUnicode, 1, 2))))
	f.tag("</label><timestamp>")
	f.Skip(int64(f.Count(1)))
	f.tag("</timestamp></header><map>")
	f.Skip(14 * 8)
	f.tag("</map>")
	return variables
}

func (f *file) readVariables(count int) {
	f.tag("<variable_types>")
	for len(f.variables) < count && f.Err == nil {
		storage := f.Count(f.since(firstTagged, 1, 2))
		switch {
		case f.version < firstNumbered:
			storage = typeOfLetter(byte(storage))
		case f.version < firstTagged && storage >= oldByte:
			storage = byteType - (storage - oldByte)
		}
		if sizeOf(storage) == 0 {
			f.Fail(errors.New("a variable has an unknown type"))
		}
		f.variables = append(f.variables, variable{storage: storage, offset: f.width})
		f.width += sizeOf(storage)
		f.Fail(dataset.CheckWidth(f.width))
	}
	f.tag("</variable_types><varnames>")
	for i := range f.variables {
		f.variables[i].name = string(terminated(f.Bytes(f.nameSize())))
	}
	f.tag("</varnames><sortlist>")
	f.Skip(int64((len(f.variables) + 1) * f.since(119, 2, 4)))
	f.tag("</sortlist><formats>")
	for i := range f.variables {
		f.variables[i].format = string(terminated(f.Bytes(f.since(114, 12, f.since(firstUnicode, 49, 57)))))
	}
	f.tag("</formats><value_label_names>")
	for i := range f.variables {
		f.variables[i].labels = string(terminated(f.Bytes(f.nameSize())))
	}
	f.tag("</value_label_names><variable_labels>")
	f.Skip(int64(len(f.variables) * f.since(firstUnicode, 81, 321)))
	f.tag("</variable_labels>")
}

func (f *file) skipCharacteristics() {
	if f.version < firstTagged {
		for kind := 1; kind != 0; {
			kind = f.Count(1)
			f.Skip(int64(f.Count(f.since(firstLongNames, 2, 4))))
		}
		return
	}
	f.tag("<characteristics>")
	for f.Take("<ch>") {
		f.Skip(int64(f.Count(4)))
		f.tag("</ch>")
	}
	f.tag("</characteristics>")
}

func (f *file) next(rows []byte) ([]byte, error) {
	const step = 32 << 10
	count := min(f.rows, 1+step/f.width)
	start := len(rows)
	if count == 0 {
		return rows, io.EOF
	}
	rows = f.Append(rows, count*f.width)
	f.rows -= count
	return rows, cmp.Or(f.Err, f.checkReferences(rows[start:]))
}
