package xlsx

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A sheetColumn has the lines of its last cells of some kinds, or 0 where it has none.
type sheetColumn struct {
	used                  bool
	lastNumber, lastClock int
	// hasResult says that some formula has a result other than 0 or nothing.
	lastFormula, lastValueless int
	hasResult                  bool
}

func (s *sheet) noteFormula(value []byte, shown display, hasValue bool) {
	column := &s.columns[s.at.column]
	column.lastFormula = s.at.line
	if !hasValue {
		column.lastValueless = s.at.line
	}
	if shown == asShared || len(value) > 0 && string(value) != "0" {
		column.hasResult = true
	}
}

// lastUncalculated also knows the libraries that store 0 for each formula, and ask for it to be calculated on opening.
func (s *sheet) lastUncalculated(column sheetColumn) (line int) {
	if s.book.awaitsCalculation && !column.hasResult {
		return column.lastFormula
	}
	return column.lastValueless
}

func (s *sheet) hasUncalculated() bool {
	return slices.ContainsFunc(s.columns, func(column sheetColumn) bool { return s.lastUncalculated(column) > 0 })
}

// faults needs the columns to have their places.
func (s *sheet) faults(name string) []tabular.Fault {
	var faults []tabular.Fault
	for index, column := range s.columns {
		line := s.lastUncalculated(column)
		if line > 0 {
			faults = append(faults, tabular.Fault{
				Column: s.places[index], Line: line, Blank: true,
				Cause: fmt.Sprintf("the formula in cell %s of sheet %s was never calculated",
					cellName{index, line}, text.Quote(name)),
				Cure: "open the workbook in a spreadsheet program, recalculate it and save it",
			})
		}
		// A time is stored in days. Among hours, 1.5 shown as 36:00 may have been meant as either.
		if column.lastClock > 0 && column.lastNumber > 0 {
			faults = append(faults, tabular.Fault{
				Column: s.places[index], Line: min(column.lastClock, column.lastNumber),
				Cause: fmt.Sprintf("cell %s of sheet %s has the format of a time, and cell %s is a plain number",
					cellName{index, column.lastClock}, text.Quote(name), cellName{index, column.lastNumber}),
				Cure: "give the whole column one format",
			})
		}
	}
	return faults
}
