package input_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

const unionOfTwo = "tenure,dead,retire,leave\n1,1,0,1\n2,0,1,1\n3,0,0,0\n4,0,1,1\n5,1,0,1\n6,0,0,0\n7,0,1,1\n8,0,0,0\n"

func TestValuesThatSayMore(t *testing.T) {
	until := options{AsOf: "2024-01-11"}
	ends := options{Lower: "a", Upper: "b"}
	checkReadings(t, []reading{
		{"Present", "start,end\n2024-01-01,2024-01-05\n2024-01-02,Present\n2024-01-03,ongoing\n", until, "4 9+ 8+"},
		{"another word", "start,end\n2024-01-01,2024-01-05\n2024-01-02,Still Here\n",
			options{AsOf: "2024-01-11", OpenEnd: "still here"}, "4 9+"},
		{"serial numbers", "a,b\n45292,45296\n45293,\n", options{Start: "a", End: "b", AsOf: "2024-01-11"}, "4 9+"},
		{"a question mark", "time,status\n1,1\n?,1\n2,?\n3,0\n", options{}, "1 3+"},
		{"kinds in letters", "a,b,Type\n0,30,L\n30,60,I\n60,60,R\n", ends, "0..30 30..60 60+"},
		{"named for leaving", "Tenure,HasCard,Exited\n2,1,1\n3,1,0\n5,0,1\n", options{}, "2 3+ 5"},
		{"Spanish", "Días,Estado\n2,Muerto\n3,Vivo\n", options{}, "2 3+"},
		{"Portuguese", "tempo;óbito\n2;sim\n3;não\n", options{}, "2 3+"},
		{"French", "durée;statut\n2;décédé\n3;vivant\n", options{}, "2 3+"},
		{"German", "Wochen;Ereignis\n2;ja\n3;nein\n", options{}, "2 3+"},
		{"the size of a group is no count", "arm,n,time,dead\n" + strings.Repeat("a,4,1,1\n", 4), options{}, "1 1 1 1"},
		{"any remark is censored", "t,note\n1,\n2,moved\n", options{Event: "note", Blank: "failed"}, "1 2+"},
		{"a list that looks like a number", "t,s\n1,0\n2,1\n3,2\n", options{Event: "s", EventValue: "1,0"}, "1 2 3+"},
		{"causes named like fates", "t,c,s\n1,1,0\n2,0,1\n3,0,0\n4,,\n", options{Time: "t", Cause: "c,s"}, "1 2 3+"},
		{"a constant is not the time", "duration,time,dead\n5,2,1\n5,3,0\n", options{}, "2 3+"},
		{"unless it has the better name", "time,fed_days,dead\n5,2,1\n5,3,0\n", options{}, "5 5+"},
		{"a guarded label", "id,time,failed,group\n1,5,1,'+/+\n2,8,0,'-/-\n", options{Where: []string{"group=+/+"}}, "5"},
		{"an apostrophe of the user's", "time,failed,group\n5,1,'+a\n8,0,+a\n", options{Where: []string{"group=+a"}}, "8+"},
		{"an age labelled unknown", labelledAges(labels{999: "Don't know"}), options{Event: "none"}, "5 8"},
	})
	checkRefusals(t, []reading{
		{"a word among the ends", "start,end\n2024-01-01,2024-01-05\n2024-01-02,sold\n", until, "Readings: --start start --end end --as-of 2024-01-11 --open-end sold (1 failed, 1"},
		{"serial numbers unasked", "start_date,end_date\n45292,45296\n45293,\n", options{}, "spreadsheet|--as-of last"},
		{"L and R may be sides", "a,b,eye\n0,30,L\n60,60,R\n", options{}, "eye"},
		{"leaving beside being active", "Tenure,IsActive,Exited\n2,1,1\n3,1,0\n5,0,1\n", options{}, "Readings: --time Tenure --event Exited"},
		{"a union of statuses", unionOfTwo, options{}, "--event leave (5 failed|--cause dead,retire|--event dead (2 failed"},
		{"codes of causes", "time,label\n3,0\n5,1\n7,2\n9,1\n", options{}, "--cause label"},
		{"labels in an unknown language", labelledFile("status", [4]float64{1, 2, 1, 2}, labels{1: "Kuollut", 2: "Elossa"}), options{}, "1 (Kuollut), 2 (Elossa)"},
		{"an age with a strange label", labelledAges(labels{999: "Tuntematon"}), options{Event: "none"}, `"Tuntematon"|--where 'days!=999' (2 failed`},
		{"an end that is not known", "start,end\n2024-01-01,2024-01-05\n2024-01-02,?\n", until, "whether the unit still runs"},
		{"a summary of groups", "strain,dead,censored,median_days\na,50,8,17\nb,61,3,24\n", options{}, "summary of groups"},
		{"a row for each site", "site,years,deaths,lost\na,5,20,3\nb,3,11,8\nc,7,41,5\n", options{}, "a row for each site"},
		{"calendar years", "year,deaths,lost\n2018,20,3\n2019,11,8\n2020,41,5\n", options{}, "calendar year"},
		{"percent alive", "Day,Alive (%)\n0,100\n5,97\n10,73\n15,33\n", options{}, "finished curve"},
		{"curves of groups", "Day,WT,mutant\n0,100,100\n5,98,100\n10,80,97\n15,42,90\n", options{}, "finished curve"},
		{"rows after the failure", "worm,day,dead\n7,1,0\n7,2,1\n7,3,1\n9,1,0\n9,2,0\n9,3,1\n", options{}, "each worm has a row at every age"},
		{"a count for each fate", "time,status,worms\n1,0,6\n2,0,3\n3,0,9\n4,0,1\n1,1,4\n2,1,8\n3,1,2\n4,1,5\n", options{}, "--weight worms (19 failed, 19"},
		{"fates in an unknown language", "days,tila\n" + strings.Repeat("1,kuollut\n2,elossa\n", 3), options{}, "--event-value kuollut"},
		{"the unit of another column", "time,status,age,unit\n1,1,60,years\n", options{TimeUnit: "days"}, "--file-unit"},
		{"row numbers beside a status", "1,si\n2,no\n3,si\n4,si\n5,no\n6,si\n7,no\n8,si\n9,si\n10,no\n11,si\n", options{}, "numbers the rows"},
		{"bounds with a suffix", "L.a,R.a\n1,4\n2,3\n5,\n", options{}, "Readings: --lower L.a --upper R.a"},
		{"an end that alone tells the survivors", "start_date,date_dead,longevity\n2024-01-01,2024-01-05,4\n2024-01-01,,9\n" +
			"2024-01-01,2024-01-08,7\n2024-01-01,2024-01-10,9\n", options{}, "Readings: --start start_date --end date_dead"},
		{"a finished curve", "time,survival,lower,upper\n0,1,1,1\n5,0.9,0.7,0.97\n9,0.5,0.3,0.6\n", options{}, "finished curve"},
		{"hazard ratios", "term,hr,lo,hi\na,0.8,0.5,1.3\nb,1.9,1.2,3\n", options{}, "table of results, with the limits of hr"},
		{"p-values", "term,lower,upper,p\na,0.5,1.3,0.4\nb,1.2,3,0.01\n", options{}, "p-values in p"},
		{"rates", ",qx\n0,0.01\n1,0.02\n2,0.3\n", options{}, "table of rates"},
		{"a cause that is no flag", "t,a,b\n1,1,0\n2,0,7\n", options{Time: "t", Cause: "a,b"}, `b holds "7" in line 3`},
	})
}

