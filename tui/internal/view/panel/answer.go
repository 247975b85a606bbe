package panel

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// An Answer leads a view. Its Lead is one sentence that a reader could repeat, and the title of a figure.
type Answer struct{ Lead, Detail Wording }

// Answering makes an answer of plain sentences.
func Answering(lead string, details ...string) Answer {
	return Answer{Lead: Say(theme.Strong, lead), Detail: Say(theme.Normal, details...)}
}

// Swatch stands before the words about a fill, and is empty where there is no screen.
func (p Painter) Swatch(colors ...theme.Color) screen.Line {
	if p.Theme == nil {
		return nil
	}
	var line screen.Line
	for _, color := range colors {
		line = append(line, Fill(color).Swatch(p.Theme))
	}
	return line.Add(theme.Normal, " ")
}

// Estimator names what gives the curve on show.
func (p Painter) Estimator() string {
	switch {
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		return fmt.Sprintf(p.Reword("If censored units fail %v times as fast"), p.Analysis.Imputer.Gamma)
	case p.Imputation.OK():
		return "With the " + p.Analysis.Imputer.Name() + " imputing"
	case p.Iteration.OK():
		return fmt.Sprintf("Round %d of the iteration", p.Round)
	}
	return p.Cohort().Method()
}

// Outcome follows a share of the curve on show, and says what those units do by an age.
func (p Painter) Outcome(age float64) string {
	switch {
	case !p.Survival:
		return p.Reword("fail") + p.FromCause() + " by " + p.Moment(age)
	case p.CauseName() != "":
		return p.Reword("do not fail") + p.FromCause() + " by " + p.Moment(age)
	}
	return p.Reword("survive past ") + p.Moment(age)
}

// CurveLead gives the curve at the cursor, with its limits if the band is on.
func (p Painter) CurveLead() Wording {
	cohort := p.Cohort()
	point := p.Split().At(p.Cursor)
	share := display.Share(p.AsShown(point.CDF))
	if math.IsNaN(point.CDF) {
		least, greatest := cohort.Range(p.Cursor)
		if math.IsNaN(least) {
			return Say(theme.Strong, cohort.Method()+" ends at "+p.Moment(cohort.LastAge())+", the last age seen.")
		}
		share = p.Between(least, greatest, display.Share)
	}
	statement := share + " " + p.Outcome(p.Cursor)
	limits := p.Limits(point, display.Share)
	if p.Band && limits != "" && cohort.Has(model.ConfidenceLimits) && !p.Altered() {
		statement += " (" + limits + ")"
	}
	return Say(theme.Strong, p.Estimator()+": "+statement+".", statement+".")
}

// SplitAnswer adds the parts, whose swatches are the legend of the chart.
func (p Painter) SplitAnswer() Answer {
	return Answer{Lead: p.CurveLead(), Detail: p.PartsDetail(p.Cohort(), p.Split().At(p.Cursor))}
}

// PlainAnswer is SplitAnswer without swatches, for a view that has no fills.
func (p Painter) PlainAnswer() Answer {
	p.Theme = nil
	return p.SplitAnswer()
}

// PartsDetail says how much of F at a point was seen, and how much is imputed.
func (p Painter) PartsDetail(cohort *model.Cohort, point estimator.Point) Wording {
	if math.IsNaN(point.CDF) && point.Age <= cohort.LastAge() {
		grey := p.Swatch(theme.Undetermined)
		doubt := p.Reword("The intervals do not say where in this stretch the failures lie.")
		return Wording{grey.Add(theme.Normal, doubt)}
	}
	if math.IsNaN(point.CDF) {
		return nil
	}
	var full screen.Line
	if p.Survival {
		full = screen.Styled(theme.Normal, display.Share(point.CDF)+p.Reword(" fail: "))
	} else if cohort.Delayed {
		// The shares are of more units than the data holds.
		full = screen.Styled(theme.Normal, "Of all, seen or not: ")
	}
	brief := full
	own := p.ownShares(cohort)
	for i, value := range cohort.PartsAt(point) {
		part := cohort.Parts()[i]
		swatch := p.Swatch(FillColor(part))
		if own != nil && own[i] > 0 {
			swatch = p.Swatch(FillColor(part), theme.Selected)
		}
		end := "; "
		if i == len(cohort.Parts())-1 {
			end = "."
		}
		word := [...]string{model.Observed: "seen", model.Imputed: "imputed", model.Unseen: "unseen"}[part.Role]
		full = slices.Concat(full, swatch).Add(theme.Normal, display.Share(value)+" "+p.Reword(part.Phrase())+end)
		brief = slices.Concat(brief, swatch).Add(theme.Normal, display.Share(value)+" "+word+end)
	}
	return Wording{full, brief}
}
