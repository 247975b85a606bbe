package parts

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A labelledColumn gathers one column's value labels from all parts.
type labelledColumn struct {
	labels map[string]string
	// givers name the part that first gave each code its label.
	givers map[string]string
	// bare is a part without labels, and conflict says where two parts disagree. Each may be empty.
	bare, conflict string
}

// joinLabels looks into the waiting parts, since the labels must be known before any row is given a meaning.
func (l *partList) joinLabels(first []map[string]string) error {
	t := l.table
	t.Labels = make([]map[string]string, len(t.Names))
	columns := make([]labelledColumn, len(first))
	for i, labels := range first {
		columns[i].add(l.first.Name, labels)
	}
	for _, part := range l.waiting {
		p, source, err := l.load(part)
		if err != nil {
			return err
		}
		if p == nil {
			continue
		}
		source.Close()
		for i, labels := range source.Labels {
			columns[i].add(part.Name, labels)
		}
	}
	for i, column := range columns {
		t.Labels[i] = column.labels
		name := text.Quote(t.Names[i])
		switch {
		case column.conflict != "":
			t.Faults = append(t.Faults, tabular.Fault{
				Column: i, Line: math.MaxInt, Cause: "the parts label " + name + " differently: " + column.conflict,
				Cure: "give it the same codes in every part, or write the labels as text",
			})
		case column.bare != "" && column.labels != nil:
			l.notes.add(fmt.Sprintf("%s has no value labels in %s, so those of the other parts are used",
				name, text.Clean(column.bare)))
		}
	}
	return nil
}

func (c *labelledColumn) add(part string, labels map[string]string) {
	if len(labels) == 0 {
		c.bare = cmp.Or(c.bare, part)
		return
	}
	if c.labels == nil {
		c.labels = map[string]string{}
		c.givers = map[string]string{}
	}
	for _, code := range slices.Sorted(maps.Keys(labels)) {
		known, has := c.labels[code]
		switch {
		case !has:
			c.labels[code] = labels[code]
			c.givers[code] = part
		case c.conflict == "" && !strings.EqualFold(known, labels[code]):
			c.conflict = text.Clean(fmt.Sprintf("%s is %s in %s and %s in %s",
				code, text.Quote(known), c.givers[code], text.Quote(labels[code]), part))
		}
	}
}
