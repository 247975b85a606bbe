package input_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"

	"github.com/kmscope/kmscope/model/input"
)

// checkAgainstRows reads a file twice. A condition that every row meets keeps the reader off its fast path.
func checkAgainstRows(t *testing.T, file []byte, o options) {
	t.Helper()
	outcome := func(o options) (*input.Data, string) {
		d, err := input.Read(t.Context(), input.Bytes("f", file), o, nil)
		if err != nil {
			t.Fatal(err)
		}
		var ids strings.Builder
		d.EachID(func(_ int, id []byte) bool { ids.Write(append(id, ' ')); return true })
		return d, fmt.Sprint(d.GroupNames, d.Reading.Notes, d.Reading.LeftOut, d.Reading.Omissions, ids.String())
	}
	fast, fastText := outcome(o)
	o.Where = []string{"kept=y"}
	plain, plainText := outcome(o)
	if !reflect.DeepEqual(fast.Sample, plain.Sample) || !reflect.DeepEqual(fast.Group, plain.Group) || fastText != plainText {
		t.Errorf("with %v the fast path gives\n%.600s\nand the plain one\n%.600s", o.Flags(), fastText, plainText)
	}
}

func TestTextByColumnIsTextByRow(t *testing.T) {
	for seed, odd := range []string{
		"", "SN9,,,,1,a,y", "\"SN 9\", 1.250 ,2020-01-01T08:00:00,31/01/2021,1,\"b\",y", "SN9,5+,2020-01-01,9999-12-31,0,NA,y",
		"SN9,-1,2020-13-01,2021-01-01,1,a,y", "Total,1,2020-01-01,2021-01-01,1,a,y", "SN9,1e3,2022-01-01,2021-01-01,,\"a,b\",y",
	} {
		source, ending := rand.New(rand.NewPCG(uint64(seed), 0)), []string{"\n", "\r\n"}[seed%2]
		file := []byte("serial,age,start,end,failed,model,kept" + ending)
		for row, number := range source.Perm(36_000) {
			start := time.Date(2015, 1, 1+source.IntN(900), 0, 0, 0, 0, time.UTC)
			file = fmt.Appendf(file, "SN%06d,%.*f,%s,%s,%d,M%d,y%s", number, source.IntN(4), 90*source.Float64(), start.Format(time.DateOnly),
				start.AddDate(0, 0, source.IntN(900)).Format(time.DateOnly), source.IntN(2), source.IntN(200), ending)
			if row == 18_000 {
				file = append(file, odd+ending...)
			}
		}
		checkAgainstRows(t, file, options{Time: "age", Event: "failed", Group: "model", SkipInvalid: true})
		checkAgainstRows(t, file, options{Start: "start", End: "end", Event: "failed", AsOf: "2030-01-01", SkipInvalid: true})
	}
}

type typedRow struct {
	Serial int64    `parquet:"serial"`
	Age    *float64 `parquet:"age,optional"`
	Whole  int32    `parquet:"whole,dict"`
	Start  int32    `parquet:"start,date,dict"`
	End    int64    `parquet:"end,timestamp(millisecond)"`
	Failed bool     `parquet:"failed"`
	Model  *string  `parquet:"model,optional,dict"`
	Site   *string  `parquet:"site,optional"`
	Kept   string   `parquet:"kept"`
}

func TestParquetByColumnIsParquetByRow(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 0))
	var file bytes.Buffer
	w := parquet.NewGenericWriter[typedRow](&file, parquet.MaxRowsPerRowGroup(1000), parquet.PageBufferSize(1000))
	for i, number := range source.Perm(5000) {
		row := typedRow{
			int64(number), new(source.ExpFloat64()), source.Int32N(50), 19_000 + source.Int32N(9), 1.7e12 + source.Int64N(1e10),
			source.IntN(2) == 0, new(fmt.Sprint("M", source.IntN(5))), new(fmt.Sprint("S", source.IntN(5))), "y",
		}
		if i > 3000 && i%50 == 0 {
			row.Age, row.Model, row.Site = nil, nil, nil
		}
		must(w.Write([]typedRow{row}))
	}
	must(0, w.Close())
	checkAgainstRows(t, file.Bytes(), options{Time: "age", Event: "failed", Group: "site"})
	checkAgainstRows(t, file.Bytes(), options{Time: "whole", Event: "failed", Group: "site"})
	checkAgainstRows(t, file.Bytes(), options{Time: "age,whole", Event: "failed"})
	checkAgainstRows(t, file.Bytes(), options{Start: "start", End: "end", Event: "failed", Group: "model"})
}

func TestJoinedAndUnsupportedParquetIsCalledThat(t *testing.T) {
	var one bytes.Buffer
	must(0, parquet.Write(&one, []typedRow{{Serial: 1, Age: new(2.5)}}))
	encrypted := slices.Concat([]byte("PARE"), one.Bytes()[4:one.Len()-4], []byte("PARE"))
	for want, file := range map[string][]byte{"joined end to end": bytes.Repeat(one.Bytes(), 2), "encrypted Parquet file, which kmscope does not read": encrypted} {
		if _, err := input.Read(t.Context(), input.Bytes("f", file), options{Time: "age", Event: "failed"}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheAgeAndStatusAreFoundAmongThousandsOfColumns(t *testing.T) {
	var file strings.Builder
	for row, middle := range []string{"days,died", "5,1", "8,0", "9,1"} {
		for gene := range 2000 {
			if gene == 1000 {
				file.WriteString(middle + ",")
			}
			fmt.Fprintf(&file, "%s%d.%d,", "G"[:1-min(1, row)], gene, (gene+row)%7)
		}
		file.WriteString("x\n")
	}
	if d := must(input.Read(t.Context(), input.Bytes("f", []byte(file.String())), options{}, nil)); fmt.Sprint(d.Ages, d.Failed) != "[5 8 9] [true false true]" {
		t.Errorf("got %v, %v", d.Ages, d.Failed)
	}
}

func FuzzFolderAndCompression(f *testing.F) {
	const part = "time,status\n1,1\n2,0\n"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write([]byte(part)))
	must(0, w.Close())
	f.Add(packed.Bytes())
	f.Add(must(zstd.NewWriter(nil)).EncodeAll([]byte(part), nil))
	f.Fuzz(func(t *testing.T, second []byte) {
		folder := t.TempDir()
		must(0, os.WriteFile(filepath.Join(folder, "part-0.csv"), []byte(part), 0o600))
		must(0, os.WriteFile(filepath.Join(folder, "part-1.csv"), second, 0o600))
		if d, err := input.Read(t.Context(), input.File(folder), options{Time: "time", Event: "status"}, nil); err == nil && (d.Len() < 2 || d.Ages[1] != 2) {
			t.Fatalf("the first part is lost in %v", d.Ages)
		}
	})
}

func TestANegativeAgeDeepInAParquetFileIsRefused(t *testing.T) {
	type row struct {
		Hours  float64 `parquet:"hours"`
		Failed bool    `parquet:"failed"`
	}
	rows := make([]row, 30_000)
	for i := range rows {
		rows[i] = row{Hours: float64(1 + i), Failed: i%2 == 0}
	}
	rows[25_000].Hours = -3
	var file bytes.Buffer
	must(0, parquet.Write(&file, rows, parquet.MaxRowsPerRowGroup(10_000)))
	checkRefusals(t, []reading{{"negative", file.String(), options{}, `"-3" is negative`}})
}
