package input_test

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

var (
	layoutSeed = flag.Uint64("layouts.seed", 1, "the seed of the random tables")
	layoutRuns = flag.Int("layouts.runs", 60, "how many data sets to write in every layout")
)

// A life is a unit that failed in (lower, upper], or with an infinite upper end was censored at lower.
type life struct{ entry, lower, upper float64 }

func (l life) failed() bool { return !math.IsInf(l.upper, 1) }

// A sheet is a table being made up, and the units that it stands for.
type sheet struct {
	*rand.Rand
	names []string
	rows  [][]string
	lives []life
	// blocks is how many times the table stands side by side.
	blocks int
	// keepsOrder says that the order of the columns has a meaning.
	keepsOrder bool
	// status names that column, if there is one, and failedValue is what it has for a failure.
	status, failedValue string
	// ages is what the user would answer when asked for the time.
	ages options
}

func (s *sheet) pick(names string) string {
	all := strings.Split(names, "|")
	return all[s.IntN(len(all))]
}

func (s *sheet) name(choices ...string) {
	for _, names := range choices {
		s.names = append(s.names, s.pick(names))
	}
}

// namePair takes two names that go together.
func (s *sheet) namePair(pairs string) {
	s.names = append(s.names, strings.Split(s.pick(pairs), ",")...)
}

