package input_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/kmscope/kmscope/model/input"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(name string) string { return string(must(os.ReadFile("../../testdata/formats/" + name))) }

const fourUnits, fourAsText = "0.1 2+ 1200.25+ 30", "time,status\n0.1,1\n2,0\n1200.25,0\n30,1\n"

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return packed.String()
}

func parquetFile() string {
	type row struct {
		Hours  *int64    `parquet:"hours,optional"`
		Exact  int64     `parquet:"exact,decimal(2:10)"`
		Single float32   `parquet:"single"`
		Failed bool      `parquet:"failed"`
		Day    int32     `parquet:"day,date"`
		Seen   time.Time `parquet:"seen,timestamp(millisecond)"`
		Tags   []string  `parquet:"tags"`
	}
	var file bytes.Buffer
	must(0, parquet.Write(&file, []row{
		{new(int64(7)), 10, 0.1, true, 1, time.Unix(3*86400+43200, 0), []string{"a", "b"}},
		{nil, 120025, 2.5, false, 0, time.Unix(86400, 0), nil},
	}, parquet.MaxRowsPerRowGroup(1)))
	return file.String()
}

func twoSheets() string {
	book := excelize.NewFile()
	must(book.NewSheet("South"))
	for sheet, age := range map[string]string{"Sheet1": "1", "South": "2"} {
		must(0, book.SetSheetRow(sheet, "A1", &[]string{"time", "status"}))
		must(0, book.SetSheetRow(sheet, "A2", &[]string{age, "1"}))
	}
	return must(book.WriteToBuffer()).String()
}

func mergedStatus() string {
	book := excelize.NewFile()
	must(0, book.SetSheetCol("Sheet1", "A1", &[]string{"time", "5", "6", "7"}))
	must(0, book.SetSheetCol("Sheet1", "B1", &[]string{"status", "running", "", "failed"}))
	must(0, book.MergeCell("Sheet1", "B2", "B3"))
	return must(book.WriteToBuffer()).String()
}

func TestASheetRowWithOnlyUnusedCellsIsCounted(t *testing.T) {
	book := excelize.NewFile()
	must(0, book.SetSheetCol("Sheet1", "A1", &[]string{"time", "5"}))
	must(0, book.SetSheetCol("Sheet1", "B1", &[]string{"site", "north", "south"}))
	if d := must(read(must(book.WriteToBuffer()).String(), options{Event: "none"})); d.Reading.LeftOut != 1 {
		t.Errorf("%d rows were left out", d.Reading.LeftOut)
	}
}

func durationSheet() string {
	book := excelize.NewFile()
	must(0, book.SetSheetCol("Sheet1", "A1", &[]string{"runtime"}))
	must(0, book.SetSheetCol("Sheet1", "A2", &[]float64{0.5, 18.75}))
	must(0, book.SetCellStyle("Sheet1", "A2", "A3", must(book.NewStyle(&excelize.Style{CustomNumFmt: new("[h]:mm")}))))
	return must(book.WriteToBuffer()).String()
}

// durationParquet holds 36 hours in seconds, with some metadata that says so.
func durationParquet(key, value string) string {
	type row struct {
		Duration int64 `parquet:"duration"`
	}
	var file bytes.Buffer
	must(0, parquet.Write(&file, []row{{36 * 3600}}, parquet.KeyValueMetadata(key, value)))
	return file.String()
}

// arrowSeconds is an Arrow schema message, laid out by hand, with one field "duration" of type Duration(SECOND).
func arrowSeconds() string {
	var message []byte
	for _, half := range []uint16{
		0xffff, 0xffff, 0, 0, 16, 0, // continuation, length, the root table at 16
		10, 8, 0, 0, 4, 0, 12, 0, 12, 0, // Message: its offsets at 4, itself at 16, its header at 32
		8, 8, 0, 4, 8, 0, 4, 0, 1, 0, 16, 0, // Schema: offsets at 24, itself at 32, one field at 60
		12, 16, 4, 0, 12, 8, 12, 0, 28, 0, 16, 0, 18, 0, // Field: offsets at 48, its name at 92, its type at 84, of kind 18
		6, 8, 4, 0, 8, 0, 0, 0, 8, 0, // Duration: offsets at 76, unit 0; then the name's length
	} {
		message = binary.LittleEndian.AppendUint16(message, half)
	}
	return base64.StdEncoding.EncodeToString(append(message, "duration"...))
}

