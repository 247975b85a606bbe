package input_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"
)

type labels = map[float64]string

// labelledFile is an SPSS file of four units aged 1 to 4, whose second column has some codes and labels.
func labelledFile(name string, codes [4]float64, labels map[float64]string) string {
	file := fmt.Appendf(nil, "%-64s", "$FL2")
	integers := func(values ...int32) { file = must(binary.Append(file, binary.LittleEndian, values)) }
	number := func(value float64) { file = binary.LittleEndian.AppendUint64(file, math.Float64bits(value)) }
	integers(2, 2, 0, 0, 4)
	file = append(file, make([]byte, 92)...)
	for _, name := range []string{"time", name} {
		integers(2, 0, 0, 0, 0, 0)
		file = fmt.Appendf(file, "%-8s", name)
	}
	integers(3, int32(len(labels)))
	for code, label := range labels {
		number(code)
		file = fmt.Appendf(append(file, byte(len(label))), "%-*s", len(label)/8*8+7, label)
	}
	integers(4, 1, 2, 999, 0)
	for row, code := range codes {
		number(float64(row + 1))
		number(code)
	}
	return string(file)
}

func TestLabelsDecideAStatus(t *testing.T) {
	zeroOne, oneTwo, three := [4]float64{0, 1, 0, 1}, [4]float64{1, 2, 1, 2}, [4]float64{1, 2, 3, 2}
	const odd, even = "1 2+ 3 4+", "1+ 2 3+ 4"
	causes := labelledFile("status", three, labels{1: "Died of melanoma", 2: "Alive", 3: "Died of other causes"})
	checkReadings(t, []reading{
		{"as in R", labelledFile("status", oneTwo, labels{1: "censored", 2: "dead"}), options{}, even},
		{"against the codes", labelledFile("status", zeroOne, labels{0: "dead", 1: "alive"}), options{}, odd},
		{"under any name", labelledFile("v2", oneTwo, labels{1: "1. Dead", 2: "2. Alive"}), options{}, odd},
		{"under a name that could mean either", labelledFile("cens", zeroOne, labels{0: "Event", 1: "Censored"}), options{}, odd},
		{"yes and no", labelledFile("died", oneTwo, labels{1: "Yes", 2: "No"}), options{}, odd},
		{"yes for censored", labelledFile("censored", zeroOne, labels{0: "No", 1: "Yes"}), options{}, odd},
		{"phrases", labelledFile("status", oneTwo, labels{1: "Died in hospital", 2: "Not dead"}), options{}, odd},
		{"saying nothing", labelledFile("status", zeroOne, labels{0: "A", 1: "B"}), options{Event: "status"}, even},
		{"one that agrees", labelledFile("status", zeroOne, labels{1: "dead"}), options{}, even},
		{"a gap", labelledFile("status", [4]float64{1, 2, 3, math.NaN()}, labels{1: "dead", 2: "alive", 3: "censored"}), options{}, "1 2+ 3+"},
		{"named by label", causes, options{EventValue: "died of melanoma"}, "1 2+ 3+ 4+"},
		{"named by code", causes, options{EventValue: "1,3"}, odd},
		{"genotypes", labelledFile("gene", three, labels{1: "AA", 2: "Aa", 3: "aa"}), options{Event: "none", Where: []string{"gene=Aa"}}, "2 4"},
	})
	checkRefusals(t, []reading{
		{"two causes", causes, options{}, "--event-value|Died of other causes"},
		{"one that disagrees", labelledFile("status", oneTwo, labels{1: "dead", 2: "discharged"}), options{}, "--event-value|discharged"},
	})
}

func TestLabelsNameGroupsAndMatchConditions(t *testing.T) {
	for _, name := range []string{"trial-114.dta", "trial-118.dta", "trial.sav", "trial.zsav"} {
		file := sample(name)
		checkReadings(t, []reading{
			{name, file, options{}, "0.5 2+ 99+ 30"},
			{name + " by label", file, options{Where: []string{"arm=placebo"}}, "0.5 2+"},
			{name + " by code", file, options{Where: []string{"arm!=1"}}, "99+ 30"},
		})
		d := mustRead(t, file, options{Group: "arm"})
		if got := strings.Join(d.GroupNames, " "); got != "3 Médicament Placebo" {
			t.Errorf("%s has the groups %s", name, got)
		}
		for column, want := range map[string]string{"arm": "Médicament", "months": "99"} {
			if got := must(d.Column(t.Context(), column, nil)).Value(2); got != want {
				t.Errorf("%s shows %s in %s, want %s", name, got, column, want)
			}
		}
	}
}

// labelledAges has the ids 1 to 4, and the ages 5, 999, 8 and 999.
func labelledAges(names labels) string {
	return strings.Replace(labelledFile("days", [4]float64{5, 999, 8, 999}, names), "time    ", "id      ", 1)
}

func TestLabelsThatLookAlikeStayApart(t *testing.T) {
	codes := [4]float64{1, 2, 3, 2}
	for want, names := range map[string]labels{
		"[2 2 (code 1) c]":          {1: "2", 3: "c"},
		"[a (code 1) a (code 2) c]": {1: "a", 2: "a", 3: "c"},
		"[10 20 30]":                {1: "10", 2: "20", 3: "30"},
	} {
		d := mustRead(t, labelledFile("arm", codes, names), options{Event: "none", Group: "arm"})
		if fmt.Sprint(d.GroupNames) != want {
			t.Errorf("the groups are %q, want %s", d.GroupNames, want)
		}
	}
	file := labelledFile("arm", codes, labels{1: "2", 3: "c"})
	checkReadings(t, []reading{
		{"the code", file, options{Event: "none", Where: []string{"arm=2"}}, "2 4"},
		{"the label", file, options{Event: "none", Where: []string{"arm=2 (code 1)"}}, "1"},
	})
}