func TestAColumnForEachCause(t *testing.T) {
	for _, o := range []options{{Event: "leave", Cause: "dead,retire"}, {Time: "tenure", Event: "", Cause: "retire,dead"}} {
		d := mustRead(t, unionOfTwo, o)
		got := fmt.Sprintf("%v %d", d.CauseNames, d.Cause)
		if got != "[dead retire] [1 2 0 2 1 0 2 0]" {
			t.Errorf("%v gives %s", o.Flags(), got)
		}
	}
}

func TestAColumnGivesTheUnitOfTime(t *testing.T) {
	d := mustRead(t, "AVAL,AVALU,CNSR\n6,MONTHS,0\n18,MONTHS,1\n", options{TimeUnit: "years"})
	if units(d) != "0.5 1.5+" {
		t.Errorf("got %s", units(d))
	}
}

func TestResultsAreReadOnRequestWithAWarning(t *testing.T) {
	d := mustRead(t, "term,hr,lo,hi\na,0.8,0.5,1.3\nb,1.9,1.2,3\n", options{Lower: "lo", Upper: "hi"})
	if len(d.Reading.Warnings) != 1 || !strings.Contains(d.Reading.Warnings[0], "table of results") {
		t.Errorf("the warnings are %q", d.Reading.Warnings)
	}
}

