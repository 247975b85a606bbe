// Package rdata reads the tables in R's .rds, .rda and .RData files, after decompression. It follows
// "Serialization Formats" in the manual R Internals, for versions 2 and 3, and evaluates nothing.
package rdata

import (
	"io"
	"math"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// A Frame is one table of a file. All its text is UTF-8.
type Frame struct {
	// Name is that of the object, such as trial, outer$inner or outer[[2]]. It is empty if the file is just this table.
	Name string
	// Set may be a table that cannot be read, beside other tables. It then has no columns, and its Next says why.
	Set *dataset.Set
}

// Open reads a file to its end, and returns its tables in their order. There is at least one.
func Open(r io.Reader) ([]Frame, error) {
	return open(r, newBudget())
}

func open(r io.Reader, budget *budget) ([]Frame, error) {
	p, err := newParser(r, budget)
	if err != nil {
		return nil, err
	}
	root := p.object()
	hasMore := p.More()
	// A decompressor compares its checksum only at the end.
	_, err = io.Copy(io.Discard, p.Rest(math.MaxInt64))
	p.Fail(err)
	if p.Err != nil {
		return nil, p.Err
	}

	s := search{budget: budget}
	if p.isWorkspace {
		s.workspace(root)
	} else {
		s.visit(root, nil)
	}
	var notes []string
	if hasMore {
		notes = append(notes, "more follows its first object; as in R, that is not read")
	}
	if p.decoder.guessed {
		notes = append(notes, "some of its text is in no stated encoding, and is read as Windows-1252; "+
			"if that looks wrong, convert it in R with iconv()")
	}
	return s.result(notes)
}
