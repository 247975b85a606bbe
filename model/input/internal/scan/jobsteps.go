package scan

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Below the row of a job 12, Slurm's sacct has one for each of its steps: 12.batch, 12.extern, 12.0.

var (
	jobIDNames = profile.Words("jobid jobidraw")
	stepID     = regexp.MustCompile(`^([\d_+]+)\.(batch|extern|interactive|\d+)$`)
)

// findStepIDs returns the column in which some row is a step of the one above it, or nil.
func (rows *Rows) findStepIDs() *profile.Column {
	if rows.Given.Has(request.Repeats) {
		return nil
	}
	for _, column := range rows.Table.Where(func(c *profile.Column) bool { return c.Name.Is(jobIDNames) }) {
		for row := 1; row < len(column.Cells); row++ {
			parts := stepID.FindStringSubmatch(column.Cells[row])
			if parts != nil && parts[1] == column.Cells[row-1] {
				return column
			}
		}
	}
	return nil
}

// passOverStep reports whether the row being read is a step.
func (p *Part) passOverStep() bool {
	if p.stepIDs == nil || !bytes.ContainsRune(p.cell(p.stepIDs), '.') {
		return false
	}
	p.rowsSeen++
	p.steps++
	return true
}

func (rows *Rows) noteSteps() error {
	steps := 0
	for _, p := range rows.Parts {
		steps += p.steps
	}
	if steps == 0 {
		return nil
	}
	example := rows.stepIDs.Values[slices.IndexFunc(rows.stepIDs.Values, stepID.MatchString)]
	note := fmt.Sprintf("passed over %s such as %s, since a step is part of its job; --repeats keep counts every row",
		text.Count(steps, "step"), example)
	if rows.size() == 0 {
		return errors.New("no job meets --where; kmscope " + note)
	}
	rows.Note(note)
	return nil
}
