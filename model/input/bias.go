package input

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/text"
)

// Leaving out rows is harmless only while they are like the rest. These checks
// catch the layouts in which the rows left out are all the censored, or all the failed.

// checkBlanks asks about a status that is one mark or nothing.
func (p *plan) checkBlanks(parts []*part, found census) error {
	blanks, rows := 0, 0
	for _, t := range parts {
		blanks, rows = blanks+t.blanks, rows+t.blanks+len(t.open)
	}
	if p.options.Blank != "" || len(found.kept) != 1 || blanks == 0 || isNumber(found.kept[0]) && (blanks == 1 || 5*blanks < rows) {
		return nil
	}
	return fmt.Errorf("%s is either %s or empty; give --blank censored if an empty cell means no failure, or --blank missing to leave those rows out",
		p.label(p.status), text.Quote(found.kept[0]))
}

// checkAgeless looks for a status whose units all have their age in another column, or nowhere.
func (p *plan) checkAgeless(parts []*part, found census) error {
	ageless := map[string]int{}
	for _, t := range parts {
		for _, e := range t.statuses.entries {
			ageless[e.value] += e.ageless
		}
	}
	at := slices.IndexFunc(found.others, func(value string) bool { return ageless[value] > 1 })
	if at < 0 || len(p.times) == 0 {
		return nil
	}
	status, age := found.others[at], p.reference(p.times[0])
	lost := fmt.Sprintf("every row in which %s is %s lacks %s", p.label(p.status), text.Quote(status), age)
	standIns := p.where(func(column int) bool {
		fills, complements := p.free(column), p.names[column].ageRank() > 0
		for _, row := range p.sample {
			if max(column, p.status) >= len(row.Cells) {
				continue
			}
			if text.Clean(row.Cells[p.status]) == status {
				fills = fills && isNumber(row.Cells[column])
			} else {
				complements = complements || cell.Missing([]byte(row.Cells[column]))
			}
		}
		return fills && complements
	})
	if len(standIns) > 0 && p.options.Time == "" {
		return fmt.Errorf("%s; give --time %s,%s if their age is there, or --time %[2]s to leave them out", lost, age, p.reference(standIns[0]))
	}
	p.notef("%s and is left out, which biases the curve; --time A,B takes the first age that is not missing", lost)
	return nil
}
