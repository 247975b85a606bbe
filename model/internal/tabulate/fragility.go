package tabulate

import (
	"context"

	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var fragilityCommand = Command{WithoutCurve: true, Uses: []use{honours(setting.ConfLevel)}}

// Fragility has a row for each toggle, in turn.
func Fragility(ctx context.Context, s Subject) (*table.Table, error) {
	f, err := s.Fragility(ctx, s.Analysis)
	if err != nil {
		return nil, err
	}
	t := table.New([]table.Column[int]{
		table.Number("step", func(step int) float64 { return float64(step + 1) }),
		table.Text("id", func(step int) string { return s.ID(f.Rows[step]) }),
		table.Text("group", func(step int) string { return s.Groups[f.Flips[step].Group].Name }),
		table.Age("time", s.ages(), func(step int) float64 { return s.Unit(f.Rows[step]).Age }),
		table.Number("failed", func(step int) float64 { return marker(s.Unit(f.Rows[step])) }),
		table.Number("chi_square", func(step int) float64 { return f.Flips[step].ChiSquare }),
		table.Probability("p", func(step int) float64 { return f.Flips[step].P }),
	}, indexes(len(f.Flips)))
	if !f.Crossed {
		addNotes(t, f.Sentence())
	}
	s.leadWith(t, f.Sentence())
	table.EndWith(t, "This describes the data, and is no test.")
	return t, nil
}
