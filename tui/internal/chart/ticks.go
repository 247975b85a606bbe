package chart

import (
	"math"
	"strconv"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// A Tick is a round value with its label.
type Tick struct {
	Value float64
	Label string
}

// roundSteps lists round numbers from a tenth of about to a hundred times it.
func roundSteps(about float64, mantissas ...float64) []float64 {
	var steps []float64
	power := int(math.Floor(math.Log10(about)))
	for exponent := power - 1; exponent <= power+2; exponent++ {
		for _, mantissa := range mantissas {
			steps = append(steps, mantissa*math.Pow10(exponent))
		}
	}
	return steps
}

// AgeTicks returns round ages whose labels fit side by side in a width of characters.
func AgeTicks(x Range, ages display.AgeFormat, width int) []Tick {
	if x.Log {
		return fittingLogTicks(x, ages, width)
	}
	for _, step := range ages.RoundLengths(x.Length() / float64(max(1, width)) * 4) {
		spacing := step / x.Length() * float64(width-1)
		if !(spacing >= min(6, float64(width)/4)) {
			continue
		}
		ticks, widest := TicksEvery(x, ages, step, width), 0
		for _, tick := range ticks {
			widest = max(widest, screen.Width(tick.Label))
		}
		if spacing >= float64(widest+3) && (len(ticks) <= 13 || spacing >= 12) {
			return ticks
		}
	}
	return nil
}

// AgeSteps lists the round steps that may suit an axis in print, the finest first.
func AgeSteps(x Range, ages display.AgeFormat) []float64 { return ages.RoundLengths(x.Length() / 10) }

// TicksEvery returns the multiples of a step in a range, or nil if there are more than most.
func TicksEvery(x Range, ages display.AgeFormat, step float64, most int) []Tick {
	var ticks []Tick
	first := math.Ceil(x.From/step - 1e-9)
	for k := range most + 1 {
		value := math.Abs((first + float64(k)) * step)
		if value-x.To > 1e-9*step {
			return ticks
		}
		label := ages.Tick(value)
		// The short form has three digits, and serves only where they are exact.
		if !ages.IsClock() && step >= 1e5 && value < 1000*step && isRound(step) {
			label = display.Short(value)
		}
		ticks = append(ticks, Tick{value, label})
	}
	return nil
}

func isRound(step float64) bool {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(step, 'e', 0, 64), 64)
	return math.Abs(rounded-step) < 1e-9*step
}

// ValueTicks returns the multiples of a step up to top. In a flipped figure the labels count down from 1.
func (f *Figure) ValueTicks(step, top float64) []Tick {
	if f.Paper != nil {
		return f.Paper.ValueTicks
	}
	decimals := decimalsOf(step)
	var ticks []Tick
	for k := 0.0; k*step <= top*(1+1e-9) && (f.Unbounded || k*step <= 1+1e-9); k++ {
		shown := k * step
		if f.Flipped {
			shown = max(0, 1-shown)
		}
		label := strconv.FormatFloat(shown, 'f', decimals, 64)
		if shown < 1e-9*step || decimals > 6 && !f.Flipped {
			label = strconv.FormatFloat(shown, 'g', 3, 64)
		}
		ticks = append(ticks, Tick{k * step, label})
	}
	return ticks
}

// decimalsOf is how many it takes to write the multiples of a round step.
func decimalsOf(step float64) int {
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	scaled := step * math.Pow10(decimals)
	if math.Abs(scaled-math.Round(scaled)) > 1e-6 {
		return decimals + 1
	}
	return decimals
}

func (f *Figure) labelInPercent(ticks []Tick, step float64) {
	for i, tick := range ticks {
		shown := tick.Value
		if f.Flipped {
			shown = max(0, 1-shown)
		}
		ticks[i].Label = strconv.FormatFloat(100*shown, 'f', decimalsOf(100*step), 64) + "%"
		if shown < 1e-9*step {
			ticks[i].Label = "0"
		}
	}
}

// PrintAxis returns the tick step and the top of a y axis that is not bound to rows, and has at most so many steps.
func (f *Figure) PrintAxis(steps int) (step, top float64) {
	most := max(f.Fit, f.Need())
	need := f.Reach(most)
	if f.Flipped && most > 0.5 {
		// Readers expect survival to run from 0 to 1.
		need = 1
	}
	for _, step = range roundSteps(need/5, 1, 2, 5) {
		if need/step <= float64(steps)+1e-9 {
			break
		}
	}
	return step, step * math.Ceil(need/step-1e-9)
}

// rowScale picks a round step that is a whole number of rows, so that every
// tick stands exactly at its value, and that leaves the fewest rows unused.
func rowScale(reach float64, rows int) (step, perRow float64) {
	best := math.Inf(-1)
	step, perRow = reach, reach/float64(rows)
	for _, candidate := range roundSteps(reach/float64(rows), 1, 2, 2.5, 5) {
		rowsPerStep := math.Floor(float64(rows)*candidate/reach + 1e-9)
		if rowsPerStep < 1 || rowsPerStep > float64(rows) {
			continue
		}
		score := reach / candidate * rowsPerStep / float64(rows)
		if rowsPerStep == 1 && rows > 3 {
			score -= 0.3
		}
		// Three to six steps read best.
		steps := math.Floor(float64(rows) / rowsPerStep)
		score -= 0.12*max(0, 3-steps) + 0.02*max(0, steps-6)
		if steps < 2 && rows >= 4 {
			score -= 0.1
		}
		if score > best {
			best, step, perRow = score, candidate, candidate/rowsPerStep
		}
	}
	return step, perRow
}
