package display

import "strings"

// A Vocabulary has the words for the event. The zero value speaks of failing.
type Vocabulary struct {
	// Ending speaks of jobs that end, well or badly.
	Ending bool
}

// inEndings tries its pairs in order, so a phrase stands before the words in it.
var inEndings = strings.NewReplacer(
	"Probability of failure", "Probability of having ended",
	"is now failed", "has now ended",
	"a failure", "an ending",
	"failure", "ending",
	"Failure", "Ending",
	"fail", "end",
	"Fail", "End",
	"survive past", "are still running after",
	"survives", "is still running",
	"surviving", "still running",
	"survival", "still running",
	"intact", "running",
	"B10 life", "10th percentile",
	"mean life", "mean duration",
	"unit lives", "unit runs",
)

// Reword takes kmscope's own text, written for units that fail. It must not get the data's labels,
// since a status or a group may well be called failed.
func (v Vocabulary) Reword(text string) string {
	if v.Ending {
		return inEndings.Replace(text)
	}
	return text
}
