package profile

import (
	"slices"
	"strings"
)

// findBlocks recognises a header that repeats as a whole, with or without
// empty columns between. It returns where each block starts, or nil.
func findBlocks(headers []string) (starts []int, width int) {
	named := func(header string) bool { return header != "" }
	first := slices.IndexFunc(headers, named)
	if first < 0 {
		return nil, 0
	}
	endsBlock := func(header string) bool { return header == "" || strings.EqualFold(header, headers[first]) }
	width = 1 + slices.IndexFunc(headers[first+1:], endsBlock)
	// A name with a comma needs its position in a flag, and a position means the unstacked table.
	block := headers[first : first+width]
	if width < 2 || strings.Contains(strings.Join(block, ""), ",") {
		return nil, 0
	}
	isInBlock := func(header string) bool {
		return slices.ContainsFunc(block, func(h string) bool { return strings.EqualFold(h, header) })
	}
	for at := first; at < len(headers); {
		switch {
		case headers[at] == "":
			at++
		case at+width <= len(headers) && slices.EqualFunc(headers[at:at+width], block, strings.EqualFold):
			starts = append(starts, at)
			at += width
		case isInBlock(headers[at]), len(starts) < 2:
			return nil, 0
		default:
			// A column of remarks may follow.
			at++
		}
	}
	if len(starts) < 2 {
		return nil, 0
	}
	return starts, width
}
