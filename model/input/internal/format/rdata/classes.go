package rdata

import (
	"errors"
	"math"
	"strconv"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// holdsCells is false where an object's values are no cells, or do not mean what they seem to.
func holdsCells(o *object) bool {
	switch {
	case o.number == nil && o.text == nil:
		return false
	case o.inherits("Surv2"), o.inherits("bit"):
		// The first has a row for each visit and none for a unit; the second packs 32 values in one.
		return false
	case o.inherits("Surv"):
		_, _, isMatrix := o.shape()
		return isMatrix
	case o.isS4:
		// Most keep part of their value elsewhere, as lubridate's Period does its days.
		return isSeconds(o)
	}
	return true
}

// isSeconds tells lubridate's exact lengths of time.
func isSeconds(o *object) bool {
	return o.isS4 && (o.class() == "Duration" || o.class() == "Interval")
}

// series gives a vector the meaning of its class.
func (t *table) series(name string, o *object) series {
	switch {
	case o.kind == textKind:
		return t.labelledTexts(o)
	case o.inherits("factor"):
		return t.factor(o)
	case o.kind == logicalKind:
		return series{text: func(i int) []byte { return logicalText(o.number(i)) }}
	case o.kind == doubleKind && o.inherits("integer64"):
		return series{text: func(i int) []byte { return integer64Text(o.number(i)) }}
	}
	s := t.labelledNumbers(o)
	s.time = t.timeOf(name, o)
	if o.inherits("difftime") && s.time.Kind == dataset.Plain {
		s.unit = o.attribute("units").word(0)
	}
	return s
}

func (t *table) timeOf(name string, o *object) dataset.Time {
	switch {
	case o.inherits("Date"):
		return dataset.Time{Kind: dataset.Date, Seconds: dataset.Ticks(dataset.Day)}
	case o.inherits("POSIXct"):
		// The zone only says how R prints an instant. In UTC, differences are R's, across a change of clocks too.
		t.noteZone(name, o.attribute("tzone").word(0))
		return dataset.Time{Kind: dataset.Date, Seconds: dataset.Ticks(1)}
	case o.inherits("hms"), o.inherits("ITime"):
		return dataset.Time{Kind: dataset.Clock, Seconds: dataset.Ticks(1)}
	case isSeconds(o):
		return dataset.Time{Kind: dataset.Duration, Seconds: dataset.Ticks(1)}
	case o.inherits("difftime"):
		// Its unit cannot be trusted: (end - start) / 365.25 is years, and still says days. Surv() ignores it too.
		t.differences.add(func() string { return mention(name, o.attribute("units").word(0)) })
	}
	return dataset.Time{}
}

func (t *table) noteZone(name, zone string) {
	switch zone {
	case "UTC", "GMT", "Etc/UTC", "Etc/GMT":
		return
	case "":
		zone = "local time"
	}
	t.zoned.add(func() string { return mention(name, zone) })
}

var (
	trueText  = []byte("TRUE")
	falseText = []byte("FALSE")
)

func logicalText(number float64) []byte {
	switch {
	case math.IsNaN(number):
		return nil
	case number == 0:
		return falseText
	}
	return trueText
}

// integer64Text reads the bits that bit64 hides in a double. As a number, a long id would be rounded.
func integer64Text(disguised float64) []byte {
	value := int64(math.Float64bits(disguised))
	if value == math.MinInt64 {
		return nil
	}
	return strconv.AppendInt(nil, value, 10)
}

func (t *table) factor(codes *object) series {
	levels := codes.attribute("levels")
	level := levels.text
	if levels.isNumeric() {
		// Only structure() makes these, but old data sets have them.
		level = func(i int) []byte { return []byte(doubleText(levels.number(i), 0)) }
	}
	count := levels.length
	if level == nil {
		count = 0
	}
	if !allWithin(codes, 0, codes.length, 1, count) {
		t.fail(errors.New("a factor in it has a code without a level"))
	}
	text := func(i int) []byte {
		code := codes.number(i)
		if math.IsNaN(code) {
			return nil
		}
		return level(int(code) - 1)
	}
	return series{text: text}
}

// allWithin reports whether the values from start up to end are missing, or whole and from least to most.
func allWithin(o *object, start, end, least, most int) bool {
	fits := func(i int) bool {
		value := o.number(i)
		return math.IsNaN(value) || isWhole(value) && value >= float64(least) && value <= float64(most)
	}
	if o.isSequence && start < end {
		return fits(start) && fits(end-1)
	}
	for i := start; i < end; i++ {
		if !fits(i) {
			return false
		}
	}
	return true
}
