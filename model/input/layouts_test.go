package input_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

const (
	threeDates = "start_date,death_date,last_contact\n2020-01-01,2020-01-11,\n2020-01-01,,2020-01-21\n2020-01-01,2020-01-06,2020-01-03\n"
	spells     = "id,tstart,tstop,death,arm\n1,0,3,0,a\n2,0,4,1,a\n1,3,8,1,b\n"
	treatments = "case_id,days,dead,drug\nc1,100,1,x\nc2,700,0,x\nc1,100,1,y\n"
	forms      = "record_id,randomised,date_death,sex\n1,2020-01-01,,f\n1,,2020-01-11,\n2,2020-01-01,,f\n3,2020-01-01,,m\n3,,2020-01-03,\n"
	visits     = "id,month,dead\n1,3,0\n1,6,0\n1,8,1\n2,3,0\n2,6,0\n2,9,0\n"
	modes      = "hours,mode\n1,Bearing\n2,\n3,Seal\n4,\n5,Bearing\n6,\n"
)

func TestLayouts(t *testing.T) {
	checkReadings(t, []reading{
		{"kinds", "lower,upper,event,n\n1,1,Left,2\n1,2,Interval,3\n2,2,Right,5\n3,3,Exact,1\n", options{}, "0..1x2 1..2x3 2+x5 3..3x1"},
		{"intervals with 0 and 1", "left,right,status\n2,4,1\n5,7,0\n", options{}, "2..4 5+"},
		{"R's interval codes", "lower,upper,status\n2,,0\n3,,1\n4,,2\n5,6,3\n", options{Event: "status"}, "2+ 3..3 0..4 5..6"},
		{"a status that only repeats the ends", "lower,upper,cens\n2,4,0\n5,,1\n6,,1\n7,9,0\n", options{}, "2..4 5+ 6+ 7..9"},
		{"ends alone", "left,right,status\n2,4,1\n5,7,0\n", options{Event: "none"}, "2..4 5..7"},
		{"inspections", "hours,event\n10,Left\n20,Right\n", options{}, "0..10 20+"},
		{"those who left", "tenure,status\n10,Left\n20,Stayed\n", options{EventValue: "left"}, "10 20+"},
		{"tallies", "day,dead,censored\n2,0,0\n4,1,\n6,2,5\n", options{}, "4x1 6x2 6+x5"},
		{"a life table from R", "time,n.risk,n.event,n.censor\n1,9,2,0\n2,7,1,6\n", options{}, "1x2 2x1 2+x6"},
		{"failures alone", "days,fail\n186,5\n606,16\n", options{FailedCount: "fail"}, "186x5 606x16"},
		{"group columns", "Days,Control,Treated\n5,1,\n8,0,\n9,,1\n", options{}, "5 8+ 9"},
		{"two units in a row", "Days,A,B\n5,1,0\n8,,1\n", options{GroupColumns: "A,B"}, "5 5+ 8"},
		{"start and stop", spells, options{}, "4 8"},
		{"a change of group", spells, options{Group: "arm"}, "0<3+ 0<4 3<8"},
		{"spells kept", spells, options{Repeats: "keep"}, "0<3+ 0<4 3<8"},
		{"a late entry remains", "id,start,stop,event\n1,2,3,0\n1,3,8,1\n2,0,4,0\n", options{}, "2<8 0<4+"},
		{"a failure ends a spell", "id,start,stop,event\n1,0,3,1\n1,3,8,0\n", options{}, "0<3 3<8+"},
		{"a gap ends a spell", "id,start,stop,event\n1,0,3,0\n1,4,8,1\n", options{}, "0<3+ 4<8"},
		{"repeated rows", treatments, options{}, "100 700+"},
		{"repeated rows kept", treatments, options{Repeats: "keep"}, "100 700+ 100"},
		{"repeated rows in two groups", treatments, options{Group: "drug"}, "100 700+ 100"},
		{"ids that are missing", "id,days,dead\nNA,1,1\nNA,1,1\n,1,1\n,1,1\n", options{}, "1 1 1 1"},
		{"edited data stays whole", "id,time,failed\na,1,1\na,1,1\n", options{}, "1 1"},
		{"a row a form", forms, options{AsOf: "2020-01-31"}, "10 30+ 2"},
		{"a condition on the first form", forms, options{AsOf: "2020-01-31", Where: []string{"sex=f"}}, "10 30+"},
		{"last visits", visits, options{Repeats: "last"}, "8 9+"},
		{"the visit's time is no age", "RANDID,TIME,DEATH,TIMEDTH\n1,0,1,90\n1,40,1,90\n2,0,0,300\n", options{}, "90 300+"},
		{"an end in either column", threeDates, options{}, "10 20+ 5"},
		{"an age in either column", "failure_time,suspension_time\n5,\n,9\n", options{}, "5 9+"},
		{"cut-off", "start,end\n2021-01-01,2021-01-11\n2021-01-01,2021-03-01\n2021-01-21,\n2021-02-01,\n", options{Cutoff: "2021-01-31"}, "10 30+ 10+"},
		{"cut-off with a status", "start,end,dead\n2021-01-01,2021-03-01,1\n2021-01-01,2021-01-31,1\n", options{Cutoff: "2021-01-31"}, "30+ 30"},
		{"a start on the cut-off", "start,end\n2021-01-01,2021-01-11\n2021-01-31,\n", options{Cutoff: "2021-01-31"}, "10 0+"},
		{"a change of quantity ends a spell", "id,start,stop,event,count\n1,0,3,0,2\n1,3,8,1,1\n", options{ID: "id"}, "0<3+x2 3<8x1"},
		{"blocks", "status\ttime\t\tstatus\ttime\n1\t40\t\t0\t65\n0\t25\t\t\t\n", options{}, "40 65+ 25+"},
		{"one block by position", "status,time,status,time\n1,40,0,65\n", options{Time: "4", Event: "3"}, "65+"},
		{"a state is no status", "State,DateofHire,DateofTermination\nMA,2015-03-02,2015-03-12\nTX,2015-03-02,\n", options{AsOf: "2015-04-01"}, "10 30+"},
		{"a serial number is no age", "mouse,days,tumour\n101,34,1\n102,80,0\n103,12,1\n", options{Event: "tumour"}, "34 80+ 12"},
		{"a count under another name", "time,event,n_events\n100,1,1\n150,0,12\n", options{}, "100x1 150+x12"},
		{"a patient's weight", "time,status,weight\n1,1,71\n2,0,80\n", options{}, "1 2+"},
		{"two statuses that agree", "time,status,censored\n1,1,0\n2,0,1\n", options{}, "1 2+"},
		{"an age that the dates confirm", "start,end,weeks,dead\n2020-01-01,2020-01-08,1,1\n2020-01-01,2020-01-15,2,0\n2020-01-01,2020-02-05,5,1\n", options{}, "1 2+ 5"},
		{"a mode for the failed", modes, options{Event: "mode", EventValue: "Bearing", Blank: "censored"}, "1 2+ 3+ 4+ 5 6+"},
		{"two kinds of censored", "Day,Dead,Censored,Escaped\n5,2,1,4\n9,6,0,1\n", options{}, "5x2 5+x1 5+x4 9x6 9+x1"},
		{"a run-out", "Cycles,Remarks\n263,\n900,runout\n", options{Event: "Remarks", Blank: "failed"}, "263 900+"},
		{"more than", "Cycles\n263\n>900\n", options{}, "263 900+"},
		{"Stata's stset", "died,_d,_t\n0,1,263\n1,0,626\n", options{}, "263 626+"},
		{"a score at baseline is no entry", "baseline_score,age_at_baseline,days,dead\n3,60,263,1\n7,71,626,0\n", options{}, "263 626+"},
		{"a mode or NA", "hours,mode\n1,Seal\n2,NA\n", options{Event: "mode", EventValue: "Seal", Blank: "censored"}, "1 2+"},
	})
}

