package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

const (
	// Of 10, 2 have died by day 3 and 5 by day 6, when 1 has been lost and 4 are alive.
	runningTotals = "day,alive,dead,censored\n0,10,0,0\n3,8,2,0\n6,4,5,1\n"
	twoPlates     = "plate,day,alive\na,0,5\nb,0,4\na,2,3\nb,2,4\na,4,0\nb,4,1\n"
	otherDays     = "g,day,alive\nA,0,5\nA,7,3\nA,14,0\nB,1,5\nB,8,4\nB,15,0\n"
	dishes        = "dish,Day1,Day2,Day4,total\na,1,0,3,6\nb,0,2,1,3\n"
)

func TestSeriesOfCounts(t *testing.T) {
	running := options{FailedCount: "dead", Cumulative: true}
	checkReadings(t, []reading{
		{"running totals", runningTotals, options{}, "3x2 6x3 6+x1 6+x4"},
		{"flags leave no survivor out", runningTotals, running, "3x2 6x3 6+x1 6+x4"},
		{"unless they say so", runningTotals, options{Time: "day", FailedCount: "dead", Cumulative: true, Alive: "none"}, "3x2 6x3 6+x1"},
		{"rows in any order", "day,dead,total\n6,5,9\n3,2,9\n8,7,9\n", running, "6x3 3x2 8x2 8+x2"},
		{"a gap in a running total", "day,dead,lost\n1,1,0\n2,,1\n3,4,\n", running, "1x1 2+x1 3x3"},
		{"counts beside the alive", "day,alive,dead\n0,10,0\n3,8,2\n6,5,3\n", options{}, "3x2 6x3 6+x5"},
		{"numbers alive", twoPlates, options{}, "2x2 4x3 4x3 4+x1"},
		{"each group a series", twoPlates, options{Alive: "alive", Group: "plate"}, "2x2 4x3 4x3 4+x1"},
		{"a fall before the first row", "day,alive,total\n2,7,9\n4,3,9\n", options{Alive: "alive"}, "2x2 4x4 4+x3"},
		{"a fall less the censored", "day,alive,lost\n0,9,0\n2,6,1\n4,5,0\n", options{Alive: "alive"}, "2+x1 2x2 4x1 4+x5"},
		{"those not counted are censored", "day,alive,dead\n0,9,0\n2,5,3\n4,3,2\n", options{Alive: "alive"}, "2x3 2+x1 4x2 4+x3"},
		{"numbers at risk", "time,n.risk,n.event\n2,9,1\n5,6,2\n7,3,1\n", options{Alive: "n.risk"}, "2x1 2+x2 5x2 5+x1 7x1 7+x2"},
		{"a plate given up", "day,alive\n0,9\n2,6\n4,\n", options{Alive: "alive"}, "2x3 2+x6"},
		{"a slip left out", "day,alive\n0,9\n1,2\n2,7\n3,6\n4,1\n", options{Alive: "alive", SkipInvalid: true}, "2x2 3x1 4x5 4+x1"},
		{"plates numbered in each group", "arm,plate,day,alive\nx,1,0,3\nx,1,1,2\ny,1,0,5\ny,1,1,0\n",
			options{Alive: "alive", Series: "plate", Group: "arm"}, "1x1 1+x2 1x5"},
		{"a group that changes along a series", "note,day,alive\nx,0,3\nx,1,2\ny,2,1\n",
			options{Alive: "alive", Group: "note"}, "1 2 2+"},
		{"a row of totals", twoPlates + "Total,12,17\n", options{}, "2x2 4x3 4x3 4+x1"},
		{"totals under the dishes", "dish,d1,d2,d3,total\na,1,0,1,2\na,0,2,0,3\nTotal,1,2,1,5\n", options{}, "1x1 3x1 2x2 3+x1"},
		{"a series without a name", "dose,day,alive\n,0,3\n,1,1\n5,0,4\n5,1,0\n",
			options{Alive: "alive", Series: "dose"}, "1x2 1+x1 1x4"},
		{"plates named once", "plate,day,dead\nA,1,1\n,2,3\nB,1,2\n,2,6\n", running, "1x1 2x2 1x2 2x4"},
		{"the censored day by day", "day,dead,lost\n1,1,1\n2,4,0\n3,6,2\n", running, "1x1 1+x1 2x3 3x2 3+x2"},
		{"a dish given up", "d1,d2,d3,total\n1,2,NA,5\n3,,1,6\n", options{}, "1x1 2x2 2+x2 1x3 3x1 3+x2"},
		{"ranges with open ends", "Age,Deaths,Censored\n<1,8,0\n\"[1,4)\",6,3\n\"[4,Inf)\",0,5\n", options{}, "1x8 4x6 4+x3 4+x5"},
		{"groups counted on other days", otherDays, options{Group: "g"}, "7x2 14x3 8x1 15x4"},
		{"also unasked", otherDays, options{}, "7x2 14x3 8x1 15x4"},
		{"a series in two spellings", "plate,day,alive\n1,0,5\n1.0,1,2\n1,2,0\n", options{Alive: "alive", Series: "plate"}, "1x3 2x2"},
		{"at risk, with the censored alone", "day,at_risk,censored\n0,9,3\n5,4,0\n", options{Alive: "at_risk"}, "0+x3 0x2 5+x4"},
		{"a total from a later row", "day,dead,total\n1,5,\n2,3,20\n3,1,20\n", options{FailedCount: "dead", Total: "total"}, "1x5 2x3 3x1 3+x11"},
		{"flags that are spelt out", "day,dead,total\n1,5,20\n2,3,20\n", options{Time: "day", FailedCount: "dead"}, "1x5 2x3"},
		{"the later of two rows is kept", "day,alive\n0,9\n1,4\n2,6\n", options{Alive: "alive", SkipInvalid: true}, "2x3 2+x6"},
		{"the rest in a column", "d1,d2,d3,ungerminated,total germinated\n4,1,2,5,7\n", options{AgeColumns: "d1..d3"}, "1x4 2x1 3x2 3+x5"},
		{"ranges in the names", "0-24h,24-48h,total\n4,2,9\n", options{AgeColumns: "0-24h..24-48h"}, "24x4 48x2 48+x3"},
		{"several counts", "day,deadF,deadM,cens\n3,2,1,0\n6,0,2,4\n", options{}, "3x2 3x1 6x2 6+x4"},
		{"a column for each age", dishes, options{}, "1x1 4x3 4+x2 2x2 4x1"},
		{"running totals across", "d1,d2,d3,sown\n1,3,4,6\n0,2,2,2\n", options{}, "1x1 2x2 3x1 3+x2 2x2"},
		{"ages with a unit", "dish,24h,48h,72h\na,2,0,3\n", options{AgeColumns: "24h..72h"}, "24x2 72x3"},
		{"some of the ages", dishes, options{AgeColumns: "Day1..Day2"}, "1x1 2+x5 2x2 2+x1"},
		{"ranges", "Interval,Deaths,Censored\n0-1,8,0\n1-2,6,3\n2-4,0,5\n", options{}, "1x8 2x6 2+x3 4+x5"},
	})
	checkRefusals(t, []reading{
		{"counts that never fall", "day,dead,censored\n1,0,0\n2,3,1\n3,7,1\n4,9,2\n", options{}, "keeps rising|--cumulative (9 failed, 2 censored)"},
		{"a total that falls", "day,dead\n1,2\n2,5\n3,4\n4,6\n", running, "line |from 5 at age 2 to 4 at age 3"},
		{"the alive rise", "day,alive\n0,9\n1,2\n2,7\n3,6\n", options{Alive: "alive"}, "line 3|cannot rise"},
		{"more leave than there are", "day,dead,total\n1,4,5\n2,3,5\n", options{FailedCount: "dead", Total: "total"}, "line 3|3 leave here, and only 1"},
		{"series not told apart", "day,alive\n0,5\n0,4\n1,2\n1,3\n", options{Alive: "alive"}, "line 2 and line 3|--series"},
		{"a row without its series", "plate,day,alive\na,0,5\n,1,4\na,2,3\n", options{Alive: "alive", Series: "plate"}, "line 3|which series"},
		{"inspections counted under any name", "lower,upper,x\n0,1,2\n1,2,7\n2,3,3\n3,Inf,4\n", options{}, "--weight x (12 failed, 4"},
		{"a running total with a slip", "day,dead,lost\n1,0,0\n2,2,0\n3,5,1\n4,9,1\n5,8,1\n6,12,2\n7,15,2\n8,16,2\n", options{}, "--cumulative --skip-invalid (16 failed"},
		{"a total by name", "day,Total dead,Total censored\n1,6,2\n2,18,2\n3,27,3\n", options{}, "--cumulative (27 failed, 3"},
		{"a start under any name", "worms,day,dead,lost\n30,1,4,1\n30,2,9,0\n30,3,3,2\n", options{}, "--total worms (16 failed, 14"},
		{"a start before the alive", "flies,day,alive\n20,5,18\n20,10,12\n20,15,3\n20,20,1\n", options{}, "Readings: --time day --alive alive --total flies (19 failed, 1"},
		{"further counts", "day,dead,lost,walled,dead (bag)\n1,4,1,0,0\n2,9,0,2,1\n3,3,2,0,0\n", options{}, "lost,walled (17 failed, 5"},
		{"a total that is the sum", "d1,d2,d3,total\n4,1,3,8\n0,5,1,6\n", options{}, "total is the sum of its row"},
		{"falling counts under a total", "total,d5,d10,d15\n20,10,4,1\n", options{}, "only fall|(15 failed, 5"},
		{"counts outside the run", "dish,6h,12h,18h,1d,total\na,4,3,5,5,20\n", options{}, "1d may count failures too"},
		{"ages in two units", "dish,d1,d2,week3\na,4,3,5\n", options{AgeColumns: "d1..week3"}, "another unit"},
		{"replicates are no ages", "day1_rep1,day1_rep2\n4,3\n", options{AgeColumns: "1..2"}, "holds no age"},
		{"a total that falls across", "d1,d2\n4,3\n", options{AgeColumns: "d1..d2", Cumulative: true}, "from 4 to 3"},
		{"at risk with gaps", "t,observed,censored,at_risk\n1,4,0,9\n2,0,0,0\n3,2,1,5\n", options{}, "--alive at_risk (6 failed, 3 censored)"},
		{"alive under no name", "h,f,K\n5,1,9\n7,2,7\n9,1,6\n14,3,3\n20,1,2\n31,2,0\n", options{}, "Readings: --time h --failed-count f --alive K"},
		{"more than the total", "d1,d2,d3,total\n4,1,3,6\n", options{AgeColumns: "d1..d3"}, "line 2|it is 6, and 8 have failed"},
		{"a name without an age", dishes, options{AgeColumns: "Day2..total"}, `"total" holds no age`},
		{"a range backwards", dishes, options{AgeColumns: "Day4..Day1"}, "name the left one first"},
		{"numbers alive across", "vial,day0,day5,day9\na,20,12,3\nb,20,17,9\n", options{}, "only fall from left to right"},
	})
}

