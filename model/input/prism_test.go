package input_test

import (
	"slices"
	"testing"
)

func TestPrismColumnsAreGroups(t *testing.T) {
	const ages = `<GraphPadPrismFile><Table TableType="Survival"><XColumn><Title>X</Title><Subcolumn><d>5</d><d>7</d></Subcolumn></XColumn>`
	const first = `<YColumn><Title>10, 20 mg</Title><Subcolumn><d>1</d></Subcolumn></YColumn>`
	const second = `<YColumn><Title>2</Title><Subcolumn><d/><d>1</d></Subcolumn></YColumn>`
	for columns, want := range map[string][]string{first: {"10, 20 mg"}, first + second: {"10, 20 mg", "2"}} {
		d, err := read(ages+columns+`</Table></GraphPadPrismFile>`, options{})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(slices.Sorted(slices.Values(d.GroupNames)), want) || d.Len() != len(want) {
			t.Errorf("got %s in the groups %q, want %q", units(d), d.GroupNames, want)
		}
	}
}
