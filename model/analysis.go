package model

import (
	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
)

// An Analysis holds the choices that shape results without changing the data: the Confidence limits, the Horizon
// of the restricted mean, the [Imputer], the time Ahead for a unit's risk, a BLife, and the Bootstrap.
// ByCause and AllModels are the flags of those names. Start from [DefaultAnalysis].
type Analysis = cohort.Analysis

// DefaultAnalysis has 95% log-log limits and Kaplan-Meier's own imputation.
func DefaultAnalysis() Analysis { return cohort.DefaultAnalysis() }

// TransformName is the word for a transform in flags and on screen.
func TransformName(t estimator.Transform) string { return cohort.TransformName(t) }

// ResampleName is the word for a kind of bootstrap in flags and on screen.
func ResampleName(r estimator.Resample) string { return cohort.ResampleName(r) }

// An Imputer chooses the imputation function, and its Impute completes a cohort's censored units.
// The zero value is Kaplan-Meier itself.
type Imputer = cohort.Imputer

// ParseImputer reads km, km:GAMMA, a family to fit, or a distribution as [ParseDistribution] does.
func ParseImputer(s string) (Imputer, error) { return cohort.ParseImputer(s) }

// ParseDistribution reads weibull:SHAPE,SCALE, exponential:MEAN or lognormal:MEANLOG,SDLOG.
func ParseDistribution(s string) (estimator.Distribution, error) { return cohort.ParseDistribution(s) }

// DescribeImputation says what the censored units are taken to do.
func DescribeImputation(m *estimator.Imputation) string { return cohort.DescribeImputation(m) }

// A Limited is a Value with its Lower and Upper confidence limits. What is undefined is NaN.
type Limited = cohort.Limited

// A Table is a result for WriteCSV, WriteJSON or WriteText. Its Notes are the result's caveats,
// and TextNotes gives those of what the text shows.
type Table = table.Table
