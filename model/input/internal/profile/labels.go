package profile

import (
	"maps"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
)

// takeLabels lets a column whose labels are all a status's be judged by those words. Any other is judged by its codes.
func (c *Column) takeLabels(labels map[string]string) {
	if c.Labels = labels; len(labels) == 0 {
		return
	}
	values := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(c.Cells))), func(value string) bool { return value == "" })
	labelled := slices.DeleteFunc(slices.Clone(values), func(value string) bool { return labels[value] == "" })
	c.showsLabels = 2*len(labelled) > len(values)
	if gists, all := coding.Gists(values, labels); all {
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

// Shown is a cell's label, or else the cell. Measurements with a few labelled codes stay numbers.
func (c *Column) Shown(cell []byte) []byte {
	if label, labelled := c.Labels[string(cell)]; labelled && c.showsLabels {
		return []byte(label)
	}
	return cell
}
