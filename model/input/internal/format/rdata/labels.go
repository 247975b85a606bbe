package rdata

import (
	"math"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// labelledNumbers applies what haven keeps from Stata, SPSS and SAS: labels, and the values that stand for missing.
func (t *table) labelledNumbers(o *object) series {
	s := series{number: o.number, labels: t.labels(o)}
	listed := o.attribute("na_values")
	span := o.attribute("na_range")
	if !listed.isNumeric() && !span.isNumeric() {
		return s
	}
	missing := map[float64]bool{}
	for i := 0; listed.isNumeric() && i < listed.length && t.err == nil; i++ {
		t.fail(t.budget.describe(entryBytes))
		missing[listed.number(i)] = true
	}
	least := math.Inf(1)
	most := math.Inf(-1)
	if span.isNumeric() && span.length == 2 {
		least = span.number(0)
		most = span.number(1)
	}
	s.number = func(i int) float64 {
		value := o.number(i)
		if missing[value] || least <= value && value <= most {
			return math.NaN()
		}
		return value
	}
	return s
}

func (t *table) labelledTexts(o *object) series {
	s := series{text: o.text, labels: t.labels(o)}
	listed := o.attribute("na_values")
	if listed.kind != textKind {
		return s
	}
	missing := map[string]bool{}
	for i := 0; i < listed.length && t.err == nil; i++ {
		value := listed.word(i)
		t.fail(t.budget.describe(entryBytes + len(value)))
		missing[value] = true
	}
	s.text = func(i int) []byte {
		value := o.text(i)
		if missing[string(value)] {
			return nil
		}
		return value
	}
	return s
}

// labels are saved as a vector of values, with the labels for its names. They are nil if there are none.
func (t *table) labels(o *object) *dataset.Labels {
	values := o.attribute("labels")
	if values == null {
		// As the package foreign has them.
		values = o.attribute("value.labels")
	}
	if values == null {
		values = t.labelsInFrame
	}
	names := values.attribute("names")
	if names.kind != textKind || !values.isNumeric() && values.kind != textKind {
		return nil
	}
	labels := dataset.NewLabels()
	for i := 0; i < values.length && t.err == nil; i++ {
		label := names.word(i)
		t.fail(t.budget.describe(entryBytes + len(label)))
		switch {
		case values.kind == textKind:
			labels.OfTexts[values.word(i)] = label
		case !math.IsNaN(values.number(i)):
			labels.OfNumbers[values.number(i)] = label
		}
	}
	return labels
}

// labelsInFrame finds a column's labels where foreign's read.dta keeps them: in a table of the frame, under a name.
func labelsInFrame(frame *object, column int) *object {
	wanted := frame.attribute("val.labels").word(column)
	tables := frame.attribute("label.table")
	names := tables.attribute("names")
	for i := 0; wanted != "" && i < min(names.length, maxColumns); i++ {
		if names.word(i) == wanted {
			return tables.item(i)
		}
	}
	return null
}
