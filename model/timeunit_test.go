package model_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

func TestTimeUnits(t *testing.T) {
	const dates = "start,end,failed\n2020-01-01,2020-01-15,1\n2020-01-01,2020-01-22,0\n"
	for _, c := range []struct {
		file    string
		options input.Options
		// want holds the ages, then the upper ends, then the entries.
		want    []float64
		refusal string
	}{
		{file: "days,failed\n730.5,1\n1461,0\n", options: input.Options{TimeUnit: "Yr"}, want: []float64{2, 4}},
		{file: "time,failed\n24,1\n6,0\n", options: input.Options{TimeUnit: "year", FileUnit: "mo"}, want: []float64{2, 0.5}},
		{file: dates, options: input.Options{TimeUnit: "weeks"}, want: []float64{2, 3}},
		{file: "time,failed\n36:00:00,1\n12:00:00,0\n", options: input.Options{TimeUnit: "d"}, want: []float64{1.5, 0.5}},
		{file: "lower,upper\n7,14\n14,28\n", options: input.Options{TimeUnit: "w", FileUnit: "d"}, want: []float64{1, 2, 2, 4}},
		{file: "entry_age,months,died\n0,12,1\n6,36,1\n24,48,0\n", options: input.Options{TimeUnit: "y", From: "1"}, want: []float64{3, 4, 1, 2}},
		{file: "months,died\n12,1\n36,1\n48,0\n", options: input.Options{From: "1y"}, want: []float64{36, 48}},
		{file: "months,died\n12,1\n36,1\n48,0\n", options: input.Options{TimeUnit: "y", Where: []string{"months>12"}}, want: []float64{3, 4}},
		{file: "time,failed\n24,1\n6,0\n", options: input.Options{TimeUnit: "years"}, refusal: "--file-unit"},
		{file: "thousand hours,failed\n24,1\n6,0\n", options: input.Options{TimeUnit: "years"}, refusal: "--file-unit"},
		{file: dates, options: input.Options{FileUnit: "weeks"}, refusal: "ages in days"},
		{file: dates, options: input.Options{TimeUnit: "m"}, refusal: "months or years"},
	} {
		d, err := input.Read(t.Context(), input.Bytes("f", []byte(c.file)), c.options, nil)
		if err != nil || c.refusal != "" {
			if err == nil || c.refusal == "" || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%v: got %v, want %q", c.options.Flags(), err, c.refusal)
			}
			continue
		}
		for _, d := range []*input.Data{d, open(c.file, d.Reading.Options).Data} {
			if got := slices.Concat(d.Ages, d.Upper, d.Entries); !slices.Equal(got, c.want) || d.Reading.AgeName != d.Reading.Unit {
				t.Errorf("%v: got %v %s, want %v", d.Reading.Options.Flags(), got, d.Reading.AgeName, c.want)
			}
		}
	}
}

func TestExamplesKnowTheirUnit(t *testing.T) {
	for name, want := range map[string]string{"paper": "", "fans": "hours", "leukemia": "weeks", "lung": "days", "channing": "months", "cosmesis": "months"} {
		if got := must(input.Read(t.Context(), must(examples.Named(name)).Source(), input.Options{}, nil)).Reading.Unit; got != want {
			t.Errorf("%s is in %q, want %q", name, got, want)
		}
	}
}

func TestTypedAges(t *testing.T) {
	s := open("months,failed\n1,1\n2,0\n", input.Options{})
	for typed, want := range map[string]float64{"12.5": 12.5, "2y": 24, "6 months": 6, " 1y 6mo": 18, "730.5 d": 24, "2.01y": 24.12} {
		if got, err := s.ParseAge(typed); got != want || err != nil {
			t.Errorf("%s is %v, %v; want %v", typed, got, err, want)
		}
	}
	for _, typed := range []string{"", "-1", "-2y", "6m", "inf", "12:30"} {
		if _, err := s.ParseAge(typed); err == nil {
			t.Errorf("%q was taken", typed)
		}
	}
	if _, err := example("paper", input.Options{}).ParseAge("2y"); err == nil {
		t.Error("years were converted to an unknown unit")
	}
}

func TestAnotherUnitAndBack(t *testing.T) {
	s := open("time,failed\n3,1\n100,1\n730.5,0\n0.7,1\n", input.Options{From: "1.3"})
	add := func(age float64) model.Change {
		return model.Change{Action: model.Add, Addition: model.Addition{Count: 1, Age: age}}
	}
	history := model.History{}.Do(add(100)).Do(add(14)).Do(add(1461))
	history, _, _ = history.Undo()
	years, inYears, factor, err := s.InUnit(t.Context(), "days", "years", history)
	if err != nil {
		t.Fatal(err)
	}
	if _, redone, _ := inYears.Redo(); factor != 1/365.25 || redone.Addition.Age != 4 || years.All.LastAge() != 2 || years.All.NumAges() != 4 {
		t.Errorf("factor %v, redone %v, %d ages up to %v", factor, redone, years.All.NumAges(), years.All.LastAge())
	}
	days, inDays, _, err := years.InUnit(t.Context(), "", "days", inYears)
	if err != nil {
		t.Fatal(err)
	}
	if got := csvOf(days.DataTable()); got != "id,time,failed\n1,3,1\n2,100,1\n3,730.5,0\nnew1,100,0\nnew2,14,0\n" || !inDays.Edits().Equal(history.Edits()) {
		t.Errorf("back in days:\n%s", got)
	}
	if got := strings.Join(days.Data.Reading.Options.Flags(), " "); got != "--time time --event failed --from 1.3 --time-unit days --file-unit days" {
		t.Error(got)
	}
}

func TestAnMIsMinutesOnlyOnAClock(t *testing.T) {
	const jobs = "took,failed\n1m30s,1\n2m5s,0\n"
	got, err := open(jobs, input.Options{}).ParseAge("36m")
	if got != 0.025 || err != nil {
		t.Errorf("36m is %v days, %v", got, err)
	}
	got, err = open(jobs, input.Options{TimeUnit: "seconds"}).ParseAge("2m")
	if got != 120 || err != nil {
		t.Errorf("2m is %v seconds, %v", got, err)
	}
	_, err = example("lung", input.Options{}).ParseAge("6m")
	if err == nil || !strings.Contains(err.Error(), "write 6min or 6mo") {
		t.Errorf("6m of a patient's life gives %v", err)
	}
}
