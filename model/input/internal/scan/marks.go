package scan

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A witness is the first cell that showed something about its column.
type witness struct {
	line int
	text string
}

func (w witness) seen() bool { return w.line > 0 }

func (w *witness) record(line int, value []byte) {
	if w.line == 0 {
		*w = witness{line, string(value)}
	}
}

// merge keeps the earlier of the two.
func (w *witness) merge(other witness) {
	if !w.seen() || other.seen() && other.line < w.line {
		*w = other
	}
}

func (rows *Rows) cite(w witness) string {
	return fmt.Sprintf("%s in %s %d", text.Quote(w.text), rows.Table.Place, w.line)
}

func marksSeen(column []*Numbers) (seen [cell.MarkCount]witness) {
	for _, n := range column {
		for mark, w := range n.witnesses {
			seen[mark].merge(w)
		}
	}
	return seen
}

// settleMarks decides one column's decimal mark, and corrects the values that were in doubt.
func (rows *Rows) settleMarks(column []*Numbers) error {
	seen, label := marksSeen(column), column[0].Column.Label()
	if rows.Table.Typed {
		seen[cell.Point].merge(seen[cell.MaybePoint])
	}
	decimal, err := rows.decimalMark(label, seen)
	if err != nil {
		return err
	}
	thousands := cell.MaybeComma
	if decimal == cell.Comma {
		thousands = cell.MaybePoint
	}
	if seen[thousands].seen() {
		rows.Notef("%s: read %s as thousands", label, rows.cite(seen[thousands]))
	} else if decimal == cell.Comma {
		rows.Notef("%s: read commas as decimal marks", label)
	}
	for _, n := range column {
		for _, row := range n.doubtful[thousands] {
			n.Values[row] = math.Round(1000 * n.Values[row])
		}
	}
	return nil
}

func (rows *Rows) decimalMark(label string, seen [cell.MarkCount]witness) (cell.Mark, error) {
	point, comma, maybePoint, maybeComma := seen[cell.Point], seen[cell.Comma], seen[cell.MaybePoint], seen[cell.MaybeComma]
	switch given := rows.Given.Values[request.Decimal]; {
	case point.seen() && comma.seen():
		return 0, fmt.Errorf("%s mixes decimal marks, as in %s and %s; write them all one way", label, rows.cite(point), rows.cite(comma))
	case point.seen() && given == "comma", comma.seen() && given == "point":
		point.merge(comma)
		return 0, fmt.Errorf("%s holds %s, which does not fit --decimal %s; drop that flag", label, rows.cite(point), given)
	case point.seen(), given == "point":
		return cell.Point, nil
	case comma.seen(), given == "comma":
		return cell.Comma, nil
	case !maybePoint.seen() && !maybeComma.seen():
		return cell.Point, nil
	}
	// Nothing in the column decides. A semicolon suggests decimal commas and a
	// comma decimal points, but never firmly enough to overrule the other columns.
	elsewhere, delimiter, hasWhole := rows.DecimalMark(), rows.Table.Delimiter, seen[cell.NoMark].seen()
	switch {
	case maybePoint.seen() && maybeComma.seen():
	case elsewhere == cell.Point, elsewhere == cell.Comma && (delimiter == ';' || maybeComma.seen()):
		return elsewhere, nil
	case elsewhere == cell.Comma:
	case delimiter == ',' && (maybePoint.seen() || hasWhole), delimiter != ';' && maybePoint.seen() && !hasWhole:
		return cell.Point, nil
	}
	maybePoint.merge(maybeComma)
	return 0, &request.Doubt{
		Cause: fmt.Sprintf("%s holds %s, where the mark could be decimal or group thousands", label, rows.cite(maybePoint)),
		Cure:  "name the decimal mark with --decimal point or --decimal comma", About: request.Decimal,
		Answers: []request.Answer{
			rows.Answer(request.Decimal, "point", "with decimal points"), rows.Answer(request.Decimal, "comma", "with decimal commas"),
		},
	}
}
