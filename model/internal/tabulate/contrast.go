package tabulate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/compare"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var contrastCommand = Command{WithoutCurve: true, Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Order),
	honours(setting.ConfLevel),
	honours(setting.Horizon),
	honours(setting.Test),
	honours(setting.Strata),
	honours(setting.Reference),
}}

type contrastRow struct {
	*compare.Contrast
	at, holm            float64
	survival, incidence cohort.Limited
}

// Contrast has a row for each group against the reference, or for every pair.
// at holds the age at which S is compared, or is empty for the horizon.
func Contrast(ctx context.Context, s Subject, pairwise bool, at []float64) (*table.Table, error) {
	if len(at) > 1 {
		return nil, errors.New("give one age with --at")
	}
	pairs, err := s.pairs(pairwise)
	if err != nil {
		return nil, err
	}
	contrasts, err := s.Contrasts(ctx, s.Analysis, pairs...)
	if err != nil {
		return nil, err
	}
	holm := compare.Holm(contrasts)
	var rows []contrastRow
	for i, c := range contrasts {
		age := c.Horizon
		if len(at) > 0 {
			age = at[0]
		}
		rows = append(rows, contrastRow{
			Contrast:  c,
			at:        age,
			holm:      holm[i],
			survival:  c.SurvivalDifference(age),
			incidence: c.IncidenceDifference(age),
		})
	}
	columns := contrastColumns()
	if s.Cause != edit.Censored {
		incidence := func(r contrastRow) cohort.Limited { return r.incidence }
		columns = append(columns, limitedColumns("incidence_difference", incidence)...)
	}
	t := table.New(columns, slices.Values(rows))
	for _, c := range contrasts {
		addNotes(t, c.Caveats...)
	}
	if s.Cause != edit.Censored {
		// That text has no means, and no difference at the default horizon.
		table.SetTextNotes(t, slices.Clone(t.Notes))
	}
	addNotes(t, contrasts[0].ShortHorizon)
	table.SetProse(t, func() string { return s.describeContrasts(rows, len(at) > 0) })
	return t, nil
}

// pairs has, when pairwise, the earlier group of each as the reference.
func (s Subject) pairs(pairwise bool) ([]compare.Pair, error) {
	const mostPairwise = 100
	if err := s.Check(); err != nil {
		return nil, err
	}
	reference, err := s.GroupNamed(s.Reference)
	groups := len(s.Compared())
	switch {
	case err != nil:
		return nil, err
	case s.Test.IsTrend():
		return nil, errors.New("a trend runs over all groups, so it is a test of compare; choose another --test")
	case pairwise && (s.Reference != "" || groups > mostPairwise):
		return nil, fmt.Errorf("--pairwise takes no --reference, and at most %d groups", mostPairwise)
	}
	var pairs []compare.Pair
	for first := range groups {
		if pairwise {
			for second := first + 1; second < groups; second++ {
				pairs = append(pairs, compare.Pair{Group: second, Reference: first})
			}
		} else if first != reference {
			pairs = append(pairs, compare.Pair{Group: first, Reference: reference})
		}
	}
	return pairs, nil
}

func contrastColumns() []table.Column[contrastRow] {
	return slices.Concat(
		[]table.Column[contrastRow]{
			table.Text("group", func(r contrastRow) string { return r.Group.Name }),
			table.Text("reference", func(r contrastRow) string { return r.Reference.Name }),
		},
		limitedColumns("hazard_ratio", func(r contrastRow) cohort.Limited { return r.HazardRatio }),
		limitedColumns("rmst_difference", func(r contrastRow) cohort.Limited { return r.MeanDifference }),
		limitedColumns("survival_difference", func(r contrastRow) cohort.Limited { return r.survival }),
		[]table.Column[contrastRow]{
			table.Number("rmst_horizon", func(r contrastRow) float64 { return r.Horizon }),
			table.Number("at", func(r contrastRow) float64 { return r.at }),
			table.Number("chi_square", func(r contrastRow) float64 { return r.Test.ChiSquare }),
			table.Number("p", func(r contrastRow) float64 { return r.Test.P }),
			table.Number("p_holm", func(r contrastRow) float64 { return r.holm }),
			table.Number("tipping_hazard", func(r contrastRow) float64 { return r.Tipping }),
			table.Number("ph_p", func(r contrastRow) float64 { return r.Hazards.P }),
		},
	)
}
