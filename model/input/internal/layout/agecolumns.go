package layout

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// ageColumns has a row for each dish or batch, and a column for each age with how many failed there.
var ageColumns = Layout{
	Name:    "a column for each age",
	Needs:   []request.Setting{request.AgeColumns},
	Takes:   []request.Setting{request.CensoredCount, request.Total, request.Cumulative, request.From},
	propose: proposeAgeColumns,
	describe: func(c *guess.Candidate) string {
		return "ages in the names " + firstToLast(c.Columns(request.AgeColumns))
	},
	recipe: ageColumnsRecipe,
}

var (
	numberInName = regexp.MustCompile(`\d+(?:[.,]\d+)?`)
	rangeInName  = regexp.MustCompile(`^\D*[\d.,]+\pL{0,5} ?(?:[-–_.]|to) ?[\d.,]+\D*$`)
	// R puts an X before a name that is a number.
	ageStems = profile.Words(`day days d dia dias tag jour j week weeks wk w hour hours h hr hrs month months t time x
		das dai dap min year`)
)

// ageInName returns the last number in a column's name, which for 0-24h is the upper end, and the rest of the name.
// The age is NaN if there is no number.
func ageInName(column *profile.Column) (age float64, stem profile.Name) {
	numbers := numberInName.FindAllString(column.Header, -1)
	if numbers == nil || len(numbers) > 1 && !rangeInName.MatchString(column.Header) {
		return math.NaN(), nil
	}
	age, _ = strconv.ParseFloat(strings.Replace(numbers[len(numbers)-1], ",", ".", 1), 64)
	return age, profile.NameOf(numberInName.ReplaceAllString(column.Header, " "))
}

// ageRuns finds the runs of counts side by side, whose names differ only in a rising number.
func ageRuns(c guess.Candidate) [][]*profile.Column {
	const leastColumns = 3
	var runs [][]*profile.Column
	for _, column := range c.Table.Columns {
		age, stem := ageInName(column)
		if math.IsNaN(age) || !c.IsFree(column) || !column.IsCount() && column.Kind != profile.Empty {
			continue
		}
		if len(runs) > 0 {
			run := runs[len(runs)-1]
			last := run[len(run)-1]
			lastAge, lastStem := ageInName(last)
			if last.Index == column.Index-1 && lastAge < age && slices.Equal(lastStem, stem) {
				runs[len(runs)-1] = append(run, column)
				continue
			}
		}
		runs = append(runs, []*profile.Column{column})
	}
	return slices.DeleteFunc(runs, func(run []*profile.Column) bool {
		_, stem := ageInName(run[0])
		isOfTime := len(stem) == 0 || stem.Has(ageStems)
		counts := slices.ContainsFunc(run, func(column *profile.Column) bool { return column.Max > 1 })
		return len(run) < leastColumns || !isOfTime || !counts || run[0].HoldsYears()
	})
}

func isNamedForAnAge(column *profile.Column) bool {
	age, stem := ageInName(column)
	return !math.IsNaN(age) && column.Filled > 0 && (len(stem) == 0 || unitOfStem(stem) > 0)
}

// unitOfStem is the seconds in the unit of time that a name has, or 0.
func unitOfStem(stem profile.Name) float64 {
	for _, word := range stem {
		if cell.UnitLength(word) > 0 {
			return cell.UnitLength(word)
		}
	}
	return 0
}

// A rowShape says how the counts of all rows run from left to right.
type rowShape struct {
	rises, falls bool
	// sumsFit and largestFits say that no row's sum, and no row's largest count, is above its total.
	sumsFit, largestFits bool
}

func (s rowShape) onlyFalls() bool { return s.falls && !s.rises }

func fallingColumns(columns []*profile.Column) string {
	return firstToLast(columns) + " only fall from left to right, as numbers alive do"
}

func firstToLast(columns []*profile.Column) string {
	return columns[0].Label() + " to " + columns[len(columns)-1].Label()
}

