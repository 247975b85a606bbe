package spss

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// The extension records that bear on the values.
const (
	machineIntegers = 3
	longNames       = 13
	veryLongTexts   = 14
	longCaseCount   = 16
	encodingName    = 20
	longTextLabels  = 21
	longTextMissing = 22
)

func (f *file) readExtension() {
	kind, size := f.Int32(), int64(f.Count(4))*int64(f.Count(4))
	switch kind {
	case machineIntegers, longNames, veryLongTexts, longCaseCount, encodingName, longTextLabels, longTextMissing:
		f.extensions[kind] = f.Part(int(min(size, math.MaxInt32)))
	default:
		f.Skip(size)
	}
}

func (f *file) extensionText(kind int) string {
	if f.extensions[kind] == nil {
		return ""
	}
	// It is read from memory, which cannot fail.
	text, _ := io.ReadAll(f.extensions[kind].Rest(math.MaxInt32))
	return string(text)
}

// eachPair visits a list of variables' short names, each with a value.
func (f *file) eachPair(kind int, named map[string]*variable, visit func(v *variable, value string)) {
	for pair := range strings.SplitSeq(f.extensionText(kind), "\t") {
		name, value, _ := strings.Cut(strings.Trim(pair, "\x00"), "=")
		if v := named[folded(name)]; v != nil && value != "" {
			visit(v, value)
		}
	}
}

// folded changes only ASCII letters, since the encoding is not yet undone.
func folded(name string) string {
	letters := []byte(name)
	for i, b := range letters {
		if 'a' <= b && b <= 'z' {
			letters[i] -= 'a' - 'A'
		}
	}
	return string(letters)
}

func (f *file) byName() map[string]*variable {
	named := map[string]*variable{}
	for _, v := range f.slots {
		if v != nil && named[folded(v.name)] == nil {
			named[folded(v.name)] = v
		}
	}
	return named
}

func (f *file) applyExtensions() {
	f.eachPair(veryLongTexts, f.byName(), f.joinSegments)
	short := f.byName()
	f.eachPair(longNames, short, func(v *variable, name string) { v.name = name })
	long := f.byName()
	lookUp := func(c *dataset.Cursor) *variable {
		name := folded(string(c.Bytes(c.Count(4))))
		return cmp.Or(long[name], short[name], &variable{})
	}
	for c := f.extensions[longTextLabels]; c != nil && c.More(); f.Fail(c.Err) {
		v := lookUp(c)
		v.labels = dataset.NewLabels()
		c.Skip(4)
		for count := c.Count(4); count > 0 && c.Err == nil; count-- {
			value := string(dataset.Unpadded(c.Bytes(c.Count(4))))
			v.labels.OfTexts[value] = string(c.Bytes(c.Count(4)))
		}
	}
	for c := f.extensions[longTextMissing]; c != nil && c.More(); f.Fail(c.Err) {
		v, count, size := lookUp(c), c.Count(1), c.Count(4)
		for i := range count {
			// Some writers repeat the size before each value.
			if i > 0 && !c.Take("\x08\x00\x00\x00") {
				c.Take("\x00\x00\x00\x08")
			}
			v.missingTexts = append(v.missingTexts, string(dataset.Unpadded(c.Bytes(size))))
		}
	}
	if c := f.extensions[longCaseCount]; c != nil && f.cases < 0 {
		if c.Skip(8); c.More() {
			f.cases = int(min(int64(c.Uint(8)), math.MaxInt32))
		}
	}
}

// joinSegments makes one variable of those that hold a very long text: one for each 252 bytes of it.
func (f *file) joinSegments(v *variable, size string) {
	const counted = 252
	width, err := strconv.Atoi(strings.TrimSpace(size))
	if err == nil && width <= segmentBytes {
		return
	}
	if err != nil || v.width != segmentBytes || width > len(f.slots)*slotBytes {
		f.Fail(errors.New("a long text has an impossible length"))
		return
	}
	v.width = width
	for segment := 1; segment < (width+counted-1)/counted; segment++ {
		slot := (v.offset + segment*(segmentBytes+1)) / slotBytes
		if slot >= len(f.slots) || f.slots[slot] == nil {
			f.Fail(errors.New("a long text lacks some of its segments"))
			return
		}
		f.slots[slot] = nil
	}
}

// codePages names those that are not plainly "windows-" and a number. Old versions write 2 or 3 whatever the encoding.
var codePages = map[int]string{
	0: "", 2: "", 3: "", 20127: "", 65001: "utf-8", 437: "ibm437", 850: "ibm850", 819: "latin1", 932: "shift_jis", 936: "gbk",
	949: "euc-kr", 950: "big5", 9066: "windows-874", 20866: "koi8-r", 51932: "euc-jp", 51949: "euc-kr", 54936: "gb18030",
}

func (f *file) encoding() string {
	name := strings.Trim(f.extensionText(encodingName), " \x00")
	page, err := strconv.Atoi(strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(name), "cp"), "windows-"))
	if name != "" && err != nil {
		return name
	}
	if c := f.extensions[machineIntegers]; name == "" && c != nil {
		c.Skip(7 * 4)
		page = c.Int32()
	}
	const iso8859 = 28590
	if name, listed := codePages[page]; listed {
		return name
	} else if page > iso8859 && page <= iso8859+16 {
		return fmt.Sprint("iso-8859-", page-iso8859)
	}
	return fmt.Sprint("windows-", page)
}
