// Package units turns scanned rows into units by a layout's recipe, names their
// groups, and checks that the rows left out were like the rest.
package units

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Recipe is how one layout makes units of rows.
type Recipe struct {
	// Prepare may be nil. It works out first what takes the rows of all parts.
	Prepare func() error
	// Read adds the units of one part.
	Read func(*Sink)
	// Explain runs once all are added. It adds its remarks, and says which units failed where no status does.
	Explain func(sinks []*Sink) (string, error)
	// Sources lists the columns that each give a unit, where a row can give several.
	Sources []*profile.Column
	// SourcesAreGroups says that each is a group, and Counted that units carry a Count.
	SourcesAreGroups, Counted, Intervals bool
}

// Units are the result of a reading.
type Units struct {
	estimator.Sample
	Upper      []float64
	Group      []uint16
	GroupNames []string
	// Cause counts from 1 into CauseNames, and is 0 for a censored unit.
	Cause      []uint8
	CauseNames []string
	// Apart holds the further columns that pooled units were kept apart by.
	Apart []Labelled
	Identities
	scan.Account
	// RowsSeen counts the rows of data.
	RowsSeen int
	// AnyOpen says that some unit has no end, and is as old as --as-of or --cutoff makes it.
	AnyOpen bool
	// Coding says which units failed.
	Coding string
	// Biased says that leaving rows out has changed the share of failures.
	Biased bool
	// DropsSurvivors says that those rows hold at least half of the censored units.
	DropsSurvivors bool
}

// Assemble makes the units. It adds to the remarks of rows.
func Assemble(rows *scan.Rows, recipe Recipe) (*Units, error) {
	if recipe.Prepare != nil {
		if err := recipe.Prepare(); err != nil {
			return nil, err
		}
	}
	all, sinks := allocate(rows, recipe)
	rows.Each(func(i int, p *scan.Part) {
		if p.Len() > 0 {
			recipe.Read(sinks[i])
		}
	})
	for _, s := range sinks {
		if s.err != nil {
			return nil, s.err
		}
	}
	u := &Units{Account: account(rows), Identities: identify(sinks, recipe.Sources)}
	for _, s := range sinks {
		u.RowsSeen += s.RowsSeen()
		u.AnyOpen = u.AnyOpen || s.Open > 0
	}
	if u.Len() == 0 {
		return nil, nothingLeft(rows, u.Account)
	}
	var err error
	if u.Coding, err = recipe.Explain(sinks); err != nil {
		return nil, err
	}
	if u.GroupNames, err = nameGroups(rows, sinks); err != nil {
		return nil, err
	}
	all = closeGaps(all, sinks, u.Len())
	u.Sample = estimator.Sample{Ages: all.ages, Failed: all.failed, Weights: all.weights, Entries: all.entries}
	u.Upper, u.Group = all.upper, all.groups
	if u.columns != nil {
		u.sources = all.sources
	}
	if recipe.SourcesAreGroups && u.Group == nil {
		u.Group, u.GroupNames = groupBySource(all.sources, recipe.Sources)
		if err := u.orderSources(rows.Given.Values[request.Order]); err != nil {
			return nil, err
		}
	}
	if u.Group == nil && rows.Given.Has(request.Order) {
		return nil, &request.Doubt{
			Cause: "--order is for groups, and there are none",
			Cure:  "name their column with --group",
			About: request.Order,
		}
	}
	rows.Warnings = append(rows.Warnings, reading.Doubts(rows.Filters)...)
	u.dropIdleColumns(rows)
	if err := u.nameCauses(rows, sinks); err != nil {
		return nil, err
	}
	if err := u.checkBias(rows, sinks); err != nil {
		return nil, err
	}
	if rows.Pooled {
		u.pool(rows, sinks)
	}
	return u, nil
}

// allocate makes room for as many units as the rows could give, so that each part can write its own in place.
func allocate(rows *scan.Rows, recipe Recipe) (columns, []*Sink) {
	starts := make([]int, len(rows.Parts)+1)
	for i, p := range rows.Parts {
		starts[i+1] = starts[i] + p.Len()*max(1, len(recipe.Sources))
	}
	size := starts[len(rows.Parts)]
	has := func(role request.Setting) bool { return rows.Column(role) != nil }
	weighted := recipe.Counted || has(request.Weight) || rows.Pooled
	all := columns{
		ages: make([]float64, size), failed: make([]bool, size), upper: makeIf[float64](recipe.Intervals, size),
		weights: makeIf[float64](weighted, size), entries: makeIf[float64](has(request.Entry), size),
		groups: makeIf[uint16](has(request.Group), size), sources: makeIf[uint16](recipe.Sources != nil, size),
	}
	sinks := make([]*Sink, len(rows.Parts))
	for i, p := range rows.Parts {
		sinks[i] = newSink(p, all.stretch(starts[i], starts[i+1]))
	}
	return all, sinks
}

// closeGaps moves the parts' units together, into less memory if most of it would be idle.
func closeGaps(all columns, sinks []*Sink, size int) columns {
	if size == len(all.ages) {
		return all
	}
	if size < len(all.ages)/2 {
		all = all.like(size)
	}
	at := 0
	for _, s := range sinks {
		all.stretch(at, at+s.size).copyFrom(s.columns)
		at += s.size
	}
	return all.stretch(0, size)
}

func (u *Units) dropIdleColumns(rows *scan.Rows) {
	if !slices.ContainsFunc(u.Weights, func(weight float64) bool { return weight != 1 }) {
		u.Weights = nil
	}
	if slices.ContainsFunc(u.Weights, func(weight float64) bool { return weight != math.Trunc(weight) }) {
		rows.Warnf("some weights are not whole, and still count as frequencies: for sampling weights, the limits and p-values do not hold")
	}
	if rows.Chained && !slices.ContainsFunc(u.Entries, func(entry float64) bool { return entry != 0 }) {
		u.Entries = nil
	}
}

func account(rows *scan.Rows) (all scan.Account) {
	for _, p := range rows.Parts {
		slices.SortStableFunc(p.Omissions, func(a, b scan.Omission) int { return cmp.Compare(a.Line, b.Line) })
		all.Add(p.Account)
	}
	return all
}

func nothingLeft(rows *scan.Rows, all scan.Account) error {
	switch {
	case all.LeftOut > 0:
		first := all.Omissions[0]
		return fmt.Errorf("no row is usable (%s %d: %s); check the choice of columns", rows.Table.Place, first.Line, first.Reason)
	case all.Filtered > 0 && len(rows.Filters) > 0:
		column := rows.Filters[0].Column
		values := slices.SortedFunc(slices.Values(column.Values), text.Compare)
		return &request.Doubt{Cause: "no row meets --where", Cure: column.Label() + " has values such as " + text.List(values), About: request.AboutWhere}
	case all.Filtered > 0 && rows.Given.Has(request.From):
		return fmt.Errorf("no unit is older than --from %s; give a lower age", rows.Given.Values[request.From])
	case all.Filtered > 0:
		return fmt.Errorf("every unit starts after --cutoff %s; give a later date", rows.Given.Values[request.Cutoff])
	}
	return profile.ErrNoRows
}
