package cohort

import (
	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// A wording is how one data set is put into words. All its cohorts have the same, whatever the edits.
type wording struct {
	ages  display.AgeFormat
	words display.Vocabulary
}

// wording is decided at the first fit, since it takes a pass over the ages.
func (s Set) wording() wording {
	if s.All != nil {
		return s.All.wording
	}
	reading := &s.Data.Reading
	w := wording{ages: display.PlainAges(reading.Unit), words: display.Vocabulary{Ending: reading.Ending}}
	if reading.Options.TimeUnit == "" {
		w.ages = display.AgeFormatFor(reading.Unit, s.Data.Ages, s.Data.Upper)
	}
	return w
}

// AgeFormat writes the data's ages for people.
func (c *Cohort) AgeFormat() display.AgeFormat { return c.ages }

// Vocabulary has the data's words for the event.
func (c *Cohort) Vocabulary() display.Vocabulary { return c.words }

// DescribeModel names a lifetime model of the cohort, with its parameters.
func (c *Cohort) DescribeModel(d estimator.Distribution) string {
	if c.ages.IsClock() {
		return d.Family.String() + ", " + c.parameters(d)
	}
	return d.String()
}

func (c *Cohort) parameters(d estimator.Distribution) string {
	shape := display.Rounded(d.Shape, 4)
	scale := c.ages.Rounded(d.Scale, 5)
	switch d.Family {
	case estimator.Exponential:
		return "mean " + scale
	case estimator.LogNormal:
		return "σ " + shape + " and median " + scale
	}
	return "shape " + shape + " and scale " + scale
}

// A rewordedError has the message of another in the data's vocabulary.
type rewordedError struct {
	error
	words display.Vocabulary
}

func (e rewordedError) Error() string { return e.words.Reword(e.error.Error()) }
func (e rewordedError) Unwrap() error { return e.error }
