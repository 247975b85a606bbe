package model

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
)

// A ContrastPlan says which groups to set against which.
type ContrastPlan struct {
	// Reference names a group; empty means the first. Pairwise takes every pair, with the earlier group as the reference.
	Reference string
	Pairwise  bool
	// At holds the age at which S is compared, or is empty for the horizon.
	At []float64
}

type contrastRow struct {
	*Contrast
	at, holm float64
	survival Limited
}

// GroupNamed returns the index of a compared group, and for an empty name 0.
func (s *Snapshot) GroupNamed(name string) (int, error) {
	var names []string
	for _, group := range s.compared() {
		names = append(names, group.Name)
	}
	if at := slices.Index(names, name); at >= 0 || name == "" {
		return max(0, at), nil
	}
	return 0, fmt.Errorf("--reference takes one of the values of --group (%s), not %q", strings.Join(names[:min(20, len(names))], ", "), name)
}

func (s *Snapshot) contrastRows(ctx context.Context, a Analysis, plan ContrastPlan) ([]*contrastRow, error) {
	const mostPairwise = 100
	chosen, err := s.GroupNamed(plan.Reference)
	k := len(s.compared())
	switch err = cmp.Or(s.canCompare(), err); {
	case err != nil:
		return nil, err
	case s.Test.IsTrend():
		return nil, errors.New("a trend runs over all groups, so it is a test of compare; choose another --test")
	case plan.Pairwise && (plan.Reference != "" || k > mostPairwise):
		return nil, fmt.Errorf("--pairwise takes no --reference, and at most %d groups", mostPairwise)
	case len(plan.At) > 1:
		return nil, errors.New("give one age with --at")
	}
	if s, err = s.specific(ctx); err != nil {
		return nil, err
	}
	var rows []*contrastRow
	for reference := range k {
		for group := range k {
			if plan.Pairwise && group <= reference || !plan.Pairwise && (reference != chosen || group == chosen) {
				continue
			}
			c, err := s.Contrast(ctx, a, group, reference)
			if err != nil {
				return nil, err
			}
			at := append(slices.Clip(plan.At), c.Horizon)[0]
			rows = append(rows, &contrastRow{Contrast: c, at: at, holm: math.NaN(), survival: c.SurvivalDifference(at)})
		}
	}
	correctByHolm(rows)
	return rows, nil
}

func correctByHolm(rows []*contrastRow) {
	tested := slices.DeleteFunc(slices.Clone(rows), func(r *contrastRow) bool { return math.IsNaN(r.Test.P) })
	slices.SortFunc(tested, func(a, b *contrastRow) int { return cmp.Compare(a.Test.P, b.Test.P) })
	least := 0.0
	for rank, r := range tested {
		least = max(least, min(1, float64(len(tested)-rank)*r.Test.P))
		r.holm = least
	}
}

// ContrastTable has a row for each pair of groups in a plan.
func (s *Snapshot) ContrastTable(ctx context.Context, a Analysis, plan ContrastPlan) (*Table, error) {
	rows, err := s.contrastRows(ctx, a, plan)
	if err != nil {
		return nil, err
	}
	number := func(name string, get func(*contrastRow) float64) field[contrastRow] {
		return numberField(name, plainCount, get)
	}
	table := newTable(slices.Concat(
		[]field[contrastRow]{
			textField("group", func(r *contrastRow) string { return r.Group.Name }),
			textField("reference", func(r *contrastRow) string { return r.Reference.Name }),
		},
		limitedFields("hazard_ratio", func(r *contrastRow) Limited { return r.HazardRatio }),
		limitedFields("rmst_difference", func(r *contrastRow) Limited { return r.MeanDifference }),
		limitedFields("survival_difference", func(r *contrastRow) Limited { return r.survival }),
		[]field[contrastRow]{
			number("rmst_horizon", func(r *contrastRow) float64 { return r.Horizon }),
			number("at", func(r *contrastRow) float64 { return r.at }),
			number("chi_square", func(r *contrastRow) float64 { return r.Test.ChiSquare }),
			number("p", func(r *contrastRow) float64 { return r.Test.P }),
			number("p_holm", func(r *contrastRow) float64 { return r.holm }),
			number("tipping_hazard", func(r *contrastRow) float64 { return r.Tipping }),
		},
	), slices.Values(rows))
	if table.Notes = s.strataNotes(); s.Cause != Censored {
		table.Notes = append(table.Notes, "these figures are cause-specific: causes other than "+s.CauseName(s.Cause)+" count as censored")
	}
	for _, r := range rows {
		for _, remark := range r.Remarks() {
			table.Notes = append(table.Notes, r.Group.Name+" against "+r.Reference.Name+". "+remark)
		}
	}
	table.prose = func(out *bufio.Writer) {
		for i, r := range rows {
			// A bufio.Writer keeps its error for Flush.
			_, _ = out.WriteString("\n"[:min(i, 1)] + s.describeContrast(a, r, len(rows) > 1))
		}
	}
	return table, nil
}

func (s *Snapshot) describeContrast(a Analysis, r *contrastRow, oneOfSeveral bool) string {
	verdict, survival := s.Test.Describe(r.Test), r.survival.Show(3)
	if oneOfSeveral && !math.IsNaN(r.holm) {
		verdict += "; with Holm's correction, p " + display.P(r.holm)
	}
	if math.IsNaN(r.survival.Value) {
		survival = "undefined past a group's last age"
	}
	line := func(label, value string) string { return fmt.Sprintf("%-34s %s", label, value) }
	return strings.TrimSpace(strings.Join([]string{
		fmt.Sprintf("%s: %s against %s, with %s limits", s.Data.Reading.Options.Group, r.Group.Name, r.Reference.Name, a.Level()),
		line("Hazard ratio", r.HazardRatio.Show(3)),
		line("Difference in mean up to "+display.Rounded(r.Horizon, 6), r.MeanDifference.Show(4)),
		line("Difference in S("+display.Rounded(r.at, 6)+")", survival),
		verdict, r.TippingSentence(),
	}, "\n")) + "\n"
}
