package label

import (
	"bytes"
	"slices"
	"sync/atomic"

	"golang.org/x/text/unicode/norm"

	"github.com/kmscope/kmscope/model/internal/text"
)

// A Pattern tells the cells that have a typed label. It is made from the first rows of a column, so it notes the
// similar spellings that it meets, and can say afterwards where the whole column would have been judged otherwise.
// Several goroutines may use it at once.
type Pattern struct {
	typed []byte
	known []string
	rule  rule
	exact bool
	// takesSimilar is set while it is open which label is meant: m may be M, or a label further down.
	takesSimilar bool
	met          atomic.Pointer[[]spelling]
}

type spelling struct {
	label string
	taken bool
}

// mostSpellings bounds the search that each similar cell costs.
const mostSpellings = 32

// NewPattern takes the labels that a column is known to have.
func NewPattern(known []string, typed string, exact bool) *Pattern {
	typed = norm.NFC.String(text.Clean(typed))
	r := ruleFor(known, exact)
	similar := r.keys(resembling(known, typed))
	isOpen := !exact && len(similar) <= 1 && !slices.Contains(similar, r.key(typed))
	p := &Pattern{typed: []byte(typed), known: known, rule: r, exact: exact, takesSimilar: isOpen}
	p.met.Store(new([]spelling))
	return p
}

// keys has one for each different label among some spellings.
func (r rule) keys(spellings []string) []string {
	keys := make([]string, len(spellings))
	for i, label := range spellings {
		keys[i] = r.key(label)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

// Matches takes from the caller, who knows the file's decimal mark, whether the cell has the label's value as a number.
func (p *Pattern) Matches(cell []byte, isSameNumber bool) bool {
	if !text.Plain(cell) {
		cell = []byte(norm.NFC.String(text.Clean(string(cell))))
	}
	if !isSameNumber && !bytes.EqualFold(cell, p.typed) {
		return false
	}
	for {
		met := p.met.Load()
		for _, s := range *met {
			if s.label == string(cell) {
				return s.taken
			}
		}
		label := string(cell)
		taken := p.takesSimilar || p.rule.key(label) == p.rule.key(string(p.typed))
		more := append(slices.Clip(*met), spelling{label, taken})
		if len(more) > mostSpellings || p.met.CompareAndSwap(met, &more) {
			return taken
		}
	}
}

// Doubt is empty unless the cells so far have had two labels that resemble each other. It follows a column's name.
func (p *Pattern) Doubt() string {
	var taken, others []string
	for _, s := range *p.met.Load() {
		if s.taken {
			taken = append(taken, s.label)
		} else {
			others = append(others, s.label)
		}
	}
	slices.Sort(taken)
	slices.Sort(others)
	whole := ruleFor(slices.Concat(p.known, taken, others), p.exact)
	switch {
	case len(whole.keys(taken)) > 1:
		const cure = "; --exact-groups takes only the one typed"
		return "has different labels that all meet it (" + text.List(taken) + ")" + cure
	case others != nil:
		return "also has " + text.List(others) + ", which counts as another label"
	}
	return ""
}