func TestBinaryFormats(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		return must(unicode.UTF16(order, mark).NewEncoder().String(fourAsText))
	}
	checkReadings(t, []reading{
		{"gzip", gzipped(fourAsText), options{}, fourUnits},
		{"zstd", string(must(zstd.NewWriter(nil)).EncodeAll([]byte(fourAsText), nil)), options{}, fourUnits},
		{"UTF-16", utf16(unicode.LittleEndian, unicode.UseBOM), options{}, fourUnits},
		{"UTF-16 unmarked", utf16(unicode.BigEndian, unicode.IgnoreBOM), options{}, fourUnits},
		{"transport", sample("adtte.xpt"), options{}, fourUnits},
		{"transport in gzip", gzipped(sample("adtte.xpt")), options{}, fourUnits},
		{"transport dates", sample("adtte.xpt"), options{Start: "STARTDT", End: "ADT"}, "3 1+ 366+ 0"},
		{"xlsx stored values and booleans", sample("pumps.xlsx"), options{}, fourUnits},
		{"xlsx dates", sample("pumps.xlsx"), options{Start: "fitted", End: "seen"}, "3 1+ 366+ 0"},
		{"xlsx merged cells", mergedStatus(), options{}, "5+ 6+ 7"},
		{"xlsx durations", durationSheet(), options{}, "12 450"},
		{"pandas durations", durationParquet("pandas", `{"columns":[{"name":"duration","numpy_type":"timedelta64[s]"}]}`), options{}, "1.5"},
		{"Arrow durations", durationParquet("ARROW:schema", arrowSeconds()), options{}, "1.5"},
		{"xlsx sheet", twoSheets(), options{Sheet: "south"}, "2"},
		{"Parquet nulls", parquetFile(), options{}, "7"},
		{"Parquet decimals", parquetFile(), options{Time: "exact"}, "0.1 1200.25+"},
		{"Parquet floats", parquetFile(), options{Time: "single"}, "0.1 2.5+"},
		{"Parquet dates", parquetFile(), options{Start: "day", End: "seen"}, "2.5 1+"},
	})
	checkRefusals(t, []reading{
		{"two sheets", twoSheets(), options{}, "--sheet|South"},
		{"no such sheet", twoSheets(), options{Sheet: "West"}, "West|South"},
		{"sheet of text", fourAsText, options{Sheet: "1"}, "--sheet"},
		{"half a character", utf16(unicode.LittleEndian, unicode.UseBOM)[:51], options{}, "truncated"},
	})
}

func TestATruncatedFileIsNeverAShorterDataSet(t *testing.T) {
	long := fourAsText + strings.Repeat("5,1\n", 40)
	for name, file := range map[string]string{
		"gzip": gzipped(long), "zstd": string(must(zstd.NewWriter(nil)).EncodeAll([]byte(long), nil)),
		"xlsx": sample("pumps.xlsx"), "Parquet": parquetFile(), "transport": sample("adtte.xpt"),
	} {
		for size := 8; size < len(file); size += 1 + len(file)/400 {
			if d, err := read(file[:size], options{}); err == nil {
				t.Errorf("%s cut to %d of %d bytes read as %s", name, size, len(file), units(d))
			}
		}
	}
}

func TestABombIsRefused(t *testing.T) {
	blank := must(zstd.NewWriter(nil)).EncodeAll(bytes.Repeat([]byte{'\n'}, 8<<20), nil)
	bomb := append(must(zstd.NewWriter(nil)).EncodeAll([]byte(fourAsText), nil), bytes.Repeat(blank, 400)...)
	checkRefusals(t, []reading{{"zstd", string(bomb), options{}, "times its size"}})
}

