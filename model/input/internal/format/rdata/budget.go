package rdata

import (
	"fmt"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
)

const (
	maxColumns = tabular.MaxColumns
	maxDepth   = 10_000
	// maxDescription bounds the columns, names and labels, of which a few bytes can claim any number.
	maxDescription = 256 << 20
	// The share of memory leaves room for garbage, and for the units that are made of the rows.
	memoryShare = 4
)

// What things take in memory, with the slack of the slices and maps that hold them.
const (
	objectBytes = 320
	columnBytes = 320
	entryBytes  = 96
	// unitBytes is what a row takes on its way to a curve, in a reading of five columns.
	unitBytes = 144
)

const saveAlone = "save only the table and the columns that you need with saveRDS(), or write them with write.csv()"

// A budget counts the bytes that are kept, since Go cannot recover from running out of memory.
type budget struct {
	most, held, described int64
}

func newBudget() *budget { return &budget{most: memory.Room() / memoryShare} }

// hold counts values of the file.
func (b *budget) hold(bytes int) error {
	b.held += int64(bytes)
	if b.held <= b.most {
		return nil
	}
	return &dataset.UnsupportedError{
		What: fmt.Sprintf("an R file that needs more than %d MB, a quarter of this process's memory", b.most>>20),
		Cure: saveAlone,
	}
}

// describe counts what is made of those values.
func (b *budget) describe(bytes int) error {
	b.described += int64(bytes)
	if b.described <= maxDescription {
		return b.hold(bytes)
	}
	return &dataset.UnsupportedError{
		What: fmt.Sprintf("an R file with more than %d MB of column names and labels", maxDescription>>20),
		Cure: saveAlone,
	}
}

// checkRows leaves room for a table's units. Those who make them count on all the memory, and not on what is held here.
func (b *budget) checkRows(rows int) error {
	switch {
	case rows > tabular.MaxRows:
		return &dataset.UnsupportedError{
			What: "an R table of more than 200 million rows",
			Cure: "pool equal rows with a count, or save only the rows that you need",
		}
	case (b.held+int64(rows)*unitBytes)/memoryShare > b.most:
		return &dataset.UnsupportedError{
			What: "an R table with more rows than fit in this process's memory",
			Cure: "write it with write.csv(), which takes less memory to read, or pool equal rows with a count",
		}
	}
	return nil
}

func (b *budget) isSpent() bool { return b.held > b.most || b.described > maxDescription }