func TestValues(t *testing.T) {
	span := options{Start: "a", End: "b", Event: "none"}
	checkReadings(t, []reading{
		{"days", "duration,event\n3 days,1\n2 days 06:00:00,0\nP1W,1\n", options{}, "3 2.25+ 7"},
		{"a clock", "runtime,failed\n12:30:00,1\n36:00:00,0\n", options{}, "12.5 36+"},
		{"the name's unit", "hours,failed\n2 days,1\n7,0\n", options{}, "48 7+"},
		{"minutes and seconds", "minutes,failed\n12:30,1\n", options{}, "12.5"},
		{"one unit for both ends", "lower,upper\n12:00:00,2 days\n", options{}, "0.5..2"},
		{"months", "start,end,dead\n2018-02,2018-04,1\n", options{}, "59"},
		{"epoch seconds", "a,b\n1700000000,1700043200\n", span, "0.5"},
		{"epoch milliseconds", "a,b\n1700000000000,1700864000000\n", span, "10"},
		{"epoch nanoseconds", "a,b\n1700000000000000000,1700864000000000000\n", span, "10"},
		{"numbered days", "a,b\n45292,45300\n", span, "8"},
		{"unknown", "months,dead\n14,1\nUnknown,1\n7,unknown\n9,0\n", options{}, "14 9+"},
		{"a genotype in a condition", "t,dead,type\n1,1,AA\n2,1,Aa\n3,1,aa\n", options{Where: []string{"type=Aa"}}, "2"},
	})
	checkRefusals(t, []reading{
		{"a bare number among durations", "duration,event\n3 days,1\n5,0\n", options{}, `"5" in line 3 has no unit`},
		{"an unknown encoding", "t,dead\n1,1\n", options{Encoding: "runic"}, "--encoding|runic"},
		{"intervals in one column", "hours,event\n1,Interval\n2,Right\n", options{}, "line 2|--lower"},
		{"failed without an upper end", "lower,upper,status\n1,,failed\n2,3,failed\n", options{Event: "status"}, "line 2|says that the unit failed"},
		{"rows that cannot be merged", "id,t,dead\n1,5,1\n1,6,1\n2,3,0\n", options{Repeats: "merge"}, `"1" differ in t`},
		{"two layouts", "t,dead\n1,1\n", options{Time: "t", Cutoff: "2020-01-01"}, "--time and --cutoff"},
		{"survivors that no row holds", "Day,Alive,Dead,Censored\n0,100,0,0\n5,97,9,1\n9,58,66,3\n", options{}, "Alive starts with 100 units"},
		{"mixed units", "time,time_unit,status\n8,months,1\n40,days,0\n", options{}, "different units (months, days)"},
		{"a status in phrases", "DOB,DOD,Fate\n2020-01-01,2020-02-01,found dead\n2020-01-01,2020-03-01,sold\n", options{}, "--event-value 'found dead'"},
		{"a time of something else", "icu_days,lenfol,status\n3,263,1\n9,626,0\n", options{}, "--time lenfol"},
		{"a negated status", "hours,no_failure\n263,0\n626,1\n", options{}, "--censor no_failure"},
		{"mice numbered by cage", "Cage,Mouse,Days,Dead\na,7,30,1\na,8,45,1\nb,7,30,1\n", options{}, "--id none"},
		{"survivors pooled under any name", "Miles,Failed,Vehicles\n10,1,1\n25,0,20\n31,1,1\n", options{}, "--weight Vehicles"},
		{"a row a period", "rig,cycles,failed\na,1,0\na,2,0\na,3,1\nb,1,0\nb,2,0\n", options{}, "--id rig --repeats last"},
		{"failures among those inspected", "hours,inspected,failed\n4,39,0\n10,53,4\n14,33,7\n", options{}, "failed holds numbers of units"},
	})
}

