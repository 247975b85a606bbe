package input

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/cell"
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

func (w *witness) merge(later witness) {
	if !w.seen() {
		*w = later
	}
}

func (p *plan) cite(w witness) string {
	return fmt.Sprintf("%s in %s %d", text.Quote(w.text), p.table.Place, w.line)
}

// numbers is one numeric column of a part. Whether 1.234 is more than a thousand
// depends on the whole column, so such values are listed for later.
type numbers struct {
	values    []float64
	witnesses [cell.MarkCount]witness
	doubtful  [cell.MarkCount][]int32
}

// A number is a parsed cell on its way into a column.
type number struct {
	value float64
	mark  cell.Mark
}

func (n *numbers) keep(x number) {
	// Once the mark is known to be decimal, a value that uses it needs no second look.
	if x.mark >= cell.MaybePoint && !n.witnesses[x.mark-cell.MaybePoint+cell.Point].seen() {
		n.doubtful[x.mark] = append(n.doubtful[x.mark], int32(len(n.values)))
	}
	n.values = append(n.values, x.value)
}

// settleMarks decides one column's decimal mark, and corrects the values that were in doubt.
func (p *plan) settleMarks(column int, parts []*part, of func(*part) *numbers) error {
	var seen [cell.MarkCount]witness
	for _, part := range parts {
		for mark, w := range of(part).witnesses {
			seen[mark].merge(w)
		}
	}
	if p.table.Typed {
		seen[cell.Point].merge(seen[cell.MaybePoint])
	}
	decimal, err := p.decimalMark(p.label(column), seen)
	if err != nil {
		return err
	}
	thousands := cell.MaybeComma
	if decimal == cell.Comma {
		thousands = cell.MaybePoint
	}
	if seen[thousands].seen() {
		p.notef("%s: read %s as thousands", p.label(column), p.cite(seen[thousands]))
	} else if decimal == cell.Comma {
		p.notef("%s: read commas as decimal marks", p.label(column))
	}
	for _, part := range parts {
		n := of(part)
		for _, i := range n.doubtful[thousands] {
			n.values[i] = math.Round(1000 * n.values[i])
		}
	}
	return nil
}

func (p *plan) decimalMark(label string, seen [cell.MarkCount]witness) (cell.Mark, error) {
	point, comma, maybePoint, maybeComma := seen[cell.Point], seen[cell.Comma], seen[cell.MaybePoint], seen[cell.MaybeComma]
	switch given := p.options.Decimal; {
	case point.seen() && comma.seen():
		return 0, fmt.Errorf("%s mixes decimal marks, as in %s and %s; write them all one way", label, p.cite(point), p.cite(comma))
	case point.seen() && given == "comma", comma.seen() && given == "point":
		point.merge(comma)
		return 0, fmt.Errorf("%s holds %s, which does not fit --decimal %s; drop that flag", label, p.cite(point), given)
	case point.seen(), given == "point":
		return cell.Point, nil
	case comma.seen(), given == "comma":
		return cell.Comma, nil
	case !maybePoint.seen() && !maybeComma.seen():
		return cell.Point, nil
	}
	// Nothing in the column decides. A semicolon suggests decimal commas and a
	// comma decimal points, but never firmly enough to overrule the other columns.
	elsewhere, delimiter, hasWhole := p.sampledMark(), p.table.Delimiter, seen[cell.NoMark].seen()
	switch {
	case maybePoint.seen() && maybeComma.seen():
	case elsewhere == cell.Point, elsewhere == cell.Comma && (delimiter == ';' || maybeComma.seen()):
		return elsewhere, nil
	case elsewhere == cell.Comma:
	case delimiter == ',' && (maybePoint.seen() || hasWhole), delimiter != ';' && maybePoint.seen() && !hasWhole:
		return cell.Point, nil
	}
	maybePoint.merge(maybeComma)
	return 0, fmt.Errorf("%s holds %s, where the mark could be decimal or group thousands; name the decimal mark with --decimal point or --decimal comma",
		label, p.cite(maybePoint))
}

// sampledMark is the decimal mark that the first rows show in any column, if they show just one.
func (p *plan) sampledMark() cell.Mark {
	switch p.options.Decimal {
	case "point":
		return cell.Point
	case "comma":
		return cell.Comma
	}
	var seen [cell.MarkCount]bool
	for _, row := range p.sample {
		for _, value := range row.Cells {
			_, mark := cell.Number(cell.Trim([]byte(value)))
			seen[mark] = true
		}
	}
	switch {
	case seen[cell.Point] == seen[cell.Comma]:
		return cell.NoMark
	case seen[cell.Point]:
		return cell.Point
	}
	return cell.Comma
}
