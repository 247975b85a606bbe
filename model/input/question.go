package input

import (
	"errors"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/choose"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Question is the error of a table that other options would read. All its text is safe to show.
type Question struct {
	// Cause says what is in doubt, and Cure which flags settle it.
	Cause, Cure string
	// Flag is that of the [Setting] to look at first, or "where".
	Flag string
	// Offers holds whole readings that have been tried, the likeliest first. There may be none.
	Offers []Offer
}

// An Offer is one way to read a table.
type Offer struct {
	Options Options
	// Description says the reading in words.
	Description      string
	Failed, Censored float64
	// Rows is 0 if the counts are those of the whole table, and else how many of its first rows they are of.
	Rows int
}

// Counts says how many units failed, and how many are censored.
func (o Offer) Counts() string {
	counts := display.Count(o.Failed) + " failed, " + display.Count(o.Censored) + " censored"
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

func publicError(err error) error {
	asked, isQuestion := errors.AsType[*choose.Question](err)
	if !isQuestion {
		return err
	}
	q := &Question{Cause: text.Clean(asked.Cause), Cure: text.Clean(asked.Cure), Flag: "where"}
	if asked.About != request.AboutWhere {
		q.Flag = request.All[asked.About].Flag
	}
	for _, o := range asked.Offers {
		q.Offers = append(q.Offers, Offer{optionsOf(o.Request), text.Clean(o.Description), o.Failed, o.Censored, o.Rows})
	}
	return q
}
