package input_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

// withLabels has a failed unit for each label, aged 1, 2 and so on.
func withLabels(labels string) string {
	file := "time,status,label\n"
	for i, label := range strings.Fields(labels) {
		file += fmt.Sprintf("%d,1,%s\n", i+1, label)
	}
	return file
}

func TestGroupsCausesAndConditionsMatchLabelsAlike(t *testing.T) {
	// Each unit is given as the name of its label.
	for labels, want := range map[string]string{
		"1 1.0 01.00 2":           "1 1 1 2",
		"1.0 2.0 2":               "1 2 2",
		"north North NORTH south": "North North North south",
		"seal seal Seal gear":     "seal seal seal gear",
		"a A a b":                 "a A a b",
		"AaBb aabb AABB":          "AaBb aabb AABB",
		"1 1.0 1 01 x y z w v":    "1 1 1 01 x y z w v",
		"1 01 1 01 x":             "1 01 1 01 x",
		"Köln Ko\u0308ln Bonn":    "Köln Köln Bonn",
	} {
		t.Run(labels, func(t *testing.T) {
			file := withLabels(labels)
			names := strings.Fields(want)
			d := mustRead(t, file, options{Time: "time", Event: "status", Group: "label", Cause: "label"})
			for unit, typed := range strings.Fields(labels) {
				group := d.GroupNames[d.Group[unit]]
				cause := d.CauseNames[d.Cause[unit]-1]
				if group != names[unit] || cause != names[unit] {
					t.Errorf("%s is the group %s and the cause %s, want %s", typed, group, cause, names[unit])
				}
				matching := must(d.Matching(t.Context(), []string{"label=" + typed}, nil))
				for other, name := range names {
					if slices.Contains(matching, other) != (name == names[unit]) {
						t.Errorf("label=%s is met by the units %v", typed, matching)
					}
				}
			}
		})
	}
}

func TestAConditionFindsTheOnlySimilarLabelAndWarnsOfAnother(t *testing.T) {
	given := options{Time: "time", Event: "status", Where: []string{"label=m"}}
	if d := mustRead(t, withLabels("M F M"), given); units(d) != "1 3" || d.Reading.Warnings != nil {
		t.Errorf("got %s, with the warnings %q", units(d), d.Reading.Warnings)
	}
	d := mustRead(t, withLabels("M F m"), given)
	if units(d) != "3" || !strings.Contains(strings.Join(d.Reading.Warnings, ""), "also has M") {
		t.Errorf("got %s, with the warnings %q", units(d), d.Reading.Warnings)
	}
}

func TestAConditionTakesItsOwnLabelHoweverFarDownItIs(t *testing.T) {
	const far = 6000
	for _, c := range []struct {
		first, last, typed string
		exact              bool
		units              int
		warning            string
	}{
		{"AA", "aa", "aa", false, far + 1, "all meet it (AA, aa); --exact-groups"},
		{"AA", "aa", "aa", true, 1, "also has AA"},
		{"AA", "aa", "AA", false, far, "also has aa"},
		{"x AA Aa", "aa", "aa", false, 1, "also has AA, Aa"},
		{"x 01", "1", "1", false, far + 1, "all meet it (01, 1)"},
		{"x 01", "1", "1", true, 1, "also has 01"},
		{"North", "north", "NORTH", false, far + 1, ""},
		{"01", "1.0", "1", false, far + 1, ""},
	} {
		file := withLabels(strings.Repeat(c.first+" ", far) + c.last)
		d := mustRead(t, file, options{Time: "time", Event: "status", Where: []string{"label=" + c.typed}, ExactGroups: c.exact})
		warnings := strings.Join(d.Reading.Warnings, "")
		if d.Len() != c.units || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%+v gives %d units and the warnings %q", c, d.Len(), warnings)
		}
	}
	checkRefusals(t, []reading{
		{"between two labels", withLabels("aa AA"), options{Time: "time", Event: "status", Where: []string{"label=Aa"}}, "no row meets|aa|AA"},
	})
}

const shifts = `time,status,sex,shift,"age, years",sex_shift
1,1,male,night,70,x
2,1,female,day,50,x
3,0,male,day,60,x
4,1,Male,NIGHT,40,x
5,0,female,,80,x
6,0,male,night,30,x
`

func TestGroupsCrossAndFollowTheOrder(t *testing.T) {
	for _, c := range []struct {
		group, cut, order string
		names             string
		groups            []uint16
	}{
		{"sex,shift", "", "", "female, day|male, day|male, night|(missing)", []uint16{2, 0, 1, 2, 3, 2}},
		{"shift,sex", "", "", "day, female|day, male|night, male|(missing)", []uint16{2, 0, 1, 2, 3, 2}},
		{"sex,", "", "male,", "male|female", []uint16{0, 1, 0, 0, 1, 0}},
		{"sex,sex", "", "", "female|male", []uint16{1, 0, 1, 1, 0, 1}},
		{"sex", "", "MALE", "male|female", []uint16{0, 1, 0, 0, 1, 0}},
		{"shift", "", "night,day", "night|day|(missing)", []uint16{0, 1, 1, 0, 2, 0}},
		{"sex,shift", "", "night,male", "male, night|male, day|female, day|(missing)", []uint16{0, 2, 1, 0, 3, 0}},
		{"sex,shift", "", "male, day,female, day", "male, day|female, day|male, night|(missing)", []uint16{2, 1, 0, 2, 3, 2}},
		{"sex,shift", "", `"male, day","female, day"`, "male, day|female, day|male, night|(missing)", []uint16{2, 1, 0, 2, 3, 2}},
		{"sex,age, years", "55", "", "female, up to 55|female, over 55|male, up to 55|male, over 55", []uint16{3, 0, 3, 2, 1, 2}},
	} {
		given := options{Time: "time", Event: "status", Group: c.group, Cut: c.cut, Order: c.order}
		d := mustRead(t, shifts, given)
		for _, d := range []*input.Data{d, mustRead(t, shifts, d.Reading.Options)} {
			if names := strings.Join(d.GroupNames, "|"); names != c.names || !slices.Equal(d.Group, c.groups) {
				t.Errorf("%v gives %s and %v", d.Reading.Options.Flags(), names, d.Group)
			}
		}
	}
}

func TestColumnsOfGroupsFollowTheOrder(t *testing.T) {
	d := mustRead(t, "days,Control,Treated\n5,1,\n9,,0\n", options{GroupColumns: "Control,Treated", Order: "treated"})
	if !slices.Equal(d.GroupNames, []string{"Treated", "Control"}) || !slices.Equal(d.Group, []uint16{1, 0}) {
		t.Errorf("got %v and %v", d.GroupNames, d.Group)
	}
}

func TestAWrongOrderOrCrossingIsRefused(t *testing.T) {
	many := "time,status,a,b\n"
	for i := range 1001 {
		many += fmt.Sprintf("1,1,%d,%d\n", i%40, i/40)
	}
	checkRefusals(t, []reading{
		{"no such group", shifts, options{Group: "sex", Order: "male,other"}, `--order|"other"|female, male`},
		{"an empty column", "time,status,site\n1,1,\n", options{Group: "site", Order: "a"}, "no unit has a group"},
		{"no groups", shifts, options{Order: "male"}, "--order|--group"},
		{"no such column", shifts, options{Group: "sex,site"}, `no column "site"`},
		{"too many", many, options{Time: "time", Event: "status", Group: "a,b"}, "crossing of a, b|1000"},
	})
}
