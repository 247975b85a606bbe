package input_test

import (
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

// workbook takes rows with commas between the cells. = is a formula without a value, =0 one with that
// result, and a number after ~ has the format of a time.
func workbook(settings string, rows ...string) string {
	var sheet strings.Builder
	for _, row := range rows {
		sheet.WriteString("<row>")
		for cell := range strings.SplitSeq(row, ",") {
			switch {
			case cell[0] == '=':
				sheet.WriteString("<c><f>A1</f><v>" + cell[1:] + "</v></c>")
			case cell[0] == '~':
				sheet.WriteString(`<c s="2"><v>` + cell[1:] + "</v></c>")
			case cell[0] <= '9':
				sheet.WriteString("<c><v>" + cell + "</v></c>")
			default:
				sheet.WriteString(`<c t="str"><v>` + cell + "</v></c>")
			}
		}
		sheet.WriteString("</row>")
	}
	return string(formattest.Zip(formattest.BookParts(settings, sheet.String(), "")))
}

func TestAFaultCountsOnlyInAColumnThatIsUsed(t *testing.T) {
	const calculateOnLoad = `<calcPr fullCalcOnLoad="1"/>`
	beside := workbook("", "days,died,score", "5,1,=", "7,0,=")
	unnamed := workbook("", "days", "5,=", "7,=")
	checkReadings(t, []reading{
		{"a formula beside", beside, options{}, "5 7+"},
		{"a formula in the title", workbook("", "Printed,=", "days,died", "5,1", "7,0"), options{}, "5 7+"},
		{"no status, as asked", unnamed, options{Event: "none"}, "5 7"},
		{"results", workbook(calculateOnLoad, "days,died", "5,=1", "7,=0"), options{}, "5 7+"},
		{"times beside", workbook("", "days,died,score", "5,1,~0.5", "7,0,3"), options{}, "5 7+"},
		{"zero among times", workbook("", "hours,died", "0,0", "~0.5,1"), options{}, "0+ 12"},
		{"a number in the title", workbook("", "3", "hours,died", "~0.25,0", "~0.5,1"), options{}, "6+ 12"},
	})
	checkRefusals(t, []reading{
		{"as groups", beside, options{Group: "score"}, "C3|never calculated"},
		{"in a condition", beside, options{Where: []string{"score!=1"}}, "never calculated"},
		{"the status", workbook("", "days,died", "5,=", "7,="), options{}, "never calculated"},
		{"the ages", workbook("", "days,died", "=,1", "=,0"), options{}, "never calculated"},
		{"one age", workbook("", "days,died", "5,1", "=,0", "6,0"), options{}, "A3|never calculated"},
		{"perhaps the status", unnamed, options{}, "never calculated"},
		{"stand-in results", workbook(calculateOnLoad, "days,died", "5,=0", "7,=0"), options{}, "never calculated"},
		{"a time among numbers", workbook("", "hours,died", "5,1", "~44,0"), options{}, "A3|A2|one format"},
	})
	d := must(read(beside, options{}))
	if !strings.Contains(strings.Join(d.Reading.Notes, "\n"), "C3") {
		t.Errorf("the notes are %q", d.Reading.Notes)
	}
	_, err := d.Column(t.Context(), "score", nil)
	if err == nil || !strings.Contains(err.Error(), "never calculated") {
		t.Errorf("asked for later, the column gave %v", err)
	}
}
