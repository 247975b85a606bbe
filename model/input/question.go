package input

import (
	"context"
	"errors"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/choose"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/units"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Question is the error of a table that other options would read. All its text is safe to show.
type Question struct {
	// Cause says what is in doubt, and Cure which flags settle it.
	Cause, Cure string
	// Flag is that of the [Setting] to look at first, or "where".
	Flag string
	// Offers holds whole readings that have been tried, the likeliest first. There are at most three.
	Offers []Offer
	// Times and Statuses name the likeliest columns for those roles. Times is nil, and not just empty,
	// where the doubt is about something else.
	Times, Statuses []string
}

// An Offer is one way to read a table.
type Offer struct {
	Options Options
	// Description says the reading in words.
	Description      string
	Failed, Censored float64
	// Rows is 0 if the counts are those of the whole table, and else how many of its first rows they are of.
	Rows int
	// Curve holds F at even steps from above 0 up to the Oldest age. It is nil where that cannot be had quickly.
	Curve  []float64
	Oldest float64
	// AgeFormat writes that age, and Vocabulary has the words for the event.
	AgeFormat  display.AgeFormat
	Vocabulary display.Vocabulary
}

// Counts says how many units failed, and how many are censored.
func (o Offer) Counts() string {
	counts := display.Count(o.Failed) + o.Vocabulary.Reword(" failed, ") + display.Count(o.Censored) + " censored"
	if o.Rows > 0 {
		counts += " in the first " + display.Counted(float64(o.Rows), "row")
	}
	return counts
}

func (q *Question) Error() string {
	message := q.Cause + "; " + q.Cure
	var readings []string
	for _, o := range q.Offers {
		readings = append(readings, display.Command(o.Options.Flags())+" ("+o.Counts()+")")
	}
	if readings != nil {
		message += ". Readings: " + strings.Join(readings, "; ")
	}
	return message
}

// Try reads the first rows of a source with options that name the age and the status. The question has at least
// one offer. Its Cause is empty unless more is in doubt, as where a column may be a count or an entry, or ids repeat.
func Try(ctx context.Context, source *Source, options Options) (*Question, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	var question *Question
	err := source.withTable(ctx, options, nil, func(file *format.Table) error {
		chooser, err := chooserOf(file, options.request(), source.ageUnit)
		if err != nil {
			return err
		}
		asked, err := chooser.Try(ctx, options.request())
		if err == nil {
			question = publicQuestion(ctx, asked)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return question, nil
}

func publicError(ctx context.Context, err error) error {
	asked, isQuestion := errors.AsType[*choose.Question](err)
	if !isQuestion {
		return err
	}
	return publicQuestion(ctx, asked)
}

func publicQuestion(ctx context.Context, asked *choose.Question) *Question {
	q := &Question{Cause: text.Clean(asked.Cause), Cure: text.Clean(asked.Cure)}
	switch asked.About {
	case request.AboutWhere:
		q.Flag = "where"
	case request.AboutTable:
		q.Flag = request.All[request.Time].Flag
	default:
		q.Flag = request.All[asked.About].Flag
	}
	if asked.IsAboutRoles {
		q.Times = references(asked.Times)
		q.Statuses = references(asked.Statuses)
	}
	for _, o := range asked.Offers {
		offer := Offer{
			Options:     optionsOf(o.Request),
			Description: text.Clean(o.Description),
			Failed:      o.Failed,
			Censored:    o.Censored,
			Rows:        o.Rows,
		}
		offer.AgeFormat = display.AgeFormatFor(o.Unit, o.Units.Ages, o.Units.Upper)
		offer.Vocabulary = display.Vocabulary{Ending: o.Ending}
		offer.Curve, offer.Oldest = sketch(ctx, o.Units)
		q.Offers = append(q.Offers, offer)
	}
	return q
}

func references(columns []*profile.Column) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = column.Reference
	}
	return names
}

// sketch samples the curve of some units.
func sketch(ctx context.Context, u *units.Units) (heights []float64, oldest float64) {
	const steps, mostIntervals = 48, 5000
	var curve interface {
		At(age float64) estimator.Point
		LastAge() float64
	}
	var err error
	switch {
	case u.Upper == nil:
		curve, err = estimator.Fit(u.Sample)
	case u.Len() <= mostIntervals:
		curve, err = estimator.FitIntervals(ctx, estimator.Intervals{Lower: u.Ages, Upper: u.Upper, Weights: u.Weights})
	}
	if curve == nil || err != nil {
		return nil, 0
	}
	oldest = curve.LastAge()
	for step := 1.0; step <= steps; step++ {
		heights = append(heights, curve.At(oldest*(step/steps)).CDF)
	}
	return heights, oldest
}
