package explorer

import (
	"math"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// F is 1/5 from 1 ms, 7/15 from 100 ms and 11/15 from 1 s. Units are censored at 10 ms and 10 s.
const latencies = "id,duration_ms,status\na,1,1\nb,10,0\nc,100,1\nd,1000,1\ne,10000,0\n"

func onLogAxis(t *testing.T, file string) *driver {
	return onFile(t, file).press(": logarithmic enter").sees("log ages")
}

// underPlot returns the glyphs of a row below the plot, from its first column on.
func (d *driver) underPlot(row int) []rune {
	plot := d.layout.Frame.Plot
	glyphs := make([]rune, plot.Width)
	for x := range glyphs {
		glyphs[x], _ = d.surfaceAt(plot.X+x, plot.Y+plot.Height+row)
	}
	return glyphs
}

// labelled finds the column of a tick from its label alone.
func (d *driver) labelled(label string) int {
	d.tb.Helper()
	before, _, found := strings.Cut(" "+string(d.underPlot(1))+" ", " "+label+" ")
	if !found {
		d.tb.Fatalf("no tick is labelled %s:\n%s", label, d.text())
	}
	return len([]rune(before)) + (len(label)-1)/2
}

// filledRows counts the cells of a column that hold some of the curve.
func (d *driver) filledRows(column int) (rows int) {
	plot := d.layout.Frame.Plot
	for y := range plot.Height {
		glyph, style := d.surfaceAt(plot.X+column, plot.Y+y)
		if '▁' <= glyph && glyph <= '█' || style.BG != theme.Default {
			rows++
		}
	}
	return rows
}

func TestALogarithmicAxisPutsEverythingAtItsTick(t *testing.T) {
	d := onLogAxis(t, latencies).resize(80, 40).press("end")
	var columns []int
	for i, label := range []string{"1 ms", "10 ms", "100 ms", "1 s", "10 s"} {
		column := d.labelled(label)
		columns = append(columns, column)
		if d.underPlot(2)[column] != rune('5'-i) {
			t.Errorf("want %d at risk under %s:\n%s", 5-i, label, d.text())
		}
		isStep := d.filledRows(column) > d.filledRows(column-1)
		if isStep != slices.Contains([]string{"1 ms", "100 ms", "1 s"}, label) {
			t.Errorf("a step at %s is %v:\n%s", label, isStep, d.text())
		}
	}
	for i, column := range columns {
		even := float64(columns[0]) + float64(i*(columns[4]-columns[0]))/4
		if math.Abs(float64(column)-even) > 1 {
			t.Errorf("the decades stand in the columns %v", columns)
		}
	}
	axis := d.underPlot(0)
	if axis[columns[1]] != '+' || strings.Count(string(axis), "+") != 1 || axis[columns[3]] != '▲' {
		t.Errorf("want a censor mark at 10 ms, and the cursor at 1 s:\n%s", d.text())
	}
}

func TestTheCursorAndTheMouseFollowALogarithmicAxis(t *testing.T) {
	d := onLogAxis(t, latencies)
	d.press("left").sees("F(100 ms) = 0.4667").press("left").sees("F(10 ms) = 0.2000").press("left").sees("F(1 ms)")
	d.press("right").sees("F(10 ms)")
	click := func(column int) *driver {
		plot := d.layout.Frame.Plot
		return d.send(tea.MouseMsg{X: plot.X + column, Y: plot.Y + 1, Button: tea.MouseButtonLeft})
	}
	click(d.labelled("100 ms")).sees("F(100 ms) = 0.4667")
	// Halfway between two decades lies the root of 10, and a column is a factor of 1.3.
	click((d.labelled("1 ms") + d.labelled("10 ms")) / 2)
	if d.scene().Cursor < 2.3 || d.scene().Cursor > 4.2 {
		t.Errorf("the cursor is at %v ms", d.scene().Cursor)
	}
}

func TestZoomingHalvesTheDecades(t *testing.T) {
	d := onLogAxis(t, latencies).press("left +")
	// The axis has 4 decades and a margin of 4% at each end.
	window := d.scene().Window()
	if math.Abs(math.Log10(window.From)-0.92) > 1e-9 || math.Abs(math.Log10(window.To)-3.08) > 1e-9 {
		t.Errorf("the window is %v", window)
	}
	d.sees("esc all ages").press("esc").sees("esc linear ages").press("5").sees("log ages, not used here")
	d.press("1 esc").lacks("log ages").sees("0 2s 4s")
}

func TestAgesOfZeroStandAtTheLeftEnd(t *testing.T) {
	// Of 7 units one fails at 0, and one is censored there.
	d := onLogAxis(t, latencies+"y,0,1\nz,0,0\n").press("end")
	if d.labelled("0") != 0 || d.underPlot(2)[0] != '7' || d.underPlot(0)[0] != '+' || d.filledRows(0) == 0 {
		t.Errorf("the left end is not age 0:\n%s", d.text())
	}
	d.press("left left left left left").sees("F(0 s) = 0.1429").press("+ + right").sees("F(1 ms) = 0.3143")
}

func TestAJobThatHasJustStartedDoesNotMoveALogarithmicAxis(t *testing.T) {
	const jobs = "id,took,status\na,1s,success\nb,10s,cancelled\nc,100s,success\nd,1000s,success\n"
	open := func(file string) *driver {
		options := input.Options{Time: "took", Event: "status", EventValue: "success"}
		return onText(t, file, options).press(": logarithmic enter").sees("log ages", "ended")
	}
	before := open(jobs).scene().Window()
	const secondsADay = 86400
	// The endings span 3 decades from 1 s, and the room for 0 is 17% of that.
	if before.From != 0 || math.Abs(math.Log10(before.Floor*secondsADay)+0.51) > 1e-9 {
		t.Errorf("the window is %v", before)
	}
	d := open(jobs + "e,1ms,running\n").press("end")
	if d.scene().Window() != before || d.underPlot(0)[0] != '+' || d.underPlot(2)[0] != '5' || d.filledRows(0) != 0 {
		t.Errorf("the window is %v, and was %v:\n%s", d.scene().Window(), before, d.text())
	}
	d.press("left left left left").sees("F(1 ms) = 0.0000").press("+ + right").sees("F(1 s) = 0.2500")
}

func TestTheLogarithmicAxisOutlastsAFilterAndTheExplorer(t *testing.T) {
	d := onLogAxis(t, latencies).press("f duration_ms>5 enter").sees("4 units", "log ages")
	command := d.wayBack(t.Context())
	if !strings.HasSuffix(command, " --log-time") {
		t.Error(command)
	}
}

func TestOddDataHasALogarithmicAxis(t *testing.T) {
	for name, data := range oddData {
		t.Run(name, func(t *testing.T) {
			d := onFile(t, data.file).press(": logarithmic enter").sees(data.readout)
			for key := range strings.FieldsSeq("left + + right - v v v 2 v v left + 3 1 space right + + + + + + left") {
				d.press(key).lacks("NaN").lacks("Inf")
			}
		})
	}
}

func TestATypedAgeOnAClockNeedsItsUnit(t *testing.T) {
	d := onExample(t, "jobs").press("t").sees("such as 90s or 5m")
	d.press("5 enter").sees("5 needs a unit", "by 10m 26s").press("t 90s enter").sees("end by 1m 30s")
	d.press(": add enter").sees("1min30s").press("enter").sees("Added 1 unit censored at 1m 30s")
	d.press("home space").sees("has now ended").press("s").sees("are still running after 1m 30s")
	onExample(t, "lung").press("t 5 enter").sees("by day 5")
}

func TestAPercentileThatAnEditLosesKeepsItsRow(t *testing.T) {
	d := onFile(t, "time,status\n1,1\n2,0\n3,1\n").press("4").sees("99th percentile 3")
	d.press("1 end space 4").sees("99th percentile not reached was 3", "Median follow-up")
}
