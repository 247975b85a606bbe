package coding

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/request"
)

// byCause has every value for a failure that does not say censored.
func (d *decision) byCause() {
	for i, value := range d.values {
		saysCensored := SaysCensored(value) && !isLetter(value, d.all)
		if d.OfFlags {
			saysCensored = value == None
		}
		if label, labelled := d.labels[value]; labelled {
			word, _ := gist(label)
			saysCensored = SaysCensored(word) || Code(value) == 0 && !MentionsFailure(label)
		}
		if value == "" && d.request.Has(request.Blank) {
			d.fates[i] = OfBlank(d.request)
		} else {
			d.fates[i] = If(value != "" && !saysCensored)
		}
	}
	if !d.Has(Censored) && len(d.values) > 1 {
		d.remarks.Warnf("no value of %s says censored, so every unit counts as failed; "+
			"if one does, name the others with --event-value", d.Label)
	}
}

// isLetter is true of C, N or S among causes that are lettered from A on.
func isLetter(value string, all []string) bool {
	isB := func(other string) bool { return Word(other) == "b" }
	return len(value) == 1 && Code(value) != 0 && slices.ContainsFunc(all, isB)
}

// AsCauses returns a request in which a status column names the causes instead.
func AsCauses(r request.Request, column string) request.Request {
	return r.With(request.Event, "").With(request.Censor, "").With(request.Cause, column)
}
