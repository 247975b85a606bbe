package input

import (
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/text"
)

const maxDistinct = math.MaxUint16 - 1

// A dictionary numbers the distinct values of a column within one part.
type dictionary struct {
	entries []entry
	codes   map[string]uint16
	// short holds 1 plus the code of each one-byte value, the usual status.
	short [256]uint16
	// blankIsValue keeps an empty cell from counting as missing.
	blankIsValue bool
	// column holds each kept row's code.
	column []uint16
}

type entry struct {
	value   string
	missing bool
	// keptAt is the first line with this value among the kept rows, or 0.
	keptAt int
	// ageless counts the rows with this status that have no age.
	ageless int
}

// code returns false when the dictionary is full.
func (d *dictionary) code(value []byte) (uint16, bool) {
	if len(value) == 1 && d.short[value[0]] > 0 {
		return d.short[value[0]] - 1, true
	}
	code, known := d.codes[string(value)]
	if known || len(d.entries) == maxDistinct {
		return code, known
	}
	if d.codes == nil {
		d.codes = map[string]uint16{}
	}
	code = uint16(len(d.entries))
	d.codes[string(value)] = code
	if len(value) == 1 {
		d.short[value[0]] = code + 1
	}
	d.entries = append(d.entries, entry{value: text.Clean(string(value)), missing: cell.Missing(value) && (len(value) > 0 || !d.blankIsValue)})
	return code, true
}

func (d *dictionary) keep(code uint16, line int) {
	d.column = append(d.column, code)
	if d.entries[code].keptAt == 0 {
		d.entries[code].keptAt = line
	}
}

// A census lists a column's distinct values over all parts, in order of first appearance.
type census struct {
	kept, others []string
	// index finds a value in kept, and lines holds each one's first line.
	index   map[string]int
	lines   []int
	missing bool
}

func takeCensus(parts []*part, column func(*part) *dictionary) census {
	c := census{index: map[string]int{}}
	for _, part := range parts {
		for _, e := range column(part).entries {
			if _, seen := c.index[e.value]; e.keptAt > 0 && !e.missing && !seen {
				c.index[e.value], c.kept, c.lines = len(c.kept), append(c.kept, e.value), append(c.lines, e.keptAt)
			}
			c.missing = c.missing || e.keptAt > 0 && e.missing
		}
	}
	listed := map[string]bool{}
	for _, part := range parts {
		for _, e := range column(part).entries {
			if _, kept := c.index[e.value]; !kept && !e.missing && !listed[e.value] {
				listed[e.value], c.others = true, append(c.others, e.value)
			}
		}
	}
	return c
}
