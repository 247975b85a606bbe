package tui

import (
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/report/svgtest"
)

func lung(options input.Options) subject {
	return subject{file: string(must(examples.Named("lung")).CSV()), options: options}
}

func wordsOf(t *testing.T, s subject, o PlotOptions) string {
	t.Helper()
	var words []string
	for _, text := range must(svgtest.Read(must(svgOf(s.plot(t), o)))).Texts {
		words = append(words, text.Words)
	}
	return strings.Join(words, " ")
}

// The medians and their limits are from R's survfit with log-log limits, and the ratios from coxph on each pair.
func TestAFigureOfGroupsHasATableOfThemAll(t *testing.T) {
	byEcog := lung(input.Options{Group: "ecog", Where: []string{"ecog<3"}})
	want := "ecog units failed median (95%) hazard ratio (95%) " +
		"0 63 37 394 (340 to 558) reference " +
		"1 113 82 306 (245 to 426) 1.44 (0.978 to 2.13) " +
		"2 50 44 199 (153 to 285) 2.45 (1.57 to 3.83)"
	plain := wordsOf(t, byEcog, PlotOptions{})
	if !strings.Contains(plain, want) || !strings.HasPrefix(plain, "Half fail by day 199 at the soonest (2)") {
		t.Errorf("the text is %q", plain)
	}
	if !strings.Contains(plain, "the reference alone") || strings.Contains(plain, "for proportional hazards") {
		t.Errorf("the notes on three groups are those of one pair: %q", plain)
	}
	if selected := wordsOf(t, byEcog.showing(Show{Unit: "7"}), PlotOptions{}); selected != plain {
		t.Errorf("with a unit selected the text is %q", selected)
	}
}

func TestAFigureSaysItsFilterWhateverItsTitle(t *testing.T) {
	filtered := lung(input.Options{Where: []string{"ecog<2"}, From: "100"})
	own, none := "Survival", ""
	for _, o := range []PlotOptions{{}, {Title: &own}, {Title: &none, Notes: "none"}} {
		if words := wordsOf(t, filtered, o); !strings.Contains(words, "where ecog<2, surviving past age 100") {
			t.Errorf("with %+v the text is %q", o, words)
		}
	}
}

func TestAFigureSaysItsEditsWithoutItsNotes(t *testing.T) {
	edited := lung(input.Options{Group: "sex"})
	edited.toggle = []string{"214", "226"}
	own := "Survival"
	for _, o := range []PlotOptions{{Notes: "none"}, {Title: &own, Notes: "none"}} {
		if words := wordsOf(t, edited, o); !strings.Contains(words, "with 2 edits") {
			t.Errorf("with %+v the text is %q", o, words)
		}
	}
}

func TestAFiguresTitleIsItsAnswer(t *testing.T) {
	words := wordsOf(t, lung(input.Options{}).showing(Show{At: []float64{365}}), PlotOptions{})
	if !strings.HasPrefix(words, "Kaplan-Meier: 59.1% fail by day 365. f: 228 units, 165 failed, 63 censored") {
		t.Errorf("the text is %q", words)
	}
}

func TestNotesAndMarksCanBeDropped(t *testing.T) {
	bySex := lung(input.Options{Group: "sex"})
	usual := string(must(svgOf(bySex.plot(t), PlotOptions{})))
	noNotes := string(must(svgOf(bySex.plot(t), PlotOptions{Notes: "none"})))
	noMarks := string(must(svgOf(bySex.plot(t), PlotOptions{Marks: "none"})))
	if !strings.Contains(usual, "Log-rank") || strings.Contains(noNotes, "Log-rank") || !strings.Contains(noNotes, "1.70") {
		t.Error("the footnotes are not all that --notes none drops")
	}
	// Some of the 63 censored patients share an age.
	marks := strings.Count(usual, "<path") - strings.Count(noMarks, "<path")
	if marks < 55 || marks > 65 || strings.Contains(noMarks, ">censored<") {
		t.Errorf("--marks none drops %d strokes, or leaves their key", marks)
	}
	for _, wrong := range []PlotOptions{{Notes: "some"}, {Marks: "few"}} {
		if _, err := svgOf(bySex.plot(t), wrong); err == nil {
			t.Errorf("%+v is taken", wrong)
		}
	}
}
