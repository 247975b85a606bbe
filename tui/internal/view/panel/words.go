package panel

import (
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Wording is one statement, from its fullest form to its shortest.
type Wording []screen.Line

// Say makes a wording in one style.
func Say(style theme.Style, forms ...string) Wording {
	var w Wording
	for _, form := range forms {
		w = append(w, screen.Styled(style, form))
	}
	return w
}

// String is the fullest form, or empty.
func (w Wording) String() string {
	if len(w) == 0 {
		return ""
	}
	return w[0].String()
}

// Sentence makes an error's message into a sentence.
func Sentence(err error) string { return screen.Sentence(err.Error()) }

// TimeUnit is empty where it is not known, and where each age is written with its own.
func (p Painter) TimeUnit() string { return p.AgeFormat().Unit() }

// Readable writes an age that stands without a word for its unit.
func (p Painter) Readable(age float64) string { return p.AgeFormat().Readable(age) }

// Moment writes an age so that it can follow "by" or "at".
func (p Painter) Moment(age float64) string { return p.AgeFormat().Moment(age) }

// CauseName is that of the chosen cause, or empty.
func (p Painter) CauseName() string { return p.Snapshot.CauseName(p.Snapshot.Cause) }

// FromCause follows a word for failing.
func (p Painter) FromCause() string {
	if p.CauseName() == "" {
		return ""
	}
	return " from " + screen.Clip(p.CauseName(), 24)
}

// UnitID is that of the selected unit, kept short.
func (p Painter) UnitID() string { return screen.ClipStart(p.Snapshot.ID(p.Selected), 14) }

// UnitName calls the selected unit by its id.
func (p Painter) UnitName() string { return "unit " + p.UnitID() }

// Letter is that of the curve on show.
func (p Painter) Letter() string {
	switch {
	case p.Survival && p.Snapshot.Cause != model.Censored:
		return "1-F"
	case p.Survival:
		return "S"
	case p.Iteration.OK():
		return "H"
	}
	return "F"
}

// ValueName is that of the curve at an age, such as F(5).
func (p Painter) ValueName(age float64) string { return p.Letter() + "(" + p.Readable(age) + ")" }

// AsShown turns a value of F into one of the curve on show.
func (p Painter) AsShown(cdf float64) float64 {
	if p.Survival {
		return 1 - cdf
	}
	return cdf
}

// ChangeAsShown gives a change in F the sign that it has in the chart.
func (p Painter) ChangeAsShown(change float64) float64 {
	if p.Survival {
		return -change
	}
	return change
}

// Decimals returns how to write a probability and its terms: with four decimals, as R would.
// For a small one those would be mostly zeros, so it is in percent or per million.
func Decimals(whole float64) func(float64) string {
	if whole > 0 && whole < 0.01 {
		return display.Share
	}
	return func(term float64) string { return Fixed(term, 4) }
}

// Decimal writes a probability that stands alone.
func Decimal(probability float64) string { return Decimals(probability)(probability) }

// Fixed writes a number for a column.
func Fixed(x float64, decimals int) string {
	if math.IsNaN(x) {
		return display.Undefined
	}
	return strconv.FormatFloat(max(0, x), 'f', decimals, 64)
}

// Between writes two values of F as a range of the curve on show.
func (p Painter) Between(least, greatest float64, write func(float64) string) string {
	if p.Survival {
		least, greatest = 1-greatest, 1-least
	}
	return write(least) + " to " + write(greatest)
}

// Limits writes the confidence limits of a point, and is empty where it has none.
func (p Painter) Limits(point estimator.Point, write func(float64) string) string {
	lower, upper := p.Analysis.Confidence.Limits(point)
	if math.IsNaN(lower) {
		return ""
	}
	return p.Between(1-upper, 1-lower, write)
}

// AsksForLimits keeps a column of limits on a narrow screen.
func (p Painter) AsksForLimits() bool {
	return p.Band || p.Analysis.Confidence != model.DefaultAnalysis().Confidence
}

// Fate says what is known of a unit.
func (p Painter) Fate(j int) string {
	cohort := p.Cohort()
	u := cohort.Unit(j)
	switch {
	case u.IntactUntil < u.Age:
		return p.Reword("failed between ") + p.Readable(u.IntactUntil) + " and " + p.AgeFormat().Duration(u.Age)
	case u.Failed && cohort.Causes != nil:
		cause := screen.Clip(p.Snapshot.CauseName(cohort.Outcome(j)), 20)
		return p.Reword("failed at ") + p.Moment(u.Age) + " from " + cause
	case u.Failed:
		return p.Reword("failed at ") + p.Moment(u.Age)
	}
	return "censored at " + p.Moment(u.Age)
}

// BriefFate is Fate for a narrow panel.
func (p Painter) BriefFate(j int) string {
	u := p.Cohort().Unit(j)
	switch {
	case u.IntactUntil < u.Age:
		return p.Reword("failed in ") + p.Readable(u.IntactUntil) + "-" + p.Readable(u.Age)
	case u.Failed:
		return p.Reword("failed at ") + p.Readable(u.Age)
	}
	return "censored at " + p.Readable(u.Age)
}

// Gist is the first clause of a reason, for a line that has no room for the rest.
func Gist(reason string) string {
	if end := strings.IndexAny(reason, ",:;"); end >= 0 {
		return reason[:end]
	}
	return strings.TrimSuffix(reason, ".")
}
