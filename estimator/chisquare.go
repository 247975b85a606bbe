package estimator

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

func chiSquareTail(df int, chiSquare float64) float64 {
	return mathext.GammaIncRegComp(float64(df)/2, chiSquare/2)
}

func square(k int) [][]float64 {
	rows := make([][]float64, k)
	for i := range rows {
		rows[i] = make([]float64, k)
	}
	return rows
}

// quadraticForm returns U' V⁻ U and the rank of V, for the groups' scores U and the upper triangle of
// their covariance V. It works by symmetric elimination, and uses both up.
func quadraticForm(ctx context.Context, scores []float64, covariance [][]float64) (form float64, rank int, err error) {
	const noVariance = 1e-10
	redundant := lastOfLinked(covariance)
	variances := make([]float64, len(scores))
	for g, row := range covariance {
		variances[g] = row[g]
	}
	for g, row := range covariance {
		if ctx.Err() != nil {
			return 0, 0, ctx.Err()
		}
		pivot := row[g]
		if redundant[g] || pivot <= noVariance*variances[g] {
			continue
		}
		rank++
		form += scores[g] * scores[g] / pivot
		for h := g + 1; h < len(row); h++ {
			scores[h] -= row[h] / pivot * scores[g]
			floats.AddScaled(covariance[h][h:], -row[h]/pivot, row[h:])
		}
	}
	return form, rank, nil
}

// lastOfLinked marks the last group of each set that is linked by being at risk together. The scores of a set
// add up to 0, so that group says nothing new. Its pivot is rounding noise, which no threshold can always tell.
func lastOfLinked(covariance [][]float64) []bool {
	last := make([]bool, len(covariance))
	seen := make([]bool, len(covariance))
	for first := range slices.Backward(covariance) {
		if seen[first] {
			continue
		}
		last[first] = true
		seen[first] = true
		linked := []int{first}
		for i := 0; i < len(linked); i++ {
			g := linked[i]
			for h := range covariance {
				if !seen[h] && covariance[min(g, h)][max(g, h)] != 0 {
					seen[h] = true
					linked = append(linked, h)
				}
			}
		}
	}
	return last
}
