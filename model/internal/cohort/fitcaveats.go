package cohort

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/internal/text"

	"github.com/kmscope/kmscope/model/display"
)

const (
	// Below misfitLevel, a check rejects a model. It is stricter than the usual 0.05, since one command makes many.
	misfitLevel = 0.03
	// An age is far beyond the data at farBeyond times the oldest one.
	farBeyond = 2
)

// sentences leaves out the empty ones.
func sentences(all ...string) []string {
	return slices.DeleteFunc(all, func(sentence string) bool { return sentence == "" })
}

// scope follows a model's name, and says which cause and group it is of.
func (f Fit) scope() string {
	scope := ""
	if f.cause != "" {
		scope = " for " + f.cause
	}
	if f.Cohort.Name != AllUnits {
		scope += " in group " + f.Cohort.Name
	}
	return scope
}

func (f Fit) title() string { return f.Family.String() + f.scope() }

// IsRejected reports whether the data speak against the model.
func (f Fit) IsRejected() bool { return f.Agreement.P < misfitLevel }

// Misfit says where the data reject the model, and is empty if they do not. It is among the Caveats.
func (f Fit) Misfit() string { return f.misfitOf(f.title()) }

func (f Fit) misfitOf(title string) string {
	if !f.IsRejected() {
		return ""
	}
	check := f.Agreement
	seen := display.Rounded(check.Observed, 3)
	if f.Cohort.IsRanged() {
		seen = "about " + display.Count(math.Round(check.Observed))
	}
	const form = "The %s does not fit: from age %s to %s it expects %s failures, and the data have %s (p %s)."
	ages := f.Cohort.ages
	return fmt.Sprintf(f.Cohort.words.Reword(form),
		title, ages.Rounded(check.From, 3), ages.Rounded(check.To, 3), display.Rounded(check.Expected, 2), seen,
		display.P(check.P))
}

func (f Fit) fewFailures() string {
	const few = 3
	failed, _ := f.Cohort.Counts()
	if failed >= few {
		return ""
	}
	return fmt.Sprintf("The %s rests on only %s.", f.title(), display.Counted(failed, f.Cohort.words.Reword("failure")))
}

// rounding warns where half a step would move B10 by a few percent.
func (f Fit) rounding() string {
	const coarse = 0.05
	step := f.Agreement.Step
	if !(step > coarse*f.B10.Value) {
		return ""
	}
	const form = "Failures come in steps of %s. If their ages were rounded, the fits are biased; " +
		"give each its interval, with --lower and --upper."
	return fmt.Sprintf(f.Cohort.words.Reword(form), f.Cohort.ages.Rounded(step, 3))
}

// earlyLife warns where the life on show ends before any unit was watched.
func (f Fit) earlyLife(a Analysis) string {
	from := f.Cohort.ObservedFrom()
	if !(f.AskedLife(a).Value < from) {
		return ""
	}
	return fmt.Sprintf("The %s extrapolates: it is of units from new, and puts B%s before age %s, where the data begin.",
		f.title(), a.LifePercent(), f.Cohort.ages.Readable(from))
}

// showMultiple has two digits, also before the point.
func showMultiple(x float64) string {
	if x < 100 || x >= 1e7 {
		return Significant(x, 2)
	}
	place := math.Pow(10, math.Floor(math.Log10(x))-1)
	return display.Count(math.Round(x/place) * place)
}

// farLives says how far beyond the data the lives on show lie, and is empty if none is far.
func (f Fit) farLives(a Analysis) string {
	type life struct {
		name string
		age  float64
	}
	lives := []life{{"B10", f.B10.Value}, {f.Cohort.words.Reword("the mean life"), f.Mean()}}
	if a.BLife > 0 && a.BLife != 10 {
		lives = slices.Insert(lives, 0, life{"B" + a.LifePercent(), f.BLife.Value})
	}
	oldest := f.Cohort.LastAge()
	var far []string
	for _, l := range lives {
		if l.age > farBeyond*oldest {
			far = append(far, l.name+" at "+showMultiple(l.age/oldest)+" times")
		}
	}
	if far == nil {
		return ""
	}
	return fmt.Sprintf("The %s extrapolates: it puts %s the oldest age seen, %s.",
		f.title(), text.And(far), f.Cohort.ages.Rounded(oldest, 5))
}

func (f Fit) openLimits(a Analysis) string {
	var open []string
	add := func(name string, l Limited) {
		switch isOpenAbove := math.IsInf(l.Upper, 1); {
		case l.Lower == 0 && isOpenAbove:
			open = append(open, "on both sides of "+name)
		case l.Lower == 0:
			open = append(open, "below "+name)
		case isOpenAbove:
			open = append(open, "above "+name)
		}
	}
	add("the shape", f.Profile.Shape)
	add("the scale", f.Profile.Scale)
	add("B10", f.Profile.B10)
	if a.BLife != 10 {
		add("B"+a.LifePercent(), f.Profile.BLife)
	}
	if open == nil {
		return ""
	}
	return fmt.Sprintf("The limits of the %s are open %s: the data set no bound there.", f.title(), text.And(open))
}
