package rdata

import (
	"encoding/binary"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// R keeps columns whole, so a row is only its index, and each column looks its value up.
const rowBytes = 8

func indexOf(row []byte) int { return int(binary.LittleEndian.Uint64(row)) }

func appendRow(rows []byte, index int) []byte {
	return binary.LittleEndian.AppendUint64(rows, uint64(index))
}

// indexedSet has no columns yet.
func indexedSet(count int) *dataset.Set {
	served := 0
	next := func(rows []byte) ([]byte, error) {
		end := min(served+blockLength, count)
		for ; served < end; served++ {
			rows = appendRow(rows, served)
		}
		if served == count {
			return rows, io.EOF
		}
		return rows, nil
	}
	return &dataset.Set{Width: rowBytes, Encoding: "utf-8", Next: next}
}

func refusedSet(refusal error) *dataset.Set {
	set := indexedSet(0)
	set.Next = func(rows []byte) ([]byte, error) { return rows, refusal }
	return set
}

// A series is a column whose values are still looked up by index. It has either number or text.
type series struct {
	number func(i int) float64
	text   func(i int) []byte
	time   dataset.Time
	labels *dataset.Labels
	unit   string
}

// column starts at some value of the series, as the columns of a matrix do.
func (s series) column(name string, first int) dataset.Column {
	column := dataset.Column{Name: name, Time: s.time, Labels: s.labels, Unit: s.unit}
	if s.text != nil {
		column.Text = func(row []byte) []byte { return s.text(first + indexOf(row)) }
	} else {
		column.Number = func(row []byte) float64 { return s.number(first + indexOf(row)) }
	}
	return column
}
