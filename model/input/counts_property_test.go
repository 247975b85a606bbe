package input_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A count is how many units of one series failed and were censored at an age, and how many are then alive.
type count struct{ age, failed, censored, alive, total float64 }

// counted shares the units out among some series, and counts each at every age. The oldest censored are survivors.
func (s *sheet) counted(series int) [][]count {
	const lastAge = 360
	s.roundAges()
	all := make([][]count, series)
	for at := range all {
		var own []life
		for i, l := range s.lives {
			if i%series == at {
				own = append(own, l)
			}
		}
		alive := float64(len(own))
		for age := 0.0; age <= lastAge; age += 60 {
			c := count{age: age, total: float64(len(own))}
			for _, l := range own {
				c.failed += either(l.lower == age && l.failed(), 1.0, 0)
				c.censored += either(l.lower == age && !l.failed() && age < lastAge, 1.0, 0)
			}
			alive -= c.failed + c.censored
			c.alive = alive
			all[at] = append(all[at], c)
		}
	}
	return all
}

// keepCensoredToTheEnd is for the tables that cannot say when a unit was lost.
func (s *sheet) keepCensoredToTheEnd() {
	for i, l := range s.lives {
		if !l.failed() {
			s.lives[i].lower = 360
		}
	}
}

const (
	seriesNames = "plate|vial|Cage|replicate"
	dayNames    = "day|time|Days|hours|dias"
	aliveNames  = "alive|number_alive|Survivors|n_live|vivos"
)

func writeSeries(running bool) func(*sheet) {
	return func(s *sheet) {
		s.name(seriesNames, dayNames, "dead|deaths|Failures", "censored|lost|escaped", aliveNames+"|total|Total worms")
		isTotal := strings.HasPrefix(strings.ToLower(s.names[4]), "total")
		for series, counts := range s.counted(1 + s.IntN(2)) {
			failed, censored := 0.0, 0.0
			for _, c := range counts {
				failed = either(running, failed, 0) + c.failed
				censored = either(running, censored, 0) + c.censored
				last := either(isTotal, c.total, c.alive)
				s.add(fmt.Sprint("p", series), number(c.age), number(failed), number(censored), number(last))
			}
		}
	}
}

func writeNumbersAlive(s *sheet) {
	s.keepCensoredToTheEnd()
	s.name(seriesNames, dayNames, aliveNames)
	for series, counts := range s.counted(1 + s.IntN(3)) {
		for _, c := range counts {
			s.add(fmt.Sprint("p", series), number(c.age), number(c.alive))
		}
	}
}

func writeAgeColumns(s *sheet) {
	s.keepCensoredToTheEnd()
	s.keepsOrder = true
	running := s.IntN(2) == 0
	shape := s.pick("Day%03d|d%d|week_%d|%d h|%d")
	s.name("Dish|genotype", "Total Seeds|total|sown")
	for age := 0; age <= 360; age += 60 {
		s.names = append(s.names, fmt.Sprintf(shape, age))
	}
	for series, counts := range s.counted(2) {
		row := []string{fmt.Sprint("g", series), number(counts[0].total)}
		failed := 0.0
		for _, c := range counts {
			failed = either(running, failed, 0) + c.failed
			row = append(row, number(failed))
		}
		s.add(row...)
	}
}

func writeSeveralCounts(s *sheet) {
	s.name(dayNames)
	s.namePair("deadF,deadM,cens|dead_male,dead_female,lost")
	for _, c := range s.counted(1)[0] {
		half := math.Floor(c.failed / 2)
		s.add(number(c.age), number(half), number(c.failed-half), number(c.censored+either(c.age == 360, c.alive, 0)))
	}
	// A column that never counts more than one could as well be a status.
	s.add("420", "2", "2", "0")
	s.lives = append(s.lives, slices.Repeat([]life{{lower: 420, upper: 420}}, 4)...)
}

func writeRanges(s *sheet) {
	s.name("Interval|months|period", "Deaths|failed", "Censored|withdrawn")
	shape := s.pick("%v-%v|%v–%v|(%v;%v]|%v to %v")
	for _, c := range s.counted(1)[0][1:] {
		s.add(fmt.Sprintf(shape, c.age-60, c.age), number(c.failed), number(c.censored+either(c.age == 360, c.alive, 0)))
	}
}

