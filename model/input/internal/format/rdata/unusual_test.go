package rdata

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

func TestLongColumnsCrossTheirBlocks(t *testing.T) {
	const rows = 2*blockLength + 3
	var integers []int
	var doubles []float64
	var texts []string
	for i := range rows {
		integers = append(integers, i)
		doubles = append(doubles, float64(i))
		texts = append(texts, strconv.Itoa(i))
	}
	for _, column := range [][]byte{integersOf(integers...), doublesOf(doubles...), textsOf(texts...)} {
		expectLines(t, linesOf(t, onlySet(t, fileOf(frameOf(rows, column)))), "x: "+strings.Join(texts, "|"))
	}
}

func TestTextWithoutAMarkIsInTheFilesEncoding(t *testing.T) {
	for _, c := range []struct {
		encoding, raw, want string
		notes               int
	}{
		{"CP1250", "\xe8", "č", 0},
		{"ISO-8859-1", "\xc3\xa9", "Ã©", 0},
		{"CP932", "\x93\x8c", "東", 0},
		{"ANSI_X3.4-1968", "é", "é", 0},
		{"UTF-8", "\xe8", "è", 1},
		{"UTF-8", strings.Repeat("東", dataset.LongestText), strings.Repeat("東", dataset.LongestText/3), 0},
	} {
		set := onlySet(t, fileIn(c.encoding, frameOf(1, textsOf(c.raw))))
		expectLines(t, linesOf(t, set), "x: "+c.want)
		if len(set.Notes) != c.notes {
			t.Errorf("%s has the notes %q", c.encoding, set.Notes)
		}
	}
	marked := slices.Concat(words(int(textCode), 1, int(stringCode)|int(markedUTF8), len("é")), []byte("é"))
	expectLines(t, linesOf(t, onlySet(t, fileIn("CP1250", frameOf(1, marked)))), "x: é")
}

func TestUnusualFramesAreRead(t *testing.T) {
	asFrame := slices.Concat(tagged("names", textsOf("x")), tagged("class", textsOf("data.frame")))
	asFactor := slices.Concat(tagged("levels", doublesOf(0.5, 7)), tagged("class", textsOf("factor")))
	longForm := slices.Concat(words(int(integerCode), -1, 0, 2), words(7, 8))
	for want, object := range map[string][]byte{
		"x: 1|2":   with(listOf(doublesOf(1, 2)), asFrame),
		"x: 3|4":   with(listOf(doublesOf(3, 4)), asFrame, tagged("row.names", integersOf(9, 5))),
		"x: 5|6":   with(listOf(doublesOf(5, 6)), asFrame, tagged("row.names", textsOf("1", "2"))),
		"x: 7|8":   frameOf(2, longForm),
		"x: 7|0.5": frameOf(2, with(integersOf(2, 1), asFactor)),
		"x: ":      frameOf(0, doublesOf()),
	} {
		expectLines(t, linesOf(t, onlySet(t, fileOf(object))), want)
	}
}

func TestAReferenceMayFollowItsHead(t *testing.T) {
	tag := words(int(pairsCode)|int(hasTag), int(referenceCode), 2)
	frame := with(listOf(doublesOf(1)), tag, textsOf("x"), tagged("class", textsOf("data.frame")))
	data := fileOf(listOf(symbolOf("other"), symbolOf("names"), frame))
	expectLines(t, linesOf(t, onlySet(t, data)), "x: 1")
}

func TestASurvOfUnknownMeaningIsNotRead(t *testing.T) {
	for class, form := range map[string]string{"Surv": "new", "Surv2": "right"} {
		column := with(doublesOf(5, 1),
			tagged("dim", integersOf(1, 2)), tagged("type", textsOf(form)), tagged("class", textsOf(class)))
		_, err := Open(bytes.NewReader(fileOf(frameOf(1, column))))
		expectError(t, err, `only "x" (`+class+")", true)
	}
}

func TestANoteCountsTheObjectsThatItDoesNotName(t *testing.T) {
	seed := tagged(".Random.seed", integersOf(1))
	others := bytes.Repeat(tagged("n", doublesOf(1)), mostNamed+2)
	data := append([]byte("RDX3\n"), fileOf(seed, others, tagged("d", frameOf(1, doublesOf(1))), nullBytes)...)
	named := strings.Repeat(`"n" (vector), `, mostNamed-1) + `"n" (vector)`
	expectLines(t, onlySet(t, data).Notes, "objects that are not tables are passed over: "+named+" and 2 more")
}
