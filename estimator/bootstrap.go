package estimator

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/kmscope/kmscope/estimator/internal/parallel"
)

// Resample says which units a bootstrap draws again.
type Resample int

// Only ResampleAll gives confidence limits. The other two hold the numbers of
// failed and censored units fixed, and show sensitivity.
const (
	ResampleAll Resample = iota
	ResampleFailed
	ResampleCensored
)

// maxBootstrapValues bounds the replicates kept for the percentiles to 1.6 GB.
const maxBootstrapValues = 100_000_000

// A Bootstrap describes a percentile bootstrap. Its result depends on Seed and
// not on the number of cores.
type Bootstrap struct {
	Replicates int
	Seed       uint64
	Resample   Resample
	// Level lies strictly between 0 and 1.
	Level float64
	// Progress, if set, is told the fraction done, from several goroutines.
	Progress func(done float64)
}

// PartLimits holds the bootstrap limits of a [Point]'s two parts.
type PartLimits struct {
	FailedLower, FailedUpper, CensoredLower, CensoredUpper float64
}

// Bootstrap returns the limits at each of ages. A replicate that ends before an
// age counts with its last value. Under delayed entry, replicates in which S
// reaches 0 too early are passed over. Weights must be whole numbers.
func (c *Curve) Bootstrap(ctx context.Context, plan Bootstrap, ages []float64) ([]PartLimits, error) {
	return plan.run(ctx, c, c.weights, ages, func(units []Unit) (parts, error) {
		var sample Sample
		for _, u := range units {
			sample.Ages, sample.Failed = append(sample.Ages, u.Age), append(sample.Failed, u.Failed)
			sample.Weights = append(sample.Weights, u.Weight)
			if c.entries != nil {
				sample.Entries = append(sample.Entries, u.Entry)
			}
		}
		replicate, err := Fit(sample)
		return func(age float64) (failed, censored float64) {
			s := replicate.spanOf(0, replicate.AgesUpTo(age))
			return s.failed / replicate.population, s.imputed / replicate.population
		}, err
	})
}

// Bootstrap is [Curve.Bootstrap] for intervals. Where a replicate is
// undetermined it counts with its least value.
func (c *IntervalCurve) Bootstrap(ctx context.Context, plan Bootstrap, ages []float64) ([]PartLimits, error) {
	return plan.run(ctx, c, c.weights, ages, func(units []Unit) (parts, error) {
		var data Intervals
		for _, u := range units {
			upper := math.Inf(1)
			if u.Failed {
				upper = u.Age
			}
			data.Lower, data.Upper = append(data.Lower, u.IntactUntil), append(data.Upper, upper)
			data.Weights = append(data.Weights, u.Weight)
		}
		replicate, err := FitIntervals(ctx, data)
		return func(age float64) (failed, censored float64) {
			least, _ := replicate.Range(age)
			failed = replicate.At(age).FromFailed
			return failed, max(0, least-failed)
		}, err
	})
}

// parts evaluates one replicate.
type parts func(age float64) (failed, censored float64)

type resampleable interface {
	Len() int
	ByAge(rank int) int
	Unit(j int) Unit
	At(age float64) Point
}