func (s *sheet) add(cells ...string) { s.rows = append(s.rows, cells) }

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func day(n float64) string {
	return time.Date(2020, 1, 1+int(n), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

func either[T string | float64](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

const (
	ageNames   = "time|days|Hours|duration|tenure|survival_days|Cycles to failure|fup|x"
	countNames = "count|Qty|n|n_units|n_events|Number of pumps|freq|weight|num"
	idNames    = "id|patient|record_id|Serial|subject_id"
)

// nameStatus adds a status column, and returns how it writes a unit's fate.
func (s *sheet) nameStatus() func(life) string {
	parts := strings.Split(s.pick("status,1,0|event,1,0|dead,yes,no|status,2,1|Vital status,Dead,Alive|result,Failed,Suspended|State,F,S|"+
		"CNSR,0,1|cens,1,0|cens,0,1|censored,0,1|alive,0,1|broken,TRUE,FALSE|tumour,1,0|y,1,0|ok,0,1|DTHFL,Y,|status,seized,fine"), ",")
	s.names = append(s.names, parts[0])
	s.status = parts[0]
	s.failedValue = parts[1]
	return func(l life) string { return either(l.failed(), parts[1], parts[2]) }
}

// coarsen moves the failures to the inspections around them.
func (s *sheet) coarsen() {
	const every = 50
	for i, l := range s.lives {
		if s.lives[i].lower = every * math.Floor(l.lower/every); l.failed() {
			s.lives[i].upper = s.lives[i].lower + every
		} else {
			s.lives[i].lower += every
		}
	}
}

func (s *sheet) pooled() (distinct []life, counts map[life]float64) {
	counts = map[life]float64{}
	for _, l := range s.lives {
		if counts[l]++; counts[l] == 1 {
			distinct = append(distinct, l)
		}
	}
	return distinct, counts
}

// roundAges makes many units share an age.
func (s *sheet) roundAges() {
	for i, l := range s.lives {
		if s.lives[i].lower = 60 * math.Ceil(l.lower/60); l.failed() {
			s.lives[i].upper = s.lives[i].lower
		}
	}
}

// timeIs notes which column is the time.
func (s *sheet) timeIs(column int) { s.ages = options{Time: s.names[column]} }

func writeAges(s *sheet) {
	s.name(ageNames)
	s.timeIs(0)
	status := s.nameStatus()
	for _, l := range s.lives {
		s.add(number(l.lower), status(l))
	}
}

var layoutWriters = map[string]func(*sheet){
	"age and status": writeAges,
	"blocks side by side": func(s *sheet) {
		writeAges(s)
		s.blocks = 2
	},
	"ages with a plus": func(s *sheet) {
		s.name(ageNames)
		for _, l := range s.lives {
			s.add(number(l.lower) + either(l.failed(), "", "+"))
		}
	},
	"durations": func(s *sheet) {
		s.name("duration|time|lasted")
		s.timeIs(0)
		status, shape := s.nameStatus(), s.pick("%v days|P%vD|%v days 00:00:00|%v:00:00")
		for _, l := range s.lives {
			s.add(fmt.Sprintf(shape, l.lower), status(l))
		}
	},
	"counts": func(s *sheet) {
		s.roundAges()
		s.name("time|days|Hours|kilocycles", countNames)
		s.timeIs(0)
		status := s.nameStatus()
		distinct, counts := s.pooled()
		for _, l := range distinct {
			s.add(number(l.lower), number(counts[l]), status(l))
		}
	},
	"tallies": func(s *sheet) {
		s.roundAges()
		s.name("time|days|day|Week")
		s.namePair("dead,censored|n_event,n_censor|Failures,Suspensions|deaths,lost|died,withdrawn|dead,gone|a,b")
		_, counts := s.pooled()
		for age := 60.0; age <= 360; age += 60 {
			s.add(number(age), number(counts[life{0, age, age}]), number(counts[life{0, age, math.Inf(1)}]))
		}
	},
	"an age in either column": func(s *sheet) {
		s.namePair("days_to_death,days_to_last_follow_up|failure_time,suspension_time|death_days,fup")
		status := s.nameStatus()
		for _, l := range s.lives {
			s.add(either(l.failed(), number(l.lower), ""), either(l.failed(), "", number(l.lower)), status(l))
		}
	},
	"a status column a group": func(s *sheet) {
		s.name(ageNames)
		s.namePair("Control,Treated|WT,KO|A,B")
		for i, l := range s.lives {
			status := either(l.failed(), "1", "0")
			s.add(number(l.lower), either(i%2 == 0, status, ""), either(i%2 == 0, "", status))
		}
	},
	"start and stop rows": func(s *sheet) {
		s.name(idNames)
		s.namePair("tstart,tstop|start,stop|from,to|t0,time|a,b|start,end")
		s.timeIs(2)
		status := s.nameStatus()
		for i, l := range s.lives {
			from := 0.0
			for ; from+100 < l.lower; from += 100 {
				s.add(fmt.Sprint("u", i), number(from), number(from+100), status(life{upper: math.Inf(1)}))
			}
			s.add(fmt.Sprint("u", i), number(from), number(l.lower), status(l))
		}
	},
	"delayed entry": func(s *sheet) {
		s.namePair("entry,exit|entry_age,time|ageentry,age_exit|entry,futime|start,stop")
		s.timeIs(1)
		status := s.nameStatus()
		for i, l := range s.lives {
			s.lives[i].entry = math.Floor(l.lower * s.Float64() / 2)
			s.add(number(s.lives[i].entry), number(l.lower), status(l))
		}
	},
	"rows repeated": func(s *sheet) {
		s.name(idNames, ageNames)
		s.timeIs(1)
		status := s.nameStatus()
		for i, l := range s.lives {
			for range 1 + s.IntN(3) {
				s.add(fmt.Sprint("u", i), number(l.lower), status(l))
			}
		}
	},
	"a row a visit": func(s *sheet) {
		s.name(idNames, "time|days|month")
		s.timeIs(1)
		status := s.nameStatus()
		for i, l := range s.lives {
			for visit := 90.0; visit < l.lower; visit += 90 {
				s.add(fmt.Sprint("u", i), number(visit), status(life{upper: math.Inf(1)}))
			}
			s.add(fmt.Sprint("u", i), number(l.lower), status(l))
		}
	},
	"dates and a status": func(s *sheet) {
		s.namePair("start,end|installed,removed|Date of diagnosis,Last contact|opened,closed|d1,d2")
		s.ages = options{Start: s.names[0], End: s.names[1]}
		status := s.nameStatus()
		for _, l := range s.lives {
			start := float64(s.IntN(300))
			s.add(day(start), day(start+l.lower), status(l))
		}
	},
	"dates with an open end": func(s *sheet) {
		// The last failure is on the day of the export, so the file shows that day.
		s.namePair("start,end|installed,failed_on|DateofHire,DateofTermination|signup_date,churn_date|d1,d2")
		for _, l := range s.lives {
			s.add(day(400-l.lower), either(l.failed(), day(400), ""))
		}
	},
	"an end in either column": func(s *sheet) {
		s.name("start_date|randomised|Date of diagnosis")
		s.namePair("death_date,last_contact|failed_on,last_seen|Date of death,Last follow-up|died,checked")
		for _, l := range s.lives {
			start := float64(s.IntN(300))
			s.add(day(start), either(l.failed(), day(start+l.lower), ""), either(l.failed(), "", day(start+l.lower)))
		}
	},
	"a row a form": func(s *sheet) {
		s.name(idNames, "date_randomised|enrolled", "date_death|died_on", "last_contact|last_seen")
		for i, l := range s.lives {
			s.add(fmt.Sprint("u", i), day(0), "", "")
			s.add(fmt.Sprint("u", i), "", either(l.failed(), day(l.lower), ""), either(l.failed(), "", day(l.lower)))
		}
	},
	"intervals": func(s *sheet) {
		s.coarsen()
		s.namePair("lower,upper|left,right|L,R|time_lower,time_upper|time1,time2|p,q")
		open := s.pick("|NA|Inf")
		for _, l := range s.lives {
			s.add(number(l.lower), either(l.failed(), number(l.upper), open))
		}
	},
	"intervals with a kind": func(s *sheet) {
		s.coarsen()
		s.namePair("lower,upper|left,right|start,end")
		s.name("event|status|Censoring|kind", "count|n")
		censored := s.pick("Right|Censored")
		distinct, counts := s.pooled()
		for _, l := range distinct {
			switch {
			case !l.failed():
				s.add(number(l.lower), number(l.lower), censored, number(counts[l]))
			case l.lower == 0:
				s.add(number(l.upper), number(l.upper), "Left", number(counts[l]))
			default:
				s.add(number(l.lower), number(l.upper), "Interval", number(counts[l]))
			}
		}
	},
	"intervals with a status": func(s *sheet) {
		s.coarsen()
		s.namePair("lower,upper|left,right")
		s.ages = options{Lower: s.names[0], Upper: s.names[1]}
		status := s.nameStatus()
		for _, l := range s.lives {
			s.add(number(l.lower), number(either(l.failed(), l.upper, l.lower)), status(l))
		}
	},
	"one inspection a unit": func(s *sheet) {
		s.name(ageNames, "event|status|censoring|type")
		for i, l := range s.lives {
			s.add(number(l.lower), either(l.failed(), "Left", "Right"))
			if l.failed() {
				s.lives[i].lower = 0
			}
		}
	},
}

// addDecoys adds columns that say nothing of the curve.
func (s *sheet) addDecoys() {
	for _, decoy := range []struct {
		names string
		value func(row int) string
	}{
		{"row|no|obs|id", func(row int) string { return strconv.Itoa(row + 1) }},
		{"treated|smoker|insured|urban", func(int) string { return s.pick("0|1") }},
		{"age|Age (years)|patient_age", func(int) string { return strconv.Itoa(40 + s.IntN(45)) }},
		{"weight|weight_kg", func(int) string { return strconv.Itoa(50 + s.IntN(60)) }},
		{"state|State", func(int) string { return s.pick("MA|TX|CA|NY") }},
		{"invoice_date|exported|date", func(int) string { return day(float64(s.IntN(2000) - 1000)) }},
	} {
		name := s.pick(decoy.names)
		if s.IntN(2) == 0 || slices.ContainsFunc(s.names, func(other string) bool { return strings.EqualFold(other, name) }) {
			continue
		}
		s.names = append(s.names, name)
		for row := range s.rows {
			s.rows[row] = append(s.rows[row], decoy.value(row))
		}
	}
}

// text writes the table with its columns in a random order.
func (s *sheet) text() string {
	order, height := s.Perm(len(s.names)), (len(s.rows)+s.blocks-1)/s.blocks
	if s.keepsOrder {
		slices.Sort(order)
	}
	line := func(rows ...[]string) string {
		var cells []string
		for _, row := range rows {
			for _, column := range order {
				cells = append(cells, row[column])
			}
		}
		return strings.Join(cells, ",") + "\n"
	}
	file := line(slices.Repeat([][]string{s.names}, s.blocks)...)
	padded := append(slices.Clone(s.rows), make([]string, len(s.names)))
	for y := range height {
		var across [][]string
		for block := range s.blocks {
			across = append(across, padded[min(y+block*height, len(s.rows))])
		}
		file += line(across...)
	}
	return file
}

// curveOf is the product-limit estimate, written out naively. For intervals it is the units themselves.
func curveOf(lives map[life]float64) string {
	var ages, steps []string
	survival := 1.0
	sorted := slices.SortedFunc(maps.Keys(lives), func(a, b life) int {
		return slices.Compare([]float64{a.lower, a.upper, a.entry}, []float64{b.lower, b.upper, b.entry})
	})
	for _, l := range sorted {
		ages = append(ages, fmt.Sprint(l, lives[l]))
	}
	if slices.ContainsFunc(sorted, func(l life) bool { return l.failed() && l.upper > l.lower }) {
		return strings.Join(ages, " ")
	}
	for i, l := range sorted {
		if !l.failed() || i > 0 && sorted[i-1].upper == l.upper {
			continue
		}
		atRisk, failed := 0.0, 0.0
		for other, weight := range lives {
			if other.entry < l.upper && other.lower >= l.upper {
				atRisk += weight
			}
			if other.upper == l.upper {
				failed += weight
			}
		}
		survival *= 1 - failed/atRisk
		steps = append(steps, fmt.Sprintf("%v:%.9f", l.upper, survival))
	}
	return strings.Join(steps, " ")
}

func livesOf(d *input.Data) map[life]float64 {
	lives := map[life]float64{}
	for j, age := range d.Ages {
		l, weight := life{lower: age, upper: either(d.Failed[j], age, math.Inf(1))}, 1.0
		if d.Upper != nil {
			l.upper = d.Upper[j]
		}
		if d.Entries != nil {
			l.entry = d.Entries[j]
		}
		if d.Weights != nil {
			weight = d.Weights[j]
		}
		lives[l] += weight
	}
	return lives
}

func randomLives(source *rand.Rand) []life {
	lives := make([]life, 20+source.IntN(40))
	for i := range lives {
		age := float64(1 + source.IntN(350))
		// The first few make sure of both fates.
		lives[i] = life{lower: age, upper: either(i < 4 || i >= 8 && source.IntN(5) < 3, age, math.Inf(1))}
	}
	source.Shuffle(len(lives), func(i, j int) { lives[i], lives[j] = lives[j], lives[i] })
	return lives
}

// With no flags, a table gives its data set's curve or a question, and never another curve.
// The question offers that curve, or the answers about the time, the status and its values lead to it.
func TestEveryLayoutGivesItsCurveOrAsks(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads thousands of tables")
	}
	writers := maps.Clone(layoutWriters)
	maps.Copy(writers, countWriters)
	for name, write := range writers {
		t.Run(name, func(t *testing.T) {
			opened := 0
			for run := range uint64(*layoutRuns) {
				source := rand.New(rand.NewPCG(*layoutSeed, run))
				s := &sheet{Rand: source, lives: randomLives(source), blocks: 1}
				write(s)
				s.addDecoys()
				_, want := s.pooled()
				if s.checkCurveOrQuestion(t, curveOf(want)) {
					opened++
				}
			}
			t.Logf("%d of %d opened without a question", opened, *layoutRuns)
		})
	}
}

func (s *sheet) checkCurveOrQuestion(t *testing.T, want string) (opened bool) {
	t.Helper()
	file := s.text()
	start := firstLines(file)
	d, err := read(file, options{})
	if err == nil {
		if curveOf(livesOf(d)) != want {
			t.Errorf("WRONG CURVE with %v from\n%s", d.Reading.Options.Flags(), start)
		}
		return true
	}
	question, isQuestion := errors.AsType[*input.Question](err)
	if !isQuestion {
		t.Errorf("no question but %v, from\n%s", err, start)
		return false
	}
	if !offers(t, question, file, want) && !s.answersLeadTo(t, file, want) {
		t.Errorf("NOT OFFERED in %v, from\n%s", err, start)
	}
	return false
}

func firstLines(file string) string {
	lines := strings.Split(file, "\n")
	return strings.Join(lines[:min(len(lines), 8)], "\n")
}

// offers reports whether a question offers a curve. It also checks the counts of each offer.
func offers(t *testing.T, question *input.Question, file, want string) bool {
	t.Helper()
	if len(question.Offers) > 3 {
		t.Errorf("%d readings are offered", len(question.Offers))
	}
	offered := false
	for _, offer := range question.Offers {
		lives := livesOf(mustRead(t, file, offer.Options))
		failed, censored := 0.0, 0.0
		for l, weight := range lives {
			failed += either(l.failed(), weight, 0)
			censored += either(l.failed(), 0, weight)
		}
		if failed != offer.Failed || censored != offer.Censored {
			t.Errorf("%v is offered with %s, and has %v and %v", offer.Options.Flags(), offer.Counts(), failed, censored)
		}
		offered = offered || curveOf(lives) == want
	}
	return offered
}

// answersLeadTo answers the questions about the roles as one who knows the table would.
func (s *sheet) answersLeadTo(t *testing.T, file, want string) bool {
	t.Helper()
	if s.status == "" || len(s.ages.Flags()) == 0 {
		return false
	}
	source := input.Bytes("f.csv", []byte(file))
	meanings := must(input.ReadMeanings(t.Context(), source, s.ages, s.status))
	for i, v := range meanings.Values {
		meanings.Values[i].Meaning = input.MeansCensored
		if v.Value == s.failedValue {
			meanings.Values[i].Meaning = input.MeansFailed
		}
	}
	answered, _, err := meanings.Options()
	if err != nil {
		t.Fatal(err)
	}
	question, err := input.Try(t.Context(), source, answered)
	if err != nil {
		t.Log(err)
		return false
	}
	return offers(t, question, file, want)
}
