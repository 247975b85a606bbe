package cohort

import (
	"fmt"
	"math"
	"sort"

	"github.com/kmscope/kmscope/model/display"
)

// A Quantile is the age by which a share of the units has failed, with its confidence limits.
type Quantile struct{ Age, Lower, Upper float64 }

// A Summary holds one cohort's headline figures. What is undefined is NaN.
type Summary struct {
	Failed, Censored float64
	// ImputationFraction is taken at LastAge.
	LastAge, ImputationFraction               float64
	B10, LowerQuartile, Median, UpperQuartile Quantile
	Horizon, Mean, MeanStdErr                 float64
	FollowUp                                  float64
	// Caveats are sentences that belong wherever the figures are shown.
	Caveats []string

	cohort   *Cohort
	analysis Analysis
}

func (c *Cohort) limitedQuantile(p float64, a Analysis) Quantile {
	q := Quantile{Age: c.Quantile(p), Lower: math.NaN(), Upper: math.NaN()}
	if c.Has(ConfidenceLimits) && c.Incidence == nil {
		q.Lower, q.Upper = c.Curve.QuantileLimits(p, a.Confidence)
	}
	return q
}

// Summarize takes O(log n) time.
func (s Set) Summarize(c *Cohort, a Analysis) Summary {
	nan := math.NaN()
	quantile := func(p float64) Quantile { return c.limitedQuantile(p, a) }
	summary := Summary{
		LastAge: c.LastAge(), ImputationFraction: c.At(c.LastAge()).ImputationFraction(),
		B10: quantile(0.1), LowerQuartile: quantile(0.25), Median: quantile(0.5), UpperQuartile: quantile(0.75),
		Horizon: nan, Mean: nan, MeanStdErr: nan, FollowUp: nan, cohort: c, analysis: a,
	}
	summary.Failed, summary.Censored = c.Counts()
	if c.Has(Means) {
		summary.Horizon = s.Horizon(c, a)
		summary.FollowUp = c.Curve.MedianFollowUp()
		summary.Mean, summary.MeanStdErr = c.Curve.RestrictedMean(summary.Horizon)
	}
	if caveat := Caveat(c); caveat != "" {
		summary.Caveats = []string{caveat}
	}
	return summary
}

// A Fact is one line of a summary, for people.
type Fact struct{ Label, Value, Detail string }

// showQuantile writes an age that the curve may never reach.
func (s Summary) showQuantile(age float64) string {
	if math.IsNaN(age) {
		return "not reached"
	}
	return s.cohort.ages.Rounded(age, 6)
}

func (s Summary) quantileFact(label string, q Quantile) Fact {
	f := Fact{Label: label, Value: s.showQuantile(q.Age)}
	if !math.IsNaN(q.Lower) {
		f.Detail = fmt.Sprintf("%s limits %s to %s",
			s.analysis.Level(), s.showQuantile(q.Lower), s.showQuantile(q.Upper))
	}
	return f
}

// MedianFact returns the median's line of Facts.
func (s Summary) MedianFact() Fact { return s.quantileFact("Median", s.Median) }

// tailFacts are the high percentiles that the curve reaches.
func (s Summary) tailFacts() []Fact {
	var facts []Fact
	for _, percent := range []float64{90, 95, 99} {
		q := s.cohort.limitedQuantile(percent/100, s.analysis)
		if !math.IsNaN(q.Age) {
			facts = append(facts, s.quantileFact(display.Count(percent)+"th percentile", q))
		}
	}
	return facts
}

// Facts returns the summary in words. Of the 90th, 95th and 99th percentiles it has those that the curve reaches.
func (s Summary) Facts() []Fact {
	ages := s.cohort.ages
	words := s.cohort.words
	counts := fmt.Sprintf(words.Reword("%s failed, %s censored"), display.Count(s.Failed), display.Count(s.Censored))
	facts := []Fact{
		{Label: "Units", Value: display.Count(s.Failed + s.Censored), Detail: counts},
		{Label: "Last age", Value: ages.Rounded(s.LastAge, 8)},
		s.quantileFact(words.Reword("B10 life"), s.B10),
		s.quantileFact("Lower quartile", s.LowerQuartile),
		s.MedianFact(),
		s.quantileFact("Upper quartile", s.UpperQuartile),
	}
	facts = append(facts, s.tailFacts()...)
	if !s.cohort.Has(Means) {
		return facts
	}
	horizon := ages.Rounded(s.Horizon, 8)
	mean := Fact{Label: "Restricted mean", Value: ages.Rounded(s.Mean, 6)}
	if math.IsNaN(s.Mean) {
		mean.Detail = "the horizon " + horizon + " is past the last age"
	} else {
		mean.Detail = fmt.Sprintf("up to %s; SE %s", horizon, ages.Rounded(s.MeanStdErr, 4))
	}
	return append(facts, mean, Fact{Label: "Median follow-up", Value: s.showQuantile(s.FollowUp)})
}

// Sentence says how much of the curve is imputed, and from which age on.
func (s Summary) Sentence() string {
	c := s.cohort
	if c.At(s.LastAge).CDF == 0 {
		return c.words.Reword("No unit failed, so the curve stays at 0 and nothing is imputed.")
	}
	stretches := c.MostlyImputed()
	first := sort.Search(c.NumAges(), func(i int) bool { return c.At(c.Age(i)).FromCensored > 0 })
	if !c.kind().partsOnlyGrow {
		for first = 0; first < c.NumAges() && c.At(c.Age(first)).FromCensored == 0; {
			first++
		}
	}
	if first == c.NumAges() {
		return c.words.Reword("Nothing is imputed to censored units: no failure follows a censoring.")
	}
	sentence := fmt.Sprintf("Imputation starts at age %s and makes up %s of the curve at the last age",
		c.ages.Readable(c.Age(first)), display.Percent(s.ImputationFraction))
	if n := len(stretches); n > 0 && stretches[n-1].To == s.LastAge {
		return sentence + "; from age " + c.ages.Readable(stretches[n-1].From) + " on it is more than half."
	}
	return sentence + "."
}
