package profile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Name is a column's name as lower-case words: "OS_MONTHS" and "osMonths" are the same.
type Name []string

var (
	camelHump = regexp.MustCompile(`([a-z])([A-Z]|\d+$)`)
	// Short names join their words: rfstime, pstat, TIMEDTH, kilocycles, ageentry, RANDID.
	joinedWords = []*regexp.Regexp{
		regexp.MustCompile(`^(\pL+)(time|stat|status|cycles|hours|days|weeks|months|years|miles|date|entry|exit)$`),
		regexp.MustCompile(`^(n|num)(seeds|plants|patients|subjects|items|cases|alive|risk)$`),
		regexp.MustCompile(`^(time|date)(\pL{2,})$`),
		regexp.MustCompile(`^(rand|emp|rec|record|cust|part|person|study|p)(id)$`),
	}
	// As in timeINhours.
	joinedIn = regexp.MustCompile(`^in(hours|days|weeks|months|years)$`)
	// As in DateofHire.
	joinedOf = regexp.MustCompile(`^(date|time|number)of$`)
)

// NameOf splits a header into its words.
func NameOf(header string) Name {
	var n Name
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for _, word := range strings.FieldsFunc(text.Folded(camelHump.ReplaceAllString(header, "$1 $2")), isSeparator) {
		if match := joinedIn.FindStringSubmatch(word); match != nil {
			n = append(n, "in", match[1])
		} else if match := joinedOf.FindStringSubmatch(word); match != nil {
			n = append(n, match[1], "of")
		} else {
			n = append(n, word)
		}
	}
	if len(n) != 1 || n.Is(ageNames) || n.Is(statusNames) {
		return n
	}
	for _, pattern := range joinedWords {
		if match := pattern.FindStringSubmatch(n[0]); match != nil {
			return match[1:]
		}
	}
	return n
}

// A Vocabulary is a set of words. Whole names are looked up with their words joined.
type Vocabulary map[string]bool

