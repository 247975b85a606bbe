package estimator

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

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
	units := newUrn(c, plan)
	return plan.run(ctx, c, c.weights, ages, newReplicator(c, units, ages).replicate)
}

// Bootstrap is [Curve.Bootstrap] for intervals. Where a replicate is
// undetermined it counts with its least value.
func (c *IntervalCurve) Bootstrap(ctx context.Context, plan Bootstrap, ages []float64) ([]PartLimits, error) {
	units := newUrn(c, plan)
	return plan.run(ctx, c, c.weights, ages, func(r int) []parts {
		var data Intervals
		for i, count := range units.draw(r, len(units.pool)) {
			if count == 0 {
				continue
			}
			u := units.pool[i]
			upper := math.Inf(1)
			if u.Failed {
				upper = u.Age
			}
			data.Lower = append(data.Lower, u.IntactUntil)
			data.Upper = append(data.Upper, upper)
			data.Weights = append(data.Weights, count)
		}
		replicate, err := FitIntervals(ctx, data)
		if err != nil {
			return nil
		}
		found := make([]parts, len(ages))
		for i, age := range ages {
			least, _ := replicate.Range(age)
			failed := replicate.At(age).FromFailed
			found[i] = parts{failed: failed, censored: imputedPart(least, failed)}
		}
		return found
	})
}

// parts are those of one replicate at one age.
type parts struct{ failed, censored float64 }

type resampleable interface {
	Len() int
	ByAge(rank int) int
	Unit(j int) Unit
	At(age float64) Point
}

// run takes a function that gives the parts of the r-th replicate at each age, or nil to pass over it.
func (b Bootstrap) run(
	ctx context.Context, source resampleable, w weights, ages []float64, replicate func(r int) []parts,
) ([]PartLimits, error) {
	switch {
	case b.Replicates < 2 || !(b.Level > 0 && b.Level < 1):
		return nil, errors.New("a bootstrap needs at least 2 replicates and a level between 0 and 1")
	case !w.whole():
		return nil, errors.New("a bootstrap draws whole units, and some weights are fractions")
	case b.Replicates > maxBootstrapValues/max(1, len(ages)):
		return nil, fmt.Errorf("%d replicates at %d ages are too many to keep; ask for fewer of either", b.Replicates, len(ages))
	}
	// Both hold the replicates of one age together, NaN for one passed over.
	failed, censored := make([]float64, len(ages)*b.Replicates), make([]float64, len(ages)*b.Replicates)
	var done atomic.Int64
	parallel.Each(b.Replicates, func(r int) {
		if ctx.Err() != nil {
			return
		}
		found := replicate(r)
		for i := range ages {
			p := parts{failed: math.NaN(), censored: math.NaN()}
			if found != nil {
				p = found[i]
			}
			failed[i*b.Replicates+r] = p.failed
			censored[i*b.Replicates+r] = p.censored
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
