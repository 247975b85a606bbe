package rdata

import (
	"math"
	"slices"
)

// R's NA is the least integer, or a NaN whose lower half is 1954.
const (
	missingInteger    = math.MinInt32
	missingDoubleMark = 1954
	missingDoubleBits = 0x7ff8<<48 | missingDoubleMark
)

// A kind is as much of R's type as matters to a table.
type kind uint8

const (
	nullKind kind = iota
	symbolKind
	pairsKind
	logicalKind
	integerKind
	doubleKind
	textKind
	listKind
	// opaqueKind is anything whose contents are not kept.
	opaqueKind
)

// An object is a value of R. It does not change once it has been read.
type object struct {
	kind kind
	isS4 bool
	// isSequence says that the values are computed, and rise or fall by 1.
	isSequence bool
	// name is a symbol's, or says what an opaque object is.
	name   string
	length int
	// number gives the values of a logical, integer or double vector, with NaN for NA.
	number func(i int) float64
	// text gives those of a character vector, with nothing for NA.
	text func(i int) []byte
	// items are those of a list or of pairs. Only pairs have tags.
	items      []*object
	tags       []string
	attributes *object
}

var null = &object{}

func opaque(what string) *object { return &object{kind: opaqueKind, name: what} }

// item is null beyond the end.
func (o *object) item(i int) *object {
	if i >= len(o.items) {
		return null
	}
	return o.items[i]
}

// word is an element of a character vector, and empty if there is none.
func (o *object) word(i int) string {
	if o.kind != textKind || i >= o.length {
		return ""
	}
	return string(o.text(i))
}

// attribute is null if there is none of that name.
func (o *object) attribute(name string) *object {
	if o.attributes == nil {
		return null
	}
	at := slices.Index(o.attributes.tags, name)
	if at < 0 {
		return null
	}
	return o.attributes.items[at]
}

// class is the first of the object's classes, if it has any.
func (o *object) class() string { return o.attribute("class").word(0) }

func (o *object) inherits(class string) bool {
	// A computed vector can claim millions.
	const mostClasses = 64
	classes := o.attribute("class")
	for i := range min(classes.length, mostClasses) {
		if classes.word(i) == class {
			return true
		}
	}
	return false
}

func (o *object) isNumeric() bool { return o.kind == integerKind || o.kind == doubleKind }

func (o *object) isFrame() bool { return o.kind == listKind && o.inherits("data.frame") }

// shape gives the sizes of a matrix, if they agree with its length.
func (o *object) shape() (rows, columns int, isMatrix bool) {
	sizes := o.attribute("dim")
	if sizes.kind != integerKind || sizes.length != 2 {
		return 0, 0, false
	}
	height := sizes.number(0)
	width := sizes.number(1)
	if height >= 0 && width >= 0 && height*width == float64(o.length) {
		return int(height), int(width), true
	}
	return 0, 0, false
}

// what names the object's type for the user.
func (o *object) what() string {
	class := o.class()
	_, _, isMatrix := o.shape()
	switch {
	case class != "" && class != "AsIs":
		return class
	case o.kind == opaqueKind:
		return o.name
	case o.kind == nullKind:
		return "NULL"
	case o.kind == symbolKind:
		return "symbol"
	case o.kind == listKind, o.kind == pairsKind:
		return "list"
	case isMatrix:
		return "matrix"
	case o.attribute("dim").length > 1:
		return "array"
	}
	return "vector"
}
