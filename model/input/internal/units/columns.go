package units

// columns hold a value for each unit. Those that the data has no use for are nil.
type columns struct {
	ages, upper, weights, entries []float64
	failed                        []bool
	groups, sources               []uint16
}

func (c columns) stretch(from, to int) columns {
	return columns{
		ages: slice(c.ages, from, to), upper: slice(c.upper, from, to), weights: slice(c.weights, from, to),
		entries: slice(c.entries, from, to), failed: slice(c.failed, from, to),
		groups: slice(c.groups, from, to), sources: slice(c.sources, from, to),
	}
}

func (c columns) copyFrom(other columns) {
	copy(c.ages, other.ages)
	copy(c.upper, other.upper)
	copy(c.weights, other.weights)
	copy(c.entries, other.entries)
	copy(c.failed, other.failed)
	copy(c.groups, other.groups)
	copy(c.sources, other.sources)
}

// like returns empty columns of another size.
func (c columns) like(size int) columns {
	return columns{
		ages: make([]float64, size), failed: make([]bool, size),
		upper: makeIf[float64](c.upper != nil, size), weights: makeIf[float64](c.weights != nil, size),
		entries: makeIf[float64](c.entries != nil, size),
		groups:  makeIf[uint16](c.groups != nil, size), sources: makeIf[uint16](c.sources != nil, size),
	}
}

type value interface {
	bool | uint8 | uint16 | uint32 | float64 | string
}

func slice[T value](values []T, from, to int) []T {
	if values == nil {
		return nil
	}
	return values[from:to:to]
}

func makeIf[T value](needed bool, size int) []T {
	if !needed {
		return nil
	}
	return make([]T, size)
}
