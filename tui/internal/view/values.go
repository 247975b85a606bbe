package view

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// ParseWeibull reads the values of two fields of a form, a shape and a scale.
func ParseWeibull(fields [][2]string, values []string) (estimator.Distribution, error) {
	var parameters [2]float64
	for i := range parameters {
		x, err := strconv.ParseFloat(strings.TrimSpace(values[i]), 64)
		if parameters[i] = x; err != nil || !(x > 0) || math.IsInf(x, 1) {
			return estimator.Distribution{}, fmt.Errorf("%s must be a number above 0", fields[i][0])
		}
	}
	return estimator.Distribution{Shape: parameters[0], Scale: parameters[1]}, nil
}

// ParseWhole reads the value of a field that holds a number of units.
func ParseWhole(label, value string, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(value))
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("%s must be a whole number from 1 to %s", label, display.Count(float64(most)))
	}
	return n, nil
}