func TestGroupLabels(t *testing.T) {
	for _, c := range []struct {
		labels  string
		options options
		want    string
	}{
		{"north NORTH North Orle\u0301ans Orl\u00e9ans", options{}, "[North Orl\u00e9ans] [0 0 0 1 1]"},
		{"north north North", options{}, "[north] [0 0 0]"},
		{"north North", options{ExactGroups: true}, "[North north] [1 0]"},
		{"a A north North", options{}, "[A North a] [2 0 1 1]"},
		{"AaBb aabb AABB", options{}, "[AABB AaBb aabb] [1 2 0]"},
		{"Plze\xf2 Brno", options{}, "[Brno Plze\u00f2] [1 0]"},
		{"Plze\xf2 Brno", options{Encoding: "latin2"}, "[Brno Plze\u0148] [1 0]"},
	} {
		c.options.Group = "site"
		d := mustRead(t, "time,dead,site\n1,1,"+strings.ReplaceAll(c.labels, " ", "\n1,1,")+"\n", c.options)
		if got := fmt.Sprint(d.GroupNames, d.Group); got != c.want {
			t.Errorf("%q makes %s, want %s", c.labels, got, c.want)
		}
	}
	d := mustRead(t, "Days,WT,KO\n5,1,0\n8,,1\n", options{GroupColumns: "WT,KO"})
	if got := fmt.Sprint(d.GroupNames, d.Group, " ", d.ID(1), " ", d.ID(2)); got != "[WT KO] [0 1 1] 1:KO 2:KO" {
		t.Errorf("group columns make %s", got)
	}
}

