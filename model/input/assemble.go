package input

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/kmscope/kmscope/model/internal/text"
)

// assemble makes the decisions that need the whole file, and joins the parts.
func (p *plan) assemble(parts []*part) (*Data, error) {
	d := &Data{Reading: Reading{Format: p.table.Format, Options: p.resolved(), AgeName: p.ageName()}}
	if p.table.Sheet != "" {
		d.Reading.Format += ", sheet " + text.Clean(p.table.Sheet)
	}
	for column := range p.headers {
		d.Reading.Columns = append(d.Reading.Columns, p.reference(column))
	}
	if found := takeCensus(parts, func(t *part) *dictionary { return &t.endpoints }).kept; len(found) > 1 {
		return nil, fmt.Errorf("%[1]s holds several endpoints (%[2]s); choose one, as in --where %[1]s=%[3]s", p.label(p.endpoint), text.List(found), found[0])
	}
	if slices.ContainsFunc(parts, func(t *part) bool { return len(t.open) > 0 }) {
		if err := p.settle(parts, &d.Reading); err != nil {
			return nil, err
		}
	}
	p.account(parts, &d.Reading)
	if d.identities = joinIdentities(parts, p.id != absent); d.Len() == 0 {
		return nil, p.nothingLeft(d.Reading)
	}
	if err := p.joinGroups(parts, d); err != nil {
		return nil, err
	}
	d.Ages = join(parts, func(t *part) []float64 { return t.ages.values })
	d.Failed = join(parts, func(t *part) []bool { return t.open })
	d.Upper = join(parts, func(t *part) []float64 { return t.uppers.values })
	d.Entries = join(parts, func(t *part) []float64 { return t.entries.values })
	if slices.ContainsFunc(parts, func(t *part) bool {
		return slices.ContainsFunc(t.weights.values, func(weight float64) bool { return weight != 1 })
	}) {
		d.Weights = join(parts, func(t *part) []float64 { return t.weights.values })
	}
	if id, repeats := d.repeatedID(); repeats {
		p.notef("ids repeat in %s, such as %s; each row still counts as a unit of its own", p.label(p.id), text.Quote(id))
	}
	d.Reading.Notes = slices.Concat(p.notes, p.table.Notes)
	return d, nil
}

func (p *plan) ageName() string {
	switch {
	case p.start != absent:
		return "days"
	case len(p.times) == 1 && p.headers[p.times[0]] != "":
		return p.headers[p.times[0]]
	}
	return "age"
}

func (p *plan) settle(parts []*part, reading *Reading) error {
	age := p.lower
	if len(p.times) > 0 {
		age = p.times[0]
	}
	for _, numeric := range []struct {
		column int
		of     func(*part) *numbers
	}{
		{age, func(t *part) *numbers { return &t.ages }}, {p.upper, func(t *part) *numbers { return &t.uppers }},
		{p.weight, func(t *part) *numbers { return &t.weights }}, {p.entry, func(t *part) *numbers { return &t.entries }},
	} {
		if numeric.column != absent {
			if err := p.settleMarks(numeric.column, parts, numeric.of); err != nil {
				return err
			}
		}
	}
	if p.start != absent {
		if err := p.settleDateOrder(parts); err != nil {
			return err
		}
	}
	fates, err := p.settleStatus(parts, reading)
	if err != nil {
		return err
	}
	eachPart(parts, func(_ int, t *part) { t.err = t.finish(fates) })
	for _, t := range parts {
		err = cmp.Or(err, t.err)
	}
	return err
}

// settleStatus returns the fate of each status value.
func (p *plan) settleStatus(parts []*part, reading *Reading) (map[string]fate, error) {
	if p.status == absent {
		var err error
		reading.Coding, err = p.codingWithoutStatus(slices.ContainsFunc(parts, func(t *part) bool { return t.anyOpen }))
		return nil, err
	}
	found := takeCensus(parts, func(t *part) *dictionary { return &t.statuses })
	if err := cmp.Or(p.checkBlanks(parts, found), p.checkAgeless(parts, found)); err != nil {
		return nil, err
	}
	c, err := p.decideCoding(found.kept, found.others)
	if err != nil {
		return nil, err
	}
	fates := map[string]fate{}
	for i, value := range c.values {
		// Skipping is for stray values. Where a whole kind of unit is unknown it would bias the curve.
		bothKnown := slices.Contains(c.fates, failedFate) && slices.Contains(c.fates, censoredFate)
		if fates[value] = c.fates[i]; c.fates[i] == unknownFate && (!p.options.SkipInvalid || !bothKnown) {
			return nil, p.askEventValue(c, "the meaning of "+p.cite(witness{found.lines[i], value})+" is not known")
		}
	}
	reading.Coding, reading.Flipped = c.String(), c.flipped(reading.Options)
	return fates, nil
}

func (p *plan) codingWithoutStatus(anyOpen bool) (string, error) {
	switch {
	case p.options.EventValue != "":
		return "", fmt.Errorf("--event-value needs a status column; name it with --event COLUMN. The columns are %s", p.allLabels())
	case p.lower != absent:
		return fmt.Sprintf("failed between %s and %s", p.label(p.lower), p.label(p.upper)), nil
	case p.start != absent && anyOpen:
		return p.label(p.end) + ": empty = censored", nil
	case anyOpen:
		return "ages with + = censored", nil
	case p.options.Event == None:
		return "no status: all failed", nil
	case p.start != absent:
		p.notef("there is no status column and %s is never empty, so every unit counts as failed; name a status with --event COLUMN", p.label(p.end))
		return "no status: all failed", nil
	case len(p.occupied()) == 1:
		p.notef("there is no status column, so every unit counts as failed; name one with --event COLUMN, or write a censored age as 12+")
		return "no status: all failed", nil
	}
	return "", fmt.Errorf("no column is named like a status; give --event COLUMN if it marks the failures, --censor COLUMN if it marks the censored, "+
		"or --event none if every unit failed. The columns are %s", p.allLabels())
}

func eachPart(parts []*part, do func(index int, t *part)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for index, t := range parts {
		group.Go(func() error { do(index, t); return nil })
	}
	_ = group.Wait()
}

// join returns nil for a column that no part has.
func join[T bool | uint16 | float64](parts []*part, column func(*part) []T) []T {
	starts := make([]int, len(parts)+1)
	for i, t := range parts {
		starts[i+1] = starts[i] + len(column(t))
	}
	if starts[len(parts)] == 0 {
		return nil
	}
	joined := make([]T, starts[len(parts)])
	eachPart(parts, func(i int, t *part) { copy(joined[starts[i]:], column(t)) })
	return joined
}
