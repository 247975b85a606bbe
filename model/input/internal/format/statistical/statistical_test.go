package statistical_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// setAsText writes a table with a line for each row, each label after its cell, and then the notes.
func setAsText(data []byte, options format.Options) (string, error) {
	table, err := format.Open(bytes.NewReader(data), options)
	if err != nil {
		return "", err
	}
	lines := []string{strings.Join(table.Names, ",")}
	for err == nil {
		var batch tabular.Batch
		batch, err = table.Next()
		if err != nil {
			break
		}
		err = batch.Each(nil, func(r *tabular.Record) error {
			var cells []string
			for i, cell := range r.Cells {
				cells = append(cells, string(cell))
				if table.Labels != nil && table.Labels[i][string(cell)] != "" {
					cells[i] += "=" + table.Labels[i][string(cell)]
				}
			}
			lines = append(lines, strings.Join(cells, ","))
			return nil
		})
	}
	return strings.Join(append(lines, table.Notes...), "\n"), tabular.UnlessEnd(err)
}

// checkSet also cuts the file at every length that leaves its first bytes.
func checkSet(t *testing.T, name string, data []byte, want string) {
	t.Helper()
	got, err := setAsText(data, format.Options{})
	if got != want || err != nil {
		t.Errorf("%s: got %v and\n%s\nwant\n%s", name, err, got, want)
	}
	for size := 48; size < len(data); size++ {
		// A transport file cut before its first row is sound, and is refused later for having no rows.
		got, err := setAsText(data[:size], format.Options{})
		// An old Stata file that is cut before some labels is sound too, and gets a note.
		if (err != nil || strings.Contains(got, "\n")) && !strings.Contains(fmt.Sprint(got, err), "truncated") {
			t.Errorf("%s cut to %d of %d bytes gave %v", name, size, len(data), err)
			return
		}
	}
}

