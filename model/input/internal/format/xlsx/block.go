package xlsx

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// maxColumnGap is how many empty columns in a row keep their places.
const maxColumnGap = 100

// A sheetBlock is a batch of a sheet's rows. A cell becomes text only when it is wanted.
type sheetBlock struct {
	sheet *sheet
	rows  []sheetRow
	cells []sheetCell
	texts textList
	// fills are the merged cells that reach into these rows, from the top down.
	fills []mergedValue
	// header stands for the rows of its range, if it has one.
	header joinedHeader
}

// A sheetRow's cells run from the end of the row before.
type sheetRow struct{ line, end int }

type sheetCell struct {
	column uint16
	shown  display
}

// placeColumns closes up wide gaps, so that a stray value far to the right does not widen every row.
func (s *sheet) placeColumns() {
	s.places = make([]int, sheetColumns)
	place := -1
	before := -1
	for column, found := range s.columns {
		if !found.used && s.lastUncalculated(found) == 0 {
			continue
		}
		if column-before > maxColumnGap+1 {
			before = column - 2
		}
		place = place + column - before
		before = column
		s.places[column] = place
	}
	s.places = slices.Clone(s.places[:before+1])
}

// checkHeadFits counts the leading rows as they will be copied, where a shared or merged text takes room each time.
func (s *sheet) checkHeadFits() error {
	rows := 0
	for _, block := range s.blocks {
		err := block.Each(nil, func(record *tabular.Record) error {
			rows++
			if rows > tabular.HeadRows {
				return tabular.ErrEnough
			}
			size := 0
			for _, cell := range record.Cells {
				size += 16 + len(cell)
			}
			return s.book.spend(size)
		})
		if errors.Is(err, tabular.ErrEnough) {
			break
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (b *sheetBlock) Size() int { return len(b.rows) }

// LastLine implements [tabular.Gapped].
func (b *sheetBlock) LastLine() int { return b.rows[len(b.rows)-1].line }

func (b *sheetBlock) Each(wanted []bool, visit func(*tabular.Record) error) error {
	var record tabular.Record
	var arena []byte
	var active []mergedValue
	set := func(column int, value []byte) {
		place := b.sheet.places[column]
		for len(record.Cells) <= place {
			record.Cells = append(record.Cells, nil)
		}
		record.Cells[place] = value
	}
	waiting := b.fills
	next := 0
	for _, row := range b.rows {
		record.Line = row.line
		record.Cells = record.Cells[:0]
		arena = arena[:0]
		for ; next < row.end; next++ {
			column := int(b.cells[next].column)
			// An unwanted number stays as it is stored.
			// Left empty, it could make a row with a gap pass for a blank one.
			value := b.texts.at(next)
			place := b.sheet.places[column]
			if place >= len(wanted) || wanted[place] || b.cells[next].shown == asShared {
				value, arena = b.value(next, arena)
			}
			set(column, value)
		}
		for ; len(waiting) > 0 && waiting[0].top < row.line; waiting = waiting[1:] {
			active = append(active, waiting[0])
		}
		active = slices.DeleteFunc(active, func(m mergedValue) bool { return m.bottom < row.line })
		for _, merged := range active {
			set(merged.left, merged.value)
		}
		if row.line > b.header.top && row.line <= b.header.bottom {
			continue
		}
		if row.line == b.header.top {
			for column, name := range b.header.names {
				set(column, []byte(name))
			}
		}
		if err := visit(&record); err != nil {
			return err
		}
	}
	return nil
}

// value gives a cell's text, which it adds to arena if it has to be written.
func (b *sheetBlock) value(cell int, arena []byte) (value, grown []byte) {
	stored := b.texts.at(cell)
	shown := b.cells[cell].shown
	start := len(arena)
	switch {
	case shown == asShared:
		index, _ := wholeNumber(stored)
		return b.sheet.shared.at(index), arena
	case shown == asText, shown == asNumber && isShortest(stored):
		return stored, arena
	case shown == asBoolean:
		arena = strconv.AppendBool(arena, string(stored) == "1" || string(stored) == "true")
	default:
		arena = appendShown(arena, stored, shown, b.sheet.book.from1904)
	}
	return arena[start:], arena
}

// isShortest spares most numbers being parsed and written again. It keeps every digit of a long whole number.
func isShortest(number []byte) bool {
	const exactDigits = 15
	_, rest := cutDigits(bytes.TrimPrefix(number, []byte{'-'}))
	if len(rest) == 0 {
		return true
	}
	decimals, after := cutDigits(rest[1:])
	return rest[0] == '.' && len(after) == 0 && len(decimals) > 0 && decimals[len(decimals)-1] != '0' &&
		len(number) <= exactDigits
}

func appendShown(to, stored []byte, shown display, from1904 bool) []byte {
	const daysToYear10000, millisPerDay = 2958466, tabular.SecondsPerDay * 1000
	number, err := strconv.ParseFloat(string(stored), 64)
	if err != nil {
		return append(to, stored...)
	}
	inRange := math.Abs(number) < daysToYear10000
	if shown == asNumber || !inRange || shown == asDate && number < 0 {
		return tabular.AppendNumber(to, number, 64)
	}
	// A workbook is exact to the millisecond.
	millis := int64(math.Round(number * millisPerDay))
	if shown == asClock {
		return tabular.AppendClock(to, float64(millis)/1000)
	}
	daysTo1970 := int64(25569)
	if from1904 {
		daysTo1970 = 24107
	} else if number < 60 {
		// The 1900 system counts a 29 February that never was.
		daysTo1970--
	}
	date := time.UnixMilli(millis - daysTo1970*millisPerDay).UTC()
	if millis%millisPerDay == 0 {
		return appendDay(to, date)
	}
	return tabular.AppendDate(to, date)
}

// appendDay is several times faster than a time layout.
func appendDay(to []byte, date time.Time) []byte {
	year, month, day := date.Date()
	to = strconv.AppendInt(to, int64(year), 10)
	to = append(to, '-', byte('0'+month/10), byte('0'+month%10))
	return append(to, '-', byte('0'+day/10), byte('0'+day%10))
}

// leadingRows gives the values of the first rows, side by side whatever their columns.
func (s *sheet) leadingRows(most int) []tabular.Row {
	if len(s.blocks) == 0 {
		return nil
	}
	var rows []tabular.Row
	block := s.blocks[0]
	next := 0
	for _, row := range block.rows[:min(most, len(block.rows))] {
		var cells []string
		for ; next < row.end; next++ {
			// The start of a value tells its kind.
			value, _ := block.value(next, nil)
			cells = append(cells, string(value[:min(len(value), 64)]))
		}
		rows = append(rows, tabular.Row{Line: row.line, Cells: cells})
	}
	return rows
}
