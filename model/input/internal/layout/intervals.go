package layout

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/input/internal/units"
)

// intervals has the last age at which a unit was seen intact and the first at
// which it was seen failed, and perhaps a status that says which kind of row it is.
var intervals = Layout{
	Name:    "two ends of a range",
	Needs:   []request.Setting{request.Lower, request.Upper},
	Takes:   statusSettings,
	propose: proposeIntervals,
	describe: func(c *guess.Candidate) string {
		if c.Column(request.Lower) == c.Column(request.Upper) {
			return "inspected at " + c.Column(request.Lower).Label()
		}
		return "age between " + c.Column(request.Lower).Label() + " and " + c.Column(request.Upper).Label()
	},
	recipe: func(rows *scan.Rows) units.Recipe {
		return units.Recipe{Read: readIntervals, Intervals: true, Explain: func([]*units.Sink) (string, error) {
			if rows.Coding != nil || rows.Given.Has(request.EventValue) {
				return explainStatus(rows)
			}
			lower, upper := rows.Column(request.Lower), rows.Column(request.Upper)
			return "failed between " + lower.Label() + " and " + upper.Label(), nil
		}}
	},
}

var (
	lowerWords   = profile.Words("lower left l lo low lb lowerbound lowerage bef before")
	upperWords   = profile.Words("upper right r u hi high ub upperbound upperage af after")
	boundWords   = profile.Words("bound end endpoint age interval t")
	lastGoodName = profile.Words("lastinspected lastinspection lastok lastgood lastnegative lastintact")
)

func isBound(n profile.Name, words profile.Vocabulary) bool {
	return n.Has(words) && n.Without(words).Without(boundWords).Topic() == ""
}

func proposeIntervals(c guess.Candidate) []guess.Candidate {
	pairs := []guess.Candidate{c}
	if c.Column(request.Lower) == nil {
		pairs = intervalPairs(c)
	}
	return guess.Each(guess.Each(pairs, statusesOfIntervals), guess.Weights)
}

func intervalPairs(c guess.Candidate) []guess.Candidate {
	measures := guess.Measures(c)
	ends := c.Free(func(column *profile.Column) bool {
		named := isBound(column.Name, lowerWords) || isBound(column.Name, upperWords)
		return named && (column.IsLength() || column.Kind == profile.Empty) || slices.Contains(measures, column)
	})
	ends = ends[:min(len(ends), mostEntries)]
	speaksOfIntervals := len(c.Table.Where(func(column *profile.Column) bool {
		inWords := coding.AreKinds(column.Values) && slices.ContainsFunc(column.Values, coding.SaysInterval)
		return column.Kind == profile.Text && (inWords || holdsKindLetters(column))
	})) > 0
	hasCodesOfR := c.Free(holdsCodesOfR) != nil
	nothingNamed, anonymous := len(guess.NamedAges(c)) == 0, isAnonymous(c)
	var all []guess.Candidate
	for _, lower := range ends {
		for _, upper := range ends {
			order := profile.Compare(lower.Numbers, upper.Numbers)
			pair := c.With(request.Lower, lower).With(request.Upper, upper)
			doubt := lower.Label() + " and " + upper.Label() + " could be the ends of an interval"
			paired := arePaired(lower.Name, upper.Name)
			switch {
			case lower == upper:
			case areBounds(lower.Name, upper.Name) && (order.Ascends() || nothingNamed):
				all = append(all, pair)
			case order.Above > 0 || order.Below == 0:
			case nothingNamed && areBoundsOfOne(lower.Name, upper.Name):
				all = append(all, pair.AtMost(guess.Plausible, request.Lower, doubt).Costing(-1))
			case paired && hasCodesOfR:
				all = append(all, pair.AtMost(guess.Plausible, request.Lower, doubt).Costing(-1))
			case speaksOfIntervals && (paired || lower.Name.Is(lastGoodName)):
				all = append(all, pair)
			case speaksOfIntervals && order.Equal+upper.Gaps() > 0,
				lower.Name.Is(lastGoodName),
				paired && isOpen(upper):
				all = append(all, pair.AtMost(guess.Plausible, request.Lower, doubt))
			case lower.Max < upper.Min, guess.DescribesUnit(lower.Name), guess.DescribesUnit(upper.Name):
			case math.IsInf(upper.Max, 1) && order.Equal == 0 && lower.Index == upper.Index-1 && !anonymous:
				all = append(all, pair.AtMost(guess.Plausible, request.Lower, doubt))
			case anonymous && (isOpen(upper) && 2*lower.Gaps() <= upper.Gaps() || 4*order.Equal > order.Rows()):
				all = append(all, pair.AtMost(guess.Possible, request.Time, doubt).Costing(3+guess.DurationCost(upper)))
			}
		}
	}
	return all
}

// holdsCodesOfR is true of a status from 0 to 3, as R's Surv takes for intervals.
func holdsCodesOfR(column *profile.Column) bool {
	return column.Name.IsStatus() && column.Min == 0 && column.Max == 3
}

