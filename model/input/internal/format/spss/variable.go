package spss

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

const (
	systemMissing = -math.MaxFloat64
	// epoch is 14 October 1582, in seconds since 1970.
	epoch = -141_428 * dataset.Day
	// A text of more than segmentBytes is stored in segments, each padded to whole slots.
	segmentBytes = 255
)

type variable struct {
	name string
	// width is 0 for a number.
	offset, width, format int
	missingRanges         [][2]float64
	missingTexts          []string
	labels                *dataset.Labels
}

func kindOf(format int) dataset.Kind {
	switch format {
	case 20, 22, 23, 24, 28, 29, 30, 38, 39, 41: // DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE, YMDHMS
		return dataset.Date
	case 21, 40: // TIME, MTIME
		return dataset.Clock
	case 25: // DTIME
		return dataset.Duration
	}
	return dataset.Plain
}

func (v *variable) column(order binary.ByteOrder) dataset.Column {
	c := dataset.Column{Name: v.name, Labels: v.labels}
	if v.width > 0 {
		c.Text = v.text
		return c
	}
	c.Time = dataset.Time{Kind: kindOf(v.format), Seconds: dataset.Ticks(1), Epoch: epoch}
	c.Number = func(row []byte) float64 {
		number := math.Float64frombits(order.Uint64(row[v.offset:]))
		if number == systemMissing || slices.ContainsFunc(v.missingRanges, func(r [2]float64) bool { return r[0] <= number && number <= r[1] }) {
			return math.NaN()
		}
		return number
	}
	return c
}

func (v *variable) text(row []byte) []byte {
	text := slices.Clip(row[v.offset:][:min(v.width, segmentBytes)])
	for at := v.offset + segmentBytes + 1; len(text) < v.width && at < len(row); at += segmentBytes + 1 {
		text = append(text, row[at:min(len(row), at+min(segmentBytes, v.width-len(text)))]...)
	}
	if text = dataset.Unpadded(text); slices.Contains(v.missingTexts, string(text)) {
		return nil
	}
	return text
}