func TestNoOfferLosesTheSurvivors(t *testing.T) {
	for _, file := range []string{
		"survival\n3\n5\n7\n8\n9\n11\nALIVE (361 days later)\n",
		"days,dead\n1,1\n2,1\n,0\n,0\n",
		"days,vstatus\n1,1\n2,1\n4,0\n",
		"time,n.risk,n.event\n2,9,2\n5,7,2\n7,5,3\n",
		modes,
	} {
		for _, offer := range questionOf(t, file, options{}).Offers {
			if offer.Censored == 0 {
				t.Errorf("%q is offered %v", file, offer.Options.Flags())
			}
		}
	}
}

// study writes 200 units of a study that ends at age 100, by when about 60% have failed.
func study(header string, row func(r *rand.Rand, id, age int, failed bool) string) string {
	r := rand.New(rand.NewPCG(1, 2))
	file := header
	for _, id := range r.Perm(200) {
		age := 1 + int(110*r.ExpFloat64())
		file += row(r, id+1, min(age, 100), age < 100) + "\n"
	}
	return file
}

func flag01(set bool) string { return either(set, "1", "0") }

func TestTheFirstOfferFollowsTheValues(t *testing.T) {
	marking := func(mark bool) func(*rand.Rand, int, int, bool) string {
		return func(_ *rand.Rand, _, age int, failed bool) string {
			return fmt.Sprint(age, ",", flag01(failed == mark))
		}
	}
	amongOthers := func(r *rand.Rand, id, age int, failed bool) string {
		return fmt.Sprint(id, ",", 40+r.IntN(40), ",", r.IntN(2), ",", age, ",", 1+r.IntN(5), ",", flag01(failed))
	}
	twoEndpoints := func(r *rand.Rand, _, age int, failed bool) string {
		return fmt.Sprint(1+r.IntN(300), ",", age, ",", flag01(failed), ",", r.IntN(2))
	}
	ofFailuresOnly := func(r *rand.Rand, _, age int, failed bool) string {
		return fmt.Sprint(either(failed, fmt.Sprint(r.IntN(900)), ""), ",", age, ",", flag01(failed))
	}
	for want, file := range map[string]string{
		"--time t --event censor":     study("t,censor\n", marking(true)),
		"--time t --censor censor":    study("t,censor\n", marking(false)),
		"--time t --event censored":   study("t,censored\n", marking(true)),
		"--time t --censor cens":      study("t,cens\n", marking(false)),
		"--time 4 --event 6":          study("", amongOthers),
		"--time lenfol --event fstat": study("nr,bp,x,lenfol,grade,fstat\n", amongOthers),
		"--time T1 --event delta1":    study("Z1,T1,delta1,Z10\n", twoEndpoints),
		"--time span --event status":  study("mileage,span,status\n", ofFailuresOnly),
	} {
		offers := questionOf(t, file, options{}).Offers
		if len(offers) == 0 || strings.Join(offers[0].Options.Flags(), " ") != want {
			t.Errorf("want %s first, got %v", want, offers)
		}
	}
}

