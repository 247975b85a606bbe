package scan

import (
	"errors"
	"io"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/profile"
)

// A Spot is where a row stands in the file. Slot tells apart the rows of one line: blocks side by side, or listed ages.
type Spot struct{ Line, Slot int }

// A slotCounter numbers the records of each line from 0.
type slotCounter struct{ line, before int }

// first returns the slot of a record's first block.
func (c *slotCounter) first(line, blocks int) int {
	if c.before++; line != c.line {
		c.line, c.before = line, 0
	}
	return c.before * blocks
}

// Cells are those of one row, which may be short. They are valid only while it is being visited.
type Cells [][]byte

// Of returns a column's cell, trimmed.
func (c Cells) Of(column *profile.Column) []byte {
	if column.Index >= len(c) {
		return nil
	}
	value := cell.Trim(c[column.Index])
	if column.Guarded {
		return cell.Unguarded(value)
	}
	return value
}

// Walk visits the rows in the file's order, under the spots that [Read] gives them. Only some columns need be filled.
func Walk(table *profile.Table, next func() (format.Batch, error), columns []*profile.Column, visit func(Spot, Cells) error) error {
	wanted := make([]bool, table.Width())
	for _, column := range columns {
		for _, start := range table.Blocks {
			wanted[start+column.Index] = true
		}
	}
	for {
		batch, err := next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		var slots slotCounter
		err = batch.Each(wanted, func(record *format.Record) error {
			cells := record.Cells
			isComment := record.Hash && table.IsComment(string(cells[0]))
			if record.Line <= table.HeaderLine || record.Broken != "" || isComment {
				return nil
			}
			slot := slots.first(record.Line, len(table.Blocks))
			for block, start := range table.Blocks {
				if err := visit(Spot{record.Line, slot + block}, cells[min(start, len(cells)):min(start+len(table.Columns), len(cells))]); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
}
