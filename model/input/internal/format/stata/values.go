package stata

import (
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// The types. One up to longestFixed is text of that length. Untagged files number them from oldByte upwards.
const (
	longestFixed = 2045
	longTextType = 32768
	doubleType   = 65526
	floatType    = 65527
	longType     = 65528
	intType      = 65529
	byteType     = 65530
	oldByte      = 251
)

// typeOfLetter reads the type of a format before firstNumbered. It is 0 for what is no type.
func typeOfLetter(letter byte) int {
	const emptyText = 0x7f
	if letter > emptyText {
		return int(letter - emptyText)
	}
	return map[byte]int{'b': byteType, 'i': intType, 'l': longType, 'f': floatType, 'd': doubleType}[letter]
}

// sizeOf is 0 for what is no type.
func sizeOf(storage int) int {
	if storage <= longestFixed {
		return storage
	}
	return map[int]int{longTextType: 8, doubleType: 8, floatType: 4, longType: 4, intType: 2, byteType: 1}[storage]
}

// upTo leaves out the top of each type's range, which stands for the missing values . and .a to .z.
func upTo(largest, number float64) float64 {
	if number > largest {
		return math.NaN()
	}
	return number
}

func (f *file) column(v variable) dataset.Column {
	c := dataset.Column{Name: v.name, Time: timeOf(v.format), Labels: f.labels[v.labels],
		Single: v.storage == floatType}
	order := f.Order
	at := v.offset
	missing := float64(f.since(firstLettered, 1, 27))
	switch v.storage {
	case byteType:
		c.Number = func(row []byte) float64 { return upTo(math.MaxInt8-missing, float64(int8(row[at]))) }
	case intType:
		c.Number = func(row []byte) float64 {
			return upTo(math.MaxInt16-missing, float64(int16(order.Uint16(row[at:]))))
		}
	case longType:
		c.Number = func(row []byte) float64 {
			return upTo(math.MaxInt32-missing, float64(int32(order.Uint32(row[at:]))))
		}
	case floatType:
		c.Number = func(row []byte) float64 {
			return upTo(0x1.fffffep126, float64(math.Float32frombits(order.Uint32(row[at:]))))
		}
	case doubleType:
		c.Number = func(row []byte) float64 {
			return upTo(0x1.fffffffffffffp1022, math.Float64frombits(order.Uint64(row[at:])))
		}
	case longTextType:
		c.Text = func(row []byte) []byte { return f.longTexts.text(f.referenceIn(row[at:])) }
	default:
		c.Text = func(row []byte) []byte { return terminated(row[at:][:v.storage]) }
	}
	return c
}

var (
	timeFormat = regexp.MustCompile(`^%-?(?:t([cCdwmqh])|d)(.*)`)
	// onlyClock matches the details of a format that shows no day.
	onlyClock = regexp.MustCompile(`^(?:[Hh][Hh]|MM|mm|SS|ss|\.s+|[aApP]\.?[mM]\.?|[:._ ]|!.)+$`)
)

// timeOf leaves years and business days as numbers. A week, a month and so on is its first day.
func timeOf(format string) dataset.Time {
	match := timeFormat.FindStringSubmatch(format)
	if match == nil {
		return dataset.Time{}
	}
	t := dataset.Time{Kind: dataset.Date, Epoch: dataset.Epoch1960, Seconds: dataset.Ticks(dataset.Day)}
	switch match[1] {
	case "c":
		t.Seconds = func(millis float64) float64 { return millis / 1000 }
	case "C":
		t.Seconds = withoutLeapSeconds
	case "w":
		t.Seconds = periods(52, 0, 7)
	case "m":
		t.Seconds = periods(12, 1, 0)
	case "q":
		t.Seconds = periods(4, 3, 0)
	case "h":
		t.Seconds = periods(2, 6, 0)
	}
	if strings.EqualFold(match[1], "c") && onlyClock.MatchString(match[2]) {
		t.Kind = dataset.TimeOfDay
	}
	return t
}

func secondsTo(year, month, day int) float64 {
	return float64(time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Unix() - dataset.Epoch1960)
}

// periods counts parts of a year that are each some months or days long.
func periods(inYear float64, months, days int) func(float64) float64 {
	return func(number float64) float64 {
		years := math.Floor(number / inYear)
		if !(math.Abs(years) < 1e4) {
			return math.NaN()
		}
		part := int(number - years*inYear)
		return secondsTo(1960+int(years), 1+part*months, 1+part*days)
	}
}

// leaps holds the year and month that followed each leap second.
var leaps = []int{
	1972_07, 1973_01, 1974_01, 1975_01, 1976_01, 1977_01, 1978_01, 1979_01, 1980_01,
	1981_07, 1982_07, 1983_07, 1985_07, 1988_01, 1990_01, 1991_01, 1992_07, 1993_07,
	1994_07, 1996_01, 1997_07, 1999_01, 2006_01, 2009_01, 2012_07, 2015_07, 2017_01,
}

func withoutLeapSeconds(millis float64) float64 {
	seconds := millis / 1000
	for _, leap := range leaps {
		if seconds >= secondsTo(leap/100, leap%100, 1)+1 {
			seconds--
		}
	}
	return seconds
}
