package format

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// SAS transport version 5 is a series of 80-byte cards, as SAS's paper TS-140 lays out.
const (
	cardBytes     = 80
	transportName = "SAS transport file"
	// These count cards from 0.
	memberCard, namestrCard = 3, 7
)

func transportHeader(kind string) string {
	return "HEADER RECORD*******" + kind + strings.Repeat(" ", 8-len(kind)) + "HEADER RECORD!!!!!!!"
}

type variable struct {
	offset, length int
	numeric        bool
	// tick is the seconds in one unit of a date or datetime, and 0 for other numbers.
	tick float64
}

var (
	sasDateTime = regexp.MustCompile(`^(DATETIME|DATEAMPM|[EBI]S?8601D[TNZX]|DT)`)
	sasDate     = regexp.MustCompile(`^(DATE|DDMMYY|MMDDYY|YYMMDD|[EBI]S?8601DA|WORDDAT|WEEKDAT|MONYY|JULIAN)`)
)

func (t *Table) openTransport(r *bufio.Reader) error {
	data, err := readWhole(r, transportName)
	if err != nil {
		return err
	}
	t.Format, t.Typed = "SAS transport", true
	variables, observations, err := t.transportLayout(data)
	if err != nil {
		return damaged(transportName, err)
	}
	if bytes.Contains(observations, []byte(transportHeader("MEMBER"))) {
		return unsupported("a SAS transport file with several data sets", "export the one that you need on its own")
	}
	width := 0
	for _, v := range variables {
		width += v.length
	}
	// Blanks pad the last card, and can be longer than a short row.
	rows := len(observations) / width
	isPadding := func(from int) bool {
		return len(observations)-from < cardBytes && len(bytes.Trim(observations[from:], " \x00")) == 0
	}
	if !isPadding(rows * width) {
		return damaged(transportName, errors.New("it ends inside a row"))
	}
	for rows > 0 && isPadding((rows-1)*width) && observations[(rows-1)*width] == ' ' {
		rows--
	}
	done := 0
	return t.stream(func() (Batch, error) {
		if done == rows {
			return nil, io.EOF
		}
		size := min(rows-done, max(leastHeadRows, chunkBytes/width))
		done += size
		return transportBatch{variables, observations[(done-size)*width : done*width], width, done - size + 1}, nil
	})
}

func (t *Table) transportLayout(data []byte) (variables []variable, observations []byte, err error) {
	isCard := func(card int, kind string) bool {
		return len(data) >= (card+1)*cardBytes && bytes.HasPrefix(data[card*cardBytes:], []byte(transportHeader(kind)))
	}
	if len(data)%cardBytes != 0 || !isCard(memberCard, "MEMBER") || !isCard(namestrCard, "NAMESTR") {
		return nil, nil, errors.New("its 80-byte records are incomplete")
	}
	size, _ := strconv.Atoi(string(data[memberCard*cardBytes:][74:78]))
	count, _ := strconv.Atoi(string(data[namestrCard*cardBytes:][54:58]))
	observationCard := namestrCard + 1 + (size*count+cardBytes-1)/cardBytes
	if size != 140 && size != 136 || count < 1 || !isCard(observationCard, "OBS") {
		return nil, nil, errors.New("its list of variables is incomplete")
	}
	offset := 0
	for i := range count {
		namestr := data[(namestrCard+1)*cardBytes+i*size:]
		v := variable{offset: offset, numeric: binary.BigEndian.Uint16(namestr) == 1, length: int(binary.BigEndian.Uint16(namestr[4:]))}
		if v.length < 1 || v.numeric && v.length > 8 {
			return nil, nil, errors.New("a variable has an impossible length")
		}
		if format := bytes.ToUpper(namestr[56:64]); sasDateTime.Match(format) {
			v.tick = 1
		} else if sasDate.Match(format) {
			v.tick = secondsPerDay
		}
		variables, offset = append(variables, v), offset+v.length
		t.Names = append(t.Names, string(bytes.TrimRight(namestr[8:16], " \x00")))
	}
	return variables, data[(observationCard+1)*cardBytes:], nil
}

type transportBatch struct {
	variables    []variable
	data         []byte
	width, first int
}

func (b transportBatch) Size() int { return len(b.data) / b.width }

func (b transportBatch) Each(wanted []bool, visit func(*Record) error) error {
	return eachTyped(b.first, b.Size(), len(b.variables), wanted, visit, func(cell []byte, row, column int) []byte {
		v := b.variables[column]
		return v.append(cell, b.data[row*b.width+v.offset:][:v.length])
	})
}

func (v variable) append(cell, field []byte) []byte {
	if !v.numeric {
		return append(cell, bytes.TrimRight(field, " \x00")...)
	}
	var padded [8]byte
	copy(padded[:], field)
	// An IBM double has a sign, a power of 16 in excess 64, and a 56-bit fraction.
	// A fraction of 0 under any first byte but a signed 0 is a missing value: ., ._ or .A to .Z.
	fraction := binary.BigEndian.Uint64(padded[:]) & (1<<56 - 1)
	if first := padded[0]; fraction == 0 && (first == '.' || first == '_' || 'A' <= first && first <= 'Z') {
		return cell
	}
	number := math.Ldexp(float64(fraction), 4*(int(padded[0]&0x7f)-64)-56)
	if padded[0] >= 0x80 {
		number = -number
	}
	if v.tick == 0 {
		return appendNumber(cell, number, 64)
	}
	epoch := time.Date(1960, time.January, 1, 0, 0, 0, 0, time.UTC).Unix()
	seconds, part := math.Modf(number * v.tick)
	return appendDate(cell, time.Unix(epoch+int64(seconds), int64(part*1e9)))
}
