// Package sas reads SAS data sets and transport files.
package sas

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// A transport file is a series of 80-byte cards, as SAS's paper TS-140 and its sequel for version 8 lay out.
const cardBytes = 80

// headings names the cards that open each part.
type headings struct{ library, member, variables, rows string }

var (
	version5 = headings{heading("LIBRARY"), heading("MEMBER"), heading("NAMESTR"), heading("OBS")}
	version8 = headings{heading("LIBV8"), heading("MEMBV8"), heading("NAMSTV8"), heading("OBSV8")}

	errVariables = errors.New("its list of variables is incomplete")
)

func heading(kind string) string {
	return "HEADER RECORD*******" + kind + strings.Repeat(" ", 8-len(kind)) + "HEADER RECORD!!!!!!!"
}

// IsTransport tells a transport file by its first bytes.
func IsTransport(start []byte) bool {
	return bytes.HasPrefix(start, []byte(version5.library)) || bytes.HasPrefix(start, []byte(version8.library))
}

type transport struct {
	*dataset.Cursor
	headings
	set dataset.Set
	// pending holds what may yet turn out to be padding.
	pending []byte
	// owed counts down from the number of rows, where the file gives one.
	owed int
}

// OpenTransport reads a transport file of version 5 or 8 up to its rows.
func OpenTransport(r io.Reader) (*dataset.Set, error) {
	t := &transport{Cursor: dataset.NewCursor(r, binary.BigEndian), headings: version5}
	if bytes.HasPrefix(t.Bytes(3*cardBytes), []byte(version8.library)) {
		t.headings = version8
	}
	size := t.numberOnCard(t.member, 74, 78)
	t.Skip(3 * cardBytes)
	count := t.numberOnCard(t.variables, 53, 58)
	if size != 140 && size != 136 {
		t.Fail(errVariables)
	}
	for i := 0; i < count && t.Err == nil; i++ {
		t.readVariable(size)
	}
	t.finishCard()
	t.readLongFormats()
	if claimed := t.numberOnCard(t.rows, 48, 63); t.headings == version8 {
		t.owed = claimed
	}
	t.Fail(dataset.CheckWidth(t.set.Width))
	t.set.Next = t.next
	return &t.set, t.Err
}

func (t *transport) numberOnCard(heading string, from, to int) int {
	var card [cardBytes]byte
	if t.Fill(card[:]); !bytes.HasPrefix(card[:], []byte(heading)) {
		t.Fail(errVariables)
	}
	number, _ := strconv.Atoi(strings.TrimSpace(string(card[from:to])))
	return number
}

func (t *transport) finishCard() { t.Skip((cardBytes - t.Offset%cardBytes) % cardBytes) }

func (t *transport) readVariable(size int) {
	namestr := make([]byte, size)
	t.Fill(namestr)
	numeric, offset, length := t.Order.Uint16(namestr) == 1, t.set.Width, int(t.Order.Uint16(namestr[4:]))
	if length < 1 || numeric && length > 8 {
		t.Fail(errors.New("a variable has an impossible length"))
	}
	column := dataset.Column{Name: string(dataset.Unpadded(namestr[8:16])), Time: timeOf(namestr[56:64])}
	if long := dataset.Unpadded(namestr[88:120]); t.headings == version8 && len(long) > 0 {
		column.Name = string(long)
	}
	if numeric {
		column.Number = func(row []byte) float64 { return fromIBM(row[offset:][:length]) }
	} else {
		column.Text = textAt(offset, length)
	}
	t.set.Columns, t.set.Width = append(t.set.Columns, column), offset+length
}

// readLongFormats reads the part for the variables whose label or format did not fit their first description.
func (t *transport) readLongFormats() {
	withFormats := t.Take(heading("LABELV9"))
	if !withFormats && !t.Take(heading("LABELV8")) {
		return
	}
	t.finishCard()
	// Writers differ in where they put the count, so the entries are read up to the padding or the next heading.
	for t.More() && !t.Take("  ") {
		if t.Offset%cardBytes == cardBytes-1 && t.Take(" ") || t.Offset%cardBytes == 0 && t.Sees(t.rows) {
			return
		}
		number, nameSize, labelSize, formatSize, informatSize := t.Count(2), t.Count(2), t.Count(2), 0, 0
		if withFormats {
			formatSize, informatSize = t.Count(2), t.Count(2)
		}
		t.Skip(int64(nameSize + labelSize))
		if format := t.Bytes(formatSize); formatSize > 0 && number >= 1 && number <= len(t.set.Columns) {
			t.set.Columns[number-1].Time = timeOf(format)
		}
		t.Skip(int64(informatSize))
	}
	t.finishCard()
}

func (t *transport) next(rows []byte) ([]byte, error) {
	if t.More() && t.Sees(t.member) {
		return rows, &dataset.UnsupportedError{What: "a SAS transport file with several data sets", Cure: "export the one that you need on its own"}
	}
	width := t.set.Width
	if t.More() {
		t.pending = t.Append(t.pending, cardBytes)
		return t.release(rows, max(0, len(t.pending)-cardBytes)/width), t.Err
	}
	// Blanks pad the last card, and can be longer than a short row.
	isPadding := func(from int) bool {
		return len(t.pending)-from < cardBytes && len(dataset.Unpadded(t.pending[from:])) == 0
	}
	count := len(t.pending) / width
	if !isPadding(count * width) {
		t.Fail(errors.New("it ends inside a row"))
	}
	if count < t.owed {
		t.Fail(dataset.ErrShort)
	}
	for count > max(0, t.owed) && isPadding((count-1)*width) && t.pending[(count-1)*width] == ' ' {
		count--
	}
	return t.release(rows, count), cmp.Or(t.Err, io.EOF)
}

func (t *transport) release(rows []byte, count int) []byte {
	if size := count * t.set.Width; size > 0 {
		rows, t.owed = append(rows, t.pending[:size]...), t.owed-count
		t.pending = append(t.pending[:0], t.pending[size:]...)
	}
	return rows
}

// fromIBM reads a double that has a sign, a power of 16 in excess 64, and a 56-bit fraction.
func fromIBM(field []byte) float64 {
	var padded [8]byte
	copy(padded[:], field)
	first, fraction := padded[0], binary.BigEndian.Uint64(padded[:])&(1<<56-1)
	// These are the missing values ., ._ and .A to .Z.
	if fraction == 0 && (first == '.' || first == '_' || 'A' <= first && first <= 'Z') {
		return math.NaN()
	}
	number := math.Ldexp(float64(fraction), 4*(int(first&0x7f)-64)-56)
	if first >= 0x80 {
		return -number
	}
	return number
}
