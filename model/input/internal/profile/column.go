package profile

import (
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
)

// A Kind is what most of a column's values are.
type Kind uint8

// The kinds. An Empty column may turn out to be anything further down.
const (
	Empty Kind = iota
	Numbers
	Durations
	Dates
	Text
)

// A Column describes one column by its name and by the rows of the sample.
type Column struct {
	Index int
	// Header is empty if the column has no name. Reference names it in a flag.
	Header, Reference string
	Name              Name
	// Labels names some of the cells, in a file that has value labels.
	Labels      map[string]string
	showsLabels bool
	// distinct replaces the labels that could be taken for another code's.
	distinct map[string]string
	// unknowns holds the codes whose labels say that the value is not known.
	unknowns map[string]bool
	// Guarded says that kmscope wrote the column, with an apostrophe before any cell that looks like a formula.
	Guarded bool

	Kind Kind
	// Cells has an entry for each row of the sample, empty where the value is missing.
	Cells []string
	// Values lists the distinct cells in their order, and Filled counts those that are not missing.
	Values []string
	Filled int
	// Numbers holds each cell's number, or the seconds of its duration, or NaN.
	Numbers  []float64
	Min, Max float64
	Whole    bool
	// Plus says that some number is written like 12+, and TimeOfDay that all are like 10:30.
	Plus, TimeOfDay bool
	// RareMark is the decimal mark that fewer of its numbers have than the other, or NotNumber.
	RareMark cell.Mark
	// Ranges says that most cells are written like 0-1.
	Ranges bool

	// These are filled when they are first asked for.
	days   []float64
	ranks  []float64
	shared [][]int
}

// Label names the column in a message.
func (c *Column) Label() string {
	if c.Header == "" {
		return "column " + strconv.Itoa(c.Index+1)
	}
	return c.Header
}

// Quoted is the reference as it is typed in a shell.
func (c *Column) Quoted() string { return display.Command([]string{c.Reference}) }

// All reports whether the column has values, and all pass a test.
func (c *Column) All(test func(value string) bool) bool {
	return len(c.Values) > 0 && !slices.ContainsFunc(c.Values, func(value string) bool { return !test(value) })
}

// Gaps counts the missing cells.
func (c *Column) Gaps() int { return len(c.Cells) - c.Filled }

// ShareOfGaps is that of the missing cells among all.
func (c *Column) ShareOfGaps() float64 { return float64(c.Gaps()) / float64(max(1, len(c.Cells))) }

var percentWords = Words("percent percentage pct")

// IsPercentage goes by the name.
func (c *Column) IsPercentage() bool {
	return strings.Contains(c.Header, "%") || c.Name.Has(percentWords)
}

// IsMarker is true of a column that holds only what a plain status does.
func (c *Column) IsMarker() bool { return c.All(coding.IsMarker) }

// IsConstant is true of one value in several rows.
func (c *Column) IsConstant() bool { return c.Filled > 1 && len(c.Values) == 1 }

// Repeats reports whether two rows have the same value.
func (c *Column) Repeats() bool { return len(c.Values) < c.Filled }

// IsCount is true of whole numbers from 0.
func (c *Column) IsCount() bool { return c.Kind == Numbers && c.Whole && c.Min >= 0 }

// IsLength is true of a column that could measure ages. A stray negative value is an error for later.
func (c *Column) IsLength() bool {
	if c.Kind != Numbers && c.Kind != Durations {
		return false
	}
	negative := 0
	for _, x := range c.Numbers {
		if x < 0 {
			negative++
		}
	}
	return negative <= 1+c.Filled/10
}

// IsSerial is true of numbers that go up by one with each row.
func (c *Column) IsSerial() bool {
	for row, x := range c.Numbers {
		if x != c.Numbers[0]+float64(row) {
			return false
		}
	}
	return c.Kind == Numbers && c.Whole && (len(c.Numbers) > 2 || c.Min <= 1)
}

// IsCategory is true of a few values that each stand in many rows.
func (c *Column) IsCategory() bool {
	const few = 4
	return len(c.Values) <= few && c.Filled >= 3*len(c.Values)
}

// HoldsYears is true of calendar years.
func (c *Column) HoldsYears() bool { return c.Kind == Numbers && c.Min >= 1800 && c.Max <= 2100 }

