package label

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kmscope/kmscope/model/internal/text"
)

// Levels are the different labels of a column, each under one name.
type Levels struct {
	// Names are in the order of [Compare].
	Names []string
	// Index gives each spelling its place in Names.
	Index map[string]int

	// joined and apart list the labels that differ from another only in letter case.
	joined, apart []string
	// joinedNumbers lists those with one value that would differ as codes, as the versions 2.1 and 2.10 do.
	joinedNumbers []string
}

// Join takes the number of units with each spelling. exact is --exact-groups.
func Join(sizes map[string]int, exact bool) Levels {
	composed := map[string]int{}
	for spelling, size := range sizes {
		composed[norm.NFC.String(spelling)] += size
	}
	labels := slices.SortedFunc(maps.Keys(composed), Compare)
	r := ruleFor(labels, exact)
	same := map[string][]string{}
	inAnyCase := map[string]int{}
	for _, label := range labels {
		same[r.key(label)] = append(same[r.key(label)], label)
		inAnyCase[fold(label)]++
	}
	levels := Levels{Index: map[string]int{}}
	nameOf := map[string]string{}
	for key, spellings := range same {
		nameOf[key] = r.name(spellings, composed)
	}
	levels.Names = slices.SortedFunc(maps.Values(nameOf), Compare)
	for spelling := range sizes {
		levels.Index[spelling], _ = slices.BinarySearchFunc(levels.Names, nameOf[r.key(spelling)], Compare)
	}
	for _, label := range labels {
		switch {
		case r.allNumbers:
			if len(rule{}.keys(same[r.key(label)])) > 1 {
				levels.joinedNumbers = append(levels.joinedNumbers, label)
			}
		case inAnyCase[fold(label)] == 1:
		case len(same[r.key(label)]) > 1:
			levels.joined = append(levels.joined, label)
		default:
			levels.apart = append(levels.apart, label)
		}
	}
	return levels
}

// name is the first spelling of a number, and the commonest of a word.
func (r rule) name(spellings []string, sizes map[string]int) string {
	if r.allNumbers {
		return strings.TrimSuffix(spellings[0], ".0")
	}
	return slices.MaxFunc(spellings, func(a, b string) int {
		return cmp.Or(sizes[a]-sizes[b], titleRank(a)-titleRank(b))
	})
}

// Joined says which spellings were taken for one, such as one "group", or is empty.
func (l Levels) Joined(noun string) string {
	const cure = "; --exact-groups keeps them apart"
	switch {
	case l.joinedNumbers != nil:
		return "labels with the same value are one " + noun + " (" + text.List(l.joinedNumbers) + ")" + cure
	case l.joined != nil:
		return "labels that differ only in letter case are one " + noun + " (" + text.List(l.joined) + ")" + cure
	}
	return ""
}

// Apart says which similar spellings were not, or is empty.
func (l Levels) Apart() string {
	if l.apart == nil {
		return ""
	}
	return "labels that differ only in letter case stay apart (" + text.List(l.apart) + ")"
}

const separator = ", "

// Crossed names a combination of labels from several columns, such as "male, night".
func Crossed(labels []string) string { return strings.Join(labels, separator) }
