package cell

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// The lengths of the units of time, in seconds.
const (
	Second = 1.0
	Minute = 60 * Second
	Hour   = 60 * Minute
	Day    = 24 * Hour
	Week   = 7 * Day
	Year   = 365.25 * Day
	Month  = Year / 12
)

// A Style is how a duration is written.
type Style uint8

// The styles. A ShortClock is taken as hours and minutes, though it could be minutes and seconds.
const (
	NotDuration Style = iota
	Worded            // 3 days, 2 days 04:00:00, P3D, 1m30s
	Clock             // 12:30:00
	ShortClock        // 12:30
	DayClock          // 1-12:30:00, as Slurm writes it
	LoneM             // 6m, which is taken as minutes, though it could be months
	StyleCount
)

var unitLengths = map[string]float64{
	"ms": Second / 1000, "millisecond": Second / 1000, "s": Second, "sec": Second, "second": Second,
	"min": Minute, "minute": Minute, "h": Hour, "hr": Hour, "hour": Hour, "d": Day, "day": Day,
	"w": Week, "wk": Week, "week": Week, "mo": Month, "mon": Month, "month": Month, "y": Year, "yr": Year, "year": Year,
}

// UnitLength returns the seconds in a unit of time named in lower case, or 0 for any other word.
func UnitLength(word string) float64 {
	if length, known := unitLengths[word]; known {
		return length
	}
	return unitLengths[strings.TrimSuffix(word, "s")]
}

// shortLengths are units only after a number. In a column's name they mean other things.
var shortLengths = map[string]float64{"m": Minute, "us": 1e-6, "µs": 1e-6, "μs": 1e-6, "ns": 1e-9}

const amount = `(\d+(?:\.\d+)?)`

var (
	wordedPart = regexp.MustCompile(`^` + amount + ` ?([a-zµμ]+),? *`)
	clockPart  = regexp.MustCompile(`^\+?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$`)
	slurmDays  = regexp.MustCompile(`^(\d+)-((?:[01]\d|2[0-3]):\d\d:\d\d(?:\.\d+)?)$`)
	isoPeriod  = regexp.MustCompile(strings.ReplaceAll(`^p(?:#y)?(?:#m)?(?:#w)?(?:#d)?(?:t(?:#h)?(?:#m)?(?:#s)?)?$`, "#", amount))
	isoLengths = [...]float64{Year, Month, Week, Day, Hour, Minute, Second}
)

// Duration reads a trimmed cell as a length of time, in seconds.
func Duration(cell []byte) (float64, Style) {
	const longest = 64
	if len(cell) < 2 || len(cell) > longest {
		return 0, NotDuration
	}
	if seconds, style := goDuration(cell); style != NotDuration {
		return seconds, style
	}
	rest := strings.ToLower(string(cell))
	if rest[0] == 'p' {
		return isoDuration(rest)
	}
	if m := slurmDays.FindStringSubmatch(rest); m != nil {
		return withDays(m[1], m[2])
	}
	rest, negative := strings.CutPrefix(rest, "-")
	seconds, style := writtenDuration(rest)
	// 6M is months or millions, and 6 m is metres.
	if style == LoneM && (cell[len(cell)-1] != 'm' || cell[len(cell)-2] == ' ') {
		return 0, NotDuration
	}
	if negative {
		return -seconds, style
	}
	return seconds, style
}

// goDuration is the fast path, for logs. It takes 1m30s and 800µs.
func goDuration(cell []byte) (float64, Style) {
	if cell[len(cell)-1] != 's' {
		return 0, NotDuration
	}
	length, err := time.ParseDuration(string(cell))
	if err != nil {
		return 0, NotDuration
	}
	return float64(length) / float64(time.Second), Worded
}

func withDays(days, clock string) (float64, Style) {
	seconds, style := writtenDuration(clock)
	if style == NotDuration {
		return 0, NotDuration
	}
	return decimal(days)*Day + seconds, DayClock
}

func writtenDuration(rest string) (seconds float64, style Style) {
	longest := 0.0
	for m := wordedPart.FindStringSubmatch(rest); m != nil; m = wordedPart.FindStringSubmatch(rest) {
		length := cmp.Or(shortLengths[m[2]], UnitLength(m[2]))
		// The m of 1y 6m is no minute.
		if length == 0 || m[2] == "m" && longest > Day {
			return 0, NotDuration
		}
		seconds += decimal(m[1]) * length
		rest = rest[len(m[0]):]
		style = Worded
		if m[2] == "m" && longest == 0 && rest == "" {
			style = LoneM
		}
		longest = max(longest, length)
	}
	if rest == "" {
		return seconds, style
	}
	m := clockPart.FindStringSubmatch(rest)
	if m == nil {
		return 0, NotDuration
	}
	seconds += decimal(m[1])*Hour + decimal(m[2])*Minute + decimal(m[3])
	switch {
	case style == Worded:
		return seconds, Worded
	case m[3] == "":
		return seconds, ShortClock
	}
	return seconds, Clock
}

func isoDuration(text string) (seconds float64, style Style) {
	m := isoPeriod.FindStringSubmatch(text)
	if m == nil {
		return 0, NotDuration
	}
	for i, length := range isoLengths {
		if m[i+1] != "" {
			seconds, style = seconds+decimal(m[i+1])*length, Worded
		}
	}
	return seconds, style
}

// decimal reads digits that a pattern has matched; none are 0.
func decimal(digits string) float64 {
	x, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	return x
}

// UnitName returns the plural name of a unit of time, given its seconds.
func UnitName(length float64) string {
	return map[float64]string{
		Second / 1000: "milliseconds", Second: "seconds", Minute: "minutes", Hour: "hours", Day: "days", Week: "weeks", Month: "months", Year: "years",
	}[length]
}