func TestAnOfferHasItsCurve(t *testing.T) {
	// F is 1/4 from age 12, and 1/4 + 3/4 · 1/2 = 5/8 from 36.
	offer := questionOf(t, "t,cens\n12,1\n24,0\n36,1\n48,0\n", options{}).Offers[0]
	got := fmt.Sprint(offer.Oldest, len(offer.Curve), offer.Curve[10:12], offer.Curve[34:36], offer.Curve[47])
	if got != "48 48 [0 0.25] [0.25 0.625] 0.625" {
		t.Errorf("got %s", got)
	}
}

func TestEveryColumnIsListedWithAGlimpse(t *testing.T) {
	const file = "name,no,seen,x,y\nann,1,0,30.5,a\nbo,2,1,2,a\ncy,3,1,,b\ndi,4,0,11,b\ned,5,1,400,b\nfy,6,1,7,b\n"
	preview := must(input.Inspect(t.Context(), input.Bytes("f", []byte(file)), options{Time: "x"}))
	want := []input.Candidate{
		{Column: "x", Glimpse: "2 to 400, median 11; 1 empty", Likely: true},
		{Column: "no", Glimpse: "1 to 6, counting the rows"},
		{Column: "seen", Glimpse: "0 (2), 1 (4)"},
		{Column: "name", Glimpse: "ann, bo, cy, di and 2 more"},
		{Column: "y", Glimpse: "a (2), b (4)"},
	}
	if !slices.Equal(preview.Times, want) {
		t.Errorf("the times are %v", preview.Times)
	}
	if len(preview.Statuses) != 6 || preview.Statuses[0].Column != "seen" || preview.Statuses[2].Column != input.None {
		t.Errorf("the statuses are %v", preview.Statuses)
	}
}

func TestMeaningsBecomeFlags(t *testing.T) {
	const failed, censored, other, out = input.MeansFailed, input.MeansCensored, input.MeansOtherCause, input.MeansLeftOut
	type meanings = []input.Meaning
	const codes = "t,s\n1,0\n2,1\n3,2\n4,1.0\n"
	for _, c := range []struct {
		file            string
		guessed, chosen meanings
		want            string
	}{
		{"t,s\n1,0\n2,1\n", meanings{censored, failed}, nil, "--event s"},
		{"t,s\n1,0\n2,1\n", meanings{censored, failed}, meanings{failed, censored}, "--censor s"},
		{"t,s\n1,1\n2,2\n", meanings{censored, failed}, meanings{failed, censored}, "--event s --event-value 1"},
		{codes, meanings{censored, failed, failed}, nil, "--event s --event-value 1,2"},
		{codes, meanings{censored, failed, failed}, meanings{censored, other, failed}, "--event-value 2,1 --cause s showing 2"},
		{codes, meanings{censored, failed, failed}, meanings{censored, failed, out}, "--event s --event-value 1 --where s!=2"},
		{codes, meanings{censored, failed, failed}, meanings{censored, censored, out}, "no value means failed; choose at least one"},
		{"t,s\n1,seal\n2,\n", meanings{failed, censored}, nil, "--event s --event-value seal --blank censored"},
		{"t,s\n1,runout\n2,\n", meanings{censored, failed}, nil, "--event s --blank failed"},
		{"t,s\n1,0\n2,1\n3,\n", meanings{censored, failed, out}, meanings{censored, failed, other}, "--event-value 1 --blank failed --cause s showing 1"},
		{"t,s\n1,0\n2,1\n3,u\n4,U\n", meanings{censored, failed, failed}, meanings{censored, failed, out}, "--event s --event-value 1 --where s!=u --where s!=U"},
		{"t,s\n1,moved\n2,\n", meanings{failed, censored}, meanings{censored, failed}, "--event s --blank failed"},
		{"t,s\n1,0\n2,1\n3,\n4,NA\n", meanings{censored, failed, out}, nil, "--event s --blank missing"},
	} {
		m := must(input.ReadMeanings(t.Context(), input.Bytes("f", []byte(c.file)), options{Time: "t"}, "s"))
		var guessed meanings
		for i, v := range m.Values {
			guessed = append(guessed, v.Meaning)
			if c.chosen != nil {
				m.Values[i].Meaning = c.chosen[i]
			}
		}
		o, cause, err := m.Options()
		got := strings.Join(o.Flags()[2:], " ") + either(cause != "", " showing "+cause, "")
		if err != nil {
			got = err.Error()
		}
		if got != c.want || !slices.Equal(guessed, c.guessed) {
			t.Errorf("%q starts as %v, and with %v gives %s", c.file, guessed, c.chosen, got)
		}
	}
}

