package coding

import (
	"errors"

	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Likeliest gives each value the fate that kmscope would take, or else the one that it would offer first.
func Likeliest(column Column) map[string]Fate {
	column.Cite = text.Quote
	decided, err := Decide(column, request.Request{}, &request.Remarks{})
	doubt, inDoubt := errors.AsType[*request.Doubt](err)
	if inDoubt && len(doubt.Answers) > 0 {
		decided, _ = Decide(column, doubt.Answers[0].Request, &request.Remarks{})
	}
	fates := decided.Fates()
	for value, fate := range fates {
		if fate == Unknown {
			fates[value] = If(!SaysCensored(value))
		}
	}
	return fates
}

// Plainly gives each value the fate that it has without --event-value. It is nil if that would be a question.
func Plainly(column Column) map[string]Fate {
	column.Cite = text.Quote
	decided, err := Decide(column, request.Request{}, &request.Remarks{})
	if err != nil {
		return nil
	}
	return decided.Fates()
}
