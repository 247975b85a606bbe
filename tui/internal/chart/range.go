package chart

import "math"

// A Range is a stretch of ages, laid out along an axis.
type Range struct {
	From, To float64
	// Log spaces the ages by their logarithms.
	Log bool
	// Floor lets such an axis start at 0, which has no logarithm: all ages up to Floor stand at its left end.
	// It matters only where From is 0.
	Floor float64
}

// Length is the range's extent in age.
func (r Range) Length() float64 { return r.To - r.From }

// Contains includes both ends.
func (r Range) Contains(age float64) bool { return r.From <= age && age <= r.To }

// Start is the age that the scale has at its left end.
func (r Range) Start() float64 {
	if r.Log && r.From == 0 {
		return r.Floor
	}
	return r.From
}

// Distance is how far along the axis an age lies: in age, or in its logarithm.
func (r Range) Distance(age float64) float64 {
	if !r.Log {
		return age - r.From
	}
	if r.From == 0 {
		age = max(age, r.Floor)
	}
	return math.Log(max(0, age)) - math.Log(r.Start())
}

// Span is the distance of the right end.
func (r Range) Span() float64 { return r.Distance(r.To) }

// Share is Distance from 0 at the left end to 1 at the right.
func (r Range) Share(age float64) float64 { return r.Distance(age) / r.Span() }

// AgeAt is the inverse of Distance.
func (r Range) AgeAt(distance float64) float64 {
	switch {
	case !r.Log:
		return r.From + distance
	case distance == 0, distance < 0 && r.From == 0:
		return r.From
	}
	return min(math.Exp(math.Log(r.Start())+distance), math.MaxFloat64)
}

// Shift moves an age to the right by a share of the axis.
func (r Range) Shift(age, share float64) float64 {
	if !r.Log {
		return age + share*r.Length()
	}
	return r.AgeAt(r.Distance(age) + share*r.Span())
}
