package rdata

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

var errCompact = errors.New("one of its compact vectors makes no sense")

// altrep reads a vector that version 3 saves as a recipe: its class, the state of that, and its attributes.
func (p *parser) altrep(h head) *object {
	class := p.object().item(0).name
	state := p.object()
	attributes := p.object()
	if p.passing || p.Err != nil {
		return null
	}
	o, err := fromRecipe(class, state)
	if err != nil {
		p.Fail(err)
		return null
	}
	o.attributes = attributes
	o.isS4 = h.has(markedS4)
	return o
}

// fromRecipe returns a new object.
func fromRecipe(class string, state *object) (*object, error) {
	switch class {
	case "compact_intseq":
		return sequence(integerKind, state)
	case "compact_realseq":
		return sequence(doubleKind, state)
	case "deferred_string":
		return deferredText(state.item(0), state.item(1))
	case "wrap_logical", "wrap_integer", "wrap_real", "wrap_complex", "wrap_raw", "wrap_string", "wrap_list":
		wrapped := *state.item(0)
		return &wrapped, nil
	}
	// Only the package that wrote it can make its values.
	return opaque("vector of another package"), nil
}

// sequence is never expanded. Its state is the length, the first value and the step.
func sequence(kind kind, state *object) (*object, error) {
	const parts = 3
	if !state.isNumeric() || state.length != parts {
		return nil, errCompact
	}
	length := state.number(0)
	first := state.number(1)
	step := state.number(2)
	if length < 0 || !isWhole(length) || !isWhole(first) || math.Abs(step) != 1 {
		return nil, errCompact
	}
	last := first + step*(length-1)
	if kind == integerKind && max(math.Abs(first), math.Abs(last)) > math.MaxInt32 {
		return nil, errCompact
	}
	if length > math.MaxInt32 {
		return opaque("long vector"), nil
	}
	number := func(i int) float64 { return first + step*float64(i) }
	return &object{kind: kind, length: int(length), number: number, isSequence: true}, nil
}

func isWhole(number float64) bool { return number == math.Trunc(number) && !math.IsInf(number, 0) }

// deferredText is as.character of some numbers, under the option scipen as it then stood.
func deferredText(numbers, scipen *object) (*object, error) {
	if numbers.kind == opaqueKind {
		return opaque(numbers.name), nil
	}
	if !numbers.isNumeric() || scipen.kind != integerKind || scipen.length != 1 {
		return nil, errCompact
	}
	o := &object{kind: textKind, length: numbers.length, isSequence: numbers.isSequence}
	if numbers.kind == integerKind {
		o.text = func(i int) []byte { return integerText(numbers.number(i)) }
		return o, nil
	}
	penalty := scipen.number(0)
	o.text = func(i int) []byte { return []byte(doubleText(numbers.number(i), penalty)) }
	return o, nil
}

func integerText(number float64) []byte {
	if math.IsNaN(number) {
		return nil
	}
	return strconv.AppendInt(nil, int64(number), 10)
}

// doubleText has up to 15 digits, and an exponent if that saves more characters than the penalty.
func doubleText(number, penalty float64) string {
	const mostDigits = 15
	switch {
	case math.IsNaN(number) && uint32(math.Float64bits(number)) == missingDoubleMark:
		return ""
	case math.IsNaN(number):
		return "NaN"
	case math.IsInf(number, 1):
		return "Inf"
	case math.IsInf(number, -1):
		return "-Inf"
	case number == 0:
		return "0"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(number, 'e', mostDigits-1, 64), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	fraction = strings.TrimRight(fraction, "0")
	scientific := strings.TrimSuffix(whole+"."+fraction, ".") + "e" + exponent
	power, _ := strconv.Atoi(exponent)
	fixed := strconv.FormatFloat(number, 'f', max(0, len(fraction)-power), 64)
	if float64(len(fixed)-len(scientific)) > penalty {
		return scientific
	}
	return fixed
}