func TestSources(t *testing.T) {
	replay := input.Replay("-", strings.NewReader(fourAsText))
	for range 2 {
		if got := units(must(input.Read(t.Context(), replay, options{}, nil))); got != fourUnits {
			t.Errorf("a replay gave %s", got)
		}
	}
	path := filepath.Join(t.TempDir(), "units.csv")
	must(0, os.WriteFile(path, []byte(fourAsText+strings.Repeat("5,1\n", 400_000)), 0o600))
	file := input.File(path)
	_, err := input.Read(t.Context(), file, options{}, func(_, _ int64) { must(0, os.Truncate(path, 700_002)) })
	if err == nil || !strings.Contains(err.Error(), "changed") || !file.Changed() {
		t.Errorf("a file cut while it was read gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := input.Read(ctx, file, options{}, func(_, _ int64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled read gave %v", err)
	}
}

func TestCommentsAboveATable(t *testing.T) {
	const spaced, want = "5 1\n7 0\n", "5 7+"
	byPlace := options{Time: "1", Event: "2"}
	checkReadings(t, []reading{
		{"as wide as a row", "! 1998\n!\n! Column 1 = days, \"or so\n" + spaced, byPlace, want},
		{"more than the rows", strings.Repeat("% a, b, 3\r\n", 7000) + spaced, byPlace, want},
		{"several lines", "/* From\n12 3\n*/\n\n/* 4 */ /* 5 */\n" + spaced, byPlace, want},
		{"above a header", "# one\n% time, 2\n/* x */\ndays,died\n5,1\n7,0\n", options{}, want},
		{"names", "% Trial 3\n% time status\n%\n" + spaced, options{Time: "time", Event: "status"}, want},
		{"names with commas", "% time,status\n5,1\n7,0\n", options{Time: "time", Event: "status"}, want},
		{"names in a block", "/* Trial\n   time status */\n" + spaced, options{Time: "time", Event: "status"}, want},
		{"a name with a mark", "%fat,p,q\n30,5,1\n20,7,0\n", options{Time: "p", Event: "q"}, want},
		{"names that flags give", "% fat,p,q\n30,5,1\n20,7,0\n", options{Time: "p", Event: "q"}, want},
		{"saved by a spreadsheet", "/* a */,\n% 1,2\ndays,died\n5,1\n7,0\n", options{}, want},
		{"a mark further down", "id,days,died\n!a,5,1\n%b,7,0\n", options{}, want},
	})
	checkRefusals(t, []reading{
		{"lines are counted", "/* a\nb */\n! c\n5 1\n-7 0\n", byPlace, "line 5"},
		{"never closed", "/* a\n" + spaced, byPlace, "not closed"},
	})
}

func TestARFF(t *testing.T) {
	const file = "% x\n@relation r\n@attribute Status {censored,dead}\n@attribute days real\n@data\ndead,5\n{1 7}\n"
	checkReadings(t, []reading{{"names", file + "dead,?\n", options{}, "5 7+"}})
	checkRefusals(t, []reading{{"an undeclared value", file + "alive,8\n", options{}, "line 8|declared"}})
}

func TestRowsThatLookLikeCommentsOrHeaders(t *testing.T) {
	const arff = "@relation r\n@attribute start date 'yy/MM/dd'\n@attribute end date 'yy/MM/dd'\n@data\n20/01/01,20/01/05\n"
	checkReadings(t, []reading{
		{"a header with %", "% dose,\"time, days\",status\n1,5,1\n2,7,0\n", options{}, "5 7+"},
		{"a header with % under prose", "% a, b, c\n% d, e, f\n%dose,time,status\n1,5,1\n2,7,0\n",
			options{Where: []string{"%dose=2"}}, "7+"},
		{"ids with !", "!a,5,1\n!b,7,0\nc,9,1\n", options{Time: "2", Event: "3"}, "5 7+ 9"},
		{"prose with commas", "% Ages, then statuses\n5,1\n7,0\n", options{}, "5 7+"},
		{"a word in the first row", "ctrl,1,12,64\n10,0,7,55\n", options{Time: "3", Event: "2"}, "12 7+"},
		{"two words in it", "5,0,1,a,b\n7,1,0,60,1.5\n", options{Time: "1", Event: "2"}, "5+ 7"},
		{"ARFF's short years", arff, options{}, "4"},
	})
}
