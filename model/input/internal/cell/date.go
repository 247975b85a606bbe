package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/kmscope/kmscope/model/internal/text"
)

// An Order is a way to read 01/02/2024.
type Order int

// The orders.
const (
	DayFirst Order = iota
	MonthFirst
)

// A Date holds seconds since 1970 under each Order, and NaN where that order is impossible.
type Date [2]float64

// Valid reports whether some order gives a date.
func (d Date) Valid() bool { return !math.IsNaN(d[DayFirst]) || !math.IsNaN(d[MonthFirst]) }

var (
	notDate     = Date{math.NaN(), math.NaN()}
	clock       = regexp.MustCompile(`(?:t|,? +|:)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(am|pm)? ?(?:z|utc|gmt|([+-])(\d\d)(?::?(\d\d))?)?$`)
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$|^((?:19|20)\d\d)(\d\d)(\d\d)$`)
	yearMonth   = regexp.MustCompile(`^((?:19|20)\d\d)[-/](\d\d)$`)
	yearLast    = regexp.MustCompile(`^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4}|\d\d)$`)
	weekday     = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? `)
	dayThenName = regexp.MustCompile(`^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d\d)$`)
	nameThenDay = regexp.MustCompile(`^([a-z]{3,9})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)$`)
)

// ParseDate reads a date with an optional time of day. Without a zone it is taken as UTC.
func ParseDate(cell []byte) Date {
	if len(cell) > 64 {
		return notDate
	}
	if seconds, isISO := ISODate(cell); isISO {
		return Date{seconds, seconds}
	}
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05.999999999", "2006-01-02 15:04:05.999999999"} {
		if len(cell) > len(time.DateTime) && cell[4] == '-' {
			if t, err := time.Parse(layout, string(cell)); err == nil {
				seconds := float64(t.Unix()) + float64(t.Nanosecond())/1e9
				return Date{seconds, seconds}
			}
		}
	}
	s, seconds := cutClock(weekday.ReplaceAllString(strings.ToLower(text.Clean(string(cell))), ""))
	d := calendarDate(s)
	return Date{d[DayFirst] + seconds, d[MonthFirst] + seconds}
}

var zone = regexp.MustCompile(`(?i):\d\d(?:[.,]\d+)? ?(?:am|pm)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)$`)

// HasZone reports whether a date ends in a time of day with its zone.
func HasZone(date string) bool { return zone.MatchString(date) }

var shortDashed = regexp.MustCompile(`^\d\d-\d\d-\d\d($|[ Tt])`)

// ShortYearFirst reads 24-01-31 as a date in 2024. ok is false for any other shape.
func ShortYearFirst(cell []byte) (date Date, ok bool) {
	if len(cell) < 8 || cell[2] != '-' || !shortDashed.Match(cell) {
		return notDate, false
	}
	return ParseDate(append(strconv.AppendInt(nil, int64(fullYear(string(cell[:2]))), 10), cell[2:]...)), true
}

func cutClock(s string) (date string, seconds float64) {
	m := clock.FindStringSubmatch(s)
	if m == nil {
		return s, 0
	}
	hour, minute := whole(m[1]), whole(m[2])
	second, _ := strconv.ParseFloat(strings.Replace(m[3], ",", ".", 1), 64)
	if hour > 24 || minute > 59 || second > 61 || m[4] != "" && hour > 12 {
		return s, math.NaN()
	}
	switch m[4] {
	case "am":
		hour %= 12
	case "pm":
		hour = hour%12 + 12
	}
	zone := whole(m[5]+"1") * (60*whole(m[6]) + whole(m[7]))
	return strings.TrimSuffix(s, m[0]), float64(60*(60*hour+minute-zone)) + second
}

func calendarDate(s string) Date {
	if m := yearLast.FindStringSubmatch(s); m != nil {
		return Date{midnight(m[3], whole(m[2]), m[1]), midnight(m[3], whole(m[1]), m[2])}
	}
	seconds := math.NaN()
	if m := yearFirst.FindStringSubmatch(s); m != nil {
		seconds = midnight(m[1]+m[4], whole(m[2]+m[5]), m[3]+m[6])
	} else if m := yearMonth.FindStringSubmatch(s); m != nil {
		seconds = midnight(m[1], whole(m[2]), "1")
	} else if m := dayThenName.FindStringSubmatch(s); m != nil {
		seconds = midnight(m[3], monthNamed(m[2]), m[1])
	} else if m := nameThenDay.FindStringSubmatch(s); m != nil {
		seconds = midnight(m[3], monthNamed(m[1]), m[2])
	}
	return Date{seconds, seconds}
}

func monthNamed(name string) int {
	for month := time.January; month <= time.December; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), name) {
			return int(month)
		}
	}
	return 0
}

func midnight(yearText string, month int, dayText string) float64 {
	year, day := fullYear(yearText), whole(dayText)
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if t.Day() != day || int(t.Month()) != month {
		return math.NaN()
	}
	return float64(t.Unix())
}

// fullYear has 69 as 1969 and 68 as 2068, as POSIX does.
func fullYear(digits string) int {
	if len(digits) == 2 {
		return 1969 + (whole(digits)+31)%100
	}
	return whole(digits)
}

// whole reads digits that a pattern has matched; none are 0.
func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
