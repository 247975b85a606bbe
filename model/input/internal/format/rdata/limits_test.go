package rdata

import (
	"bytes"
	"errors"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

const smallBudget = 8 << 20

func expectError(t *testing.T, err error, want string, isRefusal bool) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got the error %v, want one with %q", err, want)
	}
	_, refused := errors.AsType[*dataset.UnsupportedError](err)
	if refused != isRefusal {
		t.Errorf("%v: is a refusal: %v, want %v", err, refused, isRefusal)
	}
}

func TestAFileCutAnywhereIsAnError(t *testing.T) {
	for _, name := range sampleNames(t) {
		data := sample(t, name)
		for length := range data {
			_, err := Open(bytes.NewReader(data[:length]))
			_, refused := errors.AsType[*dataset.UnsupportedError](err)
			if err == nil || refused {
				t.Fatalf("%s cut to %d bytes gives %v", name, length, err)
			}
		}
	}
}

func TestAnErrorAfterTheObjectShows(t *testing.T) {
	checksum := errors.New("wrong checksum")
	for _, padding := range []int{0, 1 << 20} {
		data := append(sample(t, "plain-3.rds"), make([]byte, padding)...)
		_, err := Open(io.MultiReader(bytes.NewReader(data), iotest.ErrReader(checksum)))
		if !errors.Is(err, checksum) {
			t.Errorf("after %d more bytes, got %v", padding, err)
		}
	}
}

func TestASecondObjectGetsANote(t *testing.T) {
	set := onlySet(t, bytes.Repeat(sample(t, "plain-3.rds"), 2))
	expectLines(t, set.Notes, "more follows its first object; as in R, that is not read")
}

func TestSoundFilesAreRefusedWithTheCause(t *testing.T) {
	deep := bytes.Repeat(words(int(listCode), 1), maxDepth+1)
	deepCode := bytes.Repeat(slices.Concat(nullBytes, words(1, int(byteCodeCode))), maxDepth+1)
	deepCall := bytes.Repeat(slices.Concat(words(int(callCode)), nullBytes), maxDepth+1)
	wide := countTo(maxColumns+1, tagged("dim", integersOf(1, maxColumns+1)))
	for _, c := range []struct {
		want string
		data []byte
	}{
		{`no data frame, only "formula" (formula or call), "fit" (lm)`, sample(t, "no-table.RData")},
		{"only an unnamed vector", fileOf(doublesOf(1, 2))},
		{"only an unnamed matrix", fileOf(countTo(4, tagged("dim", integersOf(2, 2))))},
		{`no column of plain values, only "x" (list)`, fileOf(frameOf(1, listOf(nullBytes)))},
		{"vector of another package", fileOf(frameOf(1, recipeOf("mmap_real", nullBytes)))},
		{"version 1", []byte("RDX1\n")},
		{"version 4", append([]byte("X\n"), words(4, 0, 0)...)},
		{"200 million rows", fileOf(frameOf(tabular.MaxRows+1, countTo(tabular.MaxRows+1)))},
		{"50000 columns", fileOf(frameOf(1, wide))},
		{"nested more than", fileOf(deep)},
		{"nested more than", fileOf(words(int(byteCodeCode), 0), deepCode)},
		{"nested more than", fileOf(words(int(byteCodeCode), 0), nullBytes, words(1), deepCall)},
	} {
		_, err := Open(bytes.NewReader(c.data))
		expectError(t, err, c.want, true)
	}
}

func TestNonsenseIsAnError(t *testing.T) {
	asFactor := slices.Concat(tagged("levels", textsOf("a")), tagged("class", textsOf("factor")))
	asSurv := slices.Concat(
		tagged("dim", integersOf(1, 2)), tagged("type", textsOf("right")), tagged("class", textsOf("Surv")))
	for _, c := range []struct {
		want   string
		object []byte
	}{
		{"differ in length", frameOf(3, doublesOf(1, 2))},
		{"differ in length", frameOf(3, countTo(4, tagged("dim", integersOf(2, 2))))},
		{"code without a level", frameOf(2, with(integersOf(1, 2), asFactor))},
		{"code without a level", frameOf(2, with(integersOf(0, 1), asFactor))},
		{"code without a level", frameOf(2, countTo(2, asFactor))},
		{"status that its type does not have", with(doublesOf(5, 2), asSurv)},
		{"makes no sense", countTo(-1)},
		{"makes no sense", countTo(math.NaN())},
		{"refers to an object", words(1<<codeBits | int(referenceCode))},
		{"unknown type 99", words(99)},
		{"impossible size", words(int(doubleCode), -2)},
	} {
		_, err := Open(bytes.NewReader(fileOf(c.object)))
		expectError(t, err, c.want, false)
	}
}