func shapeOf(columns []*profile.Column, total *profile.Column) rowShape {
	shape := rowShape{sumsFit: true, largestFits: true}
	for row := range columns[0].Numbers {
		sum, largest, before := 0.0, 0.0, math.NaN()
		for _, column := range columns {
			n := column.Numbers[row]
			if math.IsNaN(n) {
				continue
			}
			shape.rises = shape.rises || n > before
			shape.falls = shape.falls || n < before
			sum += n
			largest = max(largest, n)
			before = n
		}
		if total != nil {
			shape.sumsFit = shape.sumsFit && !(sum > total.Numbers[row])
			shape.largestFits = shape.largestFits && !(largest > total.Numbers[row])
		}
	}
	return shape
}

func proposeAgeColumns(c guess.Candidate) []guess.Candidate {
	if c.Column(request.AgeColumns) != nil {
		return addUpAgeColumns(c)
	}
	if guess.HasStatus(c) && len(guess.NamedAges(c)) > 0 {
		return nil
	}
	var all []guess.Candidate
	for _, run := range ageRuns(c) {
		for _, next := range addUpAgeColumns(c.With(request.AgeColumns, run...)) {
			all = append(all, judgeAgeColumns(next))
		}
	}
	return all
}

// addUpAgeColumns finds the total, and proposes the counts as they stand or as running totals.
func addUpAgeColumns(c guess.Candidate) []guess.Candidate {
	columns := c.Columns(request.AgeColumns)
	totals := c.Free(func(column *profile.Column) bool {
		return isTotal(column) && shapeOf(columns, column).largestFits
	})
	if totals != nil && !c.Given.Has(request.Total) {
		// A total of those that failed is less than that of all.
		largest := slices.MaxFunc(totals, func(a, b *profile.Column) int { return int(a.Sum() - b.Sum()) })
		c = c.With(request.Total, largest)
	}
	total := c.Column(request.Total)
	rest := c.Free(func(column *profile.Column) bool {
		return isTally(column, censoredCounts) || column.Name.Has(aliveWords) && column.IsCount()
	})
	if rest != nil && !c.Given.Has(request.CensoredCount, request.Total) && (total == nil || isSumOf(total, columns)) {
		c = c.With(request.Total).With(request.CensoredCount, rest...)
	}
	shape := shapeOf(columns, c.Column(request.Total))
	if c.Cumulative || shape.falls || !shape.rises {
		return []guess.Candidate{c}
	}
	running := c
	running.Cumulative = true
	if !shape.sumsFit {
		return []guess.Candidate{running}
	}
	const doubt = "the counts never fall from left to right, as if they were running totals"
	return []guess.Candidate{c, running.AtMost(guess.Plausible, request.Cumulative, doubt).Costing(-1)}
}

func judgeAgeColumns(c guess.Candidate) guess.Candidate {
	columns := c.Columns(request.AgeColumns)
	total := c.Column(request.Total)
	shape := shapeOf(columns, total)
	_, stem := ageInName(columns[0])
	names := firstToLast(columns)
	outside := c.Free(isNamedForAnAge)
	switch {
	case outside != nil:
		c.WasPlain = guess.NamedAges(c) == nil
		doubt := profile.Labels(outside) + " may count failures too, and is not named in the form of " + names
		c = c.With(request.AgeColumns, slices.Concat(columns, outside)...)
		return c.AtMost(guess.Unfit, request.AgeColumns, doubt)
	case shape.onlyFalls() && (total == nil || !shape.sumsFit):
		c.WasPlain = guess.NamedAges(c) == nil
		return c.AtMost(guess.Unfit, request.Alive, fallingColumns(columns))
	case shape.onlyFalls():
		return c.AtMost(guess.Plausible, request.Alive, fallingColumns(columns))
	case total != nil && !c.Cumulative && isSumOf(total, columns):
		doubt := total.Label() + " is the sum of its row, so it may leave out those that never failed"
		return c.AtMost(guess.Plausible, request.Total, doubt)
	case total != nil && total.Name.Has(totalWords) && (shape.sumsFit || c.Cumulative) && guess.NamedAges(c) == nil:
		return c
	case total == nil && (len(stem) == 0 || len(stem.String()) == 1):
		return c.AtMost(guess.Possible, request.AgeColumns, names+" may count the failures at each age").Costing(2)
	}
	return c.AtMost(guess.Plausible, request.AgeColumns, names+" may count the failures at each age")
}
