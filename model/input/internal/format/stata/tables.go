package stata

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
	"github.com/kmscope/kmscope/model/internal/text"
)

// longestText bounds a strL, since any number of cells can refer to one.
const longestText = 32 << 10

// A reference names a strL by the cell that first held it. The zero reference is the empty text.
type reference struct{ variable, row uint64 }

func (f *file) referenceIn(field []byte) reference {
	return reference{dataset.Uint(f.Order, field[:f.split]), dataset.Uint(f.Order, field[f.split:8])}
}

// findSplit learns how many of a reference's bytes name the variable. Format 119 has 3, but haven writes it with
// the 2 of format 118. The cell that first held a text tells, since it refers to itself.
func (f *file) findSplit(rows *io.SectionReader) {
	f.split = f.since(firstUnicode, 4, 2)
	if f.version < 119 {
		return
	}
	var field [8]byte
	key := f.firstText
	if key.variable-1 < uint64(len(f.variables)) {
		_, err := rows.ReadAt(field[:], int64(key.row-1)*int64(f.width)+int64(f.variables[key.variable-1].offset))
		if err == nil && f.referenceIn(field[:]) == key {
			return
		}
	}
	f.split = 3
}

func (f *file) hasLongText(key reference) bool {
	_, found := f.longTexts[key]
	return found || key == reference{}
}

func (f *file) readLongTexts() {
	const binaryData = 129
	f.tag("<strls>")
	for f.version >= firstTagged && f.Take("GSO") {
		key := reference{f.Uint(4), f.Uint(f.since(firstUnicode, 4, 8))}
		f.firstText = cmp.Or(f.firstText, key)
		kind := f.Count(1)
		size := f.Count(4)
		value := f.Bytes(min(size, longestText))
		f.Skip(int64(size - len(value)))
		f.longTexts[key] = terminated(value)
		if size > longestText && kind != binaryData {
			f.notes = []string{"texts longer than 32 KiB are cut there"}
		}
	}
	f.tag("</strls>")
}

func (f *file) checkReferences(rows []byte) error {
	for _, v := range f.variables {
		for at := v.offset; v.storage == longTextType && at+8 <= len(rows); at += f.width {
			if !f.hasLongText(f.referenceIn(rows[at:])) {
				return errors.New("a cell refers to a long text that is not there")
			}
		}
	}
	return nil
}

func (f *file) readLabels() {
	f.tag("<value_labels>")
	for f.version < firstTagged && f.More() || f.Take("<lbl>") {
		size := f.Count(4)
		name := string(terminated(f.Bytes(f.nameSize())))
		f.Skip(3)
		table := f.Part(size)
		f.labels[name] = readLabelTable(table)
		f.Fail(table.Err)
		f.tag("</lbl>")
	}
	f.tag("</value_labels>")
	f.noteLostLabels()
}

// noteLostLabels is for untagged files. Stata lets a variable name labels that were never defined, but such a file
// has no mark at its end, so it may also have been cut before the labels that tell dead from alive.
func (f *file) noteLostLabels() {
	var names []string
	for _, v := range f.variables {
		if f.version < firstTagged && v.storage >= doubleType && v.labels != "" && f.labels[v.labels] == nil {
			names = append(names, v.name)
		}
	}
	if names != nil {
		f.notes = append(f.notes, fmt.Sprintf("the value labels of %s are not in the file, so the codes are read; "+
			"if it should have them, it is truncated", text.List(names)))
	}
}

func readLabelTable(c *dataset.Cursor) *dataset.Labels {
	count := c.Count(4)
	textSize := c.Count(4)
	var offsets, values []int
	for len(offsets) < count && c.Err == nil {
		offsets = append(offsets, c.Count(4))
	}
	for range offsets {
		values = append(values, c.Int32())
	}
	texts := c.Bytes(textSize)
	labels := dataset.NewLabels()
	// Labels may share their text, but not so much that a small table fills the memory.
	room := 64 * len(texts)
	for i, offset := range offsets {
		if offset >= len(texts) || room < 0 {
			c.Fail(errors.New("a value label is out of place"))
			break
		}
		label := terminated(texts[offset:])
		labels.OfNumbers[float64(values[i])] = string(label)
		room -= len(label)
	}
	return labels
}
