package guess

import (
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Evidence only orders what is on offer. It never makes a reading plain, so a wrong hint costs a key and no curve.

// These match parts of a name's joined words, as in lenfol, Survt, fstat and censdead.
var (
	timeHint = regexp.MustCompile(`time|tempo|tiemp|temps|zeit|surv|sobrev|dur|fol|tenure|life|days|week|month|` +
		`hour|hrs|cycl|mile|^dist|^fu|fu$|^tt|^len`)
	weakTimeHint = regexp.MustCompile(`^(t|y|h|d|x|t\d|t[a-z]|yrs?|day|wk|mos?|period|year|stop|exit|end)$`)
	statusHint   = regexp.MustCompile(`stat|delta|cens|dead|death|died|dth|event|fail|relap|recur|mort|^ev|^d\d?$|^ind`)
)

func hintsAtStatus(c *profile.Column) bool { return statusHint.MatchString(c.Name.String()) }

// DurationCost is the lower, the more a column looks like the ages of units: by its name, and by values that are many
// and spread from near 0, unlike those of a patient's age, a score or an id.
func DurationCost(c *profile.Column) float64 {
	return nameCost(c) + spreadCost(c) + orderCost(c) + 3*c.ShareOfGaps()
}

func nameCost(c *profile.Column) float64 {
	name := c.Name.String()
	switch {
	case c.Name.Has(MeasurementWords), c.Name.Identifies():
		return 6
	case IsEntryName(c.Name):
		return 2
	case c.Name.AgeRank() <= profile.AgeByWord:
		return -4
	case c.Name.Has(personalWords):
		return 1.5
	case timeHint.MatchString(name):
		return -3
	case weakTimeHint.MatchString(name), c.Name.AgeRank() == profile.AgeVaguely:
		return -1.5
	}
	return 0
}

func spreadCost(c *profile.Column) float64 {
	isNotFinite := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	numbers := slices.DeleteFunc(slices.Clone(c.Numbers), isNotFinite)
	if len(numbers) < 2 || c.Max <= 0 {
		return 3
	}
	mean, deviation := stat.MeanStdDev(numbers, nil)
	// Lifetimes rarely vary by less than half their mean, and most measurements of a body do.
	cost := 5 * max(0, 0.6-deviation/mean)
	// A few values in many rows are a score, or a place in the calendar.
	const manyValues = 100
	cost += max(0, math.Log(min(manyValues, 0.7*float64(c.Filled))/float64(len(c.Values))))
	if c.Min <= 0 && countOf(numbers, c.Min) > len(numbers)/10 {
		cost++
	}
	if c.Min < 0 {
		cost += 2
	}
	if looksNumbered(c) {
		cost += 4
	}
	return cost
}

func countOf(numbers []float64, x float64) int {
	count := 0
	for _, other := range numbers {
		if other == x {
			count++
		}
	}
	return count
}

// looksNumbered is true of whole numbers that fill most of their range and hardly repeat, as ids in any order do.
func looksNumbered(c *profile.Column) bool {
	const leastRows = 15
	distinct := float64(len(c.Values))
	return c.Whole && c.Filled >= leastRows && distinct > 0.95*float64(c.Filled) && distinct > 0.5*(c.Max-c.Min)
}

// orderCost favours the column that the table is sorted by, perhaps within groups.
func orderCost(c *profile.Column) float64 {
	const leastSteps = 10
	o := c.Steps()
	if max(o.Below, o.Above) >= leastSteps && max(o.Below, o.Above) > 4*min(o.Below, o.Above) && !looksNumbered(c) {
		return -1.5
	}
	return 0
}

// Support says how well the values bear out a reading's age and status. It is NaN for a reading without those two.
//
// A study ends while some units still run, so the censored are the older, and pile up at the last age. Each of the two
// is measured in standard errors, and counts up to a bound, since a large table makes any difference significant.
func Support(c Candidate) float64 {
	if c.Declined(request.Event) && c.Column(request.Time) != nil {
		return 0
	}
	age := c.Column(request.Time)
	// Counts hide the order of the units, and with late entry the oldest are no likelier to be censored.
	isPlain := c.Column(request.Weight) == nil && c.Column(request.Entry) == nil
	if len(c.Columns(request.Time)) != 1 || c.Status() == nil || !isPlain {
		return math.NaN()
	}
	censored := censoredRows(c)
	ranks := age.Ranks()
	var all, oldest, last fateCount
	rankSum := 0.0
	for row, rank := range ranks {
		if math.IsNaN(rank + censored[row]) {
			continue
		}
		all.add(censored[row])
		rankSum += censored[row] * (rank - 0.5)
		if rank > 0.9 {
			oldest.add(censored[row])
		}
		if age.Numbers[row] == age.Max {
			last.add(censored[row])
		}
	}
	share := all.censored / all.rows
	if !(share > 0 && share < 1) {
		// Words that are not known say nothing for the reading, and nothing against it.
		return 0
	}
	older := rankSum / math.Sqrt(all.rows*share*(1-share)/12)
	// Units that are lost at random may be the younger too, so without a pile this counts for less.
	piled := 0.6 * bounded(oldest.excess(share), 3)
	if last.rows > max(1, oldest.rows/2) {
		piled = bounded(max(last.excess(share), oldest.excess(share)), 3)
	}
	// Where nothing else tells, the commoner value is the failure.
	support := 0.15*bounded(older, 6) + 0.5*piled - share
	// Few studies are made of so few failures.
	if share > 0.99 {
		support -= 2
	}
	return support
}

// StatusCost is the lower, the more a column looks like a status.
func StatusCost(c *profile.Column) float64 {
	cost := math.Log(float64(1 + len(c.Values)))
	if hintsAtStatus(c) || c.Name.Has(eventWords) || c.Name.Has(causeWords) {
		cost -= 2
	}
	if c.Name.Has(traitWords) {
		cost++
	}
	if len(c.Values) == 0 || len(c.Values) == 1 && c.Gaps() == 0 {
		cost += 3
	}
	if len(c.Values) > mostCodes {
		cost += 5
	}
	return cost
}

func bounded(x, most float64) float64 { return max(-most, min(x, most)) }

type fateCount struct{ rows, censored float64 }

func (f *fateCount) add(censored float64) {
	f.rows++
	f.censored += censored
}

// excess is by how many standard errors these rows have more censored units than their share.
func (f fateCount) excess(share float64) float64 {
	if f.rows == 0 {
		return 0
	}
	return (f.censored - share*f.rows) / math.Sqrt(f.rows*share*(1-share))
}

// censoredRows has 1 for each row that a reading would likely take for censored, 0 for a failure, and else NaN.
func censoredRows(c Candidate) []float64 {
	status := c.Status()
	byValue := map[string]float64{"": math.NaN()}
	for _, value := range status.Values {
		isCensored := coding.SaysCensored(value) || status.Min == 1 && coding.Code(value) == 1
		if c.Sense == coding.MarksCensored {
			isCensored = !isCensored
		}
		if isCensored {
			byValue[value] = 1
		}
	}
	rows := make([]float64, len(status.Cells))
	for row, value := range status.Cells {
		rows[row] = byValue[value]
	}
	return rows
}
