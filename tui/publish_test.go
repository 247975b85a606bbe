package tui

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/report/svgtest"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

var (
	sizeRuns = flag.Int("sizes.runs", 8, "sizes to try for each figure")
	sizeSeed = flag.Uint64("sizes.seed", 1, "seed of those sizes")
)

// In ward a, both units fail, at 1 and 2. In ward b one fails at 3, and the others are censored at 4 and 10.
var wards = subject{file: "time,status,ward\n1,1,a\n2,1,a\n3,1,b\n4,0,b\n10,0,b\n", options: input.Options{Group: "ward"}}

const inspections = "left,right\n0,2\n1,3\n4,6\n5,\n"

func sites(groups int) subject {
	file := "time,status,site\n"
	for i := range 10 * groups {
		file += fmt.Sprintf("%d,%d,The Royal Infirmary of somewhere far away %d\n", 1000*(i+1), min(1, i%7), i%groups)
	}
	return subject{file: file, options: input.Options{Group: "site"}}
}

func (s subject) showing(show Show) subject {
	s.show = show
	return s
}

func svgOf(p *Plot, o PlotOptions) ([]byte, error) {
	write, _, err := p.FigureWith("f.svg", o)
	if err != nil {
		return nil, err
	}
	var svg bytes.Buffer
	must(0, write(&svg))
	return svg.Bytes(), nil
}

var cure = regexp.MustCompile(`--(width|height|tick) ([\d.e+]+)`)

func followAdvice(o PlotOptions, refusal error) PlotOptions {
	for _, advice := range cure.FindAllStringSubmatch(refusal.Error(), -1) {
		switch value := must(strconv.ParseFloat(advice[2], 64)); advice[1] {
		case "width":
			o.Width = int(value)
		case "height":
			o.Height = int(value)
		default:
			o.Tick = value
		}
	}
	return o
}

func TestAnySizeIsLegibleOrRefusedWithOneThatIs(t *testing.T) {
	random, long := rand.New(rand.NewPCG(*sizeSeed, 0)), strings.Repeat("Overall survival since the first dose ", 2)
	subjects := []subject{wards, sites(6), sites(9), {file: inspections}, {file: sixUnits, analysis: func(a *model.Analysis) { a.Bootstrap.Replicates = 5 }}}
	for _, name := range []string{"curve", "outline", "stack", "multiples", "fraction", "lifelines", "hazard", "study"} {
		subjects = append(subjects, sites(4).showing(Show{View: name, Survival: true, Band: true, Unit: "3"}))
	}
	for i, s := range subjects {
		plot, onePanel := s.plot(t), len(s.panels(t)) == 1 && s.show.View != "lifelines"
		for range *sizeRuns {
			side := func() int { return []int{0, 40 + random.IntN(260), 200 + random.IntN(1000)}[random.IntN(3)] }
			o := PlotOptions{Width: side(), Height: side(), RiskTable: []string{"risk", "none", "full"}[random.IntN(3)], Tick: []float64{0, 0, 1, 3000}[random.IntN(4)]}
			if random.IntN(3) == 0 {
				o.Title, o.XLabel, o.YLabel = &long, &long, &long
			}
			svg, err := svgOf(plot, o)
			if err != nil {
				svg, err = svgOf(plot, followAdvice(o, err))
			}
			if err == nil {
				err = svgtest.Legible(svg)
			}
			// Reading checks which way the axes point, from ticks that are short only on a smaller page.
			if err == nil && onePanel && o.Width > 0 && o.Width < 800 {
				_, err = svgtest.Read(svg)
			}
			if err != nil {
				t.Errorf("subject %d with %+v: %v", i, o, err)
			}
		}
	}
}

func TestARefusalNamesTheLeastHeight(t *testing.T) {
	plot, o := wards.plot(t), PlotOptions{Width: 240, Height: 50}
	_, err := svgOf(plot, o)
	if o = followAdvice(o, err); o.Width != 240 || o.Height > 200 {
		t.Fatalf("a column of 240 by 200 should do, but: %v", err)
	}
	o.Height--
	if _, err := svgOf(plot, o); err == nil {
		t.Errorf("a height of %d works too", o.Height)
	}
}

