package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Test says how groups are compared, in the words of the flags --test and --strata. Strata may
// list several columns with commas. The zero value is the plain log-rank test.
type Test struct{ Kind, Strata string }

const trend = "trend"

// TestKinds lists the usual kinds of test.
func TestKinds() []string {
	return []string{"logrank", "gehan", "tarone-ware", "fh:1,0", "fh:0,1", trend}
}

func (t Test) parse() (test estimator.RankTest, name string, err error) {
	kind := strings.ToLower(t.Kind)
	switch kind {
	case "", "logrank", "log-rank":
		return test, "Log-rank", nil
	case "gehan":
		return estimator.RankTest{RiskPower: 1}, "Gehan", nil
	case "tarone-ware":
		return estimator.RankTest{RiskPower: 0.5}, "Tarone-Ware", nil
	case trend:
		return test, "Trend", nil
	}
	list, isFH := strings.CutPrefix(kind, "fh:")
	first, second, _ := strings.Cut(list, ",")
	rho, rhoErr := strconv.ParseFloat(first, 64)
	gamma, gammaErr := strconv.ParseFloat(second, 64)
	if !isFH || rhoErr != nil || gammaErr != nil || !(min(rho, gamma) >= 0) || math.IsInf(rho+gamma, 1) {
		return test, "", fmt.Errorf(
			"--test is logrank, gehan, tarone-ware, trend or fh:RHO,GAMMA with two numbers from 0, not %q", t.Kind)
	}
	return estimator.RankTest{Rho: rho, Gamma: gamma}, fmt.Sprintf("Fleming-Harrington(%v, %v)", rho, gamma), nil
}

// CheckTest says why there is no such kind of test, or returns nil.
func CheckTest(t Test) error {
	_, _, err := t.parse()
	return err
}

// isPlain reports whether it is the log-rank test itself, within strata or not.
func (t Test) isPlain() bool { return Test{Kind: t.Kind}.Name() == Test{}.Name() }

// IsTrend reports whether it is the test for trend.
func (t Test) IsTrend() bool { return strings.EqualFold(t.Kind, trend) }

// Name starts a sentence about the test.
func (t Test) Name() string {
	_, name, _ := t.parse()
	if t.Strata != "" {
		name += " within " + display.Text(t.Strata)
	}
	return name
}

// Describe gives the test's result in one line.
func (t Test) Describe(result estimator.LogRankTest) string {
	return DescribeIn(display.Vocabulary{}, t, result)
}

// DescribeIn is [Test.Describe] in some vocabulary.
func DescribeIn(words display.Vocabulary, t Test, result estimator.LogRankTest) string {
	if result.DF == 0 {
		return t.Name() + words.Reword(nothingToTest)
	}
	return describe(t.Name(), result.ChiSquare, result.DF, result.P)
}

const nothingToTest = ": no failure tells the groups apart, so there is nothing to test"

func describe(name string, chiSquare float64, df int, p float64) string {
	if df == 0 {
		return name + nothingToTest
	}
	return fmt.Sprintf("%s: chi-square %s on %d df, p %s", name, display.Rounded(chiSquare, 4), df, display.P(p))
}

// A Comparison is the result of a test of the log-rank family. With nothing to test, ChiSquare and P are NaN.
type Comparison struct {
	estimator.LogRankTest
	// Caveats are sentences that belong wherever the figures are shown.
	Caveats []string

	words display.Vocabulary
}

// Describe is [Test.Describe] in the words of the data.
func (c Comparison) Describe(test Test) string { return DescribeIn(c.words, test, c.LogRankTest) }

// Answer says in a sentence whether the groups differ at the 5% level. cause is the name of the chosen one, or empty.
func (c Comparison) Answer(test Test, cause string) string {
	const level = 0.05
	if math.IsNaN(c.P) {
		return c.words.Reword("No failure tells the groups apart, so there is nothing to test.")
	}
	finding := "The groups differ by"
	if test.IsTrend() {
		finding = "The trend across the groups is"
	}
	if c.P >= level {
		finding += " no"
	}
	finding += " more than chance would explain"
	if cause != "" {
		finding += c.words.Reword(", in the rate of failure from ") + cause
	}
	return finding + " (p " + display.BriefP(c.P) + ")."
}

// Compare runs the plan's test on the groups, but for that of missing values.
// With a cause chosen, the others count as censored.
func (p Plan) Compare(ctx context.Context) (Comparison, error) {
	if err := p.Check(); err != nil {
		return Comparison{}, err
	}
	groups, err := causeSpecific(ctx, p.Compared())
	if err != nil {
		return Comparison{}, err
	}
	strata, err := p.curves(ctx, groups)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{words: p.All.Vocabulary()}
	test, _, _ := p.Test.parse()
	if p.Test.IsTrend() {
		test.Scores, c.Caveats = p.trendScores()
	}
	c.Caveats = append(c.Caveats, p.strataCaveats()...)
	if p.Cause != edit.Censored && !p.Test.isPlain() {
		c.Caveats = append(c.Caveats,
			"Gray's test is the plain one: --test applies to the cause-specific hazards alone.")
	}
	c.LogRankTest, err = run(ctx, test, strata)
	return c, err
}

func run(ctx context.Context, test estimator.RankTest, strata [][]*estimator.Curve) (estimator.LogRankTest, error) {
	result, err := test.Run(ctx, strata)
	if result.DF == 0 {
		result.ChiSquare = math.NaN()
		result.P = math.NaN()
	}
	return result, err
}

// trendScores are the groups' names if those are numbers that rise or fall in their order, and else their places.
func (p Plan) trendScores() (scores []float64, caveats []string) {
	groups := names(p.Compared())
	var places []float64
	var shown []string
	for g, name := range groups {
		scores = append(scores, label.Value(name))
		places = append(places, float64(g+1))
		shown = append(shown, strconv.Itoa(g+1))
	}
	falling := func(a, b float64) int { return cmp.Compare(b, a) }
	allNumbers := !slices.Contains(scores, math.Inf(1))
	if allNumbers && (slices.IsSorted(scores) || slices.IsSortedFunc(scores, falling)) {
		return scores, nil
	}
	caveat := fmt.Sprintf("The trend scores %s as %s.", text.Choices(groups), text.List(shown))
	options := &p.Data.Reading.Options
	// The last place goes without saying.
	isOrdered := options.Order != "" && len(text.SplitNames(options.Order, groups)) >= len(groups)-1
	if !isOrdered && options.Cut == "" {
		caveat += " If that is not their order, give it with --order."
	}
	return places, []string{caveat}
}
