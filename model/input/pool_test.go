package input_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

// poolNaively adds up the weights of the units that are alike.
func poolNaively(t *testing.T, d *input.Data, apart string) map[string]float64 {
	t.Helper()
	var column *input.Column
	if apart != "" {
		var err error
		column, err = d.Column(t.Context(), apart, nil)
		if err != nil {
			t.Fatal(err)
		}
	}
	sums := map[string]float64{}
	for j, age := range d.Ages {
		kind := fmt.Sprint(age, " ", d.Failed[j])
		if d.Upper != nil {
			kind += fmt.Sprint(" to ", d.Upper[j])
		}
		if d.Entries != nil {
			kind += fmt.Sprint(" from ", d.Entries[j])
		}
		if d.Group != nil {
			kind += " in " + d.GroupNames[d.Group[j]]
		}
		if d.Cause != nil && d.Failed[j] {
			kind += " of " + d.CauseNames[d.Cause[j]-1]
		}
		if column != nil {
			kind += " at " + column.Value(j)
		}
		if d.Weights == nil {
			sums[kind]++
		} else {
			sums[kind] += d.Weights[j]
		}
	}
	return sums
}

func checkPooling(t *testing.T, file string, o options) {
	t.Helper()
	whole, wholeErr := read(file, o)
	o.Pool = true
	pooled, pooledErr := read(file, o)
	if wholeErr != nil || pooledErr != nil {
		t.Fatalf("without --pool: %v; with it: %v", wholeErr, pooledErr)
	}
	want := poolNaively(t, whole, o.PoolBy)
	got := poolNaively(t, pooled, o.PoolBy)
	if !maps.Equal(got, want) || pooled.Len() != len(want) {
		t.Errorf("%d pooled units of %d kinds differ from the %d kinds read whole", pooled.Len(), len(got), len(want))
	}
	account := func(r input.Reading) string { return fmt.Sprint(r.Filtered, r.LeftOut, r.Coding, r.Unit, r.Notes) }
	if account(pooled.Reading) != account(whole.Reading) {
		t.Errorf("with --pool: %s\nwithout: %s", account(pooled.Reading), account(whole.Reading))
	}
}

// randomTable is long enough for several batches. Each column has cells of its own kinds, with bars between them.
func randomTable(header string, columns ...string) string {
	random := rand.New(rand.NewPCG(3, 4))
	var file strings.Builder
	file.WriteString(header + "\n")
	for file.Len() < 1300<<10 {
		for _, column := range columns {
			kinds := strings.Split(column, "|")
			file.WriteString(kinds[random.IntN(len(kinds))] + ",")
		}
		file.WriteString("a remark that makes the row longer\n")
	}
	return file.String()
}

// days lists some dates of 2020 and 2021 in a layout.
func days(layout string, from, to int) string {
	var all []string
	for day := from; day < to; day += 9 {
		all = append(all, time.Date(2020, 1, day, 0, 0, 0, 0, time.UTC).Format(layout))
	}
	return strings.Join(all, "|")
}

