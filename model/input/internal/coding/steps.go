package coding

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// DecideSteps codes the events of a log by --start-value, --event-value and --censor-value. Any other stays Unknown.
func DecideSteps(label string, values []string, r request.Request, remarks *request.Remarks) (Coding, error) {
	c := Coding{label: label, values: values, fates: make([]Fate, len(values))}
	c.named = strings.Split(r.Values[request.EventValue], ",")
	meanings := []struct {
		setting request.Setting
		fate    Fate
	}{{request.StartValue, Began}, {request.EventValue, Failed}, {request.CensorValue, Censored}}
	for _, meaning := range meanings {
		if !r.Has(meaning.setting) {
			continue
		}
		if err := c.give(meaning.fate, meaning.setting, r, remarks); err != nil {
			return c, err
		}
	}
	if len(spellings(values)) == 0 {
		return c, fmt.Errorf("%s is empty; name the column that says what happened with --event", label)
	}
	if !c.Has(Began) {
		return c, &request.Doubt{
			Cause: fmt.Sprintf("--start-value: %s never holds %s", label, text.Quote(r.Values[request.StartValue])),
			Cure:  "its values are " + c.list(spellings(values)),
			About: request.StartValue,
		}
	}
	passed := c.valuesWith(Unknown)
	ends := InJobStates(passed, Succeeded, Broke, Stopped)
	if len(ends) > 0 {
		remarks.Warnf("%s: lines with %s are passed over, so those units seem to run on; "+
			"name them with --event-value or --censor-value", label, c.list(ends))
	} else if len(passed) > 0 {
		remarks.Notef("%s: lines with %s are passed over", label, c.list(passed))
	}
	return c, nil
}

// give gives a fate to the values that a setting lists.
func (c Coding) give(fate Fate, setting request.Setting, r request.Request, remarks *request.Remarks) error {
	for wanted := range strings.SplitSeq(r.Values[setting], ",") {
		matches := matcher(wanted)
		if !slices.ContainsFunc(c.values, matches) {
			remarks.Notef("%s never holds %s", c.label, text.Quote(wanted))
		}
		for i, value := range c.values {
			if !matches(value) {
				continue
			}
			if c.fates[i] != Unknown && c.fates[i] != fate {
				return fmt.Errorf("%s is given two meanings; take it out of %s", text.Quote(value), setting.Flag())
			}
			c.fates[i] = fate
		}
	}
	return nil
}

// IsListed reports whether a value is among those of a flag such as --start-value.
func IsListed(value, list string) bool {
	isValue := func(listed string) bool { return listed != "" && matcher(listed)(value) }
	return slices.ContainsFunc(strings.Split(list, ","), isValue)
}
