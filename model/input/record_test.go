package input_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

// recordsOf writes each unit's row as "line 2: a|b".
func recordsOf(t *testing.T, d *input.Data) string {
	t.Helper()
	var all []string
	for unit := range d.Len() {
		record, err := d.Record(t.Context(), unit)
		if err != nil {
			t.Fatal(err)
		}
		var values []string
		for _, cell := range record.Cells {
			values = append(values, cell.Value)
		}
		all = append(all, record.Place+": "+strings.Join(values, "|"))
	}
	return strings.Join(all, "; ")
}

const mergedRows = "id,days,dead,drug,site\na,9,1,x,\nb,5,0,x,S\na,9,1,y,N\n"

func TestRecordsAreTheUnitsOwnRows(t *testing.T) {
	for _, c := range []struct {
		file    string
		options options
		want    string
	}{
		{"# title\ntime,failed,note\n\n1,1,\"a\nb\"\n# remark\nNA,1,c\n2,0,\x1bd\n", options{}, "line 4: 1|1|a b; line 8: 2|0|\ufffdd"},
		{"time,failed,site\n1,1,N\n2,0,S\nx,1,S\n3,1,S\n", options{Where: []string{"site=S"}, SkipInvalid: true}, "line 3: 2|0|S; line 5: 3|1|S"},
		{"time,failed,time,failed\n1,1,2,0\n,,3,1\n4,0,,\n", options{}, "line 2: 1|1; line 2: 2|0; line 3: 3|1; line 4: 4|0"},
		{"time,failed,time,failed\n1,1,2,0\n3,1,4,0\n", options{Where: []string{"time>1"}}, "line 2: 2|0; line 3: 3|1; line 3: 4|0"},
		{"6, 7+, 8\n9+, 10\n", options{From: "6"}, "line 1: 7+; line 1: 8; line 2: 9+; line 2: 10"},
		{"day,dead,censored\n10,1,2\n15,0,0\n20,0,1\n", options{}, "line 2: 10|1|2; line 2: 10|1|2; line 4: 20|0|1"},
		{mergedRows, options{}, "line 2: a|9|1|x|N; line 3: b|5|0|x|S"},
		{mergedRows, options{Where: []string{"drug=x"}}, "line 2: a|9|1|x|; line 3: b|5|0|x|S"},
		{"id,days,dead,site\na,1,0,N\na,2,1,\nb,3,0,S\n", options{Repeats: "last"}, "line 3: a|2|1|N; line 4: b|3|0|S"},
		{"id,tstart,tstop,death\n1,0,3,0\n2,0,4,0\n1,3,8,1\n", options{}, "line 3: 2|0|4|0; line 4: 1|3|8|1"},
		{`[{"time":1,"failed":1,"s":"N"},{"time":2,"failed":0,"s":"S"}]`, options{}, "record 1: 1|1|N; record 2: 2|0|S"},
	} {
		d, err := input.Read(t.Context(), input.Replay("pipe", strings.NewReader(c.file)), c.options, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := recordsOf(t, d); got != c.want {
			t.Errorf("%q\ngot  %s\nwant %s", c.file, got, c.want)
		}
	}
}

func TestColumnsAcrossBatches(t *testing.T) {
	const rows = 200_000
	file := []byte("time,failed,serial_note\n")
	for i := range rows {
		file = fmt.Appendf(file, "%d,%d,note %d\n%s", i+1, i%2, i, "\n"[:min(1, i%1000/999)])
	}
	d := mustRead(t, string(file), options{})
	column, err := d.Column(t.Context(), "SERIAL_NOTE", nil)
	if err != nil || column.Name() != "serial_note" || column.Value(rows) != "" {
		t.Fatal(column.Name(), err)
	}
	for i := range rows {
		if got := column.Value(i); got != fmt.Sprint("note ", i) {
			t.Fatalf("unit %d has %q", i, got)
		}
	}
	if record, err := d.Record(t.Context(), rows-1); record.Place != "line 200200" {
		t.Error(record, err)
	}
}

func TestMatching(t *testing.T) {
	d := mustRead(t, mergedRows, options{})
	for conditions, want := range map[string][]int{"drug = X": {0, 1}, "drug=y": {0}, "site!=N": {1}, "drug=x&site=N": {0}, " days < 9": {1}} {
		if got, err := d.Matching(t.Context(), strings.Split(conditions, "&"), nil); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v; want %v", conditions, got, err, want)
		}
	}
	for conditions, want := range map[string]string{
		"site=W": "such as N, S", "site=S&drug=y": "drop a condition", "place=N": "no column", "site": "COLUMN=VALUE", "site<3": "line 2",
	} {
		if _, err := d.Matching(t.Context(), strings.Split(conditions, "&"), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", conditions, err, want)
		}
	}
}

func TestRecordsNeedTheSameSource(t *testing.T) {
	const file = "time,failed\n1,1\n2,0\n"
	path := filepath.Join(t.TempDir(), "f.csv")
	for want, spoil := range map[string]func() error{
		"has changed":     func() error { return os.WriteFile(path, []byte(file+"3,1\n"), 0o600) },
		"no longer there": func() error { return os.Remove(path) },
		"only once":       nil,
	} {
		source := input.File(path)
		if spoil == nil {
			source, spoil = input.Stream("pipe", strings.NewReader(file)), func() error { return nil }
		}
		if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
			t.Fatal(err)
		}
		d, err := input.Read(t.Context(), source, options{}, nil)
		if err != nil || spoil() != nil {
			t.Fatal(err)
		}
		if _, err := d.Record(t.Context(), 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
