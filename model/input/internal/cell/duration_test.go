package cell

import (
	"math"
	"testing"
)

func TestDurations(t *testing.T) {
	for text, want := range map[string]struct {
		seconds float64
		style   Style
	}{
		"3 days": {259200, Worded}, "1 day, 0:00:30": {86430, Worded}, "2 days 04:00:00": {187200, Worded},
		"1.5h": {5400, Worded}, "2 hrs 30 mins": {9000, Worded}, "1 year 2 mons": {31557600 + 5259600, Worded},
		"P3D": {259200, Worded}, "P1DT2H3M4.5S": {93784.5, Worded}, "PT1M": {60, Worded}, "P1M": {2629800, Worded},
		"12:30:00": {45000, Clock}, "450:00:00.25": {1620000.25, Clock}, "12:30": {45000, ShortClock}, "-2 days": {-172800, Worded},
		"1m30s": {90, Worded}, "250ms": {0.25, Worded}, "800µs": {0.0008, Worded}, "3m 48s": {228, Worded},
		"2h 5m": {7500, Worded}, "2 µs": {2e-6, Worded}, "6m": {360, LoneM}, "1-02:00:00": {93600, DayClock},
		"6M": {}, "1y 6m": {}, "1-24:00:00": {}, "1-02:61:00": {},
		"P": {}, "PT": {}, "P3": {}, "12": {}, "5 m": {}, "3 pumps": {}, "12:75": {}, "days": {}, "3 days ago": {}, "--": {},
	} {
		if seconds, style := Duration([]byte(text)); seconds != want.seconds || style != want.style {
			t.Errorf("%q is %v s in style %d, want %v", text, seconds, style, want)
		}
	}
}

func TestAMonthIsItsFirstDay(t *testing.T) {
	// 2018-02-01 is day 17563 after 1970-01-01.
	for _, text := range []string{"2018-02", "2018/02"} {
		if got := ParseDate([]byte(text)); got != (Date{17563 * Day, 17563 * Day}) {
			t.Errorf("%s is %v", text, got)
		}
	}
	for _, text := range []string{"2018-13", "2018.02", "1200-10", "2018-2"} {
		if ParseDate([]byte(text)).Valid() {
			t.Errorf("%s is taken for a date", text)
		}
	}
}

func FuzzDuration(f *testing.F) {
	for _, seed := range []string{"3 days 01:02:03", "P1Y2M3W4DT5H6M7S", "10:30", "-1.5h", "1m3s", "1-02:00:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if seconds, style := Duration([]byte(text)); math.IsNaN(seconds) || style == NotDuration && seconds != 0 {
			t.Fatalf("%q is %v in style %d", text, seconds, style)
		}
	})
}
