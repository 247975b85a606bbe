package tabulate

import (
	"context"

	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var compareCommand = Command{WithoutCurve: true, Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Order),
	honours(setting.Test),
	honours(setting.Strata),
}}

// Compare has a row for each group in the log-rank test. For one cause it adds Gray's test.
func Compare(ctx context.Context, s Subject) (*table.Table, error) {
	test, err := s.Compare(ctx)
	if err != nil {
		return nil, err
	}
	groups := s.Compared()
	columns := []table.Column[int]{
		table.Text("group", func(g int) string { return groups[g].Name }),
		table.Number("units", func(g int) float64 {
			failed, censored := groups[g].Counts()
			return failed + censored
		}),
		table.Number("observed", func(g int) float64 { return test.Observed[g] }),
		table.Number("expected", func(g int) float64 { return test.Expected[g] }),
		inEveryRow("chi_square", test.ChiSquare),
		inEveryRow("df", float64(test.DF)),
		inEveryRow("p", test.P),
	}
	verdict := test.Describe(s.Test)
	if s.Cause != edit.Censored {
		gray, err := s.Gray(ctx)
		if err != nil {
			return nil, err
		}
		columns = append(columns, inEveryRow("gray_chi_square", gray.ChiSquare), inEveryRow("gray_p", gray.P))
		verdict = "Cause " + s.CauseName(s.Cause) +
			"\nCause-specific hazard, with the other causes censored. " + verdict +
			"\nCumulative incidence. " + compare.DescribeGray(gray, s.Test)
	} else if s.Data.Cause != nil {
		verdict += "\nThis is for any cause; --only-cause chooses one, and adds Gray's test."
	}
	t := table.New(columns, indexes(len(groups)))
	s.leadWith(t, test.Answer(s.Test, s.CauseName(s.Cause)))
	addNotes(t, test.Caveats...)
	table.EndWith(t, verdict)
	return t, nil
}

func inEveryRow(name string, value float64) table.Column[int] {
	return table.Number(name, func(int) float64 { return value }).Detail()
}
