package coding

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Sense is what 1, true and yes mean in a status column.
type Sense uint8

// The senses.
const (
	MarksFailed Sense = iota
	MarksCensored
	// TrueIsCensored is clear about true and yes, but not about 1.
	TrueIsCensored
	Unclear
)

// A Column is all that decides a coding.
type Column struct {
	// Label names the column in a message, and Reference in a flag.
	Label, Reference string
	Sense            Sense
	// Values are the distinct values of the rows kept, and Others those only of rows passed
	// over, which can show that a lone 1 belongs to a 1/2 coding.
	Values, Others []string
	// Labels names some values, in a file that has value labels.
	Labels map[string]string
	// Cite says where one of Values first stands.
	Cite func(value string) string
	// Filtered says that --where tests this column, FIsFailed that its name rules out F for false.
	Filtered, FIsFailed bool
	// OfIntervals says that the rows have a lower and an upper end.
	OfIntervals bool
	// OfCauses says that the values name causes of failure, unless they say censored.
	OfCauses bool
	// OfFlags says that they are the names of a column for each cause, or None.
	OfFlags bool
	// IsTimed says that the ages are measured by a clock, as a job's are, and not by a calendar.
	// IsBrief says that most of them are below a day, and HasDates that they come from a start and an end.
	IsTimed, IsBrief, HasDates bool
	// Guessed says that the user has not named the column, and so has not vouched for its codes.
	Guessed bool
}

// A Coding gives each distinct status value its fate.
type Coding struct {
	label  string
	labels map[string]string
	values []string
	fates  []Fate
	// named holds the values of --event-value, which a young log may not have yet.
	named []string
}

// Fates maps each value to its fate.
func (c Coding) Fates() map[string]Fate {
	fates := map[string]Fate{}
	for i, value := range c.values {
		fates[value] = c.fates[i]
	}
	return fates
}

// Has reports whether some value has a fate.
func (c Coding) Has(fate Fate) bool { return slices.Contains(c.fates, fate) }

// A decision is a coding in the making.
type decision struct {
	Column
	Coding
	request request.Request
	remarks *request.Remarks
	all     []string
}

// Decide returns a coding or a [request.Doubt]. Only under --skip-invalid may a value stay Unknown.
func Decide(column Column, r request.Request, remarks *request.Remarks) (Coding, error) {
	d := &decision{Column: column, request: r, remarks: remarks, all: slices.Concat(column.Values, column.Others)}
	d.Coding = Coding{
		label:  column.Label,
		labels: column.Labels,
		values: column.Values,
		fates:  make([]Fate, len(column.Values)),
		named:  strings.Split(r.Values[request.EventValue], ","),
	}
	if r.Has(request.EventValue) {
		return d.Coding, d.byEventValues()
	}
	if column.OfCauses {
		d.byCause()
		return d.Coding, nil
	}
	if d.IsJobLog() && len(d.Labels) == 0 && OfBlank(r) != Failed {
		return d.Coding, d.askFailures("the event may be any end of a job, or only a failure")
	}
	if err := d.byLabels(); err != nil {
		return d.Coding, err
	}
	d.censorRemarks()
	// Skipping is for stray values. Where a whole kind of unit is unknown it would bias the curve.
	bothKnown := slices.ContainsFunc(d.fates, Fate.IsFailure) && d.Has(Censored)
	if at := slices.Index(d.fates, Unknown); at >= 0 && (!bothKnown || !r.Has(request.SkipInvalid)) {
		doubt := d.askFailures("the meaning of " + d.Cite(d.values[at]) + " is not known")
		if bothKnown {
			skip := request.Answer{Request: r.With(request.SkipInvalid, request.On), Meaning: "other values left out"}
			doubt.Answers = append(doubt.Answers, skip)
		}
		return d.Coding, doubt
	}
	return d.Coding, nil
}

// censorRemarks is for a column that is empty for each failure, and has some remark for each of the others.
func (d *decision) censorRemarks() {
	if OfBlank(d.request) != Failed || !d.Has(Unknown) {
		return
	}
	for i, value := range d.values {
		if value != "" && (d.fates[i].IsFailure() || MentionsFailure(value)) {
			return
		}
	}
	for i, fate := range d.fates {
		if fate == Unknown {
			d.fates[i] = Censored
		}
	}
	d.remarks.Notef("%s: every row with a remark counts as censored", d.Label)
}