func writeInspectionCounts(s *sheet) {
	s.keepCensoredToTheEnd()
	s.name("Dish|tray")
	s.namePair("timeBef,timeAf|start,end|lower,upper")
	s.name("nSeeds|count")
	for series, counts := range s.counted(2) {
		for _, c := range counts[1:] {
			s.add(fmt.Sprint(series+1), number(c.age-60), number(c.age), number(c.failed))
		}
		s.add(fmt.Sprint(series+1), "360", "Inf", number(counts[len(counts)-1].alive))
	}
	for i, l := range s.lives {
		if l.failed() {
			s.lives[i].lower -= 60
		}
	}
}

func writeWordedEnds(s *sheet) {
	s.namePair("start_date,end_date|installed,failed_on|DateofHire,DateofTermination")
	word := s.pick("Present|ongoing|still here")
	for _, l := range s.lives {
		s.add(day(400-l.lower), either(l.failed(), day(400), word))
	}
}

func writeSerialDates(s *sheet) {
	const exported = 45400
	s.namePair("start_date,end_date|installed_on,failed_on")
	for _, l := range s.lives {
		s.add(number(exported-l.lower), either(l.failed(), number(exported), ""))
	}
}

func writeUnionOfStatuses(s *sheet) {
	s.name("time|tenure", "dead|died", "retired|transferred", "leave|gone|any")
	failures := 0
	for _, l := range s.lives {
		failures += int(either(l.failed(), 1.0, 0))
		died := l.failed() && failures%2 == 0
		s.add(number(l.lower), either(died, "1", "0"), either(l.failed() && !died, "1", "0"), either(l.failed(), "1", "0"))
	}
}

var countWriters = map[string]func(*sheet){
	"running totals":              writeSeries(true),
	"counts beside those left":    writeSeries(false),
	"numbers alive":               writeNumbersAlive,
	"a column for each age":       writeAgeColumns,
	"several counts":              writeSeveralCounts,
	"ages as ranges":              writeRanges,
	"counts between inspections":  writeInspectionCounts,
	"ends in words":               writeWordedEnds,
	"dates as serial numbers":     writeSerialDates,
	"a status that unites others": writeUnionOfStatuses,
}

func share(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) }

// resultWriters write the tables that an analysis ends with.
var resultWriters = map[string]func(*sheet){
	"a finished curve": func(s *sheet) {
		s.name("time|timeline|months", "survival|KM_estimate|S|surv|value")
		s.namePair("lower,upper|lo,hi|conf.low,conf.high")
		for range 1 + s.IntN(2) {
			survival := 1.0
			for age := range 12 {
				s.add(number(float64(5*age)), share(survival), share(0.8*survival), share(min(1, 1.2*survival)))
				survival *= 0.7 + 0.25*s.Float64()
			}
		}
	},
	"a curve in percent": func(s *sheet) {
		s.name("time|days", "Percent survival|survival")
		for age := range 9 {
			s.add(number(float64(age)), number(float64(100-9*age)))
		}
	},
	"hazard ratios": func(s *sheet) {
		s.name("term|covariate", "hr|exp(coef)|estimate|x")
		s.namePair("lo,hi|lower,upper|L,U")
		for term := range 3 + s.IntN(9) {
			ratio := 0.3 + 2*s.Float64()
			s.add(fmt.Sprint("v", term), share(ratio), share(0.7*ratio), share(1.4*ratio))
		}
	},
	"medians with limits": func(s *sheet) {
		s.name("group", "median|mean", "lower", "upper")
		for group := range 4 {
			median := float64(50 + s.IntN(200))
			s.add(fmt.Sprint("g", group), number(median), number(median-20), number(median+45))
		}
	},
	"a life table's rates": func(s *sheet) {
		s.name("|x|Alter", "qx|mx|death rate|probability")
		for age := range 20 {
			s.add(strconv.Itoa(age), share(min(1, 0.002*math.Exp(0.3*float64(age))+0.01*s.Float64())))
		}
	},
}

func TestResultsGetNoCurve(t *testing.T) {
	for name, write := range resultWriters {
		t.Run(name, func(t *testing.T) {
			for run := range uint64(*layoutRuns) {
				s := &sheet{Rand: rand.New(rand.NewPCG(*layoutSeed, run)), blocks: 1}
				write(s)
				s.addDecoys()
				file := s.text()
				d, err := read(file, options{})
				if err == nil {
					t.Errorf("A CURVE with %v from\n%s", d.Reading.Options.Flags(), firstLines(file))
				}
			}
		})
	}
}
