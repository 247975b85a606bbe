package arff_test

import (
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

const header = `% A trial, "first part
@RELATION 'a trial'

@attribute 'days seen' NUMERIC % since entry
@Attribute status{alive, 'it\'s dead', "?"}
`

func TestARFF(t *testing.T) {
	const names, rows = "days seen|status ", header + "@data\n"
	dated := func(pattern, value string) string {
		return "@relation r\n@attribute d date " + pattern + "\n@data\n" + value
	}
	for _, c := range []struct{ name, file, want string }{
		{"dense", rows + "5,alive\r\n% none\n\n?, 'it\\'s dead' % x\n7\t\"?\"", names +
			"7:5|alive 10:|it's dead 11:7|?"},
		{"CR", strings.ReplaceAll(rows+"5,alive\n6,?\n", "\n", "\r"), names + "7:5|alive 8:6|"},
		{"sparse", rows + "{}\n{0 3}\n{1 '?'}\n{0 ?, 1 ?}\n", names + "7:0|alive 8:3|alive 9:0|? 10:|"},
		{"ISO date", dated("", "2024-02-29T00:00:00"), "d 4:2024-02-29"},
		{"day first", dated(`"dd/MM/yyyy HH:mm"`, `"1/02/2024 08:30"`), "d 4:2024-02-01T08:30:00"},
		{"month first", dated("MM/dd/yyyy", "01/02/2024"), "d 4:2024-01-02"},
		{"fields that touch", dated("yyyyMMdd", "20240111"), "d 4:2024-01-11"},
		{"a zone", dated(`"yyyy-MM-dd'T'HH:mmXXX"`, "2024-01-02T08:00+01:00"), "d 4:2024-01-02T07:00:00"},
		{"another pattern", dated("yyyy-DDD", "2024-032"), "d 4:2024-032"},
		{"short", rows + "5\n", "!line 7, there are fewer"},
		{"long", rows + "5,alive,6\n", "!more values"},
		{"gap", rows + ",alive\n", "!left out"},
		{"open quote", rows + "5,'alive\n", "!never closed"},
		{"open sparse row", rows + "{0 5", "!not closed"},
		{"sparse backwards", rows + "{1 alive, 0 5}", "!in order"},
		{"sparse date", dated("", "{}"), "!full rows"},
		{"weights", rows + "5,alive,{3}\n", "!--weight"},
		{"relational", header + "@attribute bag relational\n", "!relational"},
		{"no data", header, "!truncated"},
	} {
		formattest.Check(t, c.name, formattest.SpellFile([]byte(c.file), ""), c.want)
	}
}

func FuzzARFF(f *testing.F) {
	f.Add([]byte(header + "@attribute d date \"d MMM yyyy\"\n@data\n5,alive,'1 Jan 2020'\n{0 1, 2 ?}\n"))
	f.Fuzz(formattest.Drain)
}
