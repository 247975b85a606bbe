package rdata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// A place is where an object lies. It is nil for the file's own object, and is spelt out only where needed.
type place struct {
	outer *place
	name  string
	index int
}

// String is the place as R would have it typed.
func (p *place) String() string {
	var parts []string
	for ; p != nil; p = p.outer {
		switch {
		case p.name == "":
			parts = append(parts, fmt.Sprintf("[[%d]]", p.index+1))
		case p.outer == nil:
			parts = append(parts, p.name)
		default:
			parts = append(parts, "$"+p.name)
		}
	}
	slices.Reverse(parts)
	return strings.Join(parts, "")
}

// A search finds the tables among a file's objects.
type search struct {
	budget *budget
	frames []Frame
	passed roll
	// refusal is that of the latest table that cannot be read, and err ends the search.
	refusal, err error
}

func (s *search) workspace(root *object) {
	if root.kind != pairsKind {
		s.visit(root, nil)
		return
	}
	for i, item := range root.items {
		// R puts the state of its random numbers in a workspace unasked.
		if root.tags[i] != ".Random.seed" {
			s.visit(item, &place{name: root.tags[i], index: i})
		}
	}
}

func (s *search) visit(o *object, at *place) {
	switch {
	case s.err != nil:
	case isTable(o):
		s.add(o, at)
	case isPlainList(o):
		s.list(o, at)
	default:
		s.passOver(o, at)
	}
}

// isPlainList is false for a model fit, whose inner tables are not the user's data.
func isPlainList(o *object) bool {
	class := o.class()
	return o.kind == listKind && (class == "" || class == "list" || class == "vctrs_list_of")
}

func (s *search) list(o *object, at *place) {
	found := len(s.frames)
	passed := s.passed
	names := o.attribute("names")
	for i, item := range o.items {
		s.visit(item, &place{outer: at, name: names.word(i), index: i})
	}
	// A list without a table is named as a whole.
	if len(s.frames) == found {
		s.passed = passed
		s.passOver(o, at)
	}
}

func (s *search) passOver(o *object, at *place) {
	s.passed.add(func() string {
		name := at.String()
		s.spend(len(name))
		return mention(name, o.what())
	})
}

func (s *search) spend(bytes int) {
	if s.err == nil {
		s.err = s.budget.describe(bytes)
	}
}

func (s *search) add(o *object, at *place) {
	name := at.String()
	set, err := newSet(o, s.budget)
	if s.budget.isSpent() {
		s.err = err
	}
	if err != nil {
		// It stays among the tables, or another might be opened in its place.
		s.refusal = err
		set = refusedSet(err)
	}
	s.spend(columnBytes + len(name))
	s.frames = append(s.frames, Frame{Name: name, Set: set})
}

// result gives each table the notes about the whole file.
func (s *search) result(notes []string) ([]Frame, error) {
	switch {
	case s.err != nil:
		return nil, s.err
	case len(s.frames) == 0:
		return nil, s.noTable()
	case len(s.frames) == 1 && s.refusal != nil:
		return nil, s.refusal
	}
	if s.passed.count > 0 {
		notes = append(notes, "objects that are not tables are passed over: "+s.passed.String())
	}
	for _, frame := range s.frames {
		frame.Set.Notes = append(frame.Set.Notes, notes...)
	}
	return s.frames, nil
}

func (s *search) noTable() error {
	what := "an R file with nothing in it"
	if s.passed.count > 0 {
		what = "an R file with no data frame, only " + s.passed.String()
	}
	return &dataset.UnsupportedError{
		What: what,
		Cure: "put the ages and statuses in a data.frame() in R, and save that with saveRDS()",
	}
}
