package dialog

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// Whole reads a field that holds a number of units.
func (f *Field) Whole(most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(f.Value()))
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("%s must be a whole number from 1 to %s", f.Label, display.Count(float64(most)))
	}
	return n, nil
}

func (f *Field) positive() (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(f.Value()), 64)
	if err != nil || !(x > 0) || math.IsInf(x, 1) {
		return 0, fmt.Errorf("%s must be a number above 0", f.Label)
	}
	return x, nil
}

// Weibull reads the fields of a shape and of a scale.
func Weibull(shape, scale *Field) (estimator.Distribution, error) {
	k, shapeErr := shape.positive()
	lambda, scaleErr := scale.positive()
	return estimator.Distribution{Shape: k, Scale: lambda}, cmp.Or(shapeErr, scaleErr)
}

// WeibullOfAge is Weibull with a scale that is typed as an age.
func WeibullOfAge(shape, scale *Field, parseAge func(string) (float64, error)) (estimator.Distribution, error) {
	k, shapeErr := shape.positive()
	lambda, scaleErr := parseAge(scale.Value())
	if scaleErr == nil && lambda == 0 {
		scaleErr = fmt.Errorf("%s must be above 0", scale.Label)
	}
	return estimator.Distribution{Shape: k, Scale: lambda}, cmp.Or(shapeErr, scaleErr)
}
