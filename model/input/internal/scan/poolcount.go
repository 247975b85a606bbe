package scan

import (
	"math"
	"math/bits"
	"slices"
)

// A pooledRow is a row of one of the pool's parts.
type pooledRow struct{ part, row int32 }

// A counter counts keys of some words each. It stands in for a map, which is several times slower
// and has no keys whose size is known only once the columns are.
type counter struct {
	// A slot holds a key, its count, and with weights their sum. It is free while the count is 0.
	slots        []uint64
	words, width int
	// rows has the row that stands for each slot.
	rows []pooledRow
	used int
	// fetched only keeps the compiler from dropping some reads.
	fetched uint64
}

func newCounter(words int, weighted bool) counter {
	const leastSlots = 1 << 10
	c := counter{words: words, width: words + 1}
	if weighted {
		c.width++
	}
	c.slots = make([]uint64, leastSlots*c.width)
	c.rows = make([]pooledRow, leastSlots)
	return c
}

func (c *counter) clone() counter {
	next := *c
	next.slots = slices.Clone(c.slots)
	next.rows = slices.Clone(c.rows)
	return next
}

// keysAtOnce is few enough that their slots stay in the processor's cache.
const keysAtOnce = 256

// add counts the keys of some rows from the first given. weights is nil or has one for every row.
// keep is called for a row whose key is new.
func (c *counter) add(keys []uint64, weights []float64, first int, keep func(row int) pooledRow) {
	words := c.words
	var room [keysAtOnce]int
	count := len(keys) / words
	for 4*(c.used+count) > 3*len(c.rows) {
		c.grow()
	}
	for _, row := range c.countAtHome(keys, room[:count]) {
		key := keys[row*words:][:words]
		index := c.find(key)
		slot := c.slots[index*c.width:][:c.width]
		if slot[words] == 0 {
			copy(slot, key)
			c.rows[index] = keep(first + row)
			c.used++
		}
		slot[words]++
		if weights != nil {
			slot[words+1] = math.Float64bits(math.Float64frombits(slot[words+1]) + weights[first+row])
		}
	}
}

// countAtHome is the fast path, for the usual key of two words that is already in its first slot.
// It returns the rows that it leaves, in the room given, which has a place for each key.
func (c *counter) countAtHome(keys []uint64, room []int) (left []int) {
	const words, width = 2, 3
	left = room[:0]
	if c.words != words || c.width != width {
		for row := range room {
			left = append(left, row)
		}
		return left
	}
	// Reading the slots first, in a loop without branches, lets the processor wait for many at once.
	slots := c.slots
	fetched := uint64(0)
	for row := range room {
		room[row] = width * c.home(keys[row*words:][:words])
	}
	for _, at := range room {
		fetched += slots[at] + slots[at+words]
	}
	c.fetched = fetched
	for row, at := range room {
		slot := slots[at:][:width]
		if slot[0] == keys[row*words] && slot[1] == keys[row*words+1] && slot[words] > 0 {
			slot[words]++
		} else {
			left = append(left, row)
		}
	}
	return left
}

// home is the first slot that a key may have.
func (c *counter) home(key []uint64) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	hash := uint64(0)
	for _, word := range key {
		high, low := bits.Mul64(hash^word, goldenRatio)
		hash = high ^ low
	}
	return int(hash*goldenRatio>>32) & (len(c.rows) - 1)
}

// find returns the index of a key's slot, or of the free one that it would take.
func (c *counter) find(key []uint64) int {
	index := c.home(key)
	for {
		slot := c.slots[index*c.width:]
		differs := uint64(0)
		for i, word := range key {
			differs |= word ^ slot[i]
		}
		if differs == 0 || slot[len(key)] == 0 {
			return index
		}
		index = (index + 1) & (len(c.rows) - 1)
	}
}

func (c *counter) grow() {
	old := *c
	c.slots = make([]uint64, 2*len(old.slots))
	c.rows = make([]pooledRow, 2*len(old.rows))
	for index, row := range old.rows {
		slot := old.slots[index*c.width:][:c.width]
		if slot[c.words] > 0 {
			moved := c.find(slot[:c.words])
			copy(c.slots[moved*c.width:], slot)
			c.rows[moved] = row
		}
	}
}

// each visits every key's row. weight is 0 without weights.
func (c *counter) each(visit func(at pooledRow, times int, weight float64)) {
	for index, at := range c.rows {
		counts := c.slots[index*c.width:][c.words:c.width]
		if counts[0] == 0 {
			continue
		}
		weight := 0.0
		if len(counts) > 1 {
			weight = math.Float64frombits(counts[1])
		}
		visit(at, int(counts[0]), weight)
	}
}
