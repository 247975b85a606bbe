package xlsx

import (
	"bytes"
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// headerRows is how far down a merged header is looked for.
const headerRows = 60

type cellRange struct{ left, top, right, bottom int }

type mergedValue struct {
	cellRange
	value []byte
}

// A joinedHeader has a name for each column that the rows from top to bottom name.
type joinedHeader struct {
	top, bottom int
	names       map[int]string
}

func (s *sheet) addMerge(reference []byte) error {
	first, last, _ := bytes.Cut(reference, []byte{':'})
	left, first := cutColumn(first)
	right, last := cutColumn(last)
	top, hasTop := wholeNumber(first)
	bottom, hasBottom := wholeNumber(last)
	if left < 0 || right < left || !hasTop || !hasBottom || bottom < top {
		return nil
	}
	s.merges = append(s.merges, cellRange{left, top, right, bottom})
	return s.book.spend(64)
}

// blockAt is the first block that reaches a line.
func (s *sheet) blockAt(line int) int {
	return sort.Search(len(s.blocks), func(i int) bool {
		return s.blocks[i].rows[len(s.blocks[i].rows)-1].line >= line
	})
}

func (s *sheet) valueAt(column, line int) []byte {
	at := s.blockAt(line)
	if at == len(s.blocks) {
		return nil
	}
	block := s.blocks[at]
	start := 0
	row, found := slices.BinarySearchFunc(block.rows, line, func(r sheetRow, line int) int { return r.line - line })
	if !found {
		return nil
	}
	if row > 0 {
		start = block.rows[row-1].end
	}
	cell, found := slices.BinarySearchFunc(block.cells[start:block.rows[row].end], column,
		func(c sheetCell, column int) int {
			return int(c.column) - column
		})
	if !found {
		return nil
	}
	value, _ := block.value(start+cell, nil)
	return value
}

// applyMerges repeats a value down the rows that its cell is merged over, as the sheet shows it.
func (s *sheet) applyMerges() error {
	s.blocks = slices.DeleteFunc(s.blocks, func(b *sheetBlock) bool { return len(b.rows) == 0 })
	slices.SortFunc(s.merges, func(a, b cellRange) int { return cmp.Or(a.top-b.top, a.left-b.left) })
	filledTo := map[int]int{}
	for _, merge := range s.merges {
		value := s.valueAt(merge.left, merge.top)
		if merge.top == merge.bottom || len(value) == 0 || merge.top <= filledTo[merge.left] {
			continue
		}
		filledTo[merge.left] = merge.bottom
		for _, block := range s.blocks[s.blockAt(merge.top):] {
			if block.rows[0].line > merge.bottom {
				break
			}
			block.fills = append(block.fills, mergedValue{merge, value})
			if err := s.book.spend(128); err != nil {
				return err
			}
		}
	}
	top, bottom := s.headerRange()
	if bottom > top {
		s.blocks[0].header = joinedHeader{top, bottom, s.joinNames(top, bottom)}
	}
	return nil
}

// headerRange finds the last rows above the first value that merged cells tie together.
func (s *sheet) headerRange() (top, bottom int) {
	rows := s.leadingRows(headerRows)
	data := slices.IndexFunc(rows, func(r tabular.Row) bool {
		return slices.ContainsFunc(r.Cells, tabular.PlainValue.MatchString)
	})
	if data < 1 {
		return 0, 0
	}
	for _, merge := range s.blocks[0].fills {
		if merge.bottom >= rows[data].Line || merge.bottom-merge.top > headerRows {
			continue
		}
		if merge.top > bottom {
			top = merge.top
		}
		bottom = max(bottom, merge.bottom)
	}
	if bottom < rows[data-1].Line {
		// They are a title, with the header still to come.
		return 0, 0
	}
	return top, bottom
}

// joinNames reads each column downwards. A heading over several columns is added only to names that need it to differ.
func (s *sheet) joinNames(top, bottom int) map[int]string {
	names := map[int]string{}
	headings := map[int]string{}
	uses := map[string]int{}
	isHeading := map[cellName]bool{}
	for _, merge := range s.merges {
		if merge.top >= top && merge.bottom < bottom && merge.right > merge.left && len(isHeading) < sheetColumns {
			isHeading[cellName{merge.left, merge.top}] = true
			heading := s.nameAt(merge.left, merge.top)
			for column := merge.left; column <= merge.right; column++ {
				headings[column] = heading
			}
		}
	}
	for column, found := range s.columns {
		for line := top; found.used && line <= min(bottom, top+headerRows); line++ {
			if !isHeading[cellName{column, line}] {
				names[column] = strings.TrimSpace(names[column] + " " + s.nameAt(column, line))
			}
		}
		uses[names[column]]++
	}
	for column, name := range names {
		if name == "" || uses[name] > 1 {
			names[column] = strings.TrimSpace(headings[column] + " " + name)
		}
	}
	return names
}

func (s *sheet) nameAt(column, line int) string {
	const longestName = 256
	name := s.valueAt(column, line)
	return string(name[:min(len(name), longestName)])
}
