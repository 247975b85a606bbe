package cohort

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// clearlyBetter is a difference in AIC. The exponential never gains as much on the Weibull, of which it is a case.
const clearlyBetter = 2

// BestFit chooses among fits to the same units, and gives a reason that can follow the model's name and a comma.
// The index is −1 if there is no fit.
//
// The least AIC alone would take the exponential from most samples with few failures,
// and its limits make no allowance for wear. So the Weibull stays unless the data speak against it.
func BestFit(fits []Fit) (index int, reason string) {
	var made []int
	for i, fit := range fits {
		if fit.Err == nil {
			made = append(made, i)
		}
	}
	switch {
	case made == nil:
		return -1, ""
	case len(fits) == 1:
		return 0, AsChosen
	}
	slices.SortStableFunc(made, func(a, b int) int { return cmp.Compare(fits[a].AIC, fits[b].AIC) })
	least := made[0]
	weibull := slices.IndexFunc(fits, func(f Fit) bool { return f.Family == estimator.Weibull && f.Err == nil })
	if weibull < 0 {
		return least, "since there is no Weibull fit"
	}
	lead := fits[weibull].AIC - fits[least].AIC
	if lead > clearlyBetter {
		return least, "which fits better than the Weibull: its AIC is lower by " + display.Rounded(lead, 2)
	}
	if fits[weibull].IsRejected() {
		for _, i := range made {
			if !fits[i].IsRejected() && fits[i].AIC-fits[least].AIC <= clearlyBetter {
				return i, "since the data reject the Weibull"
			}
		}
	}
	return weibull, Usual
}

// The reasons for a model that the user has named, and for the Weibull.
const (
	AsChosen = "as chosen"
	Usual    = "the usual choice, since no other fits clearly better"
)
