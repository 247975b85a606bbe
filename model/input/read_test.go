package input_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

// units writes data compactly: 5 failed, 5+ censored, 5x3 with a weight, 2<5 with an entry, 2..5 an interval.
func units(d *input.Data) string {
	var all []string
	for j, age := range d.Ages {
		s := fmt.Sprint(age)
		if d.Entries != nil {
			s = fmt.Sprint(d.Entries[j], "<", age)
		}
		if !d.Failed[j] {
			s += "+"
		} else if d.Upper != nil {
			s += fmt.Sprint("..", d.Upper[j])
		}
		if d.Weights != nil {
			s += fmt.Sprint("x", d.Weights[j])
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

type options = input.Options

func read(file string, o options) (*input.Data, error) {
	return input.Read(context.Background(), input.Bytes("f.csv", []byte(file)), o, nil)
}

func mustRead(t *testing.T, file string, o options) *input.Data {
	t.Helper()
	d, err := read(file, o)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

type reading struct {
	name, file string
	options    options
	want       string
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			d := mustRead(t, r.file, r.options)
			if got := units(d); got != r.want {
				t.Errorf("got %s, want %s", got, r.want)
			}
			if again := units(mustRead(t, r.file, d.Reading.Options)); again != r.want {
				t.Errorf("the flags %v give %s, want %s", d.Reading.Options.Flags(), again, r.want)
			}
		})
	}
}

// checkRefusals takes want to be words that the error must hold, joined by |.
func checkRefusals(t *testing.T, refusals []reading) {
	t.Helper()
	for _, r := range refusals {
		t.Run(r.name, func(t *testing.T) {
			d, err := read(r.file, r.options)
			if err == nil {
				t.Fatalf("read as %s", units(d))
			}
			for word := range strings.SplitSeq(r.want, "|") {
				if !strings.Contains(err.Error(), word) {
					t.Errorf("%q does not mention %q", err, word)
				}
			}
		})
	}
}

func TestEverySpellingOfOneTable(t *testing.T) {
	var readings []reading
	for name, file := range map[string]string{
		"plain":                       "time,status\n1.5,1\n2,0\n1200.25,1\n",
		"no last line end":            "time,status\n1.5,1\n2,0\n1200.25,1",
		"CRLF and mark":               "\ufeffTIME,Status\r\n1.5,1\r\n2,0\r\n1200.25,1\r\n",
		"CR":                          "time,status\r1.5,1\r2,0\r1200.25,1\r",
		"tabs":                        "time\tstatus\n1.5\t1\n2\t0\n1,200.25\t1\n",
		"German":                      "Pr\xfcfstand;\n;\nZeit;Status\n1,5;1\n2;0\n;\n1.200,25;1\n",
		"French":                      "time;status\n1,5;1\n2;0\n1\u202f200,25;1\n",
		"Swiss":                       "time;status\n1.5;1\n2;0\n1'200.25;1\n",
		"declared":                    "sep=:\ntime:status\n1.5:1\n2:0\n1200.25:1\n",
		"quoted":                      "\"time\",\"status\"\n\"1.5\",\"1\"\n \"2\" ,\"0\"\n\"1,200.25\",\"1\"\n",
		"quoted commas":               "time,status\n\"1,5\",1\n2,0\n\"1200,25\",1\n",
		"notes in quotes":             "note,time,status\n\"a, \"\"b\"\"\nc\",1.5,1\n5\" pipe,2,0\n,1200.25,1\n",
		"aligned":                     "  time  status\n   1.5       1 \n     2\t0\n1200.25      1\n",
		"aligned long names":          "Run time   Failed\n1.5        yes\n2          no\n1200.25    yes\n",
		"no header":                   "1.5,1\n2,0\n1200.25,1\n",
		"title and no header":         "My pumps\n1.5,1\n2,0\n1200.25,1\n",
		"status first":                "F 1.5\nS 2\nF 1200.25\n",
		"comments":                    "# made by a rig, v2\ntime,status\n1.5,1\n# recalibrated\n#7,1\n2,0\n1200.25,1\n",
		"commented header":            "# time status\n1.5 1\n2 0\n1200.25 1\n",
		"ids with hashes":             "id,time,status\n#1,1.5,1\n#2,2,0\n#3,1200.25,1\n",
		"metadata above":              "Operator,night shift\nDuration,500\n\nhours,failed\n1.5,1\n2,0\n1200.25,1\n",
		"R row names":                 "\"time\" \"status\"\n\"1\" 1.5 1\n\"2\" 2 0\n\"3\" 1200.25 1\n",
		"pandas index":                ",time,status\n0,1.5,1.0\n1,2.0,0.0\n2,1200.25,1.0\n",
		"psql":                        " time    | failed\n---------+--------\n     1.5 | t\n       2 | f\n 1200.25 | t\n(3 rows)\n",
		"Markdown in a fence":         "```\n| time | status |\n|---|---|\n| 1.5 | 1 |\n| 2 | 0 |\n| 1200.25 | 1 |\n```\n",
		"joined files":                "time,status\n1.5,1\n\ntime,status\n2,0\n1200.25,1\n",
		"row of totals":               "id,time,status\na,1.5,1\nb,2,0\nc,1200.25,1\nTotal,1203.75,1\n",
		"rows of statistics":          "id,time,status\n1,1.5,1\n2,2,0\n3,1200.25,1\nMedian,2,1\nMax:,1200.25,1\n",
		"MySQL":                       "+------+--------+\n| time | status |\n+------+--------+\n| 1.5 | 1 |\n| 2 | 0 |\n| 1200.25 | 1 |\n+------+--------+\n3 rows in set (0.00 sec)\n",
		"sqlcmd":                      "time    status\n------- ------\n1.5     1\n2       0\n1200.25 1\n\n(3 rows affected)\n",
		"printed by pandas":           "      time  status\n0     1.5       1\n1       2       0\n2 1200.25       1\n",
		"printed by R":                "[1]    1.50     2.00+\n[3] 1200.25\n",
		"an R vector":                 "\"\",\"x\"\n\"1\",1.5\n\"2\",2+\n\"3\",1200.25\n",
		"SAS missing values":          "time,status\n1.5,1\n.A,1\n2,0\n*,0\n1200.25,1\n",
		"age alone":                   "id,age,failed,sex\n7,1.5,1,2\n9,2,0,1\n4,1200.25,1,1\n",
		"time joined to its endpoint": "age,rfstime,status\n60,1.5,1\n61,2,0\n62,1200.25,1\n",
		"os as the age":               "age,os,dead,wait_time\n60,1.5,1,9\n61,2,0,9\n62,1200.25,1,9\n",
		"a calendar year":             "year,surv,status\n2001,1.5,1\n2001,2,0\n2001,1200.25,1\n",
		"trailing separators":         "time,status\n1.5,1,\n2,0,\n1200.25,1,\n",
		"exponents":                   "time,status\n15e-1,1\n+2,0\n1.20025E+03,1\n",
		"missing values":              "time,status\n1.5,1\nNA,1\n2,0\n#N/A,0\n3,\n[Not Available],1\n1200.25,1\n",
		"plus column":                 "id,weeks\na,1.5\nb,2+\nc,1200.25\n",
		"list":                        "1.5, 2+,\n1200.25\n",
		"tight list":                  "1.5,2+,1200.25\n",
		"one column, commas":          "time\n1,5\n2+\n1200,25\n",
		"1 and 2":                     "time,status,weight,age\n1.5,2,70,60\n2,1,80,61\n1200.25,2,75,62\n",
		"CNSR":                        "AVAL,CNSR\n1.5,0\n2,3\n1200.25,0\n",
		"censored, yes":               "tenure,censored\n1.5,no\n2,YES\n1200.25,No\n",
		"words":                       "days,vital status\n1.5,Dead\n2,alive\n1200.25,DECEASED\n",
		"a state is a place":          "days,state,churn\n1.5,Ohio,Yes\n2,Utah,No\n1200.25,Iowa,Yes\n",
		"overall survival":            "DFS_MONTHS,DFS_STATUS,OS_MONTHS,OS_STATUS\n1,0:Free,1.5,1:DECEASED\n1,1:Recurred,2,0:DEAD TUMOR FREE\n1,0:Free,1200.25,1:DECEASED\n",
		"bare endpoint":               "OS,OS.time,PFI,PFI.time\n1,1.5,0,1\n0,2,0,1\n1,1200.25,1,1\n",
		"a time of day":               "time,duration,event\n10:30,1.5,1\n11:00,2,0\n12:15,1200.25,1\n",
		"JSON":                        `[{"time":1.5,"failed":true},{"failed":false,"time":2},{"time":NaN,"failed":true},{"time":"1200.25","failed":true}]`,
		"JSON Lines":                  "{\"unit\":{\"id\":1},\"time\":1.5,\"failed\":1}\n\n{\"time\":2,\"failed\":0}\n{\"time\":1200.25,\"failed\":1}\n",
		"JSON wrapped":                `{"meta":{"v":1},"data":[{"time":1.5,"event":1},{"time":2,"event":0},{"time":1200.25,"event":1}]}`,
		"JSON columns":                `{"time":[1.5,2,1200.25],"event":[1,0,1]}`,
		"JSON by index":               `{"time":{"0":1.5,"1":2,"2":1200.25},"event":{"0":1,"1":0,"2":1}}`,
		"JSON by row":                 `{"a":{"time":1.5,"event":1},"b":{"time":2,"event":0},"c":{"time":1200.25,"event":1}}`,
		"JSON lines of arrays":        "[\"time\",\"event\"]\n[1.5,1]\n[2,0]\n[1200.25,1]\n",
		"JSON split":                  `{"columns":["time","event"],"index":[0,1,2],"data":[[1.5,1],[2,0],[1200.25,1]]}`,
	} {
		readings = append(readings, reading{name: name, file: file, want: "1.5 2+ 1200.25"})
	}
	checkReadings(t, readings)
}

func TestOptionsSettleAReading(t *testing.T) {
	const arms = "time,status,arm,dose\n1,2,A,10\n2,1,b,20\n3,1,B,\n"
	checkReadings(t, []reading{
		{"cens as event", "t,cens\n1,1\n2,0\n", options{Event: "CENS"}, "1 2+"},
		{"cens as censor", "t,cens\n1,1\n2,0\n", options{Censor: "2"}, "1+ 2"},
		{"one cause of three", "t,status\n1,0\n2,1\n3,2.0\n", options{EventValue: "2"}, "1+ 2+ 3"},
		{"own words", "t,status\n1,seized\n2,ok\n3,Worn\n", options{EventValue: "worn,Seized"}, "1 2+ 3"},
		{"first age present", "a,b,dead\n1,9,1\n--,2,0\n", options{Time: "a,b"}, "1 2+"},
		{"partner of the age", "OS_MONTHS,OS_STATUS,DFS_MONTHS,DFS_STATUS\n5,0,1,1\n", options{Time: "dfs_months"}, "1"},
		{"partner of the status", "OS_MONTHS,OS_STATUS,DFS_MONTHS,DFS_STATUS\n5,0,1,1\n", options{Event: "DFS_STATUS"}, "1"},
		{"numbered partners", "time,death,time2,death2\n5,1,3,0\n", options{Time: "time2"}, "3+"},
		{"joined partners", "futime,death,ptime,pstat\n9,1,4,0\n", options{Event: "pstat"}, "4+"},
		{"blank is censored", "t,DTHFL\n1,Y\n2,\n", options{Event: "DTHFL", Blank: "censored"}, "1 2+"},
		{"blank is missing", "t,status\n1,Y\n2,\n", options{Blank: "missing"}, "1"},
		{"numbered header", ",0,1\n0,5.5,1\n1,7,0\n", options{Time: "2", Event: "3"}, "5.5 7+"},
		{"number of units", "time,status,Number of Units\n5,1,200\n", options{}, "5x200"},
		{"quantity", "time,event,qty\n1,1,2\n2,0,0\n3,0,\"1,500\"\n", options{}, "1x2 3+x1500"},
		{"quantity declined", "time,event,qty\n1,1,2\n", options{Weight: "none"}, "1"},
		{"all failed", "id,time\na,1\n", options{Event: "none"}, "1"},
		{"a subset of only 1s keeps the 1/2 coding", arms, options{Where: []string{"arm!=a"}}, "2+ 3+"},
		{"conditions add up", arms, options{Where: []string{"dose>=10", "arm!=b"}}, "1"},
		{"a code filtered away", "t,status\n1,0\n2,1\n3,2\n", options{Where: []string{"status!=2"}}, "1+ 2"},
		{"dates compared", "t,status,day0\n1,1,2023-12-31\n2,0,2024-01-02\n", options{Where: []string{"day0>2024-01-01"}}, "2+"},
		{"invalid rows skipped", "t,status\n-1,1\nx,0\n3,1\n4,maybe\n5,0\n6,1,1\n", options{SkipInvalid: true}, "3 5+"},
		{"marks decided by a later row", "time;status\n1.200;1\n950;0\n2,5;1\n", options{}, "1200 950+ 2.5"},
		{"marks decided by another column", "time;status;load\n1.200;1;0,5\n950;0;1\n", options{}, "1200 950+"},
		{"marks given", "time;status\n1.200;1\n950;0\n", options{Decimal: "point"}, "1.2 950+"},
		{"entry", "in,t,status\n1,5,1\n0,2,0\n", options{Entry: "in"}, "1<5 0<2+"},
		{"from", "entry_age,t,status\n1,5,1\n0,2,1\n3,4,0\n", options{From: "2"}, "2<5 3<4+"},
		{"intervals", "lower,upper\n,3\n2,2\n4,\n5,Inf\n,\n", options{}, "0..3 2..2 4+ 5+"},
	})
}

func TestAgesFromDates(t *testing.T) {
	span := options{Start: "a", End: "b", AsOf: "2024-03-01"}
	ordered := options{Start: "a", End: "b", DateOrder: "mdy"}
	checkReadings(t, []reading{
		{"leap day and a running unit", "a,b\n2024-02-28,2024-03-01\n2024-01-01,\n", span, "2 60+"},
		{"order from a later row", "a,b\n01/02/2024,03/02/2024\n01/01/2024,31/01/2024\n", span, "2 30"},
		{"month first", "a,b\n1/2/24,3/2/24\n1/1/24,1/31/24\n", span, "60 30"},
		{"order given", "a,b\n01/02/2024,03/02/2024\n", ordered, "60"},
		{"year first", "a,b\n24-01-15,24-03-20\n", options{Start: "a", End: "b", DateOrder: "ymd"}, "65"},
		{"year last", "a,b\n15-01-99,16-01-99\n", span, "1"},
		{"a date for never", "a,b\n2024-01-01,9999-12-31\n", span, "60+"},
		{"order without effect", "a,b\n01/01/2024,02/02/2024\n", span, "32"},
		{"month names", "a;b\n01JAN2024;Feb 2, 2024\n3-Mar-23;4 March 2023\n", span, "32 1"},
		{"times and zones", "a,b\n2024-01-01T12:00:00+02:00,2024-01-02 4:00 PM\n", span, "1.25"},
		{"a status beside the dates", "start,end,status\n2024-01-01,2024-01-11,0\n2024-01-01,,1\n", options{}, "10+"},
	})
	checkRefusals(t, []reading{
		{"either order", "a,b\n01/02/2024,03/05/2024\n", span, "--date-order"},
		{"year at either end", "a,b\n24-01-15,24-03-20\n", span, "--date-order ymd"},
		{"both orders", "a,b\n13/01/2024,01/14/2024\n", span, "mix|13/01/2024|01/14/2024"},
		{"running without a date", "a,b,status\n2024-01-01,,0\n", ordered, "--as-of|line 2"},
		{"backwards", "a,b\n2024-01-05,2024-01-01\n", span, "line 2|4 days before"},
		{"no such day", "a,b\n2023-02-29,2024-01-01\n", span, "line 2|2023-02-29"},
		{"numbers that are no dates", "a,b\n292,300\n", span, "292|format the column"},
		{"doubtful --as-of", "a,b\n2024-01-01,\n", options{Start: "a", End: "b", AsOf: "01/02/2024"}, "--as-of|YYYY-MM-DD"},
	})
}

func TestDoubtIsAQuestionAndFaultsAreNamed(t *testing.T) {
	checkRefusals(t, []reading{
		{"cens", "time,cens\n1,1\n2,0\n", options{}, "--event cens|--censor cens"},
		{"censored as 0 and 1", "time,censored\n1,1\n2,0\n", options{}, "--event|--censor"},
		{"alive as 0 and 1", "time,alive\n1,1\n2,0\n", options{}, "--event|--censor"},
		{"three codes", "time,status\n1,0\n2,1\n3,2\n", options{}, "--event-value|censored"},
		{"only 2s", "time,status\n1,2\n", options{}, "--event-value"},
		{"unknown word", "time,status\n1,dead\n2,moved\n", options{}, "--event-value|moved|line 3"},
		{"a whole kind unknown", "time,status\n1,dead\n2,moved\n", options{SkipInvalid: true}, "--event-value"},
		{"mistyped value", "time,status\n1,dead\n2,alive\n", options{EventValue: "died"}, "never holds|dead"},
		{"no status", "time,load\n1,7\n", options{}, "--event|--censor"},
		{"another kind of status", "time,smoking_status\n1,1\n2,0\n", options{}, "--event"},
		{"two statuses", "time,status,event\n1,1,0\n", options{}, "status, event"},
		{"two ages", "hours,cycles,failed\n1,2,1\n", options{}, "hours, cycles|--time"},
		{"a patient's age", "age,fup,dead\n60,512,1\n71,33,0\n", options{}, "age, fup|--time"},
		{"an age beside dates", "age,a,b,status\n60,2020-01-01,2021-01-01,1\n", options{}, "--start a --end b"},
		{"days beside dates", "start_date,end_date,status,treatment_days\n2020-01-01,2020-03-01,1,14\n", options{}, "treatment_days|--start"},
		{"another endpoint's status", "rtime,recur,dtime,death\n5,1,9,0\n7,0,8,1\n", options{Time: "rtime"}, "--event"},
		{"entry and exit", "time,time2,status\n10,15,1\n12,17,0\n", options{}, "--time time2 --event status --entry time"},
		{"survivors without an age", "days_to_death,fup,status\n100,,dead\n,80,alive\n,90,alive\n", options{}, "--time days_to_death,fup"},
		{"a mark or nothing", "time,failed\n1,Y\n2,\n", options{}, "--blank"},
		{"thousands or a status", "1,200\n1,850\n", options{}, "--time 2 --event 1"},
		{"endpoints by label", "PARAM,AVAL,CNSR\nOS,1,0\nPFS,1,0\n", options{}, "--where PARAM=OS"},
		{"two quantities", "time,failed,count,qty\n1,1,2,3\n", options{}, "--weight"},
		{"endpoints", "PARAMCD,AVAL,CNSR\nOS,1,0\nPFS,1,0\n", options{}, "--where PARAMCD=OS"},
		{"thousands or decimals", "time;status\n1.200;1\n950;0\n", options{}, "--decimal|1.200"},
		{"mixed marks", "time;status\n1.5;1\n2,5;0\n", options{}, "mixes|line 2|line 3"},
		{"unquoted decimal commas", "time,status\n1,5,1\n2,5,0\n3,0\n", options{}, "line 2|3 cells"},
		{"negative", "time,status\n1,1\n\n-4,0\n", options{}, `f.csv|line 4|column 1 (time)|"-4" is negative|--skip-invalid`},
		{"infinite", "time,status\n1e999,1\n", options{}, "infinite"},
		{"bad grouping", "time,status\n\"12,34.5\",1\n", options{}, "not a number"},
		{"failed with a plus", "time,status\n5+,1\n", options{}, "line 2|5+"},
		{"entry at exit", "in,t,status\n5,5,1\n", options{Entry: "in"}, "line 2|not before"},
		{"interval backwards", "lower,upper\n5,4\n", options{}, "line 2|below"},
		{"no such column", "time,status\n1,1\n", options{Group: "arm"}, `--group|"arm"|time, status`},
		{"nothing meets the condition", "time,status,arm\n1,1,A\n", options{Where: []string{"arm=Z"}}, "--where|A"},
		{"header only", "time,status\n", options{}, "f.csv|no rows"},
		{"empty", "", options{}, "empty"},
		{"cut inside a row", "time,status,arm\n1,1,A\n2,0", options{}, "line 3|truncated"},
		{"cut inside a quote", "time,status,note\n1,1,\"a\n2,0,b\n", options{}, "line 2|never closed"},
		{"stray quote", "time,status,note\n1,1,\"a\n2,0,5\" pipe\n3,1,c\n", options{}, "line 2|swallows"},
		{"zero byte", "time,status\n1,1\n2\x00,0\n", options{}, "line 3|zero byte"},
		{"cut JSON", `[{"time":1,"failed":true},`, options{}, "truncated"},
		{"unclosed JSON", `[{"time":1,"failed":true}`, options{}, "truncated"},
		{"JSON under a comment", "// units\n[{\"time\":1}]", options{}, "JSON|comment"},
		{"Stata", "<stata_dta><header>", options{}, "Stata|truncated"},
		{"long line", "time,status\n1," + strings.Repeat("x", 5<<20), options{}, "line 2|4 MiB"},
		{"wide", strings.Repeat("a,", 60_000) + "\n" + strings.Repeat("1,", 60_000) + "\n", options{}, "50000 columns"},
	})
}

func TestTheReadingTellsWhatHappened(t *testing.T) {
	d := mustRead(t, "id,time,status,weight,arm\na\x1b[31m,1,2,70,\nb,,1,80,x\nc,3,1,60,x10\nc,4,NA,60,x\nc,5,1,60,x9\n", options{Group: "arm"})
	r := d.Reading
	got := fmt.Sprint(r.Coding, r.LeftOut, r.Omissions, d.GroupNames, d.Group, d.ID(0))
	if want := "status: 2 = failed2 [{line 3 time is missing} {line 5 status is missing}] [x9 x10 (missing)] [2 1 0]a\ufffd[31m"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for _, topic := range []string{"as R does", "ids repeat", "(missing)"} {
		if !strings.Contains(strings.Join(r.Notes, "\n"), topic) {
			t.Errorf("no note on %q in %q", topic, r.Notes)
		}
	}
	if d := mustRead(t, "time,status,dose\n1,1,10\n2,1,2.0\n3,1,2\n", options{Group: "dose"}); fmt.Sprint(d.GroupNames, d.Group) != "[2 10] [1 0 0]" {
		t.Errorf("numbers make the groups %v %v", d.GroupNames, d.Group)
	}
	if d := mustRead(t, "time,status\n1,1\nNA,1\n\n3,0\n", options{}); d.ID(1) != "3" {
		t.Errorf("the third data row has the id %s", d.ID(1))
	}
}

func TestFlippedExchangesFailedAndCensored(t *testing.T) {
	for _, file := range []string{
		"t,status\n1,1\n2,0\n", "t,status\n1,2\n2,1\n", "t,CNSR\n1,0\n2,1\n", "t,CNSR\n1,0\n2,2\n",
		"t,status\n1,dead\n2,alive\n", "t,censored\n1,false\n2,true\n", "t,status\n1,T\n2,F\n",
	} {
		flipped := mustRead(t, file, *mustRead(t, file, options{}).Reading.Flipped)
		if back := mustRead(t, file, *flipped.Reading.Flipped); units(flipped) != "1+ 2" || units(back) != "1 2+" {
			t.Errorf("%q flips to %s and back to %s", file, units(flipped), units(back))
		}
	}
}

// A large file is cut into chunks, and only its last row says what the marks mean.
func TestALargeFileReadsAsOne(t *testing.T) {
	const rows = 120_000
	var file strings.Builder
	file.WriteString("id;time;status;note\r\n")
	for row := range rows {
		fmt.Fprintf(&file, "u%d;%d.%03d;%s;\"a;\r\n\"\"b\"\"\"\r\n", (row*7919)%rows, 1+row%900, row%1000, []string{"1", "2", "NA"}[row%3])
	}
	d := mustRead(t, file.String()+"u0;0,5;2;\r\n", options{})
	if d.Len() != rows*2/3+1 || d.Reading.LeftOut != rows/3 || !strings.Contains(fmt.Sprint(d.Reading.Notes), `ids repeat in id, such as "u0"`) {
		t.Fatalf("%d units, %d left out, notes %q", d.Len(), d.Reading.LeftOut, d.Reading.Notes)
	}
	for j := range d.Len() - 1 {
		row := j/2*3 + j%2
		if d.Ages[j] != float64((1+row%900)*1000+row%1000) || d.Failed[j] != (row%3 == 1) || d.ID(j) != fmt.Sprint("u", (row*7919)%rows) {
			t.Fatalf("row %d is %v, %v, %s", row, d.Ages[j], d.Failed[j], d.ID(j))
		}
	}
	checkRefusals(t, []reading{{"line count", file.String() + "z;-0,5;2;\r\nu0;0,5;2;\r\n", options{}, fmt.Sprint("line ", 2*rows+2, ",")}})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"time,status\n1.5,1\n2,0\n", "# x\nid;hours;cens;qty\n\"a\";1,5;0;2\n", "1.5, 2+,\n3", "lower upper\n1 2\n3 NA\n",
		"start,end\n01/02/2024,13/02/2024\n", `{"data":[{"time":1,"event":true}]}`, `{"time":[1],"dead":[NaN]}`, "entry_age|t|state\n1|2|F\n",
	} {
		f.Add([]byte(seed), false)
	}
	f.Fuzz(func(t *testing.T, file []byte, skip bool) {
		source := input.Bytes("f", file)
		// Only a panic matters here: any input may be refused.
		_, _ = input.Inspect(t.Context(), source, options{})
		d, err := input.Read(t.Context(), source, options{SkipInvalid: skip, AsOf: "2025-01-01"}, nil)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\x1b\n\r\x07") {
				t.Fatalf("control characters in %q", err)
			}
			return
		}
		for j, age := range d.Ages {
			if !(age >= 0 && age <= math.MaxFloat64) || strings.ContainsAny(d.ID(j), "\x1b\n\r\x07") {
				t.Fatalf("unit %q has the age %v", d.ID(j), age)
			}
		}
	})
}
