package prism_test

import (
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

const prismSample = `<?xml version="1.0"?><GraphPadPrismFile xmlns="http://graphpad.com/prism/Prism.htm">
<Table TableType="XY"><Title>Doses</Title><YColumn><Subcolumn><d>4</d></Subcolumn></YColumn></Table>
<Table TableType="Survival" XFormat="numbers"><Title>Mice</Title>
<RowTitlesColumn><Subcolumn><d>m1</d></Subcolumn></RowTitlesColumn>
<XColumn><Title>Days</Title><Subcolumn><d>1,5</d><d>2</d><d>3</d></Subcolumn></XColumn>
<YColumn><Title><B>Wild</B><BR/>type</Title><Subcolumn><d>1</d><d Excluded="1">1</d></Subcolumn></YColumn>
<YColumn><Title>Unused</Title><Subcolumn/></YColumn>
<YColumn><Subcolumn><d/><d/><d>0</d></Subcolumn></YColumn></Table>
<HugeTable TableType="Survival"><Title>Rats</Title>
<XColumn><Subcolumn><d>9</d></Subcolumn></XColumn>
<YColumn><Title>All</Title><Subcolumn><d>1</d></Subcolumn></YColumn></HugeTable>
</GraphPadPrismFile>`

func TestPrism(t *testing.T) {
	for _, c := range []struct{ name, file, sheet, want string }{
		{"first", prismSample, "", "Days|Wild type|Group C|row title 1:1.5|1||m1 2:2||| 3:3||0|"},
		{"one title twice", strings.Replace(prismSample, "<Subcolumn><d/>", "<Title>Wild type</Title><Subcolumn><d/>",
			1),
			"", "Days|Wild type (A)|Wild type (C)|row title 1:1.5|1||m1 2:2||| 3:3||0|"},
		{"chosen", prismSample, "rats", "time|All 1:9|1"},
		{"not survival", prismSample, "Doses", "!Mice"},
		{"none", strings.ReplaceAll(prismSample, "Survival", "XY"), "", "!no survival table"},
		{"dates", strings.ReplaceAll(prismSample, "numbers", "startenddate"), "", "!as numbers"},
		{"truncated", prismSample[:len(prismSample)-1], "", "!truncated"},
	} {
		formattest.Check(t, c.name, formattest.SpellFile([]byte(c.file), c.sheet), c.want)
	}
}

func FuzzPrism(f *testing.F) {
	f.Add([]byte(prismSample))
	f.Fuzz(formattest.Drain)
}
