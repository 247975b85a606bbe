package scan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// joinCauseFlags makes one column of causes out of a column of 0 and 1 for each. A cause is named after its column.
func (rows *Rows) joinCauseFlags() error {
	columns := rows.Columns(request.Cause)
	if len(columns) < 2 {
		return nil
	}
	named := &profile.Column{Header: profile.Labels(columns), Reference: profile.References(columns)}
	for _, p := range rows.Parts {
		flags := p.Labels(request.Cause)
		joined := &Labels{Column: named, role: request.Cause}
		for row := range p.size {
			cause, err := p.flaggedCause(flags, row)
			if err != nil {
				return err
			}
			code, fits := joined.code([]byte(cause))
			if !fits {
				return TooManyCauses(named)
			}
			joined.keep(code, p.Line(row))
		}
		p.labels = slices.DeleteFunc(p.labels, func(l *Labels) bool { return l.role == request.Cause })
		p.labels = append(p.labels, joined)
		p.Cause = joined
		if rows.CauseIsStatus() {
			p.Status = joined
		}
	}
	return nil
}

// flaggedCause joins the names of the columns that are set in a row.
func (p *Part) flaggedCause(flags []*Labels, row int) (string, error) {
	var set []string
	unset := "NA"
	for _, l := range flags {
		e := l.entry(row)
		switch {
		case e.Missing:
		case !coding.IsFlag(e.Value):
			return "", &request.Doubt{
				Cause: fmt.Sprintf("%s holds %s in %s %d", l.Column.Label(), text.Quote(e.Value),
					p.Table.Place, p.Line(row)),
				Cure:  "give --cause one column that names the causes, or a column of 0 and 1 for each",
				About: request.Cause,
			}
		case coding.IsTrue(e.Value):
			set = append(set, l.Column.Label())
		default:
			unset = coding.None
		}
	}
	return cmp.Or(strings.Join(set, " and "), unset), nil
}
