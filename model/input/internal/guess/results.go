package guess

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A Finding says that a table holds the results of an analysis, and not its data.
type Finding struct {
	// what is empty for any other table.
	what string
	// level is the most that a reading of it can have.
	level Level
}

var (
	curveWords = profile.Words(`survival surv s st km kaplan meier estimate est prob probability cdf
		incidence cuminc cif reliability unreliability fraction proportion percent pct retention cumhaz
		supervivencia sobrevida survie`)
	rateWords = profile.Words(`qx nqx mx nmx px npx rate rates hazard prob probability mortality proportion fraction
		percent pct auc accuracy cindex concordance loss`)
	estimateWords = profile.Words(`hr ratio coef coefficient estimate est beta or rr effect mean median rmst`)
	pValueNames   = profile.Words("p pval pvalue pvalues prz prchisq padj qvalue")
	lowLimitWords = profile.Words("lower low lo lb lcl l left min")
	topLimitWords = profile.Words("upper high hi ub ucl u right max")
)

// Results looks for a finished curve, a model's coefficients or a life table's rates.
func Results(table *profile.Table) Finding {
	numbers := profile.Keep(table.Shortlist(), func(c *profile.Column) bool { return c.Kind == profile.Numbers })
	if curve := profile.Keep(numbers, func(c *profile.Column) bool { return isCurve(c, numbers) }); curve != nil {
		return Finding{what: "this seems to be a finished curve, with its heights in " + curve[0].Label()}
	}
	estimate := withinLimits(numbers)
	if estimate != nil && estimate.Name.Has(estimateWords) {
		return Finding{what: "this seems to be a table of results, with the limits of " + estimate.Label()}
	}
	isEstimate := func(c *profile.Column) bool {
		return c.Name.Has(estimateWords) && !c.Whole || c.Name.Has(lowLimitWords)
	}
	pValues := profile.Keep(numbers, func(c *profile.Column) bool { return c.Name.Is(pValueNames) && isShare(c) })
	if pValues != nil && slices.ContainsFunc(numbers, isEstimate) {
		return Finding{what: "this seems to be a table of results, with p-values in " + pValues[0].Label()}
	}
	rates := profile.Keep(numbers, isRate)
	if rates != nil && (len(rates) == len(numbers) || slices.ContainsFunc(numbers, isAxis)) {
		const what = "this seems to be a table of rates or scores, with them in "
		return Finding{what: what + rates[0].Label()}
	}
	if estimate != nil {
		return Finding{estimate.Label() + " lies between two limits in every row, as an estimate does", Possible}
	}
	return Finding{}
}

// Judge lowers a reading of such a table, unless it has the statuses or the counts that a curve is made from.
func (f Finding) Judge(c Candidate) Candidate {
	hasStatus := c.Status() != nil && (c.Level == Plain || c.Status().Name.IsStatus())
	namesBothCounts := c.Column(request.FailedCount) != nil && c.Column(request.CensoredCount) != nil
	hasBothCounts := namesBothCounts && c.Level >= Plausible
	switch {
	case f.what == "", hasStatus, hasBothCounts, c.Column(request.Start) != nil:
	case f.level > Unfit && (c.Column(request.Lower) == nil || c.Given.IsSpelledOut()):
	case c.HasCounts() && c.Given.IsSpelledOut():
	case c.Given.IsSpelledOut():
		c.Warnings = append(slices.Clip(c.Warnings), f.what)
	case c.Column(request.Alive) != nil && !c.Column(request.Alive).IsPercentage():
		return c.AtMost(Plausible, request.AboutTable, f.what)
	default:
		c.Level = min(c.Level, f.level)
		c.About = request.AboutTable
		c.Doubt = f.what
	}
	return c
}

func isShare(c *profile.Column) bool { return c.Min >= 0 && c.Max <= 1 && !c.Whole }

func isRate(c *profile.Column) bool {
	return c.Kind == profile.Numbers && c.Name.Has(rateWords) && c.Name.AgeRank() > profile.AgeByWord && isShare(c)
}

// isAxis is true of ages that rise from row to row, but for where another group begins.
func isAxis(c *profile.Column) bool {
	o := c.Steps()
	isAge := c.Name.AgeRank() != profile.NoAge || c.Header == "" || c.Name.String() == "x"
	return isAge && o.Below > 0 && o.Below >= 3*(o.Equal+o.Above)
}

// isCurve is true of shares that only fall or only rise, but for where another group begins.
func isCurve(c *profile.Column, numbers []*profile.Column) bool {
	const leastHeights, stepsARestart = 3, 3
	if len(c.Values) < leastHeights || c.Name.AgeRank() <= profile.AgeByWord {
		return false
	}
	o := c.Steps()
	falls := o.Above > stepsARestart*o.Below
	rises := o.Below > stepsARestart*o.Above
	besideAxis := slices.ContainsFunc(numbers, func(other *profile.Column) bool { return other != c && isAxis(other) })
	named := c.Name.Has(curveWords) || c.IsPercentage()
	switch {
	case !besideAxis:
		return named && falls && isShare(c) && c.Numbers[0] == 1
	case isShare(c):
		return named && (falls || rises) || falls && c.Numbers[0] == 1
	}
	// Several columns that fall from 100 are the curves of groups, under their names.
	fallsFrom100 := func(other *profile.Column) bool {
		return other.Numbers[0] == 100 && other.Steps().Below == 0 && other.Min < 100
	}
	return falls && c.Min >= 0 && c.Max == 100 && (named || len(profile.Keep(numbers, fallsFrom100)) > 1)
}

// withinLimits finds a column that lies strictly between a named lower and upper limit in every row.
func withinLimits(numbers []*profile.Column) *profile.Column {
	named := func(words profile.Vocabulary) []*profile.Column {
		return profile.Keep(numbers, func(c *profile.Column) bool { return c.Name.Has(words) && !math.IsInf(c.Max, 1) })
	}
	isBelow := func(a, b *profile.Column) bool {
		o := profile.Compare(a.Numbers, b.Numbers)
		return o.Above == 0 && o.Below > 4*o.Equal && o.Rows() > 1
	}
	lows := named(lowLimitWords)
	tops := named(topLimitWords)
	for _, c := range numbers {
		hasLow := slices.ContainsFunc(lows, func(low *profile.Column) bool { return isBelow(low, c) })
		hasTop := slices.ContainsFunc(tops, func(top *profile.Column) bool { return isBelow(c, top) })
		if hasLow && hasTop && !c.Name.Has(midpointWords) {
			return c
		}
	}
	return nil
}

var midpointWords = profile.Words("mid midpoint middle time age true")