// HoldsDates is also true of numbers such as 20240131.
func (c *Column) HoldsDates() bool {
	if c.Kind == Numbers {
		return c.Whole && c.Min >= 1900_01_01 && c.Max < 2100_00_00 && cell.ParseDate([]byte(c.Values[0])).Valid()
	}
	return c.Kind == Dates
}

// dateSample is how many rows' dates are compared.
const dateSample = 1000

// Days holds the dates of the first rows as days since 1970, or NaN. Where the
// order of day and month is open it takes the one that reads more of them.
func (c *Column) Days() []float64 {
	if c.days != nil {
		return c.days
	}
	var days [2][]float64
	var unread [2]int
	for _, value := range c.Cells[:min(len(c.Cells), dateSample)] {
		date := cell.Date{math.NaN(), math.NaN()}
		if value != "" {
			date = cell.ParseDate([]byte(value))
		}
		for order, seconds := range date {
			days[order] = append(days[order], seconds/cell.Day)
			if math.IsNaN(seconds) {
				unread[order]++
			}
		}
	}
	c.days = days[cell.DayFirst]
	if unread[cell.MonthFirst] < unread[cell.DayFirst] {
		c.days = days[cell.MonthFirst]
	}
	return c.days
}

// Sum adds up the numbers.
func (c *Column) Sum() (sum float64) {
	for _, x := range c.Numbers {
		if !math.IsNaN(x) {
			sum += x
		}
	}
	return sum
}

// Ranks holds each row's place among the numbers, from 0 to 1, or NaN. Equal numbers share the middle of their places.
func (c *Column) Ranks() []float64 {
	if c.ranks != nil {
		return c.ranks
	}
	sorted := slices.DeleteFunc(slices.Clone(c.Numbers), math.IsNaN)
	slices.Sort(sorted)
	for _, x := range c.Numbers {
		rank := math.NaN()
		if !math.IsNaN(x) {
			below, _ := slices.BinarySearch(sorted, x)
			upTo := sort.Search(len(sorted), func(i int) bool { return sorted[i] > x })
			rank = float64(below+upTo) / float64(2*len(sorted))
		}
		c.ranks = append(c.ranks, rank)
	}
	return c.ranks
}

// HoldsSerialDates is true of the numbers that spreadsheets count days with, for the years 1982 to 2064.
func (c *Column) HoldsSerialDates() bool {
	return c.Kind == Numbers && c.Min > 0 && c.Max >= 30_000 && c.Max < 60_000
}

// LeastEpochSeconds is the size from which a number among dates counts seconds, or less, since 1970.
const LeastEpochSeconds = 1e8

// IsTimed is true of dates with a time of day, and of lengths of time that are given to the second.
func (c *Column) IsTimed() bool {
	switch {
	case c.HoldsDates():
		return slices.ContainsFunc(c.Days(), func(day float64) bool { return day > math.Floor(day) })
	case c.Kind == Durations:
		return slices.ContainsFunc(c.Numbers, func(seconds float64) bool { return math.Mod(seconds, cell.Minute) > 0 })
	}
	unit := c.Name.TimeUnit()
	return c.Kind == Numbers && (unit > 0 && unit <= cell.Second || c.Min >= LeastEpochSeconds)
}

// Seconds returns a new list of the first rows' lengths of time, or moments, with NaN where the unit is not known.
func (c *Column) Seconds() []float64 {
	values := c.Numbers
	unit := math.NaN()
	switch {
	case c.HoldsDates():
		values = c.Days()
		unit = cell.Day
	case c.Kind == Durations:
		unit = cell.Second
	case c.Kind == Numbers && c.Min >= LeastEpochSeconds:
		// They count seconds since 1970, or thousandths, millionths or billionths of them.
		unit = math.Pow(1000, -math.Floor(math.Log10(c.Min/LeastEpochSeconds)/3))
	case c.Name.TimeUnit() > 0:
		unit = c.Name.TimeUnit()
	}
	seconds := make([]float64, len(values))
	for row, value := range values {
		seconds[row] = value * unit
	}
	return seconds
}

// StartsWithYears is true of dates such as 2024-01-31, going by the first.
func (c *Column) StartsWithYears() bool {
	return c.Kind == Dates && len(c.Values) > 0 && strings.IndexByte(c.Values[0], '-') == len("2024")
}
