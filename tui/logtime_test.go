package tui

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/kmscope/kmscope/tui/internal/report/svgtest"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// F is 1/5 from age 1, 7/15 from 100 and 11/15 from 1000. Its failed part rises by 1/5 each time.
const decades = "time,status\n1,1\n10,0\n100,1\n1000,1\n5000,0\n"

func TestALogarithmicFigureIsTrueByItsOwnAxis(t *testing.T) {
	var svg bytes.Buffer
	plot := subject{file: decades, show: Show{LogTime: true}}.plot(t)
	must(0, must(plot.Figure("f.svg", 0, 0))(&svg))
	picture := must(svgtest.ReadLog(svg.Bytes()))
	for age, want := range map[float64]string{
		1.05: "0.000 0.200", 95: "0.000 0.200", 105: "0.000 0.400", 950: "0.000 0.400", 1050: "0.000 0.600",
	} {
		got := picture.Fill(theme.Failed, age)
		if got != want {
			t.Errorf("at %v the failed part is %s, want %s", age, got, want)
		}
	}
	got := picture.Fill(theme.Censored, 2000)
	if got != "0.600 0.733" || !picture.Says("logarithmic") {
		t.Errorf("the censored part is %s, or the axis does not say that it is logarithmic", got)
	}
}

func TestALogarithmicAxisHasNoUseForATickStep(t *testing.T) {
	plot := subject{file: decades, show: Show{LogTime: true}}.plot(t)
	_, warnings, err := plot.FigureWith("f.svg", PlotOptions{Tick: 1})
	if err != nil || fmt.Sprint(warnings) != "[--tick does not apply to a logarithmic axis]" {
		t.Error(warnings, err)
	}
}
