package tabular

import "math"

// A Columnar batch can also be read a column at a time, which is several times faster than by rows.
type Columnar interface {
	// ByColumn offers the batch to use if it has so many cells in every row, on lines that count up.
	// It reports whether use took it; if not, the batch can still be visited by rows.
	ByColumn(width int, use func(Columns) bool) bool
}

// Columns are those of one batch. Their methods visit a column piece by piece. They report false
// if a visit does, or if the column cannot be given so; reading by rows then tells why.
type Columns interface {
	FirstLine() int
	Rows() int
	Texts(column int, visit func(*Texts) bool) bool
	// Stores says what a column holds besides its text, which Values then gives, with NaN for none.
	Stores(column int) Stored
	Values(column int, visit func([]float64) bool) bool
}

// Stored is a type of value that needs no parsing.
type Stored int

// Instants are seconds since 1970.
const (
	OnlyText Stored = iota
	Numbers
	Instants
)

// Texts are cells that are valid only while they are being visited.
type Texts struct {
	// Indexes is nil, or has for each row its cell among these.
	Indexes []int32

	// Cell i runs from gap past bounds[i*stride] to the next bound.
	data        []byte
	bounds      []int32
	len, stride int
	gap         int32
	// quoted says that a cell may stand in quotes, and then holds none itself.
	quoted bool
}

// Len is the number of cells.
func (t *Texts) Len() int { return t.len }

// At returns a cell, which may have space around it.
func (t *Texts) At(i int) []byte {
	cell := t.data[t.bounds[i*t.stride]+t.gap : t.bounds[i*t.stride+1]]
	if t.quoted {
		return Unquoted(cell)
	}
	return cell
}

// Unquoted takes the quotes off a cell that starts and ends with one, but for a CR.
func Unquoted(cell []byte) []byte {
	end := len(cell) - 1
	if end > 1 && cell[end] == '\r' {
		end--
	}
	if end > 0 && cell[0] == '"' && cell[end] == '"' {
		return cell[1:end]
	}
	return cell
}

// Cut makes the cells the pieces of some text between delimiters, whose places are in stops. It takes
// every stride-th piece from the first. quoted says that a cell may stand in quotes, and then holds none itself.
func Cut(text []byte, stops []int32, cells, stride int, quoted bool) *Texts {
	return &Texts{data: text, bounds: stops, len: cells, stride: stride, gap: 1, quoted: quoted}
}

// Reset leaves no cells, and keeps their room.
func (t *Texts) Reset() {
	t.data = t.data[:0]
	t.bounds = append(t.bounds[:0], 0)
	t.len = 0
	t.stride = 1
}

// Fill replaces the cells by the pieces of text between some offsets.
func (t *Texts) Fill(text []byte, offsets []uint32) {
	t.Reset()
	if len(offsets) == 0 {
		return
	}
	t.data = append(t.data, text...)
	t.bounds = t.bounds[:0]
	t.len = len(offsets) - 1
	for _, offset := range offsets {
		t.bounds = append(t.bounds, int32(offset))
	}
}

// Add appends a cell after a Reset. It reports false once the cells are too long to be told apart.
func (t *Texts) Add(cell []byte) bool {
	t.data = append(t.data, cell...)
	t.bounds = append(t.bounds, int32(len(t.data)))
	t.len++
	return len(t.data) <= math.MaxInt32
}
