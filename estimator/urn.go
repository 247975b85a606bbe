package estimator

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// An urn holds the units that a bootstrap draws from, in order of age.
type urn struct {
	pool []Unit
	// shares has an entry for each of pool. redrawn is the weight that is drawn again.
	shares  []share
	redrawn float64
	seed    uint64
}

// A share is a unit's chance in a draw among it and the older units. It is 0 for one that is not drawn again.
type share struct {
	chance float64
	// logMiss is log(1 − chance), which every replicate needs.
	logMiss float64
}

func newUrn(source resampleable, plan Bootstrap) *urn {
	u := &urn{pool: poolEqual(source), seed: plan.Seed}
	u.shares = make([]share, len(u.pool))
	for i, unit := range slices.Backward(u.pool) {
		if plan.Resample == ResampleAll || unit.Failed == (plan.Resample == ResampleFailed) {
			u.redrawn += unit.Weight
			chance := unit.Weight / u.redrawn
			u.shares[i] = share{chance: chance, logMiss: math.Log1p(-chance)}
		}
	}
	return u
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

// draw gives the weights of the youngest units in the r-th replicate. It is a chain of binomials,
// whose cost does not grow with the weights.
func (u *urn) draw(r, youngest int) []float64 {
	source := rand.New(rand.NewPCG(u.seed, uint64(r)*0x9e3779b97f4a7c15))
	counts := make([]float64, youngest)
	draws := u.redrawn
	for i, s := range u.shares[:youngest] {
		if s.chance == 0 {
			counts[i] = u.pool[i].Weight
			continue
		}
		counts[i] = s.binomial(source, draws)
		draws -= counts[i]
	}
	return counts
}

func (s share) binomial(source *rand.Rand, trials float64) float64 {
	switch {
	case trials == 0 || s.chance >= 1:
		return trials
	case trials*s.chance > 20 || s.chance > 0.5:
		return distuv.Binomial{N: trials, P: s.chance, Src: source}.Rand()
	}
	// Inversion is several times faster than gonum's rejection method for a small mean.
	u := source.Float64()
	if s.chance < smallChance && math.Abs(trials*s.chance-1) < nearOne {
		if count := plainCounts[int(u*float64(len(plainCounts)))]; count >= 0 {
			return float64(count)
		}
	}
	probability := math.Exp(trials * s.logMiss)
	odds := s.chance / (1 - s.chance)
	count := 0.0
	for ; u > probability && probability > 0 && count < trials; count++ {
		u -= probability
		probability *= (trials - count) / (count + 1) * odds
	}
	return count
}

// Among many units of weight 1, nearly every binomial has a small chance and a mean near 1. Its distribution
// function is then within smallChance + nearOne/2 of that of a Poisson count with the mean 1.
const (
	smallChance = 0.001
	nearOne     = 0.01
)

// plainCounts gives, for each of equal stretches of [0, 1), the count that inversion finds for every such binomial.
// It has −1 where they may differ.
var plainCounts = func() (counts [1024]int8) {
	const margin = smallChance + nearOne/2
	// The counts only rise, so one walk up the distribution serves all stretches.
	count := int8(0)
	probability := math.Exp(-1)
	cdf := probability
	for i := range counts {
		least := float64(i)/float64(len(counts)) - margin
		greatest := float64(i+1)/float64(len(counts)) + margin
		for cdf < least {
			count++
			probability /= float64(count)
			cdf += probability
		}
		counts[i] = count
		if cdf < greatest {
			counts[i] = -1
		}
	}
	return counts
}()
