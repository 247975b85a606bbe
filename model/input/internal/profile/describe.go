package profile

import (
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
)

// kindSample is how many values decide between dates, durations and text, which are slow to tell apart.
const kindSample = 60

func (c *Column) describe() {
	seen := make(map[string]bool, len(c.Cells))
	for _, value := range c.Cells {
		if value != "" && !seen[value] {
			seen[value] = true
			c.Values = append(c.Values, value)
		}
	}
	c.Kind = c.findKind()
	c.findRanges()
	c.Numbers = make([]float64, len(c.Cells))
	c.Min, c.Max = math.Inf(1), math.Inf(-1)
	c.Whole = true
	c.TimeOfDay = c.Kind == Durations
	for row, value := range c.Cells {
		if c.Kind != Text && c.isNoValue(value) {
			c.Cells[row], value = "", ""
		}
		c.Numbers[row] = math.NaN()
		if value == "" {
			continue
		}
		c.Filled++
		if x := c.number(value); !math.IsNaN(x) {
			c.Numbers[row] = x
			c.Min, c.Max = min(c.Min, x), max(c.Max, x)
			c.Whole = c.Whole && x == math.Trunc(x)
		}
	}
	if c.Kind != Text {
		c.Values = slices.DeleteFunc(c.Values, c.isNoValue)
	}
}

// isNoValue is true of what stands for a missing value among numbers or dates, and among words for a category.
func (c *Column) isNoValue(value string) bool {
	isNoDate := c.Kind == Dates && (cell.StillRunning(value) || strings.HasPrefix(value, "0001-01-01"))
	return strings.EqualFold(value, "unknown") || c.unknowns[value] || isNoDate
}

var rangeNames = Words("interval intervals period range intervalo intervalle intervall")

// findRanges takes ranges for their upper ends where they are ages, and not the classes of a patient's age.
func (c *Column) findRanges() {
	if c.Kind != Text {
		return
	}
	ranges, rising, before := 0, 0, math.Inf(-1)
	sample := c.Cells[:min(len(c.Cells), kindSample)]
	for _, value := range sample {
		upper, isRange := cell.UpperEnd([]byte(value))
		if !isRange {
			continue
		}
		ranges++
		upper, isOpen := cell.CutCensoringMark(upper)
		end, _ := cell.Number(upper)
		if end > before || isOpen {
			rising++
		}
		before = end
	}
	c.Ranges = 2*ranges > len(sample)
	inOrder := 4*rising >= 3*ranges && (c.Name.AgeRank() != NoAge || c.Name.Has(rangeNames))
	if c.Ranges && (inOrder || c.Name.AgeRank() <= AgeByUnit) {
		c.Kind = Numbers
	}
}

func (c *Column) number(value string) float64 {
	if c.Kind != Numbers && c.Kind != Durations {
		return math.NaN()
	}
	raw := []byte(value)
	if c.Ranges {
		raw, _ = cell.UpperEnd(raw)
	}
	raw, plus := cell.CutCensoringMark(raw)
	c.Plus = c.Plus || plus
	if x, mark := cell.Number(raw); mark != cell.NotNumber {
		// 1,200 among whole numbers is one of them.
		if mark == cell.MaybeComma {
			return math.Round(1000 * x)
		}
		return x
	}
	if seconds, style := cell.Duration(raw); style != cell.NotDuration {
		c.TimeOfDay = c.TimeOfDay && (style == cell.Clock || style == cell.ShortClock) && seconds < cell.Day
		return seconds
	}
	return math.NaN()
}

func (c *Column) findKind() Kind {
	var counts [Text + 1]int
	total := 0
	for row := 0; row < len(c.Cells); row++ {
		if value := c.Cells[row]; value != "" && !strings.EqualFold(value, "unknown") {
			counts[kindOf(value)]++
			total++
			// Past the first values, the rest of the column is sampled thinly.
			if total > kindSample/2 {
				row += 2 * len(c.Cells) / kindSample
			}
		}
	}
	switch {
	case len(c.Values) == 0:
		return Empty
	case 2*counts[Numbers] > total:
		return Numbers
	case 2*(counts[Numbers]+counts[Durations]) > total && !c.mayHoldMetres():
		return Durations
	case 2*counts[Dates] > total, counts[Numbers] == 0 && c.isDatesAndWords():
		return Dates
	}
	return Text
}

// mayHoldMetres is true of values such as 1.8m under a name that is no age's.
func (c *Column) mayHoldMetres() bool {
	hasOtherUnit := func(value string) bool {
		_, style := cell.Duration([]byte(value))
		return style != cell.NotDuration && style != cell.LoneM
	}
	return c.Name.AgeRank() == NoAge && !slices.ContainsFunc(c.Values, hasOtherUnit)
}

// isDatesAndWords is true of dates among which a few words stand, however often, as Present does among ends.
func (c *Column) isDatesAndWords() bool {
	const mostWords = 3
	words := 0
	values := c.Values[:min(len(c.Values), kindSample)]
	for _, value := range values {
		if kindOf(value) != Dates {
			words++
		}
		if words > mostWords {
			return false
		}
	}
	return words < len(values)
}

func kindOf(value string) Kind {
	raw, _ := cell.CutCensoringMark([]byte(value))
	if _, mark := cell.Number(raw); mark != cell.NotNumber {
		return Numbers
	}
	if !strings.ContainsAny(value, "0123456789") {
		return Text
	}
	if _, style := cell.Duration(raw); style != cell.NotDuration {
		return Durations
	}
	if cell.ParseDate(raw).Valid() {
		return Dates
	}
	return Text
}