func TestAValueBeyondTheFirstRowsIsAskedAbout(t *testing.T) {
	file := "t,s\n" + strings.Repeat("1,0\n", 200_000) + "2,7\n"
	m := must(input.ReadMeanings(t.Context(), input.Bytes("f", []byte(file)), options{Time: "t"}, "s"))
	if len(m.Values) != 2 || m.Values[0].Rows != 200_000 || m.Values[1].Value != "7" {
		t.Errorf("the values are %v", m.Values)
	}
}

func TestAnEntryUnderAnyNameIsAskedAboutOnceTheRolesAreNamed(t *testing.T) {
	file := study("a,b,c\n", func(r *rand.Rand, _, age int, failed bool) string {
		return fmt.Sprint(1+r.IntN(age), ",", age+1, ",", flag01(failed))
	})
	question := must(input.Try(t.Context(), input.Bytes("f", []byte(file)), options{Time: "b", Event: "c"}))
	if len(question.Offers) != 2 || question.Offers[1].Options.Entry != "a" {
		t.Errorf("got %v", question)
	}
}

func TestUnitsLostAtRandomDoNotReverseAStatus(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	file := "a,b\n"
	for range 2000 {
		// Losses come early, so the oldest units are mostly failures.
		life, loss := 1000*math.Sqrt(r.ExpFloat64()), 1500*r.ExpFloat64()
		file += fmt.Sprintf("%.2f,%s\n", min(life, loss), flag01(life < loss))
	}
	first := questionOf(t, file, options{}).Offers[0].Options
	if first.Event != "b" {
		t.Errorf("the first offer is %v", first.Flags())
	}
}

func TestTheStatusesAreRankedForTheTimeChosen(t *testing.T) {
	source := input.Bytes("f", []byte("T1,T2,same,x,delta1,delta2\n3,9,7,5,1,0\n8,2,7,6,0,1\n5,4,7,5,1,1\n"))
	for time, want := range map[string]string{"T1": "delta1", "T2": "delta2"} {
		var ranked []string
		for _, c := range must(input.Inspect(t.Context(), source, options{Time: time})).Statuses {
			ranked = append(ranked, c.Column)
		}
		// A column with one value says nothing, and comes last.
		if ranked[0] != want || ranked[len(ranked)-1] != "same" {
			t.Errorf("for %s the statuses are %v", time, ranked)
		}
	}
}

func TestCausesAreNotSuggestedWhereTheyAreDeclined(t *testing.T) {
	const rows = "1,5,1,seal\n2,7,1,shaft\n0,9,0,seal\n"
	for header, want := range map[string]bool{"x,time,failed,mode\n": true, "entry_age,time,failed,mode\n": false} {
		notes := strings.Join(mustRead(t, header+rows, options{}).Reading.Notes, "\n")
		if strings.Contains(notes, "--cause mode") != want {
			t.Errorf("%q has the notes %q", header, notes)
		}
	}
}
