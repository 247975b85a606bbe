package panel

import (
	"context"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// A Quantity is what a chart plots, with the edits and without them.
type Quantity struct {
	Kind        QuantityKind
	Now, Before *model.Cohort
	// Whose follows its name, and is empty for the units on show.
	Whose string
}

// A QuantityKind is something that a cohort has at each age.
type QuantityKind int

// The kinds.
const (
	CurveValue QuantityKind = iota
	ImputedShare
	CumulativeHazard
)

// Changing is the Changes of a view that plots some quantity of the units on show.
func Changing(kind QuantityKind) func(*scene.Scene) Quantity {
	return func(s *scene.Scene) Quantity { return Quantity{Kind: kind, Now: s.Cohort(), Before: s.Original()} }
}

func (k QuantityKind) of(c *model.Cohort, age float64) float64 {
	switch k {
	case ImputedShare:
		return c.At(age).ImputationFraction()
	case CumulativeHazard:
		return c.At(age).Hazard
	}
	return LeastCDF(c, age)
}

// A change is a quantity at one age.
type change struct{ age, before, now float64 }

func (c change) size() float64 { return snapToZero(math.Abs(c.now-c.before), c.now) }

var changeOf = scene.Slot[Quantity, change]

// WantChange finds the age at which the edits have moved a quantity the most.
func WantChange(s *scene.Scene, q Quantity) {
	const quickAges = 300
	snapshot := s.Snapshot
	edits := snapshot.Edits
	// A toggle changes one factor of Kaplan-Meier, so the gap can only widen at the age of a toggled unit.
	togglesOnly := edits.Added()+edits.Omitted() == 0
	onlyAtToggles := togglesOnly && q.Kind == CurveValue && q.Now.Incidence == nil && !q.Now.IsRanged()
	onlyAtToggles = onlyAtToggles && q.Now.Causes == nil
	isQuick := q.Now.NumAges() <= quickAges || onlyAtToggles && edits.Count() <= quickAges
	scene.Want(s, changeOf(s), q, job.NowIf(isQuick), func(ctx context.Context, _ func(float64)) (change, error) {
		ages := toggledAges(snapshot)
		if !onlyAtToggles || q.Now.NumAges() <= quickAges {
			ages = slices.Concat(ages, q.searchedAges())
		}
		slices.Sort(ages)
		return q.greatestChange(ctx, slices.Compact(ages))
	})
}

func toggledAges(snapshot *model.Snapshot) []float64 {
	var ages []float64
	for _, row := range snapshot.Edits.ToggledRows() {
		if j, present := snapshot.All.Index(row); present {
			ages = append(ages, snapshot.All.Unit(j).Age)
		}
	}
	return ages
}

// searchedAges are all the observed ones, or of very many an even sample.
func (q Quantity) searchedAges() []float64 {
	const most = 50_000
	whole := chart.Range{To: min(q.Now.LastAge(), q.Before.LastAge())}
	return scene.StepAges(whole, most, q.Now, q.Before)
}

// greatestChange takes the first of ages with the same.
func (q Quantity) greatestChange(ctx context.Context, ages []float64) (greatest change, err error) {
	for _, age := range ages {
		if ctx.Err() != nil {
			return change{}, ctx.Err()
		}
		here := change{age: age, before: q.Kind.of(q.Before, age), now: q.Kind.of(q.Now, age)}
		if here.size() > greatest.size()*(1+1e-9) {
			greatest = here
		}
	}
	return greatest, nil
}

// ChangeSentences give the greatest change that the edits have made, and its age, from the fullest form on.
func (p Painter) ChangeSentences() []string {
	result := changeOf(p.Scene)
	if !result.OK() {
		return []string{"Looking for the greatest change…"}
	}
	q := p.Open.Changes(p.Scene)
	c := result.Value
	name := [...]string{p.Letter(), "The imputed share", "The hazard"}[q.Kind] + q.Whose
	if p.Altered() && q.Kind == CurveValue {
		name = "Kaplan-Meier"
	}
	if c.size() == 0 {
		return []string{name + " is the same at every age."}
	}
	write, by := display.Share, display.Points(c.size())
	switch q.Kind {
	case CurveValue:
		c.before, c.now = p.AsShown(c.before), p.AsShown(c.now)
	case CumulativeHazard:
		write = func(hazard float64) string { return display.Rounded(hazard, 3) }
		by = display.Rounded(c.size(), 2)
	}
	verb := " rises"
	if c.now < c.before {
		verb = " falls"
	}
	brief := name + verb + " most at " + p.Moment(c.age) + ", by " + by
	if write(c.before) == write(c.now) {
		return []string{brief + "."}
	}
	return []string{brief + ", from " + write(c.before) + " to " + write(c.now) + ".", brief + "."}
}