func TestSummedRunningTotalsAreWarnedOf(t *testing.T) {
	file := "day,dead,censored\n1,0,0\n2,3,1\n3,7,1\n4,9,2\n"
	d := mustRead(t, file, options{Time: "day", FailedCount: "dead"})
	if len(d.Reading.Warnings) != 1 || !strings.Contains(d.Reading.Warnings[0], "--cumulative") {
		t.Errorf("the warnings are %q", d.Reading.Warnings)
	}
}

func TestASeriesRunsAcrossTheBatchesOfALargeFile(t *testing.T) {
	const days = 150_000
	var file strings.Builder
	file.WriteString("day,alive\n")
	for day := range days {
		fmt.Fprintf(&file, "%d,%d\n", day, 2*days-day)
	}
	d := mustRead(t, file.String(), options{})
	last := d.Len() - 1
	if d.Len() != days || d.Ages[last] != days-1 || d.Failed[last] || d.Weights[last] != days+1 {
		t.Errorf("of %d units, the last is %v at %v", d.Len(), d.Weights[last], d.Ages[last])
	}
}

func TestCountsThatCannotBePlacedAreWarnedOf(t *testing.T) {
	for want, file := range map[string]string{
		"dead is not known in line 3": "day,dead,lost\n1,5,1\n2,?,2\n3,1,0\n",
		"they count 15 units":         "day,dead,lost\n1,5,1\n2,1,2\n,,15\n",
		"has 3 failures":              "day,dead,lost\n1,5,1\n2,1,2\n>2,3,0\n",
	} {
		warnings := mustRead(t, file, options{}).Reading.Warnings
		if len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("the warnings are %q, want %s", warnings, want)
		}
	}
}