func TestABadTableStaysAmongTheOthers(t *testing.T) {
	frames := framesOf(t, fileOf(listOf(frameOf(3, doublesOf(1)), frameOf(1, doublesOf(7)))))
	_, err := frames[0].Set.Next(nil)
	expectError(t, err, "differ in length", false)
	expectLines(t, linesOf(t, frames[1].Set), "x: 7")
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestAClaimedLengthTakesNoMemory(t *testing.T) {
	const little = 1 << 20
	for _, c := range []code{logicalCode, doubleCode, textCode, listCode, rawCode, stringCode, expressionCode} {
		var err error
		bytesTaken := allocatedBy(func() { _, err = Open(bytes.NewReader(fileOf(words(int(c), math.MaxInt32)))) })
		if !errors.Is(err, dataset.ErrShort) || bytesTaken > little {
			t.Errorf("type %d took %d bytes, and gave %v", c, bytesTaken, err)
		}
	}
}

func TestASequenceIsNotExpanded(t *testing.T) {
	data := fileOf(frameOf(tabular.MaxRows, countTo(tabular.MaxRows)))
	var frames []Frame
	var err error
	bytesTaken := allocatedBy(func() { frames, err = open(bytes.NewReader(data), &budget{most: math.MaxInt64}) })
	if err != nil {
		t.Fatal(err)
	}
	last := frames[0].Set.Columns[0].Number(appendRow(nil, tabular.MaxRows-1))
	if last != tabular.MaxRows || bytesTaken > smallBudget {
		t.Errorf("it took %d bytes, and ends at %v", bytesTaken, last)
	}
}

func TestRoomIsLeftForTheUnits(t *testing.T) {
	// Their units would take 29 of the 32 MB, so they fit only while the values take none.
	const rows = 210_000
	computed := frameOf(rows, countTo(rows))
	_, err := open(bytes.NewReader(fileOf(computed)), &budget{most: smallBudget})
	if err != nil {
		t.Error(err)
	}
	stored := doublesOf(make([]float64, 3*rows)...)
	_, err = open(bytes.NewReader(fileOf(listOf(computed, stored))), &budget{most: smallBudget})
	expectError(t, err, "more rows than fit", true)
}

func TestReadingStopsBeforeMemoryRunsOut(t *testing.T) {
	for _, c := range []struct{ start, repeated []byte }{
		{words(int(doubleCode), math.MaxInt32), words(0)},
		{words(int(textCode), math.MaxInt32), stringOf("")},
		{words(int(listCode), math.MaxInt32), nullBytes},
		{words(int(expressionCode), math.MaxInt32), words(int(weakCode))},
		{nil, words(int(pairsCode), int(nullCode))},
	} {
		more := io.LimitReader(endless(c.repeated), 4*smallBudget)
		_, err := open(io.MultiReader(bytes.NewReader(fileOf(c.start)), more), &budget{most: smallBudget})
		expectError(t, err, "more than 8 MB", true)
	}
}

func TestClaimedLabelsAreCounted(t *testing.T) {
	names := recipeOf("deferred_string", slices.Concat(words(int(pairsCode)), countTo(tabular.MaxRows), integersOf(0)))
	labelled := with(doublesOf(1), tagged("labels", countTo(tabular.MaxRows, tagged("names", names))))
	data := fileOf(listOf(frameOf(1, labelled), frameOf(1, doublesOf(1))))
	_, err := open(bytes.NewReader(data), &budget{most: smallBudget})
	expectError(t, err, "more than 8 MB", true)
	_, err = open(bytes.NewReader(data), &budget{most: math.MaxInt64, described: maxDescription - smallBudget})
	expectError(t, err, "column names and labels", true)
}

func TestWhatIsPassedOverTakesNoMemory(t *testing.T) {
	large := doublesOf(make([]float64, smallBudget/doubleBytes)...)
	longCall := append(bytes.Repeat(words(int(callCode), int(nullCode)), 10*maxDepth), nullBytes...)
	room := slices.Concat(words(int(environmentCode), 0), large, longCall, nullBytes, nullBytes)
	_, err := open(bytes.NewReader(fileOf(listOf(room, frameOf(1, doublesOf(1))))), &budget{most: smallBudget})
	if err != nil {
		t.Error(err)
	}
}