func TestRemarks(t *testing.T) {
	const fleet = "hours,failed,mode,site\n1,1,Bearing,a\n2,0,,a\n3,1,Seal,b\n4,0,,b\n5,1,Bearing,a\n6,0,,b\n"
	for _, c := range []struct {
		file          string
		options       options
		note, warning string
	}{
		{fleet, options{Group: "mode"}, "", "only failed units have a value in mode"},
		{fleet, options{Event: "failed", Group: "failed"}, "", "failed tells the failed from the censored"},
		{fleet, options{Where: []string{"mode=Bearing"}}, "", "1 of the 3 failed and 3 of the 3 censored"},
		{fleet, options{Where: []string{"mode!=Bearing"}}, "", "2 of the 3 failed and 0 of the 3 censored"},
		{fleet, options{Group: "site", Where: []string{"site=a"}}, "", ""},
		{"start,end,kind\n2020-01-01,2020-02-01,x\n2020-01-01,,\n2020-01-01,,\n", options{AsOf: "2021-01-01", Where: []string{"kind=x"}}, "", "2 of the 2 censored"},
		{"days,dead\n1,1\n2,1\n,0\n,0\n", options{Time: "days"}, "", "without a usable days are left out, and they are 0 of the 2 failed and 2 of the 2"},
		{"days,dead,n\n1,1,2\n2,1,1\n3,0,\n4,0,\n", options{Weight: "n"}, "", "without a usable n"},
		{"a,b,dead\n5,,1\n,7,1\n,9,0\n", options{Time: "a,b"}, "", "a is missing for 1 failed unit"},
		{"time,status,w\n1,1,1.5\n", options{Weight: "w"}, "", "frequencies"},
		{"id,eye,time,status\n1,l,5,1\n1,r,7,0\n2,l,3,1\n2,r,3,1\n", options{}, "", "eye tells their rows apart"},
		{"time,at_risk,deaths\n1,100,7\n2,93,9\n", options{Time: "time", FailedCount: "deaths"}, "", "at_risk starts with 100 units"},
		{visits, options{Time: "month", Event: "dead"}, "", "--repeats last"},
		{"days,dead,lost\n2,0,0\n4,1,3\n", options{Time: "days", Event: "dead"}, "", "lost could change the curve and is not used"},
		{threeDates, options{Start: "start_date", End: "death_date", AsOf: "2021-01-01"}, "", "--end death_date,last_contact"},
		{"mouse,days,dead\n7,34,1\n9,80,0\n", options{Time: "mouse"}, "", "mouse numbers the units"},
		{"t,dead,type\n1,1,AA\n2,1,aa\n", options{Group: "type"}, "", "stay apart (AA, aa)"},
		{"t,dead,site\n1,1,north\n2,1,North\n", options{Group: "site"}, "--exact-groups", ""},
		{"t,dead,site\n1,1,Orl\xe9ans\n", options{}, "Windows-1252", ""},
		{"runtime,failed\n12:30,1\n", options{}, "12:30 is read as hours and minutes", ""},
		{"time,status,weight\n1,1,71\n", options{}, "--weight weight", ""},
		{treatments, options{}, "1 row merged", ""},
	} {
		r := mustRead(t, c.file, c.options).Reading
		warnings := strings.Join(r.Warnings, "\n")
		if !strings.Contains(strings.Join(r.Notes, "\n"), c.note) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%v on %q has the notes %q; want the note %q and the warning %q", c.options.Flags(), c.file, r.Notes, c.note, c.warning)
		}
	}
}

func questionOf(t *testing.T, file string, o options) *input.Question {
	t.Helper()
	_, err := read(file, o)
	question, isQuestion := errors.AsType[*input.Question](err)
	if !isQuestion {
		t.Fatalf("%q raises no question but %v", file, err)
	}
	return question
}