// OfBlank is the fate of an empty status.
func OfBlank(r request.Request) Fate {
	switch r.Values[request.Blank] {
	case "censored":
		return Censored
	case "failed":
		return Failed
	}
	return Missing
}

func hasCode(values []string, code float64) bool {
	return slices.ContainsFunc(values, func(v string) bool { return Code(v) == code })
}

// intervalCodes are those of R's Surv(type = "interval").
var intervalCodes = map[float64]Fate{0: Censored, 1: Exact, 2: Left, 3: Between}

// byConvention judges each value by what it reads as.
func (d *decision) byConvention(readAs func(value string) string) error {
	all := make([]string, len(d.all))
	for i, value := range d.all {
		all[i] = readAs(value)
	}
	values := all[:len(d.values)]
	marksFailed := d.Sense == MarksFailed
	codedFromOne := marksFailed && hasCode(all, 1) && hasCode(all, 2) && !hasCode(all, 0)
	oneTwo := codedFromOne && (hasCode(values, 2) || !d.Filtered)
	asInR := marksFailed && d.OfIntervals && hasCode(all, 3) && hasCode(all, 0)
	kinds := d.OfIntervals || AreKinds(all)
	letters := d.OfIntervals && AreKindLetters(all)
	numeric := !slices.ContainsFunc(all, func(v string) bool { return math.IsNaN(Code(v)) && Word(v) != "unknown" })
	// F is "failed" beside S or C, and "false" beside T.
	fIsFalse := slices.ContainsFunc(all, func(v string) bool { return Word(v) == "t" })
	for i, value := range values {
		word, code := Word(value), Code(value)
		truth := isTruth(word) && (word != "f" || fIsFalse)
		d.noteContradiction(value)
		switch {
		case value == "":
			d.fates[i] = OfBlank(d.request)
		case letters:
			d.fates[i] = kindLetters[word]
		case word == "f" && len(d.all) == 1 && !d.FIsFailed:
			return d.askFailures("F could mean failed or false")
		case !truth && failedWords[word]:
			d.fates[i] = Failed
		case censoredWords[word]:
			d.fates[i] = Censored
		case kinds && kindWords[word] != Unknown:
			d.fates[i] = kindWords[word]
		case word == "unknown" && numeric && len(d.all) > 1:
			d.fates[i] = Missing
		case !truth && math.IsNaN(code):
		case d.Sense == Unclear, d.Sense == TrueIsCensored && !truth:
			return d.askSense(truth)
		case truth:
			d.fates[i] = If(trueWords[word] == marksFailed)
		case d.Sense == MarksCensored && code >= 0:
			d.fates[i] = If(code == 0)
		case asInR && intervalCodes[code] != Unknown:
			d.fates[i] = intervalCodes[code]
		case oneTwo && (code == 1 || code == 2):
			d.fates[i] = If(code == 2)
		case code == 0 || code == 1:
			d.fates[i] = If(code == 1)
		default:
			return d.askFailures("it is not plain which codes are failures")
		}
	}
	if oneTwo {
		d.remarks.Notef("%s holds 1 and 2, read as R does: 2 = failed; --event-value 1 reads it the other way", d.Label)
	}
	if asInR {
		d.remarks.Notef("%s is read as R does: 0 = right-censored, 1 = exact, 2 = left-censored, 3 = interval", d.Label)
	}
	return nil
}

func (d *decision) noteContradiction(value string) {
	_, label, _ := strings.Cut(value, ":")
	if Code(value) == 0 && failedWords[Word(label)] || Code(value) == 1 && censoredWords[Word(label)] {
		d.remarks.Notef("in %s the digit decides, though the word says otherwise; --event-value names the failures",
			text.Quote(value))
	}
}

func matcher(wanted string) func(value string) bool {
	wanted = text.Clean(wanted)
	return func(value string) bool {
		_, label, _ := strings.Cut(value, ":")
		return strings.EqualFold(value, wanted) || Code(value) == Code(wanted) ||
			label != "" && strings.EqualFold(strings.TrimSpace(label), wanted)
	}
}

