package profile

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
)

// takeLabels lets a column whose labels are all a status's be judged by those words. Any other is judged by its codes.
func (c *Column) takeLabels(labels map[string]string) {
	c.Labels = labels
	if len(labels) == 0 {
		return
	}
	c.unknowns = map[string]bool{}
	values := slices.Compact(slices.Sorted(slices.Values(c.Cells)))
	values = slices.DeleteFunc(values, func(value string) bool { return value == "" })
	labelled := slices.DeleteFunc(slices.Clone(values), func(value string) bool { return labels[value] == "" })
	c.showsLabels = 2*len(labelled) > len(values)
	c.tellApart(len(labelled) < len(values))
	for code, label := range labels {
		if coding.SaysUnknown(label) {
			c.unknowns[code] = true
		}
	}
	gists, all := coding.Gists(values, labels)
	if all {
		for row, value := range c.Cells {
			c.Cells[row] = gists[value]
		}
	}
}

// LabelsCensoring reports whether some label is that of a censored unit.
func (c *Column) LabelsCensoring() bool {
	gists, _ := coding.Gists(slices.Collect(maps.Keys(c.Labels)), c.Labels)
	return slices.ContainsFunc(slices.Collect(maps.Values(gists)), coding.SaysCensored)
}

// tellApart adds the code to each label that another code has too, or that an unlabelled code could be taken for.
func (c *Column) tellApart(anyUnlabelled bool) {
	uses := map[string]int{}
	for _, label := range c.Labels {
		uses[strings.ToLower(label)]++
	}
	c.distinct = map[string]string{}
	for code, label := range c.Labels {
		likeACode := label != code && (kindOf(label) == Numbers || slices.Contains(c.Cells, label))
		if uses[strings.ToLower(label)] > 1 || likeACode && anyUnlabelled {
			c.distinct[code] = label + " (code " + code + ")"
		}
	}
}

// LabelOf is a code's label, such that no other code has the same. It is empty for a code without one.
func (c *Column) LabelOf(code string) string { return cmp.Or(c.distinct[code], c.Labels[code]) }

// IsUnknown is true of a code whose label says that the value is not known, as 999 may be among ages.
func (c *Column) IsUnknown(code []byte) bool { return len(c.unknowns) > 0 && c.unknowns[string(code)] }

// HasUnknowns reports whether any code is such.
func (c *Column) HasUnknowns() bool { return len(c.unknowns) > 0 }

// Shown is a cell's label, or else the cell. Measurements with a few labelled codes stay numbers.
func (c *Column) Shown(cell []byte) []byte {
	if !c.showsLabels || c.Labels[string(cell)] == "" {
		return cell
	}
	return []byte(c.LabelOf(string(cell)))
}

// OddCodes lists the labelled values of the sample that look like the stand-ins of a survey, such as 999 or -9.
func (c *Column) OddCodes() []string {
	if len(c.Labels) == 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.Values), func(code string) bool {
		// A label such as "99 or more" is about the number itself.
		return c.Labels[code] == "" || speaksOf(c.Labels[code], code) || !standIn.MatchString(code)
	})
}

var standIn = regexp.MustCompile(`^(-\d+|9+[5-9]|88+|77+)$`)

// speaksOf leaves aside the code that Stata's numlabel puts before a label.
func speaksOf(label, code string) bool {
	return strings.Contains(strings.TrimPrefix(label, code+". "), code)
}