func TestQuestionsOfferWholeReadings(t *testing.T) {
	for _, c := range []struct {
		file       string
		options    options
		flag, want string
	}{
		{"mouse,days,tumour\n1,34,1\n2,80,0\n3,12,1\n", options{}, "event", "--time days --event tumour 2/1; --time days --event none 3/0"},
		{"days,dead,lost\n2,0,0\n4,1,0\n6,1,1\n8,0,1\n", options{}, "failed-count",
			"--time days --event dead 2/2; --time days --failed-count dead --censored-count lost 2/2"},
		{"time,status,n,arm\n1,1,4,a\n2,0,9,b\n", options{}, "weight", "--time time --event status --weight n 4/9; --time time --event status --weight none 1/1"},
		{"entry,futime,death\n0,5,1\n2,7,0\n", options{}, "entry", "--time futime --event death --entry entry 1/1; --time futime --event death --entry none 1/1"},
		{visits, options{}, "repeats", "--time month --event dead --id id --repeats last 1/1; --time month --event dead --id id --repeats keep 1/5"},
		{modes, options{Event: "mode", EventValue: "Bearing"}, "blank",
			"--time hours --event mode --event-value Bearing --blank censored 2/4"},
		{
			"start,end\n2020-01-01,2020-01-09\n2020-01-02,\n", options{}, "as-of",
			"--start start --end end --as-of last 1/1",
		},
		{"id,time,status,etype\n1,5,1,1\n1,9,0,2\n2,4,1,1\n2,4,1,2\n", options{}, "where",
			"--time time --event status --id id --where etype=1 2/0; --time time --event status --id id --where etype=2 1/1"},
		{"days,dead\n1,1\n2,1\n,0\n,0\n", options{}, "time", ""},
	} {
		question := questionOf(t, c.file, c.options)
		var offers []string
		for _, o := range question.Offers {
			offers = append(offers, fmt.Sprint(strings.Join(o.Options.Flags(), " "), " ", o.Failed, "/", o.Censored))
		}
		if got := strings.Join(offers, "; "); got != c.want || question.Flag != c.flag {
			t.Errorf("%q asks for --%s with\n%s\nwant --%s with\n%s", c.file, question.Flag, got, c.flag, c.want)
		}
	}
}

func TestAStreamIsOfferedReadingsOfItsFirstRows(t *testing.T) {
	const rows = 400_000
	source := input.Stream("-", strings.NewReader("time,status\n"+strings.Repeat("1,0\n2,1\n3,2\n4,2\n", rows/4)))
	_, err := input.Read(t.Context(), source, options{}, nil)
	question, isQuestion := errors.AsType[*input.Question](err)
	if !isQuestion || len(question.Offers) != 3 {
		t.Fatalf("got %v", err)
	}
	if o := question.Offers[2]; o.Rows == 0 || o.Rows >= rows || o.Failed+o.Censored != float64(o.Rows) || !strings.Contains(o.Counts(), "in the first") {
		t.Errorf("the offer has %s", o.Counts())
	}
}

// The two rows of each id lie in different parts of a large file.
func TestRowsFarApartAreMerged(t *testing.T) {
	const ids = 60_000
	var file strings.Builder
	file.WriteString("id,days,outcome\n")
	for id := range ids {
		fmt.Fprintf(&file, "u%d,%d,\n", id, id+1)
	}
	for id := range ids {
		fmt.Fprintf(&file, "u%d,,%s\n", id, either(id%3 == 0, "dead", "alive"))
	}
	d := mustRead(t, file.String(), options{})
	if d.Len() != ids {
		t.Fatalf("%d units", d.Len())
	}
	for j, age := range d.Ages {
		if age != float64(j+1) || d.Failed[j] != (j%3 == 0) || d.ID(j) != fmt.Sprint("u", j) {
			t.Fatalf("unit %d is %s, %v, %v", j, d.ID(j), age, d.Failed[j])
		}
	}
}

func TestFlagsHoldEveryOption(t *testing.T) {
	o := options{
		Cause: "C", Cut: "K", Time: "a", Start: "b", End: "c", AsOf: "d", Cutoff: "e", DateOrder: "f", Lower: "g", Upper: "h", Event: "i", Censor: "j",
		EventValue: "k", Blank: "l", FailedCount: "m", CensoredCount: "n", GroupColumns: "o", Entry: "p", From: "q", ID: "r", Repeats: "s",
		Weight: "t", Group: "u", ExactGroups: true, Decimal: "v", Sheet: "w", Encoding: "x", SkipInvalid: true, Where: []string{"y", "z"},
		TimeUnit: "A", FileUnit: "B", OpenEnd: "D", Alive: "E", AgeColumns: "F", Total: "G", Cumulative: true, Series: "H",
	}
	want := "--time a --start b --end c --as-of d --cutoff e --open-end D --date-order f --lower g --upper h --event i --censor j --event-value k " +
		"--blank l --cause C --failed-count m --censored-count n " +
		"--alive E --age-columns F --total G --cumulative --series H --group-columns o --entry p --from q --id r --repeats s --weight t --group u --cut K " +
		"--exact-groups --decimal v --sheet w --encoding x --skip-invalid --time-unit A --file-unit B --where y --where z"
	if got := strings.Join(o.Flags(), " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
