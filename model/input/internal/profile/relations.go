package profile

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Order counts the rows by how two columns of numbers compare, where both have one.
type Order struct{ Below, Equal, Above int }

// Compare says how often a is below b, equal to it, and above it.
func Compare(a, b []float64) Order {
	var o Order
	for row := range min(len(a), len(b)) {
		switch {
		case a[row] < b[row]:
			o.Below++
		case a[row] == b[row]:
			o.Equal++
		case a[row] > b[row]:
			o.Above++
		}
	}
	return o
}

// Steps counts how often a column's numbers rise, stay and fall from one row to the next, as Below, Equal and Above.
func (c *Column) Steps() Order { return Compare(c.Numbers, c.Numbers[1:]) }

// Rows counts the rows that were compared.
func (o Order) Rows() int { return o.Below + o.Equal + o.Above }

// IsCopy reports whether the two are equal in every row, of which there are several.
func (o Order) IsCopy() bool { return o.Equal > 1 && o.Equal == o.Rows() }

// Ascends reports whether the first is hardly ever above the second. A few such rows are mistakes in the file.
func (o Order) Ascends() bool { return 10*o.Above <= o.Rows() }

// Proportional reports whether two columns measure the same thing, perhaps in different units:
// they are equal, or their correlation is above closeEnough.
func Proportional(a, b []float64, closeEnough float64) bool {
	var x, y []float64
	for row := range min(len(a), len(b)) {
		if !math.IsNaN(a[row] + b[row]) {
			x, y = append(x, a[row]), append(y, b[row])
		}
	}
	if o := Compare(x, y); o.Equal == o.Rows() {
		return o.Equal > 0
	}
	return len(x) > 2 && stat.Correlation(x, y, nil) > closeEnough
}

// Overlap counts the rows by which of two columns are filled.
type Overlap struct{ Both, First, Second, Neither int }

// OverlapOf counts over the sample.
func OverlapOf(a, b *Column) Overlap {
	var o Overlap
	for row := range a.Cells {
		switch first, second := a.Cells[row] != "", b.Cells[row] != ""; {
		case first && second:
			o.Both++
		case first:
			o.First++
		case second:
			o.Second++
		default:
			o.Neither++
		}
	}
	return o
}

// Determines reports whether rows with the same key never differ in another column. Missing values differ from none.
func (c *Column) Determines(other *Column) bool {
	seen := map[string]string{}
	for row, key := range c.Cells {
		value := other.Cells[row]
		if key == "" || value == "" {
			continue
		}
		if before, known := seen[key]; known && before != value {
			return false
		}
		seen[key] = value
	}
	return true
}

// Separates reports whether rows with the same key always differ in another column.
func (c *Column) Separates(other *Column) bool {
	seen := map[[2]string]bool{}
	for row, key := range c.Cells {
		pair := [2]string{key, other.Cells[row]}
		if key != "" && seen[pair] {
			return false
		}
		seen[pair] = true
	}
	return true
}

// GapsGoWith reports whether the column is missing for nearly all rows of one status, and for few of the rest.
func (c *Column) GapsGoWith(status *Column) bool {
	rows, gaps := map[string]int{}, map[string]int{}
	for row, value := range status.Cells {
		rows[value]++
		if c.Cells[row] == "" {
			gaps[value]++
		}
	}
	lacking, having := false, false
	for value, n := range rows {
		lacking = lacking || value != "" && 5*gaps[value] >= 4*n
		having = having || value != "" && 5*gaps[value] <= n
	}
	return lacking && having
}

// SharedRows lists the first rows of each of the first values that repeat.
func (c *Column) SharedRows() [][]int {
	const mostValues, mostRows = 40, 12
	if c.shared != nil {
		return c.shared
	}
	rows := map[string][]int{}
	for row, value := range c.Cells {
		rows[value] = append(rows[value], row)
	}
	for _, value := range c.Values {
		if same := rows[value]; len(same) > 1 && len(c.shared) < mostValues {
			c.shared = append(c.shared, same[:min(len(same), mostRows)])
		}
	}
	return c.shared
}
