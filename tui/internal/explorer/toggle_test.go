package explorer

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// randomUnits has whole ages, so that there are ties, and an old censored unit that no toggle here touches.
func randomUnits(source *rand.Rand, count int) (ages []int, failed []bool) {
	for range count {
		ages = append(ages, 1+source.IntN(30))
		failed = append(failed, source.IntN(3) > 0)
	}
	return append(ages, 31, 32), append(failed, true, false)
}

func onUnits(t *testing.T, ages []int, failed []bool) *driver {
	file := "time,status\n"
	for i, age := range ages {
		file += fmt.Sprintf("%d,%t\n", age, failed[i])
	}
	return start(t, opening{Source: input.Bytes("units", []byte(file))}, colored())
}

// naiveCDF multiplies out Kaplan-Meier.
func naiveCDF(ages []int, failed []bool, upTo int) float64 {
	survival := 1.0
	for age := 1; age <= upTo; age++ {
		var atRisk, failures float64
		for i, own := range ages {
			if own >= age {
				atRisk++
			}
			if own == age && failed[i] {
				failures++
			}
		}
		survival *= 1 - failures/atRisk
	}
	return 1 - survival
}

// places are where the parts of the screen lie, with the labels of the value axis.
func (d *driver) places() string {
	plot := d.layout.Frame.Plot
	places := fmt.Sprint(plot.X, plot.Y, plot.Width, plot.Height, d.layout.Frame.X, d.layout.List.Y, d.layout.List.Height)
	for y, line := range strings.Split(d.text(), "\n") {
		if y >= plot.Y && y < plot.Y+plot.Height {
			places += "\n" + string([]rune(line)[:plot.X])
		}
		if strings.HasPrefix(line, " ◆ Unit") {
			places += fmt.Sprint("\nG at ", y)
		}
	}
	return places
}

func TestAToggleHoldsPanelsAndAxesStill(t *testing.T) {
	for run := range uint64(24) {
		source := rand.New(rand.NewPCG(*seed, run))
		ages, failed := randomUnits(source, 60+source.IntN(100))
		d := onUnits(t, ages, failed).resize(80+source.IntN(70), 24+source.IntN(20))
		d.press([]string{"1", "1 v", "2", "c s"}[run%4])
		before := d.places()
		for _, keys := range []string{"space", "down space", "u"} {
			if after := d.press(keys).places(); after != before {
				t.Fatalf("after %s the places went from\n%s\nto\n%s\n%s", keys, before, after, d.text())
			}
		}
	}
	for _, keys := range []string{"", "g site enter"} {
		d := onExample(t, "pumps").press("z " + keys)
		if before, after := d.places(), d.press("space").places(); after != before {
			t.Errorf("after %s the places went from\n%s\nto\n%s", keys, before, after)
		}
	}
}

func TestTheReadoutGivesTheGreatestChangeAndItsAge(t *testing.T) {
	for run := range uint64(40) {
		source := rand.New(rand.NewPCG(*seed, run))
		ages, failed := randomUnits(source, 5+source.IntN(40))
		d := onUnits(t, ages, failed).resize(120, 30)
		edited := slices.Clone(failed)
		for _, row := range source.Perm(len(ages) - 2)[:1+source.IntN(3)] {
			edited[row] = !edited[row]
			d.scene().Select(row)
			d.press("space")
		}
		greatest, at := 0.0, 0
		for age := 1; age <= slices.Max(ages); age++ {
			change := naiveCDF(ages, edited, age) - naiveCDF(ages, failed, age)
			if math.Abs(change) > math.Abs(greatest)+1e-12 {
				greatest, at = change, age
			}
		}
		switch points := display.Points(greatest); {
		case at == 0:
			d.sees("F is the same at every age")
		case greatest > 0:
			d.sees(fmt.Sprintf("F rises most at age %d, by %s", at, points))
		default:
			d.sees(fmt.Sprintf("F falls most at age %d, by %s", at, points))
		}
	}
}

