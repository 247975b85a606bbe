package tabular

import "testing"

// longRows has rows of one cell of a megabyte.
type longRows struct{}

func (longRows) Size() int { return 200 }

func (longRows) Each(wanted []bool, visit func(*Record) error) error {
	long := make([]byte, 1<<20)
	return EachTyped(1, 200, 1, wanted, visit, func([]byte, int, int) []byte { return long })
}

func TestAHeadOfLongCellsIsShort(t *testing.T) {
	table := New(Options{})
	err := table.Stream(InTurn([]longRows{{}}))
	if err != nil || len(table.Head) != 64 || table.HeadIsWhole {
		t.Errorf("the head has %d rows, with %v", len(table.Head), err)
	}
}