func (d *decision) byEventValues() error {
	given := d.request.Values[request.EventValue]
	wanted := strings.Split(given, ",")
	// A value may hold a comma itself. But 1,0 is a list, unless it is spelt so in the column.
	isWhole := func(value string) bool {
		return strings.Contains(value+d.Labels[value], ",") && d.matcher(given)(value)
	}
	if slices.ContainsFunc(d.all, isWhole) {
		wanted = []string{given}
	}
	isHeld := func(w string) bool { return slices.ContainsFunc(d.all, d.matcher(w)) }
	unseen := slices.DeleteFunc(slices.Clone(wanted), isHeld)
	if len(unseen) == len(wanted) && len(d.all) > 1 {
		return &request.Doubt{
			Cause: fmt.Sprintf("--event-value: %s never holds %s", d.Label, text.Quote(unseen[0])),
			Cure:  "its values are " + d.list(d.all), About: request.EventValue, Answers: d.failureAnswers(),
		}
	}
	if len(unseen) > 0 {
		d.remarks.Notef("%s never holds %s", d.Label, text.Quote(unseen[0]))
	}
	for i, value := range d.values {
		d.fates[i] = If(slices.ContainsFunc(wanted, func(w string) bool { return d.matcher(w)(value) }))
		if value == "" {
			d.fates[i] = OfBlank(d.request)
		}
		// Outside intervals, naming "left" as the failure asks for exact ages.
		if kind := kindWords[Word(value)]; d.OfIntervals && kind.IsFailure() && d.fates[i] == Failed {
			d.fates[i] = kind
		}
	}
	if censored := d.valuesWith(Censored); len(censored) > 1 {
		d.remarks.Notef("%s: %s all count as censored", d.Label, d.list(censored))
	}
	return nil
}

// valuesWith lists the values with some fates, each spelling of a number or a word once.
func (c Coding) valuesWith(fates ...Fate) []string {
	var values []string
	for i, value := range c.values {
		if slices.Contains(fates, c.fates[i]) {
			values = append(values, value)
		}
	}
	return spellings(values)
}

func spellings(values []string) []string {
	var distinct []string
	for _, value := range values {
		if code := Code(value); !math.IsNaN(code) && !strings.Contains(value, ":") {
			value = strconv.FormatFloat(code, 'f', -1, 64)
		}
		if value != "" {
			distinct = append(distinct, value)
		}
	}
	slices.SortFunc(distinct, func(a, b string) int { return text.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return slices.CompactFunc(distinct, strings.EqualFold)
}

// String says which units failed, such as "status: 1 = failed".
func (c Coding) String() string {
	var parts []string
	meaning := " = failed"
	if c.IsEnding() {
		meaning = " = ended"
	}
	if failed := c.valuesWith(Failed, Exact, Between); len(failed) > 0 {
		parts = append(parts, c.list(failed)+meaning)
	}
	if left := c.valuesWith(Left); len(left) > 0 {
		parts = append(parts, c.list(left)+" = failed before then")
	}
	if parts == nil {
		parts = append(parts, c.list(c.valuesWith(Censored))+" = censored")
	}
	return c.label + ": " + strings.Join(parts, ", ")
}

// Flipped returns a request that exchanges failed and censored, or false where that has no meaning.
func (c Coding) Flipped(r request.Request) (request.Request, bool) {
	if OfBlank(r) != Missing || c.Has(Left) || r.Has(request.Lower) {
		return r, false
	}
	event, censor := r.Values[request.Event], r.Values[request.Censor]
	censored := c.valuesWith(Censored)
	isNoPlainFlag := func(v string) bool { return !IsFlag(v) || Word(v) == "f" }
	flags := len(c.labels) == 0 && !slices.ContainsFunc(c.values, isNoPlainFlag)
	readsOneAsCensored := censor == "" && slices.Equal(censored, []string{"1"})
	if flags && !r.Has(request.EventValue, request.GroupColumns) && !readsOneAsCensored {
		return r.With(request.Event, censor).With(request.Censor, event), true
	}
	r = r.With(request.Event, event+censor).With(request.Censor, "")
	return r.With(request.EventValue, strings.Join(censored, ",")), len(censored) > 0
}
