package estimator

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// A Family is a kind of lifetime distribution.
type Family int

// The families.
const (
	Weibull Family = iota
	Exponential
	LogNormal
)

func (f Family) String() string { return [...]string{"Weibull", "exponential", "log-normal"}[f] }

// A Distribution is a lifetime model. For Weibull and Exponential (shape 1),
// S(t) = exp(−(t/Scale)^Shape). For LogNormal, log t is normal with mean
// log(Scale) and standard deviation Shape.
type Distribution struct {
	Family       Family
	Shape, Scale float64
}

func (d Distribution) String() string {
	switch d.Family {
	case Exponential:
		return fmt.Sprintf("exponential, mean %.5g", d.Scale)
	case LogNormal:
		return fmt.Sprintf("log-normal, meanlog %.4g, sdlog %.4g", math.Log(d.Scale), d.Shape)
	default:
		return fmt.Sprintf("Weibull, shape %.4g, scale %.5g", d.Shape, d.Scale)
	}
}

// CDF is the probability of failure by age.
func (d Distribution) CDF(age float64) float64 { return -math.Expm1(-d.hazard(age)) }

// hazard is −log S. Ratios of S itself would underflow in the tail.
func (d Distribution) hazard(age float64) float64 {
	return d.Family.hazardAt(d.slope() * math.Log(age/d.Scale))
}

// A paperLine is a model as its line on probability paper, z = slope·log(age) − offset.
// Unlike a Distribution, it can be as flat as a random draw may make it.
type paperLine struct {
	family        Family
	offset, slope float64
}

func (d Distribution) slope() float64 {
	if d.Family == LogNormal {
		return 1 / d.Shape
	}
	return d.Shape
}

func (d Distribution) line() paperLine {
	return paperLine{family: d.Family, offset: d.slope() * math.Log(d.Scale), slope: d.slope()}
}

// hazardAt is −log S at a height on the family's paper.
func (f Family) hazardAt(z float64) float64 {
	if f == LogNormal {
		return -logNormalTail(z)
	}
	return math.Exp(z)
}

func (l paperLine) hazard(logAge float64) float64 {
	return l.family.hazardAt(l.slope*logAge - l.offset)
}

// rate is the derivative of the hazard by log age. It takes the hazard there.
func (l paperLine) rate(logAge, hazard float64) float64 {
	if l.family == LogNormal {
		rate, _ := normalHazard(l.slope*logAge-l.offset, -hazard)
		return l.slope * rate
	}
	return l.slope * hazard
}

// failBetween is the probability of failure by the age to, for a unit intact at from.
func (d Distribution) failBetween(from, to float64) float64 {
	if to <= from {
		return 0
	}
	later := d.hazard(to)
	if math.IsInf(later, 1) {
		return 1
	}
	return -math.Expm1(d.hazard(from) - later)
}

// Draw returns a random lifetime. It takes one number from source whatever the
// parameters, so a seed gives comparable samples under different models.
func (d Distribution) Draw(source *rand.Rand) float64 {
	u := (float64(source.Uint64()>>12) + 0.5) / (1 << 52)
	if d.Family == LogNormal {
		return d.Scale * math.Exp(d.Shape*math.Sqrt2*math.Erfinv(2*u-1))
	}
	return d.Scale * math.Pow(-math.Log1p(-u), 1/d.Shape)
}

// logNormalTail is log P(Z > z) for a standard normal Z.
func logNormalTail(z float64) float64 {
	switch {
	case z < 0:
		return math.Log1p(-math.Erfc(-z/math.Sqrt2) / 2)
	case z < 35:
		return math.Log(math.Erfc(z/math.Sqrt2) / 2)
	}
	// Erfc underflows soon after; the asymptotic series is exact to rounding here.
	r := 1 / (z * z)
	return logNormalDensity(z) - math.Log(z) + math.Log1p(r*(-1+r*(3+r*(-15+r*105))))
}

func logNormalDensity(z float64) float64 { return -(z*z + math.Log(2*math.Pi)) / 2 }

// normalHazard is the density over the tail at z, whose logarithm it takes, and how far that exceeds z.
func normalHazard(z, logTail float64) (rate, excess float64) {
	if z < 35 {
		rate = math.Exp(logNormalDensity(z) - logTail)
		return rate, rate - z
	}
	// Here the difference would lose its digits, and the asymptotic series has them all.
	r := 1 / (z * z)
	excess = (1 + r*(-2+r*(10+r*(-74+r*706)))) / z
	return z + excess, excess
}
