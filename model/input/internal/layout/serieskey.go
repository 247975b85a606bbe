package layout

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// withSeries finds the columns that tell the series apart, and those series. They are nil if no columns do.
func withSeries(c guess.Candidate) (guess.Candidate, [][]census) {
	age := c.Column(request.Time)
	named := c.Columns(request.Series)
	grouped := slices.Concat(named, c.Columns(request.Group))
	switch {
	case countSeries(age, named) > 0:
		return c, seriesOf(c, named)
	case countSeries(age, grouped) > 0 && named != nil:
		return c, seriesOf(c, grouped)
	case named != nil:
		return c, nil
	}
	key := grouped
	if countSeries(age, grouped) == 0 {
		key = fewestSeries(age, seriesKeys(c))
	}
	all := seriesOf(c, key)
	// A column such as the date parts the rows of one age too, but leaves them in scraps.
	if key == nil || !overlap(all) {
		return c, nil
	}
	return c.With(request.Series, key...), all
}

// fewestSeries returns the first of the keys that give the fewest series, or nil if none keeps the ages apart.
func fewestSeries(age *profile.Column, keys [][]*profile.Column) []*profile.Column {
	// No key can give fewer series than one age has rows.
	least := 0
	rows := map[string]int{}
	for _, value := range age.Cells {
		rows[value]++
		if value != "" {
			least = max(least, rows[value])
		}
	}
	var best []*profile.Column
	fewest := math.MaxInt
	for _, key := range keys {
		count := countSeries(age, key)
		if count > 0 && count < fewest {
			best = key
			fewest = count
		}
		if fewest == least {
			break
		}
	}
	return best
}

// countSeries is 0 if an age repeats within the values of the key.
func countSeries(age *profile.Column, key []*profile.Column) int {
	type place struct{ series, age string }
	seen := map[place]bool{}
	series := map[string]bool{}
	for row, value := range age.Cells {
		if value == "" {
			continue
		}
		at := place{age: value}
		for _, column := range key {
			at.series += column.Cells[row] + "\x00"
		}
		if seen[at] {
			return 0
		}
		seen[at] = true
		series[at.series] = true
	}
	return len(series)
}

// overlap reports whether most series have begun by the age at which most others end.
func overlap(all [][]census) bool {
	var firsts, lasts []float64
	for _, series := range all {
		firsts = append(firsts, series[0].age)
		lasts = append(lasts, series[len(series)-1].age)
	}
	slices.Sort(firsts)
	slices.Sort(lasts)
	return len(all) > 0 && firsts[3*len(all)/4] < lasts[len(all)/4]
}

var seriesWords = profile.Words(`plate vial dish cage tank jar pot tray well rep replicate trial batch cohort group
	treatment strain genotype condition placa`)

// seriesKeys lists the sets of columns that could name a series: the smallest first, and then those named so.
func seriesKeys(c guess.Candidate) [][]*profile.Column {
	const mostColumns, largestSet = 10, 4
	age := c.Column(request.Time)
	shaping := c.Shaping()
	columns := profile.Keep(c.Table.Shortlist(), func(column *profile.Column) bool {
		repeats := len(column.Values) > 1 && 2*len(column.Values) <= column.Filled
		isLabel := repeats && 2*column.Gaps() < len(column.Cells)
		return isLabel && !slices.Contains(shaping, column) && !age.Determines(column) && !column.Name.Has(totalWords)
	})
	isNamed := func(column *profile.Column) bool { return column.Name.Has(seriesWords) }
	columns = slices.Concat(profile.Keep(columns, isNamed), slices.DeleteFunc(slices.Clone(columns), isNamed))
	var keys [][]*profile.Column
	for _, column := range columns[:min(len(columns), mostColumns)] {
		for _, key := range keys {
			if len(key) < largestSet {
				keys = append(keys, append(slices.Clip(key), column))
			}
		}
		keys = append(keys, []*profile.Column{column})
	}
	slices.SortStableFunc(keys, func(a, b []*profile.Column) int { return len(a) - len(b) })
	return keys
}