func TestTheFilesOfAFolderAreSeries(t *testing.T) {
	plates := map[string]string{"a": "day,alive\n0,5\n2,3\n4,0\n", "b": "day,alive\n1,4\n3,2\n5,0\n"}
	d := must(input.Read(t.Context(), folderOf(t, plates), options{}, nil))
	if units(d) != "2x2 4x3 3x2 5x2" {
		t.Errorf("got %s", units(d))
	}
}

func TestAConditionWithinASeriesIsWarnedOf(t *testing.T) {
	for condition, warnings := range map[string]int{"day>0": 1, "day<5": 0, "plate=a": 0} {
		d := mustRead(t, twoPlates, options{Where: []string{condition}})
		if len(d.Reading.Warnings) != warnings {
			t.Errorf("%s gives the warnings %q", condition, d.Reading.Warnings)
		}
	}
}

func TestNumbersAliveAcrossAreNeitherOfferedNorReadInSilence(t *testing.T) {
	const file = "vial,day0,day5,day9\na,20,12,3\nb,20,17,9\n"
	offers := questionOf(t, file, options{}).Offers
	warnings := mustRead(t, file, options{AgeColumns: "day0..day9"}).Reading.Warnings
	if offers != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "as numbers alive do") {
		t.Errorf("the offers are %v, and the warnings %q", offers, warnings)
	}
}
