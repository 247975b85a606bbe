package cohort

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

// Up to this size a whole Kaplan-Meier fit takes less time than a frame.
const quickUnits = 20_000

// So many toggles take less time than a frame. Each costs about as much as fitting unitsAToggle units anew.
const quickToggles, unitsAToggle = 256, 1000

// Fitted returns the set with its cohorts estimated anew. Of several faults it returns that of the first cohort.
func (s Set) Fitted(ctx context.Context) (Set, error) {
	var all []int32
	if !s.Edits.None() {
		all = make([]int32, 0, s.Rows())
		for row := range s.Present() {
			all = append(all, int32(row))
		}
	}
	names := append([]string{AllUnits}, s.Data.GroupNames...)
	rows := append([][]int32{all}, s.rowsByGroup()...)
	cohorts := make([]*Cohort, len(names))
	faults := make([]error, len(names))
	shared := s.wording()
	var work parallel.Group
	work.SetLimit(runtime.GOMAXPROCS(0))
	for i, name := range names {
		if i > 0 && len(rows[i]) == 0 {
			faults[i] = fmt.Errorf("the group %s would have no units left", name)
			continue
		}
		work.Go(func() error {
			cohorts[i], faults[i] = s.estimate(ctx, name, rows[i], shared)
			return nil
		})
	}
	_ = work.Wait()
	return s.holding(cohorts), cmp.Or(faults...)
}

func (s Set) rowsByGroup() [][]int32 {
	if s.Data.Group == nil {
		return nil
	}
	sizes := make([]int, len(s.Data.GroupNames))
	for _, g := range s.Data.Group {
		sizes[g]++
	}
	groups := make([][]int32, len(sizes))
	for g, size := range sizes {
		groups[g] = make([]int32, 0, size)
	}
	if edit.SameUnits(s.Edits, edit.Edits{}) {
		for row, g := range s.Data.Group {
			groups[g] = append(groups[g], int32(row))
		}
		return groups
	}
	for row := range s.Present() {
		g := s.GroupOf(row)
		groups[g] = append(groups[g], int32(row))
	}
	return groups
}

// estimate takes nil rows to be the data as read.
func (s Set) estimate(ctx context.Context, name string, rows []int32, w wording) (*Cohort, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	units := sample{riskSetsOnly: s.RiskSetsOnly}
	units.Sample, units.upper = s.Sample(rows)
	c := &Cohort{Name: name, rows: rows, causeNames: s.Data.CauseNames, wording: w}
	if err := kindOf(s.Data).fit(ctx, c, units); err != nil {
		return nil, explain(name, err)
	}
	c.from = s.observedFrom(units)
	if s.Data.Cause == nil {
		return c, nil
	}
	causes := s.Data.Cause
	if rows != nil {
		causes = make([]uint8, len(rows))
		for j, row := range rows {
			causes[j] = uint8(s.Outcome(int(row)))
		}
	}
	split, err := c.Curve.SplitCauses(causes, len(s.Data.CauseNames))
	if err != nil {
		return nil, err
	}
	return c.withCauses(split, s.Cause), nil
}

func (s Set) observedFrom(units sample) float64 {
	if units.Entries != nil {
		return slices.Min(units.Entries)
	}
	// Reading has checked the age. Without one, the error comes with 0.
	from, _ := input.ParseAge(s.Data.Reading.Options.From, s.Data.Reading.Unit)
	return from
}

func explain(cohort string, err error) error {
	if errors.Is(err, estimator.ErrNoUnits) {
		return errors.New("a curve needs at least one unit")
	}
	extinct, ok := errors.AsType[*estimator.ExtinctError](err)
	if !ok {
		return err
	}
	where := ""
	if cohort != AllUnits {
		where = "in group " + cohort + ", "
	}
	return fmt.Errorf("%s%w and they cannot count; condition on survival to that age with --from %s",
		where, err, strconv.FormatFloat(extinct.Age, 'f', -1, 64))
}

// Small reports whether work that touches every unit takes less time than a frame.
func (s Set) Small() bool { return s.All.Len() <= quickUnits }

// Quick reports whether With takes less time than a frame.
func (s Set) Quick(edits edit.Edits, original Set) bool {
	k := s.All.kind()
	if s.Data.Len()+edits.Added() <= k.quickUnits {
		return true
	}
	_, _, found := nearest(edits, quickToggles, s, original)
	return k.togglesAtOnce && found
}

// With returns the set under other edits. A few toggles reuse its fit, or that of the set without
// edits. Many, or adding units or leaving them out, make a new one.
func (s Set) With(ctx context.Context, edits edit.Edits, original Set) (Set, error) {
	most := max(quickToggles, s.Data.Len()/unitsAToggle)
	if base, rows, found := nearest(edits, most, s, original); found {
		base.Edits = edits
		return base.mapCohorts(func(c *Cohort) (*Cohort, error) { return base.changed(c, rows) })
	}
	next := s
	next.Edits = edits
	next, err := next.Fitted(ctx)
	if err != nil || !edit.SameUnits(s.Edits, edits) {
		return next, err
	}
	// This lets the cohorts count as the same units, which they are.
	next.All.rows = s.All.rows
	for g, group := range next.Groups {
		group.rows = s.Groups[g].rows
	}
	return next, nil
}

// nearest returns the first of some sets that differs from edits by at most so many outcomes, with their rows.
func nearest(edits edit.Edits, most int, sets ...Set) (base Set, rows []int, found bool) {
	for _, s := range sets {
		if !s.All.kind().togglesInPlace {
			continue
		}
		if rows, few := edit.Differing(s.Edits, edits, most); few {
			return s, rows, true
		}
	}
	return Set{}, nil, false
}

// changed returns a cohort of earlier edits with the outcomes that some rows have in s.
func (s Set) changed(c *Cohort, rows []int) (*Cohort, error) {
	var units []int
	for _, row := range rows {
		if j, present := c.Index(row); present {
			units = append(units, j)
		}
	}
	if units == nil {
		return c, nil
	}
	if c.Causes != nil {
		causes := c.Causes
		for _, j := range units {
			causes = causes.Change(j, int(s.Outcome(c.Row(j))))
		}
		return c.withCauses(causes, s.Cause), nil
	}
	curve, err := c.Curve.Toggle(units...)
	if err != nil {
		return nil, explain(c.Name, err)
	}
	next := *c
	next.Curve = curve
	next.Estimate = curve
	return &next, nil
}
