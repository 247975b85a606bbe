package explorer

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

const doubtfulFile = "hours,cens,note\n1,1,a\n2,1,b\n3,0,c\n,0,d\n"

func TestThePickerLeadsWithReadings(t *testing.T) {
	d := onFile(t, doubtfulFile).sees("How to read units.csv", "could mean either", "kmscope units.csv --time hours --event cens",
		"> 1 age: hours; cens: 1 = failed; 1 row 2 failed", "left out 1 censored",
		"2 age: hours; cens: 0 = failed; 1 row 1 failed", "left out 2 censored")
	d.press("down").sees("--censor cens").press("enter").sees("cens: 0 = failed; 1 row left out", "F(3) = 1.0000")
	d.press("L").sees("line 5: hours is missing")

	onFile(t, doubtfulFile).press("1").sees("cens: 1 = failed", "F(2) = 0.6667")
	onFile(t, "PARAMCD,AVAL,CNSR\nOS,9,0\nPFS,4,0\n").sees("several endpoints").press("2").sees("where PARAMCD=PFS", "F(4) =")
	onFile(t, "time,status\n1,0\n2,1\n3,2\n").press("3").sees("status: 1 = failed", "F(2) =")
}

func TestThePickersForm(t *testing.T) {
	d := onFile(t, doubtfulFile).press("c").sees("Columns of units.csv", "> Coding", "2 failed · 1 censored · 1 row left out")
	d.press("f").sees("1 failed · 2 censored", "--censor cens").press("esc").sees("How to read").press("c f enter").sees("cens: 0 = failed")
	d.press("d f enter").sees("cens: 1 = failed")

	d = onFile(t, "a,b,c\n10,2,0\n20,1,3\n").press("c")
	for !strings.Contains(d.flowing(), "> Layout") {
		d.press("up")
	}
	d.press("/ numbers enter down / a enter down / b enter down / c enter").sees("3 failed · 3 censored", "--failed-count b --censored-count c")

	d = onFile(t, "start,died,seen\n2024-01-01,2024-01-05,\n2024-01-01,,2024-01-09\n").press("d down down / died enter")
	d.sees("still running").press("down today").sees("1 failed · 1 censored", "--as-of "+time.Now().Format("2006-"))
	d.press("up + seen enter enter").sees("F(4) = 0.5000")
}

func TestLeavingTheFirstPickerAsksAndEndsWithTheCause(t *testing.T) {
	d := onFile(t, "time,status\n1,1\n-4,0\n").sees("Line 3", `"-4" is negative`).press("esc").sees("Quit without opening")
	d.press("n").sees("How to read").press("esc y")
	if _, isOpenError := errors.AsType[*OpenError](d.failure); !d.quit || !isOpenError {
		t.Errorf("leaving the first picker must end with the cause, not %v", d.failure)
	}
}

// In this table no name helps. The time is q, and z is 5 for a failure, 6 for a censored unit and 7 for another cause.
const crypticFile = "p,q,y,z\n70,2,0,5\n61,4,1,6\n55,6,0,7\n80,8,1,5\n64,10,0,6\n"

func TestAnyTableOpensInThreeChoices(t *testing.T) {
	d := onFile(t, crypticFile).sees("which column is the time?", "q 2 to 10, median 6")
	d.press("/ q enter").sees("The time is q.", "Which column says what happened?", "z 5 (2), 6 (2), 7 (1)")
	d.press("/ z enter").sees("What does each value of z mean?", "> 5 2 rows [failed]", "2 failed", "3 censored")
	// F is 1/5 at age 2, and 1/5 + 4/5 · 1/2 = 3/5 at 8.
	d.press("enter t 8 enter").sees("F(8) = 0.6000")
}

func TestEachValueGetsItsMeaning(t *testing.T) {
	meanings := func() *driver { return onFile(t, crypticFile).press("/ q enter / z enter") }
	meanings().press("f").sees("--event-value 6,7", "3 failed")
	meanings().press("end right right").sees("[leave out]", "--where 'z!=7'").press("enter").sees("4 units")
	meanings().press("right enter").sees("No value means failed")
	// The incidence of 5 is 1/5 at age 2. S is 4/5 · 2/3 after 6, and half of that fails at 8: 1/5 + 4/15 = 7/15.
	meanings().press("end right").sees("[another cause]", "--only-cause 5").press("enter t 8 enter").sees("0.4667")
	meanings().press("esc").sees("Which column says").press("esc").sees("which column is the time?")
}

func TestOneMoreQuestionIsAboutACount(t *testing.T) {
	d := onFile(t, "h,f\n840,2\n852,1\n936,5\n960,1\n").press("/ h enter / none enter")
	d.sees("f may be the number of units in each row", "9 failed", "4 failed").press("1").sees("9 units")
}

func TestADateAsTheTimeAsksForTheEnd(t *testing.T) {
	d := onFile(t, "a,b,c\n2024-01-01,2024-01-05,0\n2024-01-01,2024-01-09,1\n").press("/ a enter")
	d.sees("the date at which it ends?").press("enter / c enter").sees("The time runs from a to b.")
	d.press("enter").sees("F(8) = 1.0000")
}

func TestAColumnWithTooManyValuesIsNoStatus(t *testing.T) {
	file := "p,q\n"
	for i := range 40 {
		file += fmt.Sprintf("%d,%d\n", 3*i, 7*i%41)
	}
	onFile(t, file).press("/ p enter / q enter").sees("too many for a status").press("enter").sees("Which column says")
}

func TestResultsAreNamedAndGetNoOffer(t *testing.T) {
	d := onFile(t, "term,hr,lo,hi\na,0.8,0.5,1.3\nb,1.9,1.2,3\n")
	d.sees("seems to be a table of results", "Which column is the time?").lacks("failed")
}

func TestAnOffersCurveIsDrawnToScale(t *testing.T) {
	// F is 1/4 from age 12 and 5/8 from 36, which is 4 and 10 of the 16 eighths in two rows.
	d := onFile(t, "t,cens\n12,1\n24,0\n36,1\n48,0\n")
	d.sees("2 failed ▂▂▂", "2 censored ___▄▄▄▄▄▄ ", "0 48")
}

type notes map[string][]byte

func (n notes) Recall(key string) []byte     { return n[key] }
func (n notes) Keep(key string, note []byte) { n[key] = note }

func TestTheAnswerIsOfferedFirstNextTime(t *testing.T) {
	memory := notes{}
	open := func(file string, o input.Options) *driver {
		return start(t, opening{Source: input.Bytes("f.csv", []byte(file)), Input: o, Memory: memory}, colored())
	}
	filtered := input.Options{Where: []string{"p>54"}}
	open(crypticFile, filtered).lacks("as last time").press("/ q enter / z enter f enter").sees("z: 6, 7 = failed")
	for _, note := range memory {
		if string(note) != `{"flags":{"event":"z","event-value":"6,7","time":"q"}}` {
			t.Errorf("the note is %s", note)
		}
	}
	longer := crypticFile + "66,12,0,7\n"
	open(longer, input.Options{}).sees("> 1 as last time: age: q", "4 failed").press("enter").sees("6 units, 4 failed")
	open(longer, input.Options{Time: "p"}).lacks("as last time")
	open(strings.Replace(crypticFile, "p,", "r,", 1), input.Options{}).lacks("as last time")
}

func TestATableIsChosenAmongSeveral(t *testing.T) {
	d := onFile(t, `{"old":[{"time":1,"dead":1}],"new":[{"time":2,"dead":1},{"time":3,"dead":0}]}`)
	d.sees("It holds several tables", "> old", "new").press("down enter").sees("2 units, 1 failed")
}
