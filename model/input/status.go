package input

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A sense is what 1, true and yes mean in a status column.
type sense uint8

const (
	eventSense sense = iota
	censorSense
	// censoredSense is clear about true and yes, but not about 1.
	censoredSense
	unclearSense
)

func senseOf(n name) sense {
	switch {
	case n.has(cnsrNames):
		return censorSense
	case n.is(censoredNames):
		return censoredSense
	case n.has(censorWords):
		return unclearSense
	}
	return eventSense
}

// A fate is what a status value says of its unit.
type fate uint8

const (
	unknownFate fate = iota
	failedFate
	censoredFate
)

var (
	failedWords = words(`failed failure fail f dead deceased died death event churned broken relapse relapsed
		progressed progression recurred`)
	censoredWords = words(`censored censor cens c rightcensored s suspended suspension susp alive living running
		survived active working operating inservice intact noevent losttofollowup`)
	trueWords  = words("true t yes y wahr ja vrai oui")
	falseWords = words("false f no n falsch nein faux non")
	codePrefix = regexp.MustCompile(`^(\d+)\s*:`)
)

// codeOf returns a value's number, also from "1:DECEASED", or NaN.
func codeOf(value string) float64 {
	if match := codePrefix.FindStringSubmatch(value); match != nil {
		value = match[1]
	}
	code, mark := cell.Number([]byte(value))
	if mark == cell.NotNumber {
		return math.NaN()
	}
	return code
}

// wordOf joins a value's words, unless it has signs such as "?" that may change its meaning.
func wordOf(value string) string {
	return strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(value))
}

func isStatusWord(value string) bool {
	word := wordOf(value)
	return failedWords[word] || censoredWords[word] || trueWords[word] || falseWords[word]
}

func isStatus(value string) bool { return !math.IsNaN(codeOf(value)) || isStatusWord(value) }

// isMarker is true of values that could hardly be anything but a status.
func isMarker(value string) bool {
	return slices.Contains([]float64{0, 1, 2}, codeOf(value)) || isStatusWord(value)
}

// A coding gives each distinct status value its fate.
type coding struct {
	column string
	values []string
	fates  []fate
}

// decideCoding reads the distinct values of the kept rows. others are those of
// the remaining rows, which can show that a lone 1 belongs to a 1/2 coding.
func (p *plan) decideCoding(values, others []string) (coding, error) {
	c := coding{column: p.label(p.status), values: values, fates: make([]fate, len(values))}
	if p.options.EventValue != "" {
		return c, p.applyEventValues(c, others)
	}
	all := slices.Concat(values, others)
	has := func(values []string, code float64) bool {
		return slices.ContainsFunc(values, func(v string) bool { return codeOf(v) == code })
	}
	oneTwo := p.sense == eventSense && has(all, 1) && has(all, 2) && !has(all, 0) && (has(values, 2) || !p.filtersOn(p.status))
	// F is "failed" beside S or C, and "false" beside T.
	fIsFalse := slices.ContainsFunc(all, func(v string) bool { return wordOf(v) == "t" })
	for i, value := range values {
		word, code := wordOf(value), codeOf(value)
		truth := trueWords[word] || falseWords[word] && (word != "f" || fIsFalse)
		if _, label, coded := strings.Cut(value, ":"); coded && (code == 0 && failedWords[wordOf(label)] || code == 1 && censoredWords[wordOf(label)]) {
			p.notef("in %s the digit decides, though the word says otherwise; --event-value names the failures", text.Quote(value))
		}
		switch {
		case value == "":
			c.fates[i] = censoredFate
		case word == "f" && len(all) == 1 && !p.names[p.status].has(words("state status")):
			return c, p.askEventValue(c, "F could mean failed or false")
		case !truth && failedWords[word]:
			c.fates[i] = failedFate
		case censoredWords[word]:
			c.fates[i] = censoredFate
		case !truth && math.IsNaN(code):
		case p.sense == unclearSense, p.sense == censoredSense && !truth:
			return c, fmt.Errorf("%[1]s could mean either: give --event %[2]s if %[3]s marks a failure, or --censor %[2]s if it marks a censored unit",
				c.column, p.reference(p.status), map[bool]string{true: "true or yes", false: "1"}[truth])
		case truth:
			c.fates[i] = fateIf(trueWords[word] == (p.sense == eventSense))
		case p.sense == censorSense && code >= 0:
			c.fates[i] = fateIf(code == 0)
		case oneTwo && (code == 1 || code == 2):
			c.fates[i] = fateIf(code == 2)
		case code == 0 || code == 1:
			c.fates[i] = fateIf(code == 1)
		default:
			return c, p.askEventValue(c, "it is not plain which codes are failures")
		}
	}
	if oneTwo {
		p.notef("%s holds 1 and 2, read as R does: 2 = failed; --event-value 1 reads it the other way", c.column)
	}
	return c, nil
}

