package scan

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

func (p *Part) statuses() []*Labels {
	if p.Status != nil {
		return []*Labels{p.Status}
	}
	return p.Labels(request.GroupColumns)
}

// settleStatus gives each status value its fate.
func (rows *Rows) settleStatus() error {
	first := rows.Parts[0].statuses()
	if len(first) == 0 {
		return nil
	}
	column, found := first[0].Column, rows.takeCensus((*Part).statuses)
	label := column.Label()
	if rows.Status() == nil {
		label = profile.Labels(rows.Columns(request.GroupColumns))
	} else if err := rows.checkBlanks(found); err != nil {
		return err
	}
	// R writes NA where others leave a cell empty.
	marksAreBlank := found.empty == 0 && (!slices.ContainsFunc(found.kept, coding.SaysCensored) || coding.OfBlank(rows.Given) == coding.Failed)
	blank := coding.OfBlank(rows.Given)
	if rows.CauseIsStatus() && !rows.Given.Has(request.Blank) {
		blank = coding.Censored
	}
	blankCounts := blank != coding.Missing && rows.Status() != nil
	if blankCounts && (found.empty > 0 || marksAreBlank && found.marked > 0) {
		found.kept = append(found.kept, "")
	}
	described := coding.Column{
		Label: label, Labels: column.Labels, Reference: column.Reference, Sense: rows.Sense, Values: found.kept, Others: found.others,
		Cite:     func(value string) string { return rows.cite(witness{found.lines[value], value}) },
		Filtered: rows.FiltersOn(column), FIsFailed: column.Name.SaysState(),
		OfCauses:    rows.CauseIsStatus(),
		OfFlags:     len(rows.Columns(request.Cause)) > 1,
		Guessed:     rows.OnTrial || !rows.Given.Has(request.Event, request.Censor, request.GroupColumns),
		IsTimed:     rows.IsTimed(),
		HasDates:    rows.DateColumns() != nil,
		IsBrief:     rows.UsualSeconds() < cell.Day,
		OfIntervals: rows.Column(request.Lower) != nil,
	}
	decided, err := coding.Decide(described, rows.Request(), &rows.Remarks)
	if err != nil {
		return err
	}
	rows.Coding = &decided
	rows.OnAClock = described.IsTimed
	rows.OfJobs = described.IsJobLog()
	fates, others := decided.Fates(), rows.fatesOfOthers(found)
	for _, p := range rows.Parts {
		for _, l := range p.statuses() {
			for _, e := range l.Entries {
				fate, known := fates[e.Value]
				switch {
				case e.Missing && blankCounts && (e.Value == "" || marksAreBlank):
					fate = blank
				case e.Missing:
					fate = coding.Missing
				case !known:
					fate = others[e.Value]
				}
				l.fates = append(l.fates, fate)
				p.PassedOver.AddFate(fate, e.passedOver)
			}
		}
	}
	return nil
}

// fatesOfOthers reads the values that --where has dropped, as far as they are plain.
func (rows *Rows) fatesOfOthers(found census) map[string]coding.Fate {
	if len(found.others) == 0 {
		return nil
	}
	decided, _ := coding.Decide(coding.Column{
		Labels: rows.Parts[0].statuses()[0].Column.Labels,
		Sense:  rows.Sense, Values: slices.Concat(found.kept, found.others), Cite: text.Quote, FIsFailed: true,
	}, rows.Request(), &request.Remarks{})
	return decided.Fates()
}

// checkBlanks asks about empty cells in a status with no value for "censored", such as a
// failure mode. Leaving those rows out would drop every survivor.
func (rows *Rows) checkBlanks(found census) error {
	if rows.Table.Grows && rows.Given.Has(request.SkipInvalid) {
		// A log that was read without such rows has got a bad line.
		return nil
	}
	blanks := found.empty + found.marked
	upper := rows.Column(request.Upper)
	if rows.Given.Has(request.Blank) || rows.CauseIsStatus() || blanks == 0 || len(found.kept) == 0 || upper != nil && upper.Gaps() > 0 {
		return nil
	}
	isCode := func(value string) bool { return !math.IsNaN(coding.Code(value)) }
	numeric := !slices.ContainsFunc(found.kept, func(value string) bool { return !isCode(value) })
	all := slices.Concat(found.kept, found.others)
	oneTwo := len(found.kept) == 2 && numeric && coding.Code(found.kept[0])*coding.Code(found.kept[1]) == 2
	switch few := blanks == 1 || 5*blanks < found.rows; {
	case rows.Status().LabelsCensoring(), len(all) > 1 && (rows.Sense != coding.MarksFailed || slices.ContainsFunc(all, coding.SaysCensored)),
		len(all) == 2 && !slices.ContainsFunc(all, func(value string) bool { return !coding.IsFlag(value) }),
		numeric && few && (len(found.kept) == 1 || oneTwo), oneTwo && !rows.Status().Name.Has(causeWords):
		return nil
	}
	cause := fmt.Sprintf("%s is either %s or empty", rows.Status().Label(), text.Quote(found.kept[0]))
	if len(found.kept) > 1 {
		cause = fmt.Sprintf("%s is empty in %s, and has no value for a censored unit", rows.Status().Label(), text.Count(blanks, "row"))
	}
	meaning, what := "censored", "no failure"
	if rows.Sense == coding.MarksFailed && coding.SaysCensored(found.kept[0]) || rows.Sense == coding.MarksCensored && coding.IsFlag(found.kept[0]) {
		meaning, what = "failed", "a failure"
	}
	doubt := &request.Doubt{
		Cause: cause, Cure: fmt.Sprintf("give --blank %s if an empty cell means %s, or --blank missing to leave those rows out", meaning, what),
		// Leaving the rows out is not on offer, since it would drop all units of one kind.
		About: request.Blank, Answers: []request.Answer{rows.Answer(request.Blank, meaning, "empty = "+meaning)},
	}
	if len(found.kept) > 1 && meaning == "censored" {
		doubt.Answers = slices.Insert(doubt.Answers, 1, request.Answer{Request: coding.AsCauses(rows.Request(), rows.Status().Reference)})
	}
	return doubt
}

var causeWords = profile.Words("mode cause reason type")
