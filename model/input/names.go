package input

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A name is a column's name as lower-case words: "OS_MONTHS" and "osMonths" are the same.
type name []string

var (
	camelHump = regexp.MustCompile(`([a-z])([A-Z]|\d+$)`)
	// R's data sets join an endpoint to its time: rfstime, ptime.
	joinedTime = regexp.MustCompile(`^(\pL+)(time|stat|status)$`)
)

func nameOf(header string) name {
	n := name(strings.FieldsFunc(strings.ToLower(camelHump.ReplaceAllString(header, "$1 $2")),
		func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }))
	if len(n) == 1 && !n.is(ageNames) && !n.is(statusNames) {
		if match := joinedTime.FindStringSubmatch(n[0]); match != nil {
			return match[1:]
		}
	}
	return n
}

// A vocabulary is a set of words. Whole names are looked up with their words joined.
type vocabulary map[string]bool

func words(list string, more ...vocabulary) vocabulary {
	v := vocabulary{}
	for word := range strings.FieldsSeq(list) {
		v[word] = true
	}
	for _, other := range more {
		for word := range other {
			v[word] = true
		}
	}
	return v
}

func (n name) is(v vocabulary) bool { return v[strings.Join(n, "")] }
func (n name) has(v vocabulary) bool {
	return slices.ContainsFunc(n, func(word string) bool { return v[word] })
}

func (n name) without(v vocabulary) name {
	return slices.DeleteFunc(slices.Clone(n), func(word string) bool { return v[word] })
}

var (
	ageNames = words(`time times t duration durat durations futime aval stime survtime survivaltime lifetime life tenure ttf tte
		timetoevent timetofailure failuretime eventtime followuptime stateendtime runtime zeit dauer`)
	unitNames = words("hours hrs days weeks months years cycles miles mileage km kilometers kilometres minutes seconds")
	// A day or a month in the singular is as often a place in the calendar.
	vagueAgeNames = words("week day month year survival surv followup fu exit age")
	// Without a unit these name an endpoint's age as often as its status.
	endpointNames = words("os pfs dfs rfs efs dss")
	usualStems    = words("os overall follow followup fu surv failure life run service operating running elapsed obs observation study exit last")
	ageWords      = words("time duration tenure lifetime runtime", unitNames)
	notAgeWords   = words("start entry birth date stamp created updated id")
	ageFillers    = words("to in of h hr d s min y survival", ageWords)
	personalAge   = words("age")

	statusNames = words("status event failed failure fail dead death died deceased delta churn churned observed fustat state e")
	statusWords = words("outcome stat", statusNames)
	// A status named with other words, such as smoking_status, is about something else.
	statusFillers = words("is has flag indicator ind code vital survival patient unit occurred f or s 0 1 yes no", statusWords)
	cnsrNames     = words("cnsr")
	censorWords   = words("cens censor censored censoring suspended suspension alive survived active running")
	censoredNames = words("censored iscensored rightcensored suspended issuspended")
	overallStems  = words("os overall")

	idNames = words(`id usubjid subjid subject subjectid patient patientid patid unit unitid serial serialnumber serialno sn
		customerid userid caseid sampleid assetid deviceid`)
	quantityNames = words("count counts cnt qty quantity freq frequency numberinstate numberofunits noofunits nunits numunits anzahl")
	// These could be a quantity or a measurement.
	quantityHints = words("n num number units weight weights w wt wgt total size")
	quantityWords = words("count counts qty quantity freq frequency number units")

	footerLabels = words("total totals grandtotal sum summe mean average median minimum maximum")
	// Among names, Max may be a unit.
	footersOfNumbers = words("min max count", footerLabels)

	startNames = words("start startdate startdt starttime installed installedon installedat installdate installationdate inservicedate")
	endNames   = words("end enddate enddt endtime stop stopdate failedon failedat failuredate faildate removed removaldate")
	lowerNames = words("lower left lowerbound lowerage")
	upperNames = words("upper right upperbound upperage")
	// Only the name that kmscope itself writes is taken as an entry age unasked.
	entryNames      = words("entryage")
	entryHints      = words("entry enter ageentry entrytime start tstart starttime")
	inspectionHints = words("lastinspected lastinspection")
	secondTimes     = words("time2")
	calendarWords   = words("year years")
)

// ageRank is 1 for the likeliest names of an age, up to 4; 0 for other names.
func (n name) ageRank() int {
	switch {
	case n.is(ageNames):
		return 1
	case n.is(unitNames):
		return 2
	case n.has(notAgeWords):
		return 0
	case n.has(ageWords) && !n.has(personalAge):
		return 3
	case n.is(vagueAgeNames), n.has(personalAge) && n.has(ageWords):
		return 4
	}
	return 0
}

// stem is what ties an endpoint's two columns together: "os" in OS_MONTHS and OS_STATUS.
func (n name) stem() string {
	if len(n) == 2 && n[1] == "1" {
		// Elsewhere a 1 only explains the coding.
		return n[1]
	}
	return strings.Join(n.without(ageFillers).without(statusFillers).without(censorWords).without(cnsrNames), "")
}
