package chart

import (
	"fmt"
	"testing"

	"github.com/kmscope/kmscope/model/display"
)

func TestALogarithmicAxisHasAtLeastTwoTicks(t *testing.T) {
	const width = 46
	for _, ages := range []display.AgeFormat{display.PlainAges(""), display.AgeFormatFor("seconds")} {
		for start := 0.001; start < 1e6; start *= 1.37 {
			for _, ratio := range []float64{1.25, 2, 3, 5, 7.9, 8.1, 12, 20, 50, 100, 1e3, 1e6} {
				from := Range{Log: true, From: start, To: start * ratio}
				ticks := AgeTicks(from, ages, width)
				if len(ticks) < 2 {
					t.Errorf("%v has the ticks %v", from, ticks)
				}
				fromZero := Range{Log: true, Floor: start, To: start * ratio}
				ticks = AgeTicks(fromZero, ages, width)
				if len(ticks) < 2 || ticks[0].Label != "0" {
					t.Errorf("%v has the ticks %v", fromZero, ticks)
				}
			}
		}
	}
}

func TestAShortLogarithmicAxisTakesTheMostTicksThatFit(t *testing.T) {
	// Steps of 2m would crowd 8m against 10m, and steps of 5m would give a tick less.
	axis := Range{Log: true, Floor: 90, To: 640}
	got := fmt.Sprint(AgeTicks(axis, display.AgeFormatFor("seconds"), 46))
	if got != "[{0 0} {120 2m} {300 5m} {600 10m}]" {
		t.Error(got)
	}
}
