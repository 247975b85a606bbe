package cell

import "time"

// daysBefore counts the days before each month of a common year, and in all.
var daysBefore = [...]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// februaryAhead is 1 for the months up to it. A table spares a branch that the processor could not predict.
var februaryAhead = [13]uint{1: 1, 2: 1}

func isLeap(year int) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

// twoDigits is more than 99 unless both are digits.
func twoDigits(cell []byte) int {
	if cell[0]-'0' > 9 || cell[1]-'0' > 9 {
		return 10_000
	}
	return int(cell[0]-'0')*10 + int(cell[1]-'0')
}

// ISODate is the fast path of [ParseDate], for 2024-01-31 alone or with a time such as T08:00:00 in UTC.
func ISODate(cell []byte) (seconds float64, ok bool) {
	if len(cell) < len(time.DateOnly) || cell[4] != '-' || cell[7] != '-' {
		return 0, false
	}
	year, month, day := 100*twoDigits(cell)+twoDigits(cell[2:]), twoDigits(cell[5:]), twoDigits(cell[8:])
	if year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 {
		return 0, false
	}
	if day > daysBefore[month]-daysBefore[month-1] && (month != 2 || day != 29 || !isLeap(year)) {
		return 0, false
	}
	// The leap days before a date are those up to the last February.
	leapYears := uint(year) - februaryAhead[month]
	const daysTo1970 = 1970*365 + 477
	days := year*365 + int(leapYears/4-leapYears/100+leapYears/400) + daysBefore[month-1] + day - 1 - daysTo1970
	if len(cell) == len(time.DateOnly) {
		return float64(days * Day), true
	}
	clock, ok := isoClock(cell[len(time.DateOnly):])
	return float64(days*Day + clock), ok
}

func isoClock(cell []byte) (seconds int, ok bool) {
	const length = len("T08:00:00")
	if len(cell) != length && (len(cell) != length+1 || cell[length] != 'Z') || cell[0] != 'T' && cell[0] != ' ' || cell[3] != ':' || cell[6] != ':' {
		return 0, false
	}
	hour, minute, second := twoDigits(cell[1:]), twoDigits(cell[4:]), twoDigits(cell[7:])
	return (hour*60+minute)*60 + second, hour < 24 && minute < 60 && second < 60
}
