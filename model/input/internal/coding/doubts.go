package coding

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/request"
)

// maxOfferedValues is how many different values a status may have for each to be offered as the failure.
const maxOfferedValues = 12

func (d *decision) askSense(truth bool) *request.Doubt {
	mark := "1"
	if truth {
		mark = "true or yes"
	}
	neither := d.request.With(request.Event, "").With(request.Censor, "")
	answers := []request.Answer{
		{Request: neither.With(request.Event, d.Reference)}, {Request: neither.With(request.Censor, d.Reference)},
	}
	if d.Sense == TrueIsCensored {
		slices.Reverse(answers)
	}
	return &request.Doubt{
		Cause: d.Label + " could mean either",
		Cure: fmt.Sprintf("give --event %[1]s if %[2]s marks a failure, or --censor %[1]s if it marks a censored unit",
			d.Reference, mark),
		About: request.Event, Answers: answers,
	}
}

func (d *decision) askFailures(why string) *request.Doubt {
	values := spellings(d.values)
	return &request.Doubt{
		Cause: fmt.Sprintf("%s holds %s, and %s", d.Label, d.list(values), why),
		Cure: "name the failures with --event-value VALUE[,VALUE]. Any other value then counts as censored; " +
			"--cause " + d.Reference + " keeps several causes apart",
		About: request.EventValue, Answers: d.failureAnswers(),
	}
}

// failureAnswers offers the sets of values that could be the failures, the likeliest first.
func (d *decision) failureAnswers() []request.Answer {
	values := spellings(d.values)
	if d.IsJobLog() {
		return d.jobAnswers()
	}
	if len(values) > maxOfferedValues {
		return nil
	}
	gists, _ := Gists(values, d.Labels)
	causes := slices.DeleteFunc(slices.Clone(values), func(v string) bool {
		return SaysCensored(cmp.Or(gists[v], v)) || MentionsCensoring(v) && !MentionsFailure(v)
	})
	named := slices.DeleteFunc(slices.Clone(causes), func(v string) bool {
		return !MentionsFailure(cmp.Or(d.Labels[v], v)) && Word(v) != "d" && Word(v) != "f"
	})
	var sets [][]string
	if len(named) > 0 {
		sets = append(sets, named)
	}
	censoredIsKnown := len(causes) < len(values) || slices.Contains(d.values, "")
	if censoredIsKnown {
		sets = append(sets, causes)
	}
	for _, cause := range causes {
		sets = append(sets, []string{cause})
	}
	if !censoredIsKnown {
		for i, cause := range causes {
			if !failedWords[Word(cause)] {
				sets = append(sets, slices.Concat(causes[:i], causes[i+1:]))
			}
		}
	}
	r := d.request
	if r.Has(request.Censor) {
		r = r.With(request.Event, d.Reference).With(request.Censor, "")
	}
	var answers []request.Answer
	for _, failures := range sets {
		list := strings.Join(failures, ",")
		// A comma inside a value cannot be told from one between values.
		splitsBack := list != "" && len(failures) == 1+strings.Count(list, ",")
		if len(failures) == 1 || splitsBack {
			answers = append(answers, request.Answer{Request: r.With(request.EventValue, list)})
		}
	}
	if len(causes) > 1 && len(answers) > 0 && !r.Has(request.Cause) {
		competing := AsCauses(r, d.Reference).With(request.EventValue, "")
		if censoredIsKnown {
			answers = slices.Insert(answers, min(len(named)+1, 2, len(answers)), request.Answer{Request: competing})
		}
		// Otherwise any of the values may be the one for censored.
		for i := 0; !censoredIsKnown && len(causes) > 2 && i < len(causes); i++ {
			failures := strings.Join(slices.Concat(causes[:i], causes[i+1:]), ",")
			place := len(answers)
			if i == 0 {
				place = min(2, place)
			}
			answer := request.Answer{Request: competing.With(request.EventValue, failures)}
			answers = slices.Insert(answers, place, answer)
		}
	}
	age := r.Values[request.Time]
	hasOneAge := r.Has(request.Time) && !strings.Contains(age, ",")
	if Word(strings.Join(causes, "")) == "left" && hasOneAge {
		// "Left" may mean left-censored: the unit had already failed when it was inspected at that age.
		inspected := r.With(request.Time, "").With(request.Lower, age).With(request.Upper, age)
		answers = append(answers, request.Answer{Request: inspected})
	}
	return answers
}
