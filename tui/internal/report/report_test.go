package report

import (
	"bytes"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report/svgtest"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// testFigure ends at age 8, on an axis to 10.
func testFigure() *chart.Figure {
	nan := math.NaN()
	f := chart.Grid{X: chart.Range{To: 10}, Ages: []float64{0, 2, 6, 8, 10}}.Figure("F")
	f.AgeName, f.Fit = "age", 1
	f.Areas = []chart.Area{
		{Name: "failed", Color: theme.Failed, Thickness: chart.Series{0, 0.25, 0.375, nan, nan}},
		{Name: "censored", Color: theme.Censored, Thickness: chart.Series{0, 0.125, 0.25, nan, nan}},
	}
	f.Lines = []chart.Line{{Name: "model", Color: theme.Model, Values: chart.Series{0, 0.5, 0.75, nan, nan}}}
	f.Bands = []chart.Band{{Color: theme.Unseen, Lower: chart.Series{0, 0.1, 0.2, nan, nan}, Upper: chart.Series{0, 0.8, 0.9, nan, nan}}}
	f.Risk = []chart.Risk{
		{Name: "north", At: func(age float64) float64 { return 20 - 2*age }}, {Name: "south", At: func(age float64) float64 { return age }},
	}
	return f
}

func written(t *testing.T, f *chart.Figure, format string) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := (Page{Title: "Pumps", Notes: []string{"A note"}, Panels: []*chart.Figure{f}, Columns: 1, Width: 576, Height: 400}).Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func picture(t *testing.T, f *chart.Figure) *svgtest.Picture {
	t.Helper()
	p, err := svgtest.Read(written(t, f, "svg"))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func check(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %q, want %q", what, got, want)
	}
}

func TestAreasStackAndStepsHoldUntilTheNextAge(t *testing.T) {
	p := picture(t, testFigure())
	check(t, "failed at 5.9", p.Fill(theme.Failed, 5.9), "0.000 0.250")
	check(t, "censored at 5.9", p.Fill(theme.Censored, 5.9), "0.250 0.375")
	check(t, "censored at 6.1", p.Fill(theme.Censored, 6.1), "0.375 0.625")
	check(t, "the band at 3", p.Bands(3), "0.100 0.800")
	check(t, "the line at 1.9", p.Line(theme.Model, 1.9), "0.000")
	check(t, "the line at 7.9", p.Line(theme.Model, 7.9), "0.750")
	check(t, "anything past the end", p.Line(theme.Model, 8.1)+p.Fill(theme.Failed, 8.1), "")
	check(t, "the numbers at risk", p.Row("north"), "20 18 16 14 12 10 8 6 4 2 0")
	for _, phrase := range []string{"Pumps", "A note", "failed", "censored", "model"} {
		if !p.Says(phrase) {
			t.Errorf("%q is missing", phrase)
		}
	}
}

func TestAFlippedFigureHangsFromOne(t *testing.T) {
	f := testFigure()
	f.Flipped = true
	p := picture(t, f)
	check(t, "failed", p.Fill(theme.Failed, 3), "0.750 1.000")
	check(t, "censored", p.Fill(theme.Censored, 7), "0.375 0.625")
	check(t, "the line", p.Line(theme.Model, 7), "0.250")
	check(t, "the band", p.Bands(3), "0.200 0.900")
}

func TestALaneRunsFromEntryToFailure(t *testing.T) {
	f := chart.Grid{X: chart.Range{To: 10}}.Figure("")
	f.Lanes = []chart.Lane{{Label: "1", Entry: 6, IntactUntil: 8, FailedBy: 8}, {Label: "0", IntactUntil: 1, FailedBy: 1}}
	p := picture(t, f)
	const axis = 1
	if got := [...]int{p.Strokes(theme.Default, 5) - axis, p.Strokes(theme.Default, 7) - axis, p.Strokes(theme.Failed, 7), p.Strokes(theme.Failed, 9)}; got != [...]int{0, 1, 1, 2} {
		t.Errorf("intact at 5 and 7, and failed at 7 and 9, are %v lanes", got)
	}
}

func TestThePNGHasTheFailedAreaInItsLowerRight(t *testing.T) {
	image, err := png.Decode(bytes.NewReader(written(t, testFigure(), "png")))
	if err != nil {
		t.Fatal(err)
	}
	size, red := image.Bounds().Size(), 0
	for y := range size.Y {
		// The band lies over part of it, so it is told by its hue.
		if r, g, b, _ := image.At(size.X*7/10, y).RGBA(); r > 3*g/2 && r > 3*b/2 && y > size.Y/2 {
			red++
		}
	}
	if share := float64(red) / float64(size.Y); share < 0.15 || share > 0.3 {
		t.Errorf("the failed area, 0.375 of the axis, takes %.2f of the page", share)
	}
}

func TestFormats(t *testing.T) {
	if pdf := written(t, testFigure(), "pdf"); !bytes.HasPrefix(pdf, []byte("%PDF-")) {
		t.Error("that is no PDF")
	}
	if err := (Page{}).Write(&bytes.Buffer{}, "gif"); err == nil || !strings.Contains(err.Error(), "svg, png or pdf") {
		t.Errorf("a GIF gives %v", err)
	}
}
