package profile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Glimpse sums up the column's values in the sample: the few that it has, their range, or the first of them.
func (c *Column) Glimpse() string {
	const fewValues = 4
	var glimpse string
	switch {
	case c.Filled == 0:
		return "empty"
	case len(c.Values) <= fewValues && c.Repeats():
		glimpse = c.tally()
	case c.Kind == Numbers && !c.Ranges && !c.HoldsDates():
		glimpse = c.extent()
	default:
		glimpse = strings.Join(c.Values[:min(len(c.Values), fewValues)], ", ")
		if len(c.Values) > fewValues {
			glimpse += " and " + display.Count(float64(len(c.Values)-fewValues)) + " more"
		}
	}
	if c.Gaps() > 0 {
		glimpse += "; " + display.Count(float64(c.Gaps())) + " empty"
	}
	return glimpse
}

func (c *Column) tally() string {
	rows := map[string]float64{}
	for _, value := range c.Cells {
		rows[value]++
	}
	var parts []string
	for _, value := range slices.SortedFunc(slices.Values(c.Values), text.Compare) {
		parts = append(parts, string(c.Shown([]byte(value)))+" ("+display.Count(rows[value])+")")
	}
	return strings.Join(parts, ", ")
}

func (c *Column) extent() string {
	numbers := slices.DeleteFunc(slices.Clone(c.Numbers), math.IsNaN)
	slices.Sort(numbers)
	show := func(x float64) string {
		if c.Whole {
			return strconv.FormatFloat(x, 'g', 10, 64)
		}
		return strconv.FormatFloat(x, 'g', max(4, 1+int(math.Log10(min(1e9, 1+math.Abs(x))))), 64)
	}
	if c.IsSerial() {
		return show(c.Min) + " to " + show(c.Max) + ", counting the rows"
	}
	return show(c.Min) + " to " + show(c.Max) + ", median " + show(numbers[(len(numbers)-1)/2])
}
