package scene

// A Detail is a part of the screen that the lesson can keep back until it has explained it.
type Detail uint8

// The details.
const (
	Tabs Detail = 1 << iota
	List
	UnitPanel
	NumbersAtRisk
	Readout
	Remark
)

// A Stage is how the lesson sets the screen. The zero value changes nothing.
type Stage struct {
	Hidden Detail
	// Assembling shows the units' curves side by side. Divided shrinks each to its share,
	// and Stacking piles the first Stacked of them up.
	Assembling, Divided, Stacking bool
	Stacked                       int
}

// Hides reports whether a detail is kept back.
func (s Stage) Hides(detail Detail) bool { return s.Hidden&detail != 0 }
