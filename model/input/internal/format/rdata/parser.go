package rdata

import (
	"errors"
	"fmt"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// A code is the type of an object in the file.
type code uint8

// R's own types.
const (
	symbolCode      code = 1
	pairsCode       code = 2
	closureCode     code = 3
	environmentCode code = 4
	promiseCode     code = 5
	callCode        code = 6
	specialCode     code = 7
	builtinCode     code = 8
	stringCode      code = 9
	logicalCode     code = 10
	integerCode     code = 13
	doubleCode      code = 14
	complexCode     code = 15
	textCode        code = 16
	dotsCode        code = 17
	listCode        code = 19
	expressionCode  code = 20
	byteCodeCode    code = 21
	pointerCode     code = 22
	weakCode        code = 23
	rawCode         code = 24
	s4Code          code = 25
)

// The types that only files have.
const (
	altrepCode           code = 238
	attributedPairsCode  code = 239
	attributedCallCode   code = 240
	baseEnvironmentCode  code = 241
	emptyEnvironmentCode code = 242
	sharedCallCode       code = 243
	newSharedCallCode    code = 244
	persistentCode       code = 247
	packageCode          code = 248
	namespaceCode        code = 249
	baseNamespaceCode    code = 250
	missingArgumentCode  code = 251
	unboundCode          code = 252
	globalCode           code = 253
	nullCode             code = 254
	referenceCode        code = 255
)

// A head starts each object: its code in the lowest byte, and then flags.
type head uint32

const (
	codeBits           = 8
	hasAttributes head = 1 << 9
	hasTag        head = 1 << 10
	markedBytes   head = 1 << 13
	markedLatin1  head = 1 << 14
	markedUTF8    head = 1 << 15
	markedS4      head = 1 << 16
)

func (h head) code() code { return code(h) }

func (h head) has(flag head) bool { return h&flag != 0 }

// isPair tells the objects that are written as a first item and a rest.
func (h head) isPair() bool {
	switch h.code() {
	case pairsCode, closureCode, promiseCode, callCode, dotsCode:
		return true
	}
	return false
}

// A parser turns a stream into objects. After an error they are not to be used.
type parser struct {
	*dataset.Cursor
	wire        wire
	decoder     decoder
	budget      *budget
	isWorkspace bool
	// referable holds what later objects may refer to. All of it is symbols or opaque, so no reference adds work.
	referable []*object
	depth     int
	// passing says that what is being read is not kept.
	passing bool
	// gathered is room for the text of one block.
	gathered []byte
}

var errSize = errors.New("it gives an impossible size")

func (p *parser) head() head { return head(p.wire.integer()) }

func (p *parser) count() int {
	count := p.wire.integer()
	if count < 0 {
		p.Fail(errSize)
		return 0
	}
	return count
}

func (p *parser) hold(bytes int) { p.Fail(p.budget.hold(bytes)) }

// descend goes a level deeper, and reports whether reading can go on. Each call needs its ascend.
func (p *parser) descend() bool {
	p.depth++
	if p.depth > maxDepth {
		p.Fail(&dataset.UnsupportedError{
			What: fmt.Sprintf("an R file with objects nested more than %d deep", maxDepth),
			Cure: saveAlone,
		})
	}
	return p.Err == nil
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) object() *object { return p.objectAfter(p.head()) }

func (p *parser) objectAfter(h head) *object {
	defer p.ascend()
	if !p.descend() {
		return null
	}
	if !p.passing {
		p.hold(objectBytes)
	}
	switch h.code() {
	case nullCode, missingArgumentCode, unboundCode:
		return null
	case globalCode, baseEnvironmentCode, emptyEnvironmentCode, baseNamespaceCode:
		return environment
	case referenceCode:
		return p.reference(h)
	case symbolCode:
		return p.symbol()
	case environmentCode:
		return p.environment()
	case packageCode, namespaceCode, persistentCode:
		return p.namedEnvironment()
	case pairsCode:
		return p.pairs(h)
	case closureCode, promiseCode, callCode, dotsCode:
		return p.language(h)
	case altrepCode:
		return p.altrep(h)
	}
	o := p.contents(h)
	o.isS4 = h.has(markedS4)
	if h.has(hasAttributes) {
		o.attributes = p.object()
	}
	return o
}

// contents reads a new object of a type whose attributes come after it.
func (p *parser) contents(h head) *object {
	switch h.code() {
	case logicalCode:
		return p.integers(logicalKind)
	case integerCode:
		return p.integers(integerKind)
	case doubleCode:
		return p.doubles()
	case textCode:
		return p.texts()
	case listCode:
		return p.list()
	}
	return opaque(p.passContents(h))
}

func (p *parser) remember(o *object) {
	p.hold(objectBytes + len(o.name))
	p.referable = append(p.referable, o)
}

func (p *parser) reference(h head) *object {
	// The place counts from 1. If it does not fit in the head, it follows.
	place := int(h >> codeBits)
	if place == 0 {
		place = p.count()
	}
	if place < 1 || place > len(p.referable) {
		p.Fail(errors.New("it refers to an object that it does not hold"))
		return null
	}
	return p.referable[place-1]
}

func (p *parser) symbol() *object {
	symbol := &object{kind: symbolKind, name: string(p.appendString(nil))}
	p.remember(symbol)
	return symbol
}

// pairs reads a chain in a loop, as it may be long. A last rest that is not null becomes the last item.
func (p *parser) pairs(h head) *object {
	o := &object{kind: pairsKind}
	add := func(tag string, item *object) {
		if !p.passing {
			o.tags = append(o.tags, tag)
			o.items = append(o.items, item)
		}
	}
	for h.isPair() && p.Err == nil {
		if h.has(hasAttributes) {
			p.pass()
		}
		tag := ""
		if h.has(hasTag) {
			tag = p.object().name
		}
		add(tag, p.object())
		h = p.head()
	}
	rest := p.objectAfter(h)
	if rest != null {
		add("", rest)
	}
	return o
}