func joinColumns(columns ...[]string) string {
	var lines []string
	for row := range columns[0] {
		var cells []string
		for _, column := range columns {
			cells = append(cells, column[row])
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	return strings.Join(lines, "\n")
}

func TestFilesFromHaven(t *testing.T) {
	labelled := []string{"months,status,arm", "0.5,0=dead,1=Placebo", "2,1=alive,1=Placebo", ",0=dead,2=Médicament",
		"99=99 or more,1=alive,2=Médicament", "30,0=dead,3"}
	plain := []string{"months,status,arm", "0.5,0,1", "2,1,1", ",0,2", "99,1,2", "30,0,3"}
	dates := []string{"seen,stamp", "2024-02-29,2024-02-29T08:30:15", "1959-12-31,2024-02-29T08:30:16",
		",2024-02-29T08:30:17", "1960-01-01,2024-02-29T08:30:18", "2000-01-01,2024-02-29T08:30:19"}
	remarks := []string{"remark", "Zürich", "", strings.Repeat("0123456789", 60), "x", "x"}
	clock := func(name string) []string { return []string{name, "00:00:00", "00:01:30", "", "01:00:00", "23:59:59"} }
	stata := joinColumns(labelled, dates, remarks)
	spss := joinColumns(labelled, dates, remarks, clock("clock"),
		[]string{"site", "north-east", "", "s=South", "s=South", "s=South"})
	sas := joinColumns(plain, dates, remarks, clock("time_of_the_visit"))
	for name, want := range map[string]string{
		"trial-114.dta": joinColumns(labelled, dates), "trial-117.dta": stata, "trial-118.dta": stata,
		"trial-119.dta": stata,
		"trial.sav":     spss, "trial-plain.sav": spss, "trial.zsav": spss, "trial-8.xpt": sas, "trial.sas7bdat": sas,
	} {
		checkSet(t, name, formattest.Sample(t, name), want)
	}
}

// laidOut builds a file by hand.
type laidOut struct {
	order binary.AppendByteOrder
	data  []byte
}

func (l *laidOut) ints(size int, values ...int64) {
	for _, value := range values {
		whole := l.order.AppendUint64(nil, uint64(value))
		if l.order == binary.BigEndian {
			whole = whole[8-size:]
		}
		l.data = append(l.data, whole[:size]...)
	}
}

func (l *laidOut) doubles(values ...float64) {
	for _, value := range values {
		l.data = l.order.AppendUint64(l.data, math.Float64bits(value))
	}
}

func (l *laidOut) texts(size int, values ...string) {
	for _, value := range values {
		l.data = append(append(l.data, value...), make([]byte, size-len(value))...)
	}
}

func bigEndianStata() []byte {
	l := laidOut{binary.BigEndian, []byte{113, 1, 1, 0}}
	l.ints(2, 6)
	l.ints(4, 2)
	l.texts(99, "")
	l.ints(1, 251, 252, 253, 254, 255, 3)
	l.texts(33, "b", "month", "day", "f", "leap", "s")
	l.texts(14, "")
	l.texts(12, "%8.0g", "%tm", "%dD_m_Y", "%9.0g", "%tC", "%3s")
	l.texts(33, "signs", "", "", "", "", "")
	l.texts(6*81+5, "")
	for _, row := range [][4]int64{{-1, -1, 366, int64(math.Float32bits(0.1))}, {101, 32741, 2147483647, 0x7f000000}} {
		l.ints(1, row[0])
		l.ints(2, row[1])
		l.ints(4, row[2], row[3])
		l.doubles(map[int64]float64{-1: 4749*86400_000 + 2000, 101: 0x1p1023}[row[0]])
		l.texts(3, "\xe8\x00x")
	}
	l.ints(4, 20)
	l.texts(36, "signs")
	l.ints(4, 1, 4, 0, -1)
	l.texts(4, "neg")
	return l.data
}

func TestLongTextsAsStataWritesFormat119(t *testing.T) {
	data := formattest.Sample(t, "trial-119.dta")
	want, _ := setAsText(data, format.Options{})
	const width = 48
	rows := data[bytes.Index(data, []byte("<data>"))+len("<data>") : bytes.Index(data, []byte("</data>"))]
	for end := width; end <= len(rows); end += width {
		// The row's number moves from the third byte of the reference to the fourth.
		rows[end-6], rows[end-5] = 0, rows[end-6]
	}
	got, err := setAsText(data, format.Options{})
	if got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestOldBigEndianStata(t *testing.T) {
	checkSet(t, "113", bigEndianStata(),
		"b,month,day,f,leap,s\n-1=neg,1959-12-01,1961-01-01,0.1,1973-01-01,\xe8\n,,,,,\xe8")
	got, err := setAsText(bigEndianStata(), format.Options{Encoding: "latin2"})
	if !strings.HasSuffix(got, ",č") {
		t.Errorf("under --encoding it is %q, %v", got, err)
	}
}

func TestBigEndianSPSSInACodePage(t *testing.T) {
	l := laidOut{order: binary.BigEndian}
	l.texts(64, "$FL2")
	l.ints(4, 2, 2, 1, 0, 2)
	l.doubles(100)
	l.texts(84, "")
	l.ints(4, 2, 0, 0, 1, 25<<16, 0)
	l.texts(8, "SPAN")
	l.doubles(9)
	l.ints(4, 2, 3, 0, 0, 0, 0)
	l.texts(8, "S")
	l.ints(4, 7, 3, 4, 8, 0, 0, 0, 0, 0, 0, 0, 1251, 999, 0)
	l.ints(1, 253, 253, 109, 254, 0, 0, 0, 0)
	l.doubles(90_000)
	l.texts(8, "\xe4\xe0")
	checkSet(t, "sav", l.data, "SPAN,S\n1 days 01:00:00,да\n,")
}

// sasDataSet has a number of 4 bytes and a text of 28. Its rows are compressed, or else plain with the second deleted.
func sasDataSet(order binary.AppendByteOrder, word int, compression string, rows ...string) []byte {
	const pageSize = 1024
	part := func(signature int64, fill func(l *laidOut)) string {
		l := laidOut{order: order}
		l.ints(word, signature)
		fill(&l)
		return string(l.data)
	}
	parts := []string{
		part(0xf7f7f7f7, func(l *laidOut) { l.ints(word, 0, 0, 0, 0, 32, int64(len(rows))) }),
		part(0xf6f6f6f6, func(l *laidOut) { l.ints(word, 2) }),
		part(-3, func(l *laidOut) { l.texts(12, "", compression, "ns") }),
		part(-1, func(l *laidOut) { l.ints(2, 0, 0, 0, 0, 0, 24, 1, 0, 0, 25, 1, 0); l.texts(word+4, "") }),
		part(-4, func(l *laidOut) {
			l.texts(8, "")
			for _, field := range [][3]int64{{0, 4, 1}, {4, 28, 2}} {
				l.ints(word, field[0])
				l.ints(4, field[1])
				l.ints(1, 0, 0, field[2], 0)
			}
			l.texts(word+4, "")
		}),
	}
	described := len(parts)
	kind := int64(0x280)
	if compression != "" {
		parts = append(parts, rows...)
		kind = 0
	}
	l := laidOut{order, make([]byte, 12)}
	l.texts(184, "\xc2\xea\x81\x60\xb3\x14\x11\xcf\xbd\x92\x08\x00\x09\xc7\x31\x8c\x18\x1f\x10\x11")
	l.data[32] = map[int]byte{4: 0x22, 8: 0x33}[word]
	l.data[70] = 61
	if order == binary.LittleEndian {
		l.data[37] = 1
	}
	l.ints(4, 256, pageSize)
	l.ints(word, 1)
	l.texts(256+4*word-len(l.data), "")
	l.ints(2, kind, int64(described+len(rows)), int64(len(parts)), 0)
	tail := ""
	for i, p := range parts {
		tail = p + tail
		l.ints(word, int64(pageSize-len(tail)), int64(len(p)))
		l.texts(word, map[bool]string{false: "\x00\x01", true: "\x04\x01"}[i >= described && len(p) != 32])
	}
	if compression == "" {
		l.texts(len(l.data)%8, "")
		l.data = append(append(l.data, strings.Join(rows, "")...), 0x40)
	}
	l.texts(256+pageSize-len(tail)-len(l.data), "")
	return append(l.data, tail...)
}

func TestSASDataSets(t *testing.T) {
	for order, number := range map[binary.AppendByteOrder]string{
		binary.LittleEndian: "\x00\x00\x04\x40", binary.BigEndian: "\x40\x04\x00\x00",
	} {
		for _, word := range []int{4, 8} {
			name := fmt.Sprint(order, word)
			whole := fmt.Sprintf("%s%-28s", number, "\xe4\xe0")
			checkSet(t, name, sasDataSet(order, word, "", whole, whole, "\xff\xff\xff\xff"+whole[4:]),
				"n,s\n2.5,да\n,да")
			checkSet(t, name+" RLE", sasDataSet(order, word, "SASYZCRL", "\x83"+number+"\xc0a\xd0\x60\x06", whole,
				"\xf2\x40\x00b\xe8"),
				"n,s\n2.5,aaa@@\n2.5,да\n0,"+strings.Repeat("b", 18))
			checkSet(t, name+" RDC", sasDataSet(order, word, "SASYZCR2",
				"\x01\xc0"+number+"abc\x40\x00\x20\x00\x00\x02 ", "\xc0\x00\x01\x00\x19\x00z"),
				"n,s\n2.5,"+strings.Repeat("abc", 8)[:23]+"\n0,"+strings.Repeat("z", 28))
		}
	}
}

func fuzzSamples(f *testing.F, byHand []byte, names ...string) {
	f.Helper()
	f.Add(byHand)
	for _, name := range names {
		f.Add(formattest.Sample(f, name))
	}
	f.Fuzz(formattest.Drain)
}

func FuzzStata(f *testing.F) {
	fuzzSamples(f, bigEndianStata(), "trial-108.dta", "trial-110.dta", "trial-117.dta", "trial-119.dta")
}

func FuzzSPSS(f *testing.F) {
	fuzzSamples(f, []byte("$FL2"), "trial.sav", "trial-plain.sav", "trial.zsav")
}

func FuzzSAS(f *testing.F) {
	f.Add(sasDataSet(binary.BigEndian, 8, "SASYZCRL", "\xf2\x40\x00b\xe8"))
	f.Add(sasDataSet(binary.LittleEndian, 4, "SASYZCR2", "\xc0\x00\x01\x00\x19\x00z"))
	fuzzSamples(f, sasDataSet(binary.LittleEndian, 4, "", strings.Repeat("@", 32)), "trial-8.xpt")
}

func FuzzTransport(f *testing.F) {
	f.Add(formattest.Sample(f, "adtte.xpt"))
	f.Fuzz(formattest.Drain)
}

func TestStataFromForeign(t *testing.T) {
	const want = "months,visits,seen,status,site\n0.5,120,1,2=dead,north\n,32760,,1=alive,s\n30,,0,2=dead,s"
	for _, name := range []string{"trial-108.dta", "trial-110.dta"} {
		checkSet(t, name, formattest.Sample(t, name), want)
	}
}

func TestStata111HasOneMissingValue(t *testing.T) {
	data := bigEndianStata()
	data[0] = 111
	// 32,741 months after January 1960 is June 4688.
	checkSet(t, "111", data,
		"b,month,day,f,leap,s\n-1=neg,1959-12-01,1961-01-01,0.1,1973-01-01,\xe8\n101,4688-06-01,,,,\xe8")
}

func TestAStataLabelNameWithoutLabels(t *testing.T) {
	data := bytes.Replace(bigEndianStata(), []byte("signs"), []byte("other"), 1)
	got, err := setAsText(data, format.Options{})
	if err != nil || !strings.Contains(got, "\n-1,1959") || !strings.Contains(got, "labels of b are not in the file") {
		t.Errorf("got %q, %v", got, err)
	}
}

// SAS 8 and Stat/Transfer give the same release, but only SAS aligns its rows, and may leave anything before them.
func TestSASRowsAfterAGap(t *testing.T) {
	const page, release, gap = 256, 216, 256 + 24 + 5*12
	row := fmt.Sprintf("%-32s", "\x01\x00\x04\x40x")
	const want = "n,s\n2.500001907348633,x"
	aligned := sasDataSet(binary.LittleEndian, 4, "", row)
	copy(aligned[release:], "8.0000M0")
	// The page has no deletions.
	aligned[page+16] = 0
	unaligned := bytes.Clone(aligned)
	copy(unaligned[gap:], row)
	checkSet(t, "Stat/Transfer", unaligned, want)

	copy(aligned[gap:], "junk")
	lowestSubheader := binary.LittleEndian.Uint32(aligned[gap-12:])
	binary.LittleEndian.PutUint32(aligned[page+12:], lowestSubheader-(gap-page+4)-32-1)
	checkSet(t, "SAS 8", aligned, want)
}

// failingFile cannot be read once it is broken.
type failingFile struct {
	*bytes.Reader
	broken bool
}

func (f *failingFile) ReadAt(to []byte, offset int64) (int, error) {
	if f.broken {
		return 0, errors.New("the disk is gone")
	}
	return f.Reader.ReadAt(to, offset)
}

func TestLongTextsBeyondThoseInMemory(t *testing.T) {
	sample := formattest.Sample(t, "trial-117.dta")
	want, _ := setAsText(sample, format.Options{})
	at := bytes.Index(sample, []byte("GSO"))
	l := laidOut{binary.LittleEndian, bytes.Clone(sample[:at])}
	// No cell refers to these 36 MB.
	for row := range int64(1200) {
		l.texts(3, "GSO")
		l.ints(4, 1, 100+row)
		l.ints(1, 130)
		l.ints(4, 30_000)
		l.texts(30_000, "unused")
	}
	data := slices.Concat(l.data, sample[at:])
	got, err := setAsText(data, format.Options{})
	if got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	file := &failingFile{Reader: bytes.NewReader(data)}
	table, err := format.Open(file, format.Options{Whole: io.NewSectionReader(file, 0, file.Size())})
	file.broken = true
	formattest.Check(t, "a file that fails later", formattest.Spell(table, err), "!the disk is gone")
}