func (b Bootstrap) run(ctx context.Context, source resampleable, w weights, ages []float64, refit func([]Unit) (parts, error)) ([]PartLimits, error) {
	switch {
	case b.Replicates < 2 || !(b.Level > 0 && b.Level < 1):
		return nil, errors.New("a bootstrap needs at least 2 replicates and a level between 0 and 1")
	case !w.whole():
		return nil, errors.New("a bootstrap draws whole units, and some weights are fractions")
	case b.Replicates > maxBootstrapValues/max(1, len(ages)):
		return nil, fmt.Errorf("%d replicates at %d ages are too many to keep; ask for fewer of either", b.Replicates, len(ages))
	}
	pool := poolEqual(source)
	// Both hold the replicates of one age together, NaN for one passed over.
	failed, censored := make([]float64, len(ages)*b.Replicates), make([]float64, len(ages)*b.Replicates)
	var done atomic.Int64
	parallel.Each(b.Replicates, func(r int) {
		if ctx.Err() != nil {
			return
		}
		replicate, err := refit(b.draw(pool, r))
		for i, age := range ages {
			at := i*b.Replicates + r
			if failed[at], censored[at] = math.NaN(), math.NaN(); err == nil {
				failed[at], censored[at] = replicate(age)
			}
		}
		if b.Progress != nil {
			b.Progress(float64(done.Add(1)) / float64(b.Replicates))
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	limits := make([]PartLimits, len(ages))
	for i, age := range ages {
		from, to, l := i*b.Replicates, (i+1)*b.Replicates, &limits[i]
		p := source.At(age)
		l.FailedLower, l.FailedUpper = b.percentiles(failed[from:to], p.FromFailed)
		l.CensoredLower, l.CensoredUpper = b.percentiles(censored[from:to], p.FromCensored)
	}
	return limits, nil
}

// poolEqual merges neighbours in age that differ only in weight, so that heavy ties cost little.
func poolEqual(source resampleable) []Unit {
	var pool []Unit
	for rank := range source.Len() {
		u := source.Unit(source.ByAge(rank))
		recent := pool[max(0, len(pool)-2):]
		twin := slices.IndexFunc(recent, func(other Unit) bool {
			other.Weight = u.Weight
			return other == u
		})
		if twin >= 0 {
			recent[twin].Weight += u.Weight
		} else {
			pool = append(pool, u)
		}
	}
	return pool
}

// draw makes the r-th replicate as a chain of binomials, whose cost does not grow with the weights.
func (b Bootstrap) draw(pool []Unit, r int) []Unit {
	source := rand.New(rand.NewPCG(b.Seed, uint64(r)*0x9e3779b97f4a7c15))
	redrawn := func(u Unit) bool { return b.Resample == ResampleAll || u.Failed == (b.Resample == ResampleFailed) }
	remaining := 0.0
	for _, u := range pool {
		if redrawn(u) {
			remaining += u.Weight
		}
	}
	draws := remaining
	units := make([]Unit, 0, len(pool))
	for _, u := range pool {
		if redrawn(u) {
			chance := u.Weight / remaining
			remaining -= u.Weight
			u.Weight = binomial(source, draws, chance)
			draws -= u.Weight
		}
		if u.Weight > 0 {
			units = append(units, u)
		}
	}
	return units
}

func binomial(source *rand.Rand, trials, chance float64) float64 {
	switch {
	case trials == 0 || chance >= 1:
		return trials
	case trials*chance > 20 || chance > 0.5:
		return distuv.Binomial{N: trials, P: chance, Src: source}.Rand()
	}
	// Inversion is several times faster than gonum's rejection method for a small mean.
	u, probability := source.Float64(), math.Exp(trials*math.Log1p(-chance))
	count := 0.0
	for ; u > probability && probability > 0 && count < trials; count++ {
		u -= probability
		probability *= (trials - count) / (count + 1) * chance / (1 - chance)
	}
	return count
}

// percentiles interpolates as R's default quantile does. The limits are undefined where the estimate is.
func (b Bootstrap) percentiles(values []float64, estimate float64) (lower, upper float64) {
	values = slices.DeleteFunc(values, math.IsNaN)
	if len(values) < 2 || math.IsNaN(estimate) {
		return math.NaN(), math.NaN()
	}
	slices.Sort(values)
	at := func(p float64) float64 {
		whole, fraction := math.Modf(p * float64(len(values)-1))
		i := int(whole)
		return values[i] + fraction*(values[min(i+1, len(values)-1)]-values[i])
	}
	return at((1 - b.Level) / 2), at((1 + b.Level) / 2)
}
