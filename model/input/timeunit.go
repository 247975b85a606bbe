package input

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

// TimeUnits lists the units of time, the shortest first. A year is 365.25 days, and a month a twelfth of that.
func TimeUnits() []string { return slices.Clone(cell.TimeUnits) }

// ParseAge reads an age such as 12.5, 2y or 1y 6mo, and gives it in a unit of time. Only a plain number needs none.
// 6m is minutes if the unit is minutes or shorter, and is otherwise refused.
func ParseAge(typed, unit string) (float64, error) {
	unit = cell.UnitNamed(unit)
	if cell.IsLoneM(typed) {
		short := strings.TrimSpace(typed)
		if unit != "seconds" && unit != "milliseconds" && unit != "minutes" {
			return 0, fmt.Errorf("%[1]s could be minutes or months; write %[1]sin or %[1]so", short)
		}
		typed = short + "in"
	}
	age, typedUnit, ok := cell.TypedAge(typed)
	switch {
	case !ok:
		return 0, fmt.Errorf("%s is not an age; give a number from 0, such as 12.5, or a time such as 2y or 6 months", text.Quote(typed))
	case typedUnit != "" && unit == "":
		return 0, fmt.Errorf("%s cannot be converted, as the unit of the data's ages is not known; give a plain number, or name the unit with --file-unit",
			text.Quote(typed))
	}
	return cell.ScaleBetween(typedUnit, unit).ApplyTyped(age), nil
}

// fileAges are the ages in the file's own unit. Every conversion starts from them, so none adds to another's rounding.
type fileAges struct {
	ages, upper, entries []float64
	name                 string
	clock                layout.Clock
}

func (d *Data) scale() cell.Scale { return cell.ScaleBetween(d.Reading.FileUnit, d.Reading.Unit) }

// InUnit returns the data as if it had been read with other units, and the way to convert any other age likewise.
// An empty fileUnit stays as it is, and an empty timeUnit is the file's.
func (d *Data) InUnit(fileUnit, timeUnit string) (next *Data, convert func(age float64) float64, err error) {
	given := Options{FileUnit: cmp.Or(fileUnit, d.Reading.Options.FileUnit), TimeUnit: timeUnit}.request()
	if err := given.Validate(); err != nil {
		return nil, nil, err
	}
	if cell.UnitNamed(fileUnit) == d.file.clock.Unit && fileUnit != "" {
		// The table says so itself, and needs no flag.
		given.Values[request.FileUnit] = ""
	}
	next = new(*d)
	if err := next.setUnits(given); err != nil {
		return nil, nil, err
	}
	convert = next.scale().After(d.scale()).ApplyTyped
	next.restateFrom(convert)
	return next, convert, nil
}

// applyUnits converts data that has just been read.
func (d *Data) applyUnits(given request.Request, clock layout.Clock) error {
	d.file = fileAges{d.Ages, d.Upper, d.Entries, d.Reading.AgeName, clock}
	if err := d.setUnits(given); err != nil {
		return err
	}
	if _, unit, _ := cell.TypedAge(d.Reading.Options.From); unit != "" {
		d.restateFrom(cell.ScaleBetween(unit, d.Reading.Unit).ApplyTyped)
	}
	if r := &d.Reading; clock.Unit != "" && r.FileUnit != clock.Unit {
		r.warn(fmt.Sprintf("the ages are taken to be in %s, as --file-unit says, though the table speaks of %s",
			r.FileUnit, clock.Unit))
	}
	return nil
}

func (d *Data) setUnits(given request.Request) (err error) {
	r := &d.Reading
	if r.FileUnit, r.Unit, err = d.file.clock.Settle(given); err != nil {
		return err
	}
	if r.AgeName = d.file.name; given.Has(request.TimeUnit, request.FileUnit) {
		r.AgeName = r.Unit
	}
	r.changeOptions(func(o *Options) {
		o.TimeUnit, o.FileUnit = cell.UnitNamed(given.Values[request.TimeUnit]), cell.UnitNamed(given.Values[request.FileUnit])
	})
	scale := d.scale()
	d.Ages, d.Upper, d.Entries = scaled(d.file.ages, scale), scaled(d.file.upper, scale), scaled(d.file.entries, scale)
	return nil
}

func (d *Data) restateFrom(convert func(float64) float64) {
	if from, _, given := cell.TypedAge(d.Reading.Options.From); given {
		d.Reading.changeOptions(func(o *Options) { o.From = strconv.FormatFloat(convert(from), 'f', -1, 64) })
	}
}

func (r *Reading) changeOptions(change func(*Options)) {
	changed := func(o *Options) *Options {
		if o == nil {
			return nil
		}
		next := *o
		change(&next)
		return &next
	}
	change(&r.Options)
	r.Flipped = changed(r.Flipped)
	r.Widened = changed(r.Widened)
}

func scaled(ages []float64, scale cell.Scale) []float64 {
	if ages == nil || scale.IsIdentity() {
		return ages
	}
	converted := make([]float64, len(ages))
	for i, age := range ages {
		converted[i] = scale.Apply(age)
	}
	return converted
}
