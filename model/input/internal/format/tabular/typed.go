package tabular

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"time"
)

// SecondsPerDay leaves out leap seconds, as all formats but Stata do.
const SecondsPerDay = 86400

const dateTime = "2006-01-02T15:04:05.999999999"

// EachTyped visits stored values as text, which write appends for one cell.
// Only wanted cells are written.
func EachTyped(
	firstLine, rows, columns int, wanted []bool, visit func(*Record) error,
	write func(cell []byte, row, column int) []byte,
) error {
	record := Record{Cells: make([][]byte, columns)}
	for row := range rows {
		for column, cell := range record.Cells {
			if wanted == nil || wanted[column] {
				record.Cells[column] = write(cell[:0], row, column)
			}
		}
		record.Line = firstLine + row
		if err := visit(&record); err != nil {
			return err
		}
	}
	return nil
}

// AppendNumber writes the fewest digits that give back a number of so many bits.
func AppendNumber(cell []byte, number float64, bits int) []byte {
	size := math.Abs(number)
	if size == 0 || size >= 1e-5 && size < 1e21 {
		return strconv.AppendFloat(cell, number, 'f', -1, bits)
	}
	return strconv.AppendFloat(cell, number, 'g', -1, bits)
}

// AppendDate writes ISO 8601, and leaves out a time of midnight.
func AppendDate(cell []byte, date time.Time) []byte {
	return bytes.TrimSuffix(date.UTC().AppendFormat(cell, dateTime), []byte("T00:00:00"))
}

// AppendClock writes a length of time as hours, minutes and seconds, to the microsecond.
func AppendClock(cell []byte, seconds float64) []byte {
	if seconds < 0 {
		cell = append(cell, '-')
	}
	micros := int64(math.Round(math.Abs(seconds) * 1e6))
	whole := micros / 1e6
	cell = fmt.Appendf(cell, "%02d:%02d:%02d", whole/3600, whole/60%60, whole%60)
	if micros%1e6 != 0 {
		cell = bytes.TrimRight(fmt.Appendf(cell, ".%06d", micros%1e6), "0")
	}
	return cell
}

// AppendDuration writes a length of time as pandas prints it, which reads as days.
func AppendDuration(cell []byte, seconds float64) []byte {
	if seconds < 0 {
		cell = append(cell, '-')
		seconds = -seconds
	}
	days := math.Floor(seconds / SecondsPerDay)
	return AppendClock(append(AppendNumber(cell, days, 64), " days "...), seconds-days*SecondsPerDay)
}
