package compare

import (
	"context"
	"errors"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/edit"
)

// Gray tests whether the groups, but for that of missing values, share the incidence of the chosen cause.
// With nothing to test, ChiSquare and P are NaN. Its caveats are those of [Plan.Compare].
func (p Plan) Gray(ctx context.Context) (estimator.GrayTest, error) {
	if p.Cause == edit.Censored {
		return estimator.GrayTest{}, errors.New("the test of Gray is for one cause; choose it with --only-cause")
	}
	strata, err := p.causeCurves(ctx)
	if err != nil {
		return estimator.GrayTest{}, err
	}
	test, err := estimator.StratifiedGray(ctx, strata, int(p.Cause))
	if test.DF == 0 {
		test.ChiSquare = math.NaN()
		test.P = math.NaN()
	}
	return test, err
}

func (p Plan) causeCurves(ctx context.Context) ([][]*estimator.CauseCurve, error) {
	if p.Strata != nil {
		return divide(ctx, p.Strata, p.Compared(), causeCurveOf)
	}
	var whole []*estimator.CauseCurve
	for _, c := range p.Compared() {
		whole = append(whole, c.Causes)
	}
	return [][]*estimator.CauseCurve{whole}, nil
}

func causeCurveOf(c *cohort.Cohort, units []int) (*estimator.CauseCurve, error) {
	curve, err := curveOf(c, units)
	if err != nil {
		return nil, err
	}
	causes := make([]uint8, len(units))
	for i, j := range units {
		causes[i] = uint8(c.Outcome(j))
	}
	return curve.SplitCauses(causes, c.Causes.NumCauses())
}

// DescribeGray gives the result in one line. within is the test whose strata it has.
func DescribeGray(test estimator.GrayTest, within Test) string {
	name := "Gray's test"
	if within.Strata != "" {
		name += " within " + display.Text(within.Strata)
	}
	return describe(name, test.ChiSquare, test.DF, test.P)
}
