package xlsx

import (
	"bytes"
	"regexp"
	"strconv"
	"unicode/utf16"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A textList holds many short texts without a pointer for each.
type textList struct {
	data []byte
	ends []uint32
}

func (l *textList) endText() { l.ends = append(l.ends, uint32(len(l.data))) }

func (l *textList) at(i int) []byte {
	if i == 0 {
		return l.data[:l.ends[0]]
	}
	return l.data[l.ends[i-1]:l.ends[i]]
}

func (b *workbook) readShared(part string) (*textList, error) {
	list := &textList{}
	if b.part(part) == nil {
		return list, nil
	}
	return list, b.scan(part, tabular.MaxWholeBytes, func(x *tags) error {
		if !x.is("si") {
			return nil
		}
		before := len(list.data)
		list.data = appendRichText(list.data, x)
		list.endText()
		// One long list grows by copying, so it counts twice.
		return b.spend(2 * (len(list.data) - before + 4))
	})
}

// appendRichText joins the runs of the element that has just opened, without their phonetic guides.
func appendRichText(to []byte, x *tags) []byte {
	start := len(to)
	phonetic := false
	for depth := x.depth(); x.within(depth); {
		switch {
		case string(x.name) == "rPh":
			phonetic = x.opens
		case string(x.name) == "t" && !x.opens && !phonetic:
			to = appendDecoded(to, x.text)
		}
		if len(to)-start > tabular.MaxLineBytes {
			x.fail(errLongMarkup)
		}
	}
	return to
}

// codeUnits are how a workbook writes the characters that XML cannot hold.
var codeUnits = regexp.MustCompile(`(?:_x[[:xdigit:]]{4}_)+`)

func appendDecoded(to, coded []byte) []byte {
	if !bytes.Contains(coded, []byte("_x")) {
		return append(to, coded...)
	}
	return append(to, codeUnits.ReplaceAllFunc(coded, func(run []byte) []byte {
		var units []uint16
		for ; len(run) > 0; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(string(run[2:6]), 16, 16)
			units = append(units, uint16(unit))
		}
		return []byte(string(utf16.Decode(units)))
	})...)
}
