package rdata

import "fmt"

// These stand for all their kind, since nothing of them is kept.
var (
	environment = opaque("environment")
	pointer     = opaque("pointer")
)

// without reads something and keeps none of it, so that its size costs no memory.
func (p *parser) without(read func()) {
	was := p.passing
	p.passing = true
	read()
	p.passing = was
}

// pass goes past the next object.
func (p *parser) pass() {
	p.without(func() { p.object() })
}

func (p *parser) passMany(count int64) {
	for ; count > 0 && p.Err == nil; count-- {
		p.pass()
	}
}

func (p *parser) environment() *object {
	// The enclosure, the frame, the hash table and the attributes. They may refer to the environment itself.
	const parts = 4
	p.remember(environment)
	// Whether it is locked.
	p.wire.integer()
	p.passMany(parts)
	return environment
}

// namedEnvironment goes past one that is saved only as some strings, such as a package's name.
func (p *parser) namedEnvironment() *object {
	// Always 0.
	p.wire.integer()
	p.passMany(int64(p.count()))
	p.remember(environment)
	return environment
}

func (p *parser) language(h head) *object {
	p.without(func() { p.pairs(h) })
	if h.code() == closureCode {
		return opaque("function")
	}
	return opaque("formula or call")
}

// passContents goes past what no table needs, and says what that was.
func (p *parser) passContents(h head) string {
	switch h.code() {
	case complexCode:
		p.wire.skip(2*p.longLength(), doubleBytes)
		return "complex"
	case rawCode:
		p.wire.skip(p.longLength(), 1)
		return "raw"
	case expressionCode:
		p.passMany(p.longLength())
		return "expression"
	case specialCode, builtinCode:
		p.wire.text(p.count())
		return "function"
	case stringCode:
		p.stringBytes()
		return "string"
	case byteCodeCode:
		// The number of calls that its parts share.
		p.wire.integer()
		p.passByteCode()
		return "byte code"
	case pointerCode:
		// What it protects, and its tag.
		const parts = 2
		p.remember(pointer)
		p.passMany(parts)
		return pointer.name
	case weakCode:
		p.remember(pointer)
		return pointer.name
	case s4Code:
		return "S4 object"
	}
	p.Fail(fmt.Errorf("it holds an object of the unknown type %d", h.code()))
	return ""
}

// passByteCode goes past the instructions and their constants, each of which has its code before it.
func (p *parser) passByteCode() {
	defer p.ascend()
	if !p.descend() {
		return
	}
	p.pass()
	for left := p.count(); left > 0 && p.Err == nil; left-- {
		next := p.head().code()
		if next == byteCodeCode {
			p.passByteCode()
		} else {
			p.passConstant(next)
		}
	}
}

// passConstant goes past a constant of byte code, where calls have a form of their own so that they can be shared.
func (p *parser) passConstant(next code) {
	defer p.ascend()
	if !p.descend() {
		return
	}
	for p.Err == nil {
		switch next {
		case sharedCallCode:
			// Its place among the shared calls.
			p.wire.integer()
			return
		case newSharedCallCode:
			p.wire.integer()
		case attributedCallCode, attributedPairsCode:
			p.pass()
			fallthrough
		case callCode, pairsCode:
			// The tag and the first item. The loop takes the rest.
			p.pass()
			p.passConstant(p.head().code())
		default:
			p.pass()
			return
		}
		next = p.head().code()
	}
}