func TestTheFullTableFollowsTheTicks(t *testing.T) {
	p := must(svgtest.Read(must(svgOf(wards.plot(t), PlotOptions{Tick: 3, RiskTable: "full"}))))
	var words []string
	for _, text := range p.Texts {
		words = append(words, text.Words)
	}
	// The ticks are at 0, 3, 6 and 9.
	const want = "Number at risk a 2 0 0 0 b 3 3 1 1 Failed so far a 0 2 2 2 b 0 1 1 1 Censored so far a 0 0 0 0 b 0 0 1 1"
	if got := strings.Join(words, " "); !strings.Contains(got, want) || !p.Says("ward:") {
		t.Errorf("the text is %q", got)
	}
}

func TestTextIsReplacedOrRemoved(t *testing.T) {
	title, none := "Two\nwards", ""
	p := must(svgtest.Read(must(svgOf(wards.plot(t), PlotOptions{Title: &title, XLabel: &none, YLabel: &none, RiskTable: "none"}))))
	if !p.Says("Two wards") || p.Says("5 units") || p.Says("time") || p.Says("Number at risk") || p.Upward != nil {
		t.Errorf("the text is %v and %v", p.Texts, p.Upward)
	}
}

func TestACurveThatReachesOneEndsAtItsLastAge(t *testing.T) {
	p := wards.picture(t)
	if before, after := p.Line(theme.Group(0), 1.9), p.Line(theme.Group(0), 2.1); before != "0.500" || after != "" {
		t.Errorf("ward a is %q at 1.9 and %q at 2.1", before, after)
	}
}

func TestSurvivalRunsFromZeroOnceItPassesAHalf(t *testing.T) {
	// Three of five fail, so S ends at 0.4.
	f := subject{file: "time,status\n1,1\n2,1\n3,1\n4,0\n5,0\n", show: Show{Survival: true}}.panels(t)[0]
	if step, top := f.PrintAxis(6); step != 0.2 || top != 1 {
		t.Errorf("the axis spans %v in steps of %v", top, step)
	}
}

func TestAFigureWarnsOfWhatItWillNotShow(t *testing.T) {
	tokyo := "Köln 東京"
	for _, c := range []struct {
		subject subject
		name    string
		options PlotOptions
		want    string
	}{
		{wards.showing(Show{Band: true, Survival: true}), "f.svg", PlotOptions{Title: &tokyo, RiskTable: "full"}, ""},
		{wards, "f.pdf", PlotOptions{Title: &tokyo}, "the PDF font lacks the characters 東京; SVG keeps them"},
		{wards.showing(Show{Bounds: true}), "f.svg", PlotOptions{}, "--bounds does not apply to the compare view"},
		{wards.showing(Show{Unit: "1"}), "f.svg", PlotOptions{}, "--unit does not apply to a figure of the compare view"},
		{wards.showing(Show{View: "lifelines", Only: "a", Band: true}), "f.svg", PlotOptions{}, "--band does not apply to a figure of the lifelines view"},
		{wards.showing(Show{View: "hazard", Only: "a", Survival: true}), "f.svg", PlotOptions{}, "--survival does not apply to the hazard view"},
		{subject{file: inspections}, "f.svg", PlotOptions{RiskTable: "risk"}, "--risk-table does not apply to a figure without numbers at risk"},
		{sites(9), "f.svg", PlotOptions{}, "a figure draws at most 8 of the 9 groups, those around the selected unit's (--unit)"},
	} {
		_, warnings, err := c.subject.plot(t).FigureWith(c.name, c.options)
		if got := strings.Join(warnings, "\n"); err != nil || got != c.want {
			t.Errorf("the warnings are %q (%v), want %q", got, err, c.want)
		}
	}
}

func TestTextTakesTheTitleAndWarnsOfTheRest(t *testing.T) {
	var text strings.Builder
	title := "Wards"
	warnings := must(wards.plot(t).WriteTextWith(&text, Look{}, PlotOptions{Title: &title, Tick: 2}))
	if !strings.HasPrefix(text.String(), "Wards\n") || len(warnings) != 1 || !strings.HasPrefix(warnings[0], "--tick does not apply to text") {
		t.Errorf("warnings %q with\n%s", warnings, &text)
	}
}