func areBounds(lower, upper profile.Name) bool {
	return isBound(lower, lowerWords) && isBound(upper, upperWords)
}

// areBoundsOfOne is true of names that differ only in their bound, such as L.CMV and R.CMV.
func areBoundsOfOne(lower, upper profile.Name) bool {
	sameRest := slices.Equal(lower.Without(lowerWords), upper.Without(upperWords))
	return sameRest && lower.Has(lowerWords) && upper.Has(upperWords)
}

// arePaired is true of names that go together without saying that they are bounds, such as time1 and time2.
func arePaired(lower, upper profile.Name) bool {
	return guess.IsEntryName(lower) && upper.Has(vagueExitWords) || lower.Is(firstTimes) && upper.Is(secondTimes)
}

// isOpen reports whether some upper end is empty or infinite.
func isOpen(upper *profile.Column) bool { return upper.Gaps() > 0 || math.IsInf(upper.Max, 1) }

// holdsKindLetters leaves out a column of just L and R, which may be the side of the body.
func holdsKindLetters(column *profile.Column) bool {
	isSide := func(value string) bool { return coding.Word(value) == "l" || coding.Word(value) == "r" }
	hasSeveralWords := column.Kind == profile.Text && len(column.Values) > 1
	return hasSeveralWords && coding.AreKindLetters(column.Values) && !column.All(isSide)
}

func statusesOfIntervals(c guess.Candidate) []guess.Candidate {
	lettered := c.Free(func(column *profile.Column) bool {
		return column.Kind == profile.Text && len(column.Values) > 1 && coding.AreKindLetters(column.Values)
	})
	if c.Status() != nil || c.Declined(request.Event) || lettered == nil {
		return statusesBesideEnds(c)
	}
	kinds := c.With(request.Event, lettered[0])
	if holdsKindLetters(lettered[0]) || lettered[0].Name.MentionsStatus() {
		return []guess.Candidate{kinds}
	}
	doubt := lettered[0].Label() + " may say which units are left-censored and which right-censored"
	return append(statusesBesideEnds(c), kinds.AtMost(guess.Plausible, request.Event, doubt).Costing(-1))
}

func statusesBesideEnds(c guess.Candidate) []guess.Candidate {
	if !isOpen(c.Column(request.Upper)) {
		return guess.Statuses(c, c, guess.Plausible)
	}
	all := guess.Statuses(c, c, guess.Possible)
	// The ends tell the censored units already, so a status in doubt matters only if it adds to them.
	for i, next := range all {
		status := next.Status()
		if status == nil || c.Status() != nil || next.Level < guess.Plain {
			continue
		}
		if !status.IsMarker() || status.Name.Sense() != coding.MarksFailed && status.Kind != profile.Text {
			all[i] = next.AtMost(guess.Plausible, request.Event, "")
		}
	}
	if !slices.ContainsFunc(all, func(next guess.Candidate) bool { return next.Level == c.Level }) {
		all = append(all, c)
	}
	return all
}

func readIntervals(s *units.Sink) {
	lower, upper := s.Number(request.Lower), s.Number(request.Upper)
	for row := range s.EachRow() {
		switch {
		case !lower.Has(row) && (!lower.IsMissing(row) || upper.IsMissing(row)):
			s.Reject(row, lower.Problem(row), s.StatusOf(row))
		case !upper.Has(row) && !upper.IsMissing(row):
			s.Reject(row, upper.Problem(row), s.StatusOf(row))
		case s.StatusOf(row) == coding.Missing && upper.IsMissing(row):
			s.Add(row, units.Unit{Age: lower.Values[row]})
		default:
			if fate, usable := s.Fate(row, coding.If(upper.Has(row))); usable {
				addInterval(s, row, lower, upper, fate)
			}
		}
	}
}

// addInterval takes a row with at least one end.
func addInterval(s *units.Sink, row int, lower, upper *scan.Numbers, fate coding.Fate) {
	from, to := lower.Values[row], upper.Values[row]
	switch {
	case fate == coding.Censored && lower.Has(row):
		s.Add(row, units.Unit{Age: from})
	case fate == coding.Censored:
		s.Add(row, units.Unit{Age: to})
	case fate == coding.Left && upper.Has(row), fate != coding.Exact && !lower.Has(row):
		s.Add(row, units.Unit{Upper: to, Failed: true})
	case fate == coding.Left:
		s.Add(row, units.Unit{Upper: from, Failed: true})
	case fate == coding.Exact && !upper.Has(row):
		s.Add(row, units.Unit{Age: from, Upper: from, Failed: true})
	case fate == coding.Exact && !lower.Has(row):
		s.Add(row, units.Unit{Age: to, Upper: to, Failed: true})
	case !upper.Has(row):
		reason := "it is empty, but " + s.Status.Column.Label() + " says that the unit failed"
		s.Reject(row, scan.Fault(upper.Column, reason), fate)
	case to < from:
		s.Reject(row, scan.Fault(upper.Column, units.Show(to)+" is below the lower end "+units.Show(from)), fate)
	default:
		s.Add(row, units.Unit{Age: from, Upper: to, Failed: true})
	}
}
