package display

import "math"

// A ladder is a series of round ages. It has some mantissas times the powers of ten,
// but on a clock between a second and a day it has its own rungs, in seconds.
type ladder struct{ mantissas, rungs []float64 }

var (
	// evenSteps divide the next unit, so that their multiples are round too.
	evenSteps = ladder{
		mantissas: []float64{1, 2, 5},
		rungs: []float64{
			1, 2, 5, 10, 15, 30,
			minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
			hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour,
		},
	}
	// logLadders have about even gaps on a logarithmic axis.
	logLadders = []ladder{
		{
			mantissas: []float64{1, 2, 5},
			rungs: []float64{
				1, 2, 5, 10, 30, minute, 2 * minute, 5 * minute, 10 * minute, 30 * minute,
				hour, 2 * hour, 6 * hour, 12 * hour,
			},
		},
		{mantissas: []float64{1, 3}, rungs: []float64{1, 3, 10, minute, 3 * minute, 10 * minute, hour, 3 * hour}},
		{mantissas: []float64{1}, rungs: []float64{1, 10, minute, 10 * minute, hour}},
	}
)

// decimal lists the ladder's multiples of the powers of ten in a range above 0.
func (l ladder) decimal(from, to float64) []float64 {
	const leastPower, greatestPower = -323, 308
	var ages []float64
	first := int(max(leastPower, min(math.Floor(math.Log10(from)), greatestPower)))
	for power := first; power <= greatestPower && math.Pow10(power) <= to; power++ {
		for _, mantissa := range l.mantissas {
			age := mantissa * math.Pow10(power)
			if from <= age && age <= to {
				ages = append(ages, age)
			}
		}
	}
	return ages
}

func (f AgeFormat) climb(l ladder, from, to float64) []float64 {
	// An end that is itself round stays in, whatever converting it has done to its last digit.
	const margin = 1 + 1e-12
	from /= margin
	to = min(to*margin, math.MaxFloat64)
	if !f.IsClock() {
		return l.decimal(from, to)
	}
	from *= f.seconds
	to *= f.seconds
	seconds := l.decimal(from, min(to, 0.9))
	for _, rung := range l.rungs {
		if from <= rung && rung <= to {
			seconds = append(seconds, rung)
		}
	}
	for _, days := range l.decimal(max(1, from/day), to/day) {
		seconds = append(seconds, days*day)
	}
	ages := make([]float64, len(seconds))
	for i, length := range seconds {
		ages[i] = length / f.seconds
	}
	return ages
}

// RoundLengths lists round lengths of time, ascending from at most a tenth of about to some hundred times it.
func (f AgeFormat) RoundLengths(about float64) []float64 {
	power := math.Pow(10, math.Floor(math.Log10(about)))
	return f.climb(evenSteps, power/10, 500*power)
}

// RoundAges gives some choices of round ages for a logarithmic axis that starts above 0, the densest first.
func (f AgeFormat) RoundAges(from, to float64) [][]float64 {
	var choices [][]float64
	for _, l := range logLadders {
		choices = append(choices, f.climb(l, from, to))
	}
	return choices
}
