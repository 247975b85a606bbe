package cell

import (
	"math"
	"strconv"
	"testing"
	"time"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]struct {
		value float64
		mark  Mark
	}{
		"12": {12, NoMark}, "0.125": {0.125, Point}, ".5": {0.5, Point}, "1.250": {1.25, MaybePoint}, "1,250": {1.25, MaybeComma},
		"1234,567": {1234.567, Comma}, "1,234,567": {1234567, Point}, "1.234.567,5": {1234567.5, Comma}, "12,34,567": {1234567, Point},
		"1 200": {1200, NoMark}, "−3": {-3, NoMark}, "1,5E+02": {150, Comma}, "１２": {12, NoMark}, `="7"`: {7, NoMark},
		"0.30000000000000004": {0.30000000000000004, Point},
		"":                    {}, ".": {}, "1.2.3": {}, "12,34.5": {}, "1 2": {}, "0x10": {}, "1_000": {}, "12h": {}, "5%": {}, "e5": {}, "1-2": {},
	} {
		if value, mark := Number([]byte(text)); value != want.value || mark != want.mark {
			t.Errorf("%q is %v with mark %d, want %v", text, value, mark, want)
		}
	}
}

// The fast path must agree with the patterns, and both with the standard library.
func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"1", "12.5", "1,234", "1.234,5", "1e-3", "123456789012345.6", "-0", "1 000"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, mark := Number([]byte(text))
		if plain, plainMark := anyNumber(text); value != plain || mark != plainMark {
			t.Fatalf("%q is %v (%d) by the fast path and %v (%d) by the plain one", text, value, mark, plain, plainMark)
		}
		if want, err := strconv.ParseFloat(text, 64); err == nil && mark != NotNumber && value != want {
			t.Fatalf("%q is %v, want %v", text, value, want)
		}
	})
}

func FuzzDate(f *testing.F) {
	f.Add("2024-02-29", int32(0))
	f.Add("Mon, 1 Jan 2024 10:00 pm +01:00", int32(1_700_000_000))
	f.Add("13.01.24", int32(-86400))
	f.Fuzz(func(t *testing.T, text string, seconds int32) {
		if d := ParseDate([]byte(text)); math.IsInf(d[DayFirst]+d[MonthFirst], 0) {
			t.Fatalf("%q is %v", text, d)
		}
		for layout, order := range map[string]Order{
			time.RFC3339: DayFirst, "02.01.2006 15:04:05": DayFirst, "1/2/2006 3:04:05 PM": MonthFirst, "02Jan2006:15:04:05": DayFirst, time.RFC1123Z: MonthFirst,
		} {
			written := time.Unix(int64(seconds), 0).UTC().Format(layout)
			if got := ParseDate([]byte(written))[order]; got != float64(seconds) {
				t.Fatalf("%q is %v, want %d", written, got, seconds)
			}
		}
	})
}