func TestPoolingGivesTheSameUnits(t *testing.T) {
	const flags = "0|1"
	dated := func(layout string) string {
		ends := days(layout, 80, 400) + "||||soon"
		return randomTable("start,end,seen,status,note", days(layout, 1, 100)+"|", ends, ends, "0|0|1|")
	}
	spans := options{Start: "start", End: "end", Event: "status", AsOf: "last", SkipInvalid: true}
	for name, c := range map[string]struct {
		file    string
		options options
	}{
		"ages": {
			randomTable("time,status,site,note", "1|1.0|2.5|3|NA|x|-1", "0|1|", "North|North|north|South|"),
			options{Time: "time", Group: "site", SkipInvalid: true},
		},
		"a plus":     {randomTable("time,note", "1|1+|2|>2"), options{Time: "time", Event: "none"}},
		"thousands":  {randomTable("time,status,note", `"1,200"|1.2|1200`, flags), options{}},
		"durations":  {randomTable("minutes,status,note", "1:30|01:30:00|90 min|5400|1m30s", flags), options{}},
		"either age": {randomTable("died,seen,note", "1|2|", "2|3|"), options{Time: "died,seen"}},
		"entry": {
			randomTable("entry,time,status,note", "0|1|2", "3|4|5", flags),
			options{Entry: "entry", From: "1.5"},
		},
		"intervals": {randomTable("lower,upper,note", "0|1|2", "2|3|"), options{}},
		"weights": {
			randomTable("time,status,count,note", "1|2", flags, `0|1|7||"1,000"|x`),
			options{SkipInvalid: true},
		},
		"causes": {
			randomTable("time,status,mode,note", "1|2", flags, "seal|Seal|seal|motor|"),
			options{Cause: "mode"},
		},
		"flags of them": {randomTable("time,a,b,note", "1|2", flags, flags), options{Time: "time", Cause: "a,b"}},
		"cuts": {
			randomTable("time,status,kg,note", "1|2", flags, "1|1|1|1|2|3|4"),
			options{Group: "kg", Cut: "median"},
		},
		"a condition": {
			randomTable("time,status,site,note", "1|2", flags, "a|b|c"),
			options{Where: []string{"site!=b"}},
		},
		"strata": {
			randomTable("time,status,arm,site,note", "1|2", flags, "x|y", "a|b|"), options{Group: "arm", PoolBy: "site"},
		},
		"counts": {
			randomTable("day,dead,censored,note", "1|2|3", "0|1|5", "0|2"),
			options{Time: "day", FailedCount: "dead", CensoredCount: "censored"},
		},
		"a column a group": {
			randomTable("day,a,b,note", "1|2|3", "0|1|", "0|1"),
			options{Time: "day", GroupColumns: "a,b"},
		},
		"dates":       {dated(time.DateOnly), spans},
		"day first":   {dated("02/01/2006"), spans},
		"month first": {dated("01/02/2006"), spans},
		"either end":  {dated(time.DateOnly), changed(spans, func(o *options) { o.End = "end,seen" })},
		"late ends":   {dated(time.DateOnly), changed(spans, func(o *options) { o.AsOf = "2020-06-01" })},
		"a cut-off": {
			dated(time.DateOnly),
			changed(spans, func(o *options) { o.AsOf, o.Cutoff = "", "2020-04-01" }),
		},
		"the order shown last": {
			randomTable("start,end,note", "01/02/2020|02/01/2020", "03/04/2020|05/03/2020|") + "01/13/2020,,\n",
			options{AsOf: "last"},
		},
	} {
		t.Run(name, func(t *testing.T) { checkPooling(t, c.file, c.options) })
	}
}

func TestPoolingMoreValuesThanOnePartCanName(t *testing.T) {
	var file strings.Builder
	file.WriteString("time,status,kg,note\n")
	for row := range 150_000 {
		fmt.Fprintf(&file, "%d,%d,%d,some words\n", row%7, row%2, row%100_000)
	}
	checkPooling(t, file.String(), options{Group: "kg", Cut: "quartiles"})
}

func TestPooledUnitsByHand(t *testing.T) {
	const file = "id,time,status,site\na,5,1,x\nb,3,0,x\nc,5,1,y\nd,5,0,y\nc,5,1,y\n"
	d := mustRead(t, file, options{Pool: true})
	if units(d) != "5x3 3+x1 5+x1" || d.ID(2) != "3" {
		t.Errorf("got %s, of which the last is %s", units(d), d.ID(2))
	}
	if !slices.ContainsFunc(d.Reading.Warnings, func(w string) bool { return strings.Contains(w, "ids repeat in id") }) {
		t.Errorf("the warnings are %q", d.Reading.Warnings)
	}
	_, columnErr := d.Column(t.Context(), "site", nil)
	_, recordErr := d.Record(t.Context(), 0)
	_, repeatsErr := read(file, options{Pool: true, Repeats: "merge"})
	_, invalidErr := read(file+"e,x,1,y\nf,y,1,y\n", options{Pool: true})
	for _, err := range []error{columnErr, recordErr, repeatsErr} {
		if err == nil || !strings.Contains(err.Error(), "--pool") {
			t.Errorf("%v does not name --pool", err)
		}
	}
	if invalidErr == nil || !strings.Contains(invalidErr.Error(), `line 7, column 2 (time): "x" is not a number`) {
		t.Errorf("a bad cell gives %v", invalidErr)
	}
}

func TestAPooledPipeIsNotKept(t *testing.T) {
	const rows = 7 << 20
	source := input.Replay("pipe", strings.NewReader("time,status\n"+strings.Repeat("1,1\n2,0\n", rows/2)))
	d, err := input.Read(t.Context(), source, options{Pool: true}, nil)
	if err != nil || !slices.Equal(d.Weights, []float64{rows / 2, rows / 2}) {
		t.Fatalf("got %v, %v", d, err)
	}
	if _, err = input.Read(t.Context(), source, options{}, nil); err == nil {
		t.Error("a part of the pipe was read as if it were all")
	}
}
