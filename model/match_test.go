package model_test

import (
	"fmt"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

func openText(t *testing.T, file string, o input.Options) *model.Snapshot {
	t.Helper()
	s, err := model.Open(t.Context(), input.Bytes("f", []byte(file)), o, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// spell lists the units present under some edits, as in "a:5+" for a unit censored at 5.
func spell(t *testing.T, s *model.Snapshot, history model.History) string {
	t.Helper()
	edited, err := s.With(t.Context(), history.Edits())
	if err != nil {
		t.Fatal(err)
	}
	spelt := ""
	for j := range edited.All.Len() {
		row := edited.All.Row(j)
		spelt += fmt.Sprint(" ", edited.ID(row), ":", edited.All.Unit(j).Age)
		if !edited.All.Unit(j).Failed {
			spelt += "+"
		} else if s.Data.Cause != nil {
			spelt += edited.CauseName(edited.All.Outcome(j))
		}
		if s.Groups != nil {
			spelt += "@" + s.Data.GroupNames[edited.GroupOf(row)]
		}
	}
	return spelt[1:]
}

func TestEditsGoAlongUnlessTheDataOvertakesThem(t *testing.T) {
	before := openText(t, "id,time,status\na,1,0\nb,2,0\nc,3,1\nd,4,1\ne,5,0\nf,6,0\n", input.Options{})
	// a has aged, b has failed, d has another age, and e is gone.
	after := openText(t, "id,time,status\ng,1,1\nf,6,1\nd,9,1\nc,3,1\nb,2.5,1\na,1.5,0\n", input.Options{})
	var history model.History
	history = history.Do(model.Change{Action: model.Toggle, Row: 1})
	history = history.ToggleAll([]int{0, 2, 3, 4})
	history = history.Do(model.Change{Action: model.Add, Addition: model.Addition{Count: 1, Age: 7}})
	history = history.Do(model.Change{Action: model.Toggle, Row: 6})
	history = history.Do(model.Change{Action: model.Omit, Row: 5})
	history = history.Do(model.Change{Action: model.Toggle, Row: 0})
	history, _, _ = history.Undo()

	later := after.Match(before).History(history)
	redone, change, _ := later.Redo()
	if got := spell(t, after, redone); got != "g:1 d:9 c:3+ b:2.5 a:1.5+ new1:7" || change.Row != 5 {
		t.Errorf("redoing %+v gives %s", change, got)
	}
	if redone.Edits().Count() != 4 {
		t.Errorf("two toggles, an addition and an omission count as %d", redone.Edits().Count())
	}
	for _, want := range []string{
		"g:1 d:9 c:3+ b:2.5 a:1.5 new1:7",
		"g:1 f:6 d:9 c:3+ b:2.5 a:1.5 new1:7",
		"g:1 f:6 d:9 c:3+ b:2.5 a:1.5 new1:7+",
		"g:1 f:6 d:9 c:3+ b:2.5 a:1.5",
	} {
		if got := spell(t, after, later); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		later, change, _ = later.Undo()
	}
	if _, _, more := later.Undo(); more || !later.Edits().None() || change.Count != 2 {
		t.Errorf("the first step is %+v, and there are more: %v", change, more)
	}
}

func TestEditsFindTheirGroupsAndCausesByName(t *testing.T) {
	o := input.Options{Group: "site", Cause: "mode"}
	const header = "id,time,status,site,mode\n"
	before := openText(t, header+"a,1,0,y,\nb,2,1,y,m\nc,3,1,z,n\n", o)
	history := before.GiveCause(model.History{}, 0, model.Failed+1)
	added := model.Addition{Count: 1, Age: 7, Failed: true, Group: 1, Cause: model.Failed}
	history = history.Do(model.Change{Action: model.Add, Addition: added})
	for file, want := range map[string]string{
		"a,1,0,y,\nb,2,1,y,m\nc,3,1,z,n\nd,4,1,x,k\n": "a:1n@y b:2m@y c:3n@z d:4k@x new1:7m@z",
		"a,1,0,y,\nb,2,1,y,m\nd,4,1,x,k\n":            "a:1+@y b:2m@y d:4k@x",
	} {
		after := openText(t, header+file, o)
		if got := spell(t, after, after.Match(before).History(history)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestGivenCausesFollowTheirUnitsIntoAnotherOrder(t *testing.T) {
	o := input.Options{Cause: "mode"}
	const header = "id,time,status,mode\n"
	before := openText(t, header+"a,1,1,m\nb,2,1,m\nc,3,1,m\nd,4,1,n\ne,5,1,m\n", o)
	after := openText(t, header+"e,5,1,m\nd,4,1,n\nc,3,1,m\nb,2,1,m\na,1,1,m\n", o)
	var history model.History
	for row := range 3 {
		history = before.GiveCause(history, row, model.Failed+1)
	}
	got := spell(t, after, after.Match(before).History(history))
	if got != "e:5m d:4n c:3n b:2n a:1n" {
		t.Error(got)
	}
}