func TestAmongManyAgesTheGreatestChangeIsStillFound(t *testing.T) {
	// Ages 1 to 1,000 all fail. Censoring the 500th lowers F(500) by 1/1,000.
	var ages []int
	for age := range 1000 {
		ages = append(ages, age+1)
	}
	d := onUnits(t, ages, slices.Repeat([]bool{true}, len(ages))).resize(120, 30).press("/ 500 enter space")
	d.sees("F falls most at age 500, by 0.1 points, from 50.0% to 49.9%")
	// Without the first, F(1) is 0 in place of 1/1,000.
	d.press("u home : leave enter").sees("F falls most at age 1, by 0.1 points")
	d.press("s").sees("S rises most at age 1")
}

// Failing unit 3 moves F from 1/5, 7/15 and 11/15 to 2/5, 3/5 and 4/5, and its G from 0, 1/3 and 2/3 to 1.
func TestTheOldCurveShowsInTheChart(t *testing.T) {
	d := onFile(t, sixUnits).press("down down space").sees("added")
	frame := d.layout.Frame
	for age, want := range map[float64]float64{2.5: 0, 3.5: 1. / 5, 4.5: 2. / 15, 5.5: 1. / 15} {
		heights := d.heights(frame.Plot, frame.Column(age))
		shaded := heights[theme.FailedTint] + heights[theme.SelectedTint] + heights[theme.CensoredTint]
		// Eight rows run from 0 to 1.
		if math.Abs(shaded/8-want) > 1./16 || (shaded == 0) != (want == 0) {
			t.Errorf("at age %v, %v rows are shaded, for a change of %.3f", age, shaded, want)
		}
	}
}

// heights gives the rows that each fill has in a column.
func (d *driver) heights(plot screen.Area, x int) map[theme.Color]float64 {
	heights := map[theme.Color]float64{}
	for y := range plot.Height {
		glyph, style := plot.Get(x, y)
		lower := float64(1+slices.Index([]rune("▁▂▃▄▅▆▇█"), glyph)) / 8
		heights[style.FG] += lower
		heights[style.BG] += 1 - lower
	}
	return heights
}

// numberIn reads the first number of a colour in a row of the screen.
func (d *driver) numberIn(y int, color theme.Color) float64 {
	var text []rune
	for x := range d.width {
		if glyph, style := d.surfaceAt(x, y); style.FG == color {
			text = append(text, glyph)
		}
	}
	return must(strconv.ParseFloat(regexp.MustCompile(`\d\.\d+`).FindString(string(text)), 64))
}

func TestEachNumberOfTheReadoutIsAsHighAsTheFillOfItsColour(t *testing.T) {
	fills := map[theme.Color]theme.Color{
		theme.FailedText:   theme.Failed,
		theme.CensoredText: theme.Censored,
		theme.SelectedText: theme.Selected,
	}
	for _, keys := range []string{"", "down", "down down", "down down down"} {
		d := onFile(t, sixUnits).resize(140, 60).press(keys)
		heights := d.heights(d.layout.Frame.Plot, d.layout.Frame.Column(5.5))
		perRow := (11. / 15) / (heights[theme.Failed] + heights[theme.Censored] + heights[theme.Selected])
		for text, fill := range fills {
			if number := d.numberIn(d.height-3, text); math.Abs(number-heights[fill]*perRow) > perRow/2 {
				t.Errorf("after %q the readout has %v over a fill of %.3f", keys, number, heights[fill]*perRow)
			}
		}
	}
}

// The renderer sends each line that differs from the last frame.
func TestMovingThroughTheListSendsLittle(t *testing.T) {
	for _, size := range [][2]int{{100, 30}, {140, 40}} {
		d := onExample(t, "lung").resize(size[0], size[1])
		var sent []int
		for range 60 {
			before := strings.Split(d.View(), "\n")
			bytes := 0
			for y, line := range strings.Split(d.press("down").View(), "\n") {
				if line != before[y] {
					bytes += len(line)
				}
			}
			sent = append(sent, bytes)
		}
		slices.Sort(sent)
		if median := sent[len(sent)/2]; median > 2500 {
			t.Errorf("at %v a key sends %d bytes at the median", size, median)
		}
	}
}
