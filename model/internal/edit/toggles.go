package edit

import "slices"

// toggles is a set of rows: those in just one of two ordered lists. The rows toggled together
// are shared from edit to edit, so that one more toggle costs no more after a million.
type toggles struct {
	together, singly []int
	count            int
}

func contains(rows []int, row int) bool {
	_, found := slices.BinarySearch(rows, row)
	return found
}

func (t toggles) has(row int) bool { return contains(t.together, row) != contains(t.singly, row) }

func (t toggles) rows() []int { return difference(t.together, t.singly) }

func (t toggles) flip(row int) toggles {
	if t.has(row) {
		t.count--
	} else {
		t.count++
	}
	t.singly = difference(t.singly, []int{row})
	return t
}

func (t toggles) flipAll(rows []int) toggles {
	together := difference(t.rows(), rows)
	return toggles{together: together, count: len(together)}
}

// differing returns the rows that are in just one of two sets.
func (t toggles) differing(other toggles) []int {
	if n := len(t.together); n == len(other.together) && (n == 0 || &t.together[0] == &other.together[0]) {
		return difference(t.singly, other.singly)
	}
	return difference(t.rows(), other.rows())
}

// difference returns the rows that are in just one of two ordered lists.
func difference(a, b []int) []int {
	// There are at least so many, and seldom more.
	rows := slices.Grow([]int(nil), max(len(a)-len(b), len(b)-len(a))+1)
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			rows, a = append(rows, a[0]), a[1:]
		case b[0] < a[0]:
			rows, b = append(rows, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(rows, a...), b...)
}
