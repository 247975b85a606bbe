package stata

import (
	"errors"
	"fmt"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
	"github.com/kmscope/kmscope/model/internal/text"
)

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
