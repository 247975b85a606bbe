package main

import (
	"strings"
	"testing"
)

// The figures are those of R's survfit, survdiff, coxph and cmprsk::cuminc.
func TestEveryCommandLeadsWithAnAnswer(t *testing.T) {
	const sexes = " --example lung --group sex"
	for command, want := range map[string]string{
		"summary --example lung":                    "Half fail by day 310 (95% limits 284 to 361).",
		"summary --example lung --time-unit months": "Half fail by 10.18 months (95% limits 9.331 to 11.86).",
		"summary --example fans":                    "29.3% fail by 11,500 hours, the last age seen, so the median is not reached.",
		"summary" + sexes:                           "Half fail by day 270 in group male, and by day 426 in group female.",
		"summary --example pumps":                   "91.9% fail by 11,805 hours. The commonest cause is bearing, with 45.7%.",
		"table --example lung": "Kaplan-Meier: 50.5% fail by day 310. 46.9% were seen to fail; " +
			"3.6% is imputed to censored units.",
		"table --at 365" + sexes:                                  "By day 365, 66.4% fail in group male and 47.4% in group female.",
		"table --at 2000" + sexes:                                 "By day 965, 96.4% fail in group male and 91.7% in group female.",
		"table --example paper --at 7":                            "Kaplan-Meier ends at age 6, the last age seen.",
		"table --example cosmesis --at 4.5":                       "Turnbull: 0% to 4.4% fail by 4.5 months.",
		"units --example paper --at 4":                            "Kaplan-Meier: 46.7% fail by age 4. 33.3% were seen to fail; 13.3% is imputed",
		"compare" + sexes:                                         "The groups differ by more than chance would explain (p = 0.0013).",
		"compare --example pumps --group site --only-cause motor": "The groups differ by no more than chance",
		"contrast" + sexes: "Group male fails at 1.70 times the rate of female (1.23 to 2.36); " +
			"median 270 against 426 days.",
		"summary --example lung --from 300":    "Of the units surviving past age 300: Half fail by day 524",
		"fit --example lung --from 300":        "Of the units surviving past age 300: From new, 10% would fail by",
		"table --example pumps --at 0.001":     "Kaplan-Meier: 0% fail by",
		"table --at 365 --impute km:5" + sexes: "By day 365, 66.4% fail in group male and 47.4% in group female. That is Kaplan-Meier,",
		"fragility" + sexes:                    "13 toggles suffice to carry the test across 0.05",
	} {
		got := strings.Join(strings.Fields(output(t, "", command)), " ")
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s begins\n%.200s\nwant\n%s", command, got, want)
		}
	}
}