// Words makes a vocabulary of a list and of other vocabularies.
func Words(list string, more ...Vocabulary) Vocabulary {
	v := Vocabulary{}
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

func (n Name) String() string { return strings.Join(n, "") }

// Is looks up the whole name.
func (n Name) Is(v Vocabulary) bool { return v[n.String()] }

// Has looks up each word.
func (n Name) Has(v Vocabulary) bool {
	return slices.ContainsFunc(n, func(word string) bool { return v[word] })
}

// Without drops some words.
func (n Name) Without(v Vocabulary) Name {
	return slices.DeleteFunc(slices.Clone(n), func(word string) bool { return v[word] })
}

// These are the words of the roles that most layouts share. A layout keeps its own beside it.
var (
	ageNames = Words(`time times t duration durat durations futime aval stime survtime survivaltime lifetime
		life lifespan longevity tenure ttf tte timetoevent timetofailure failuretime eventtime followuptime
		stateendtime runtime elapsed took eventat timeline zeit dauer lebensdauer laufzeit uberlebenszeit tiempo
		tempo temps duracion duracao duree`)
	unitNames = Words(`hours hrs days weeks months years cycles miles mileage km kilometers kilometres minutes seconds
		revolutions odometer stunden tage wochen monate zyklen dias semanas meses horas ciclos jours semaines heures`)
	// A day or a month in the singular is as often a place in the calendar.
	vagueAgeNames = Words("week day month year hour survival surv followup fu exit age interval period distance " +
		"dia semana mes jour semaine mois tag woche monat anos ans annees jahre supervivencia sobrevida survie")
	ageWords = Words(`time duration tenure lifetime lifespan runtime yrs mos wks
		tiempo tempo temps duracion duracao duree zeit dauer`, unitNames)
	notAgeWords = Words("start entry birth date stamp created updated id point zone per")
	// These are lengths of time that describe a unit more often than they measure its survival.
	covariateWords = Words("age pack school education smoking smoked experience sleep wait waiting edad idade alter")
	ageFillers     = Words(`to in of until de en em hasta ate h hr d s min y survival
		kilo mega k thousand thousands million millions`, ageWords)

	statusNames = Words(`status event failed failure fail dead death died deceased delta churn churned
		observed fustat state e broken broke ausfall ausgefallen ereignis tod verstorben estado evento muerte
		muerto falla fallo obito morte falha statut etat evenement deces panne`)
	statusWords = Words("outcome stat", statusNames)
	// A status named with other words, such as smoking_status, is about something else.
	statusFillers = Words("is has flag indicator ind code vital surv survival patient unit occurred f or s 0 1 yes no",
		statusWords)
	cnsrNames   = Words("cnsr")
	censorWords = Words("cens censor censored censoring suspended suspension alive survived active running " +
		"censura censurado censure zensiert zensur vivo vivant")
	negations     = Words("no not non without")
	censoredNames = Words("censored iscensored rightcensored suspended issuspended")

	idNames = Words(`id usubjid subjid subject subjectid patient patientid patid unit unitid serial
		serialnumber serialno sn customerid userid caseid sampleid assetid deviceid`)
	idWords = Words("id ident identifier serial vin")
	// UnitNouns name the things that fail.
	UnitNouns = Words(`unit subject subj patient pat case record rec person participant rand emp employee
		customer cust user member account device engine machine vehicle asset item part specimen animal mouse
		rat fly`)
	numberingWords = Words("obs observation no nr number num index idx row rownames seq seqno unnamed 0", UnitNouns)
)

// An AgeRank says how likely a name is that of the age.
type AgeRank int

// The ranks, the likeliest first.
const (
	AgeByName  AgeRank = iota // time, duration
	AgeByUnit                 // hours, cycles
	AgeByWord                 // os_months, wait_time
	AgeVaguely                // age, week
	NoAge
)

// AgeRank goes by the name alone.
func (n Name) AgeRank() AgeRank {
	switch {
	case n.Is(ageNames):
		return AgeByName
	case n.Is(unitNames):
		return AgeByUnit
	case n.Has(notAgeWords):
		return NoAge
	case n.Has(ageWords) && !n.Has(covariateWords):
		return AgeByWord
	case n.Is(vagueAgeNames), n.Has(ageWords):
		return AgeVaguely
	case len(n) > 1 && (n[0] == "age" || n[len(n)-1] == "length"):
		return AgeVaguely
	case n.Has(Words("age")) && n.Has(Words("exit death failure")):
		return AgeVaguely
	}
	return NoAge
}

// Stem is what ties an endpoint's two columns together: "os" in OS_MONTHS and OS_STATUS.
func (n Name) Stem() string {
	if len(n) == 2 && n[1] == "1" {
		// Elsewhere a 1 only explains the coding.
		return n[1]
	}
	return n.Without(ageFillers).Without(statusFillers).Without(censorWords).Without(cnsrNames).String()
}

// Topic is an age's name without the words that any age has: "death" in days_to_death.
func (n Name) Topic() string { return n.Without(ageFillers).String() }

// IsStatus is true of a name that says "status" and nothing else.
func (n Name) IsStatus() bool {
	return n.Is(cnsrNames) || n.Is(statusNames) || n.Stem() == "" && n.AgeRank() == NoAge && n.MentionsStatus()
}

// MentionsStatus is true of the name of any status, such as DFS_STATUS or smoking_status.
func (n Name) MentionsStatus() bool {
	return !n.Has(ageWords) && (n.Has(statusWords) || n.Has(censorWords) || n.Has(cnsrNames))
}

var leavingNames = Words(`exited left leave leaver leavers attrition attrited quit resigned terminated
	cancelled canceled dropout droppedout departed turnover unsubscribed lapsed abandono desercion baja
	evasao kundigung gekundigt`)

// IsLeaving is true of the name of a column that says who has left, such as Exited or has_left.
func (n Name) IsLeaving() bool { return n.Without(statusFillers).Without(UnitNouns).Is(leavingNames) }

// IsCNSR is true of the status of a trial's table in CDISC's layout.
func (n Name) IsCNSR() bool { return n.Is(cnsrNames) }

// Sense is what 1 means under this name.
func (n Name) Sense() coding.Sense {
	switch {
	case n.Has(cnsrNames):
		return coding.MarksCensored
	case n.Is(censoredNames):
		return coding.TrueIsCensored
	case n.Has(censorWords), len(n) > 0 && n[len(n)-1] == "survival":
		return coding.Unclear
	case len(n) > 1 && (negations[n[0]] || n[len(n)-1] == "free"):
		// As in not_failed and relapse_free.
		return coding.Unclear
	}
	return coding.MarksFailed
}

var dateWords = Words("date dt dob dod on fecha data datum")

// MentionsDate is true of names such as start_date and failed_on.
func (n Name) MentionsDate() bool { return n.Has(dateWords) }

var stateWords = Words("state status")

// SaysState is true of a name under which a lone F means failed, and not false.
func (n Name) SaysState() bool { return n.Has(stateWords) }

// IsID is true of the usual names of a unit's id.
func (n Name) IsID() bool { return n.Is(idNames) }

// Identifies is true of the name of any id or numbering, also of a site or a batch.
func (n Name) Identifies() bool {
	return n.IsID() || n.Has(idWords) || len(n) > 0 && len(n.Without(numberingWords)) == 0
}

// TimeUnit returns the seconds in the unit of time that the name holds, or 0.
func (n Name) TimeUnit() float64 {
	for i, word := range n {
		// One letter is a unit only at the end of a name, as in runtime_h. R's dtime is no such name.
		if length := cell.UnitLength(word); length > 0 && (len(word) > 1 && word != "min" || i > 0 && i == len(n)-1) {
			return length
		}
	}
	return 0
}
