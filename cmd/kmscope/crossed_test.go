package main

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// inText lists the columns that each command's text shows, in the order in which a row shows them.
var inText = map[string][]string{
	"summary": {
		"units", "failed", "horizon", "cdf", "net_cdf", "median", "median_lower", "median_upper", "rmst", "rmst_std_err",
	},
	"table":     {"time", "at_risk", "survival", "cdf", "std_err", "survival_lower", "survival_upper", "net_cdf"},
	"units":     {"id", "time", "failed", "g", "contribution", "risk_ahead"},
	"compare":   {"observed", "expected"},
	"fragility": {"step", "chi_square", "p"},
	"fit": {
		"b_life", "b_life_lr_lower", "b_life_lr_upper", "mean", "shape", "shape_lr_lower", "shape_lr_upper",
		"scale", "scale_lr_lower", "scale_lr_upper", "aic",
	},
	"forecast": {"running", "not_covered", "expected_failures"},
	"contrast": {
		"hazard_ratio", "hazard_ratio_lower", "hazard_ratio_upper",
		"rmst_difference", "rmst_difference_lower", "rmst_difference_upper",
		"survival_difference", "survival_difference_lower", "survival_difference_upper", "chi_square", "p", "p_holm",
		"ph_p",
	},
}

// contrastOfOneCause has incidences in place of the net curves.
var contrastOfOneCause = []string{
	"hazard_ratio", "hazard_ratio_lower", "hazard_ratio_upper",
	"incidence_difference", "incidence_difference_lower", "incidence_difference_upper", "chi_square", "p", "ph_p",
}

// underText lists the columns that stand once, under the rows.
var underText = map[string][]string{"compare": {"chi_square", "df", "p", "gray_chi_square", "gray_p"}}

func TestEveryCommandAgreesWithRWhereSettingsMeet(t *testing.T) {
	t.Chdir("../../testdata/r")
	for _, file := range must(filepath.Glob("crossed/*.txt")) {
		t.Run(filepath.Base(file), func(t *testing.T) {
			cases := strings.TrimSpace(string(must(os.ReadFile(file))))
			for one := range strings.SplitSeq(cases, "\n\n") {
				arguments, want, _ := strings.Cut(one, "\n")
				t.Run(arguments, func(t *testing.T) { checkAgainstR(t, arguments, want) })
			}
		})
	}
}

func checkAgainstR(t *testing.T, arguments, want string) {
	table := must(csv.NewReader(strings.NewReader(want)).ReadAll())
	header, rows := table[0], table[1:]
	command := strings.Fields(arguments)[0]
	if command == "plot" {
		showsInOrder(t, output(t, "", arguments+" --width 130 --height 40"), cellsOf(header, rows, header))
		return
	}
	// R finds a fit with delayed entry by a numerical search.
	const tolerance = 2e-6
	agreeWithin(t, tolerance, output(t, "", arguments+" --format csv"), want)
	columns := inText[command]
	switch {
	case slices.Contains(header, "incidence_difference"):
		columns = contrastOfOneCause
	case command == "forecast" && strings.Contains(arguments, "--cause") && !slices.Contains(header, "cause"):
		// The text does without the pooled fit. The cases of plot have its sums over the causes.
		return
	}
	shown := slices.Concat(cellsOf(header, rows, columns), cellsOf(header, rows[:1], underText[command]))
	showsInOrder(t, output(t, "", arguments), shown)
}

// cellsOf lists, row by row, the defined values of those columns that a table has.
func cellsOf(header []string, rows [][]string, columns []string) []float64 {
	var cells []float64
	for _, row := range rows {
		for _, column := range columns {
			at := slices.Index(header, column)
			if at >= 0 && row[at] != "" {
				cells = append(cells, must(strconv.ParseFloat(row[at], 64)))
			}
		}
	}
	return cells
}

var printedNumber = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]\d+)?`)

// showsInOrder checks that a text has some values in turn, each to three digits or more.
func showsInOrder(t *testing.T, text string, values []float64) {
	t.Helper()
	if len(values) == 0 {
		t.Fatal("there is nothing to look for")
	}
	printed := printedNumber.FindAllString(text, -1)
	for _, value := range values {
		at := slices.IndexFunc(printed, func(number string) bool { return rounds(value, number) })
		if at < 0 {
			t.Fatalf("%v is missing from its place among %v in\n%s", value, values, text)
		}
		printed = printed[at+1:]
	}
}

func rounds(value float64, printed string) bool {
	digits, exponent, _ := strings.Cut(printed, "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent)
	lastPlace := math.Pow10(power - len(decimals))
	gap := math.Abs(must(strconv.ParseFloat(printed, 64)) - value)
	return gap <= 0.51*lastPlace && gap <= 0.0051*math.Abs(value)
}
