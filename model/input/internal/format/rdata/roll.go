package rdata

import (
	"fmt"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

const mostNamed = 12

// A roll names the first few of any number of things, and counts the rest.
type roll struct {
	names []string
	count int
}

// add asks for the name only if it will be shown.
func (r *roll) add(name func() string) {
	r.count++
	if r.count <= mostNamed {
		r.names = append(r.names, name())
	}
}

func (r *roll) String() string {
	named := strings.Join(r.names, ", ")
	if r.count > len(r.names) {
		return fmt.Sprintf("%s and %d more", named, r.count-len(r.names))
	}
	return named
}

// mention is a name with a remark, both fit to be shown.
func mention(name, remark string) string {
	// A list of one is that item, shortened.
	remark = text.List([]string{text.Clean(remark)})
	if name == "" {
		return "an unnamed " + remark
	}
	return fmt.Sprintf("%s (%s)", text.Quote(name), remark)
}
