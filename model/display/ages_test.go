package display

import (
	"math"
	"strings"
	"testing"
)

func TestAClockWritesShortAndLongTimes(t *testing.T) {
	inDays := AgeFormatFor("days", []float64{0.5})
	for seconds, want := range map[float64]string{
		0: "0 s", 4e-8: "40 ns", 0.0008: "800 µs", 0.25: "250 ms", 0.99996: "1 s", 12.5: "12.5 s", 59.97: "1m",
		228: "3m 48s", 600: "10m", 3599.7: "1h", 7513: "2h 5m", 86390: "1d", 93600: "1d 2h", 8640000 * 1.234: "123d",
		-90: "-1m 30s",
	} {
		got := inDays.Readable(seconds / 86400)
		if got != want {
			t.Errorf("%v seconds are %q, want %q", seconds, got, want)
		}
	}
}

func TestTablesTicksAndFlagsKeepTheirDigits(t *testing.T) {
	f := AgeFormatFor("milliseconds")
	for _, c := range [][2]string{
		{f.Fine(7_513_000, 8), "2h 5m 13s"}, {f.Fine(90_250, 6), "1m 30.25s"}, {f.Fine(1234.5, 6), "1.2345 s"},
		{f.Fine(119_999.99, 6), "2m"}, {f.Fine(math.NaN(), 6), "-"}, {f.Readable(math.NaN()), "-"},
		{f.Tick(0), "0"}, {f.Tick(30_000), "30s"}, {f.Tick(90_000), "1m30s"}, {f.Tick(7_200_000), "2h"},
		{f.Typed(90_000), "1min30s"}, {f.Typed(0.8), "0.8ms"},
		{f.Rate(3, 600_000), "0.3 per minute"}, {f.Rate(1, 250), "0.004 per millisecond"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestOnlyAgesOnItsScaleGetAClock(t *testing.T) {
	for _, c := range []struct {
		unit string
		ages []float64
		want bool
	}{
		{"seconds", []float64{1, 1e7}, true},
		{"milliseconds", []float64{5}, true},
		{"hours", []float64{0.25, 100, math.Inf(1)}, true},
		{"days", []float64{0.001, 0.002, 40}, true},
		{"days", []float64{0.5, 30, 40}, false},
		{"days", []float64{0, 1, 2}, false},
		{"hours", []float64{0.5, 1.5, 450}, false},
		{"years", []float64{0.5, 2.5}, false},
		{"", []float64{0.001}, false},
	} {
		if AgeFormatFor(c.unit, c.ages).IsClock() != c.want {
			t.Errorf("%v %s: want a clock to be %v", c.ages, c.unit, c.want)
		}
	}
}

func TestRoundLengthsAreRoundOnTheClock(t *testing.T) {
	f := AgeFormatFor("days", []float64{0.5})
	var labels []string
	for _, length := range f.RoundLengths(0.002) {
		labels = append(labels, f.Tick(length))
	}
	got := strings.Join(labels, " ")
	if got != "10s 15s 30s 1m 2m 5m 10m 15m 30m 1h 2h 3h 6h 12h" {
		t.Error(got)
	}
}

func TestJobsEnd(t *testing.T) {
	const text = "Half fail; one failed; a failure; 5% survive past noon"
	got := Vocabulary{Ending: true}.Reword(text)
	if got != "Half end; one ended; an ending; 5% are still running after noon" {
		t.Error(got)
	}
	if (Vocabulary{}).Reword(text) != text {
		t.Error("units that fail are reworded")
	}
}

func TestRoundAgesOnAClock(t *testing.T) {
	clock := AgeFormatFor("seconds")
	want := []string{
		"500 ms,1 s,2 s,5 s,10 s,30 s,1m,2m,5m,10m,30m,1h,2h,6h,12h",
		"1 s,3 s,10 s,1m,3m,10m,1h,3h",
		"1 s,10 s,1m,10m,1h",
	}
	for i, ages := range clock.RoundAges(0.4, 50_000) {
		var labels []string
		for _, age := range ages {
			labels = append(labels, clock.Readable(age))
		}
		got := strings.Join(labels, ",")
		if got != want[i] {
			t.Errorf("got %s, want %s", got, want[i])
		}
	}
}
