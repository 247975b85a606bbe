package layout

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// withSeries finds the columns that tell the series apart, where there are several and no flag names those columns.
func withSeries(c guess.Candidate) guess.Candidate {
	age := c.Column(request.Time)
	if c.Column(request.Series) != nil {
		return c
	}
	if countSeries(age, nil, 1) > 0 {
		return c.With(request.Series, namesOfRuns(c)...)
	}
	key := c.Columns(request.Group)
	if countSeries(age, key, c.Table.Rows) == 0 {
		if isLongAndUnordered(age) {
			return c
		}
		key = fewestSeries(age, seriesKeys(c))
	}
	// A column such as the date parts the rows of one age too, but leaves them in scraps.
	if key == nil || !overlap(seriesOf(c, key)) {
		return c
	}
	return c.With(request.Series, key...)
}

// isLongAndUnordered spares the search where it takes long and is in vain: series are written down in some order.
func isLongAndUnordered(age *profile.Column) bool {
	const long = 500
	steps := age.Steps()
	return steps.Rows() > long && 3*min(steps.Below, steps.Above) > steps.Rows()
}

// namesOfRuns finds a column that changes just where the ages start again, for series counted on different days.
func namesOfRuns(c guess.Candidate) []*profile.Column {
	runs := risingRuns(slices.Concat(seriesOf(c, nil)...))
	if runs == nil {
		return nil
	}
	shaping := c.Shaping()
	for _, column := range c.Table.Shortlist() {
		isNamedAtStart := func(run []census) bool {
			name := column.Cells[run[0].place]
			differs := func(row census) bool { return column.Cells[row.place] != "" && column.Cells[row.place] != name }
			return name != "" && !slices.ContainsFunc(run, differs)
		}
		isUnnamed := func(run []census) bool { return !isNamedAtStart(run) }
		if len(column.Values) == len(runs) && !slices.Contains(shaping, column) &&
			!isTotal(column) && !slices.ContainsFunc(runs, isUnnamed) {
			return []*profile.Column{column}
		}
	}
	return nil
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
	// Series share most of their ages, so a key with many more than that is none.
	fewest := 4*least + 1
	for _, key := range keys {
		count := countSeries(age, key, fewest-1)
		if count > 0 {
			best = key
			fewest = count
		}
		if fewest == least {
			break
		}
	}
	return best
}

// countSeries is 0 if an age repeats within the values of the key, or if there are more than so many.
func countSeries(age *profile.Column, key []*profile.Column, most int) int {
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
		series[at.series] = true
		if seen[at] || len(series) > most {
			return 0
		}
		seen[at] = true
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