func fateIf(failed bool) fate {
	if failed {
		return failedFate
	}
	return censoredFate
}

func (p *plan) askEventValue(c coding, doubt string) error {
	advice := ""
	if len(c.values) > 4 && isNumber(c.values[0]) {
		advice = countsAdvice
	}
	return fmt.Errorf("%s holds %s, and %s; name the failures with --event-value VALUE[,VALUE]. Any other value, such as another cause, then counts as censored%s",
		c.column, text.List(slices.SortedFunc(slices.Values(c.values), text.Compare)), doubt, advice)
}

func (p *plan) applyEventValues(c coding, others []string) error {
	matches := func(wanted string) func(string) bool {
		wanted = text.Clean(wanted)
		return func(value string) bool {
			_, label, _ := strings.Cut(value, ":")
			return strings.EqualFold(value, wanted) || codeOf(value) == codeOf(wanted) ||
				label != "" && strings.EqualFold(strings.TrimSpace(label), wanted)
		}
	}
	all := slices.Concat(c.values, others)
	wanted := strings.Split(p.options.EventValue, ",")
	if slices.ContainsFunc(all, matches(p.options.EventValue)) {
		wanted = []string{p.options.EventValue}
	}
	unseen := slices.DeleteFunc(slices.Clone(wanted), func(w string) bool { return slices.ContainsFunc(all, matches(w)) })
	if len(unseen) == len(wanted) && len(all) > 1 {
		return fmt.Errorf("--event-value: %s never holds %s; its values are %s", c.column, text.Quote(unseen[0]), text.List(all))
	}
	if len(unseen) > 0 {
		p.notef("%s never holds %s", c.column, text.Quote(unseen[0]))
	}
	for i, value := range c.values {
		c.fates[i] = fateIf(slices.ContainsFunc(wanted, func(w string) bool { return matches(w)(value) }))
	}
	if censored := c.valuesOf(censoredFate); len(censored) > 1 {
		p.notef("%s: %s all count as censored", c.column, text.List(censored))
	}
	return nil
}

// valuesOf lists the values with one fate, each spelling of a number or a word once.
func (c coding) valuesOf(f fate) []string {
	var values []string
	for i, value := range c.values {
		if code := codeOf(value); !math.IsNaN(code) && !strings.Contains(value, ":") {
			value = strconv.FormatFloat(code, 'f', -1, 64)
		}
		if c.fates[i] == f && value != "" {
			values = append(values, value)
		}
	}
	slices.SortFunc(values, func(a, b string) int { return text.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return slices.CompactFunc(values, strings.EqualFold)
}

func (c coding) String() string {
	if failed := c.valuesOf(failedFate); len(failed) > 0 {
		return c.column + ": " + text.List(failed) + " = failed"
	}
	return c.column + ": " + text.List(c.valuesOf(censoredFate)) + " = censored"
}

// flipped returns options that exchange failed and censored.
func (c coding) flipped(o Options) *Options {
	if o.Blank == "censored" {
		return nil
	}
	if o.EventValue == "" && !slices.ContainsFunc(c.values, func(v string) bool {
		return codeOf(v) != 0 && codeOf(v) != 1 && !trueWords[wordOf(v)] && (!falseWords[wordOf(v)] || wordOf(v) == "f")
	}) && (o.Censor != "" || !slices.Equal(c.valuesOf(censoredFate), []string{"1"})) {
		o.Event, o.Censor = o.Censor, o.Event
		return &o
	}
	o.Event, o.Censor, o.EventValue = o.Event+o.Censor, "", strings.Join(c.valuesOf(censoredFate), ",")
	if o.EventValue == "" {
		return nil
	}
	return &o
}
