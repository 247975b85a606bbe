package input_test

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

func written(t *testing.T, s *model.Snapshot, changes ...model.Change) string {
	t.Helper()
	var history model.History
	for _, change := range changes {
		history = history.Do(change)
	}
	var out strings.Builder
	if err := must(s.With(t.Context(), history.Edits())).WriteWithColumns(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func opened(t *testing.T, file string, o options) *model.Snapshot {
	t.Helper()
	settings := model.Settings{Input: o, RiskSetsOnly: true}
	snapshot, _, err := model.Load(t.Context(), input.Bytes("f", []byte(file)), settings, nil)
	return must(snapshot, err)
}

func TestWritingKeepsTheColumns(t *testing.T) {
	edits := []model.Change{{Row: 0}, {Action: model.Omit, Row: 1}, {Action: model.Add, Addition: model.Addition{Count: 1, Age: 1.125, Failed: true, Group: 1}}}
	for _, c := range []struct {
		file    string
		options options
		want    string
	}{
		{
			"site,patient,os_days,status,dose\nN,A,3,2,\"1,5\"\nN,B,4,1,-\nS,C,5,1,-\n", options{Group: "site"},
			"patient,os_days,failed,kmscope_edit,site,status,dose\nA,3,0,toggled,N,2,\"1,5\"\nC,5,0,,S,1,-\nnew1,1.125,1,added,S,,\n",
		},
		{
			"days,failed,source_failed\n7,1,a\n14,0,b\n21,0,=c\n", options{Time: "days", Event: "failed", TimeUnit: "weeks"},
			"id,weeks,failed,kmscope_edit,days,source_failed_2,source_failed\n1,1,0,toggled,7,1,a\n3,3,0,,21,0,'=c\nnew1,1.125,1,added,,,\n",
		},
		{
			"lower,upper\n1,2\n2,3\n3,4\n", options{FileUnit: "mo"},
			"id,lower_months,upper_months,kmscope_edit,lower,upper\n1,1,,toggled,1,2\n3,3,4,,3,4\nnew1,1.125,1.125,added,,\n",
		},
		{
			"Days,Control,Treated\n5,1,\n6,1,0\n", options{GroupColumns: "Control,Treated"},
			"id,Days,failed,group,kmscope_edit,Control,Treated\n1:Control,5,0,Control,toggled,1,\n2:Treated,6,0,Treated,,1,0\nnew1,1.125,1,Treated,added,,\n",
		},
	} {
		s := opened(t, c.file, c.options)
		got := written(t, s, edits...)
		if got != c.want {
			t.Errorf("got\n%swant\n%s", got, c.want)
		}
		back := opened(t, got, options{})
		if r := back.Data.Reading; r.AgeName != s.Data.Reading.AgeName || r.Unit != s.Data.Reading.Unit || back.Data.Ages[2] != 1.125 {
			t.Errorf("read back in %q, %q as %s from\n%s", r.AgeName, r.Unit, units(back.Data), got)
		}
		if again := written(t, opened(t, got, options{Group: c.options.Group})); again != got && c.options.GroupColumns == "" {
			t.Errorf("written again as\n%s", again)
		}
	}
}

// Whichever reading was taken, the edited data gives its units again, with no flag and no warning about other columns.
func TestEveryLayoutReadsBackWithItsColumns(t *testing.T) {
	for name, write := range layoutWriters {
		t.Run(name, func(t *testing.T) {
			for run := range uint64(*layoutRuns / 4) {
				source := rand.New(rand.NewPCG(*layoutSeed, run))
				s := &sheet{Rand: source, lives: randomLives(source), blocks: 1}
				write(s)
				s.addDecoys()
				file, chosen := s.text(), options{}
				_, err := read(file, chosen)
				if question, asks := errors.AsType[*input.Question](err); asks {
					chosen = question.Offers[source.IntN(len(question.Offers))].Options
				}
				checkRoundTrip(t, opened(t, file, chosen))
			}
		})
	}
}

func TestEveryFormatReadsBackWithItsColumns(t *testing.T) {
	for _, file := range []string{sample("adtte.xpt"), sample("pumps.xlsx"), parquetFile(), mergedStatus(), gzipped("time;failed\n1,5;1\n2;0\n3;1\n")} {
		checkRoundTrip(t, opened(t, file, options{}))
	}
}

// checkRoundTrip toggles the first unit, leaves out the second and adds two.
func checkRoundTrip(t *testing.T, s *model.Snapshot) {
	t.Helper()
	d, want := s.Data, map[life]float64{{0, 999, 999}: 2}
	if d.Len() == 1 {
		// The second unit is then an added one.
		want[life{0, 999, 999}]--
	}
	at := func(column []float64, j int, otherwise float64) float64 {
		if column == nil {
			return otherwise
		}
		return column[j]
	}
	for j, age := range d.Ages {
		l := life{at(d.Entries, j, 0), age, at(d.Upper, j, either(d.Failed[j], age, math.Inf(1)))}
		if j == 0 {
			l.upper = either(d.Failed[j], math.Inf(1), age)
		}
		if j != 1 {
			want[l] += at(d.Weights, j, 1)
		}
	}
	file := written(t, s, model.Change{Row: 0}, model.Change{Action: model.Omit, Row: 1},
		model.Change{Action: model.Add, Addition: model.Addition{Count: 2, Age: 999, Failed: true}})
	back, err := read(file, options{})
	if err != nil {
		t.Fatalf("%v from\n%s", err, file)
	}
	for _, back := range []*input.Data{back, mustRead(t, file, back.Reading.Options)} {
		if r := back.Reading; !maps.Equal(livesOf(back), want) || r.Unit != d.Reading.Unit || len(r.Warnings) > len(d.Reading.Warnings) {
			t.Fatalf("other units, in %q for %q, or warnings %q, with %v from\n%s", r.Unit, d.Reading.Unit, r.Warnings, r.Options.Flags(), file)
		}
	}
}
