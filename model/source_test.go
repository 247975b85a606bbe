package model_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

func TestManyTogglesAreOneEdit(t *testing.T) {
	file := func(failed func(i int) bool) string {
		text := []byte("time,failed,site\n")
		for i := range 30_000 {
			text = fmt.Appendf(text, "%d,%t,s%d\n", 1+i%97, failed(i), i%3)
		}
		return string(text)
	}
	s := open(file(func(i int) bool { return i%2 == 0 }), input.Options{Group: "site"})
	toggled, history, err := s.ToggleWhere(t.Context(), model.History{}.Do(model.Change{Row: 1}), []string{"site=s1"})
	if err != nil {
		t.Fatal(err)
	}
	want := open(file(func(i int) bool { return i%2 == 0 != (i%3 == 1 && i != 1) }), input.Options{Group: "site"})
	if csvOf(toggled.SummaryTable(model.DefaultAnalysis())) != csvOf(want.SummaryTable(model.DefaultAnalysis())) {
		t.Error("the toggles differ from the same changes made in the file")
	}
	before, change, _ := history.Undo()
	if change != (model.Change{Action: model.ToggleMany, Count: 10_000}) || !slices.Equal(before.Edits().ToggledRows(), []int{1}) {
		t.Errorf("undid %v", change)
	}
	if s.Quick(history.Edits()) || !toggled.Quick(history.Do(model.Change{Row: 5}).Edits()) || !toggled.Quick(before.Edits()) {
		t.Error("only the many toggles are slow")
	}
	if !toggled.All.SameUnits(s.All) || !toggled.Groups[1].SameUnits(s.Groups[1]) {
		t.Error("toggles changed the units")
	}
}

func TestMatchingPassesOverOmittedUnits(t *testing.T) {
	s := open("time,failed,site\n1,1,N\n2,0,S\n3,1,N\n", input.Options{})
	s = must(s.With(t.Context(), model.History{}.Do(model.Change{Action: model.Omit, Row: 0}).Edits()))
	if rows, err := s.Matching(t.Context(), []string{"site=N"}, nil); !slices.Equal(rows, []int{2}) {
		t.Error(rows, err)
	}
	if _, err := s.Matching(t.Context(), []string{"time=1"}, nil); err == nil {
		t.Error("an omitted unit was found")
	}
}

func TestTogglesOneByOneAndTogetherAreOneSet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var history model.History
		var flipped [8]bool
		for _, rows := range rapid.SliceOf(rapid.SliceOfNDistinct(rapid.IntRange(0, 7), 1, 3, rapid.ID)).Draw(t, "edits") {
			if len(rows) == 1 {
				history = history.Do(model.Change{Action: model.Toggle, Row: rows[0]})
			} else {
				history = history.ToggleAll(rows)
			}
			for _, row := range rows {
				flipped[row] = !flipped[row]
			}
		}
		var want []int
		edits := history.Edits()
		for row, is := range flipped {
			if edits.Toggled(row) != is {
				t.Fatalf("row %d is wrong", row)
			} else if is {
				want = append(want, row)
			}
		}
		if !slices.Equal(edits.ToggledRows(), want) || edits.Count() != len(want) || !edits.Equal(model.History{}.ToggleAll(want).Edits()) {
			t.Fatalf("got %v, want %v", edits.ToggledRows(), want)
		}
	})
}
