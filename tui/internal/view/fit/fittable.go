package fit

import (
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// roomyWidth has room for the limits of the scale too.
const roomyWidth = 110

func fitTable(p panel.Painter, roomy bool) *panel.TextTable {
	all := fitsOf(p.Scene).Value
	t := &panel.TextTable{Ranks: []int{1, 4, 0, 2, 3}}
	t.Add(theme.Muted, "model", "shape", "scale", "B"+p.Analysis.LifePercent(), "mean life", "AIC")
	if len(all.cohorts) > 1 {
		t.Rows[0][0] = p.GroupColumn()
		t.Ranks = []int{1, 3, 0, 2, 4}
	}
	for _, c := range all.cohorts {
		for i, fit := range c.fits {
			name, style := fit.Family.String(), theme.Normal
			if len(all.cohorts) > 1 {
				name, style = fit.Cohort.Name, c.color.Bold()
			} else if i == 0 {
				style = theme.Model.Bold()
			}
			scale := fit.Profile.Scale
			if !roomy {
				scale.Lower = math.NaN()
			}
			life := fit.AskedLife(p.Analysis).ShowPositive(3)
			mean := model.Limited{Value: fit.MeanLife(), Lower: math.NaN(), Upper: math.NaN()}
			t.Add(style, name, fit.ShowShape(), scale.ShowPositive(3), life, mean.Show(3), display.Rounded(fit.AIC, 5))
		}
	}
	return t
}

// fitCaveats begins with the misfits. Of a model that is not on the paper, it says only whether it fits.
func fitCaveats(p panel.Painter) []string {
	var misfits, others []string
	for _, c := range fitsOf(p.Scene).Value.cohorts {
		for i, fit := range c.fits {
			switch {
			case fit.Err != nil:
				others = append(others, "There is "+fit.Err.Error()+".")
			case i == 0 && fit.IsRejected():
				misfits = append(misfits, fit.Misfit())
			case fit.IsRejected():
				misfits = append(misfits, "The "+fit.Family.String()+" does not fit.")
			}
		}
		others = append(others, c.fits[0].Caveats...)
		if c.unseen > 0 {
			others = append(others, "The dots count in the failures that the model puts before any unit was seen.")
		}
	}
	if len(p.Snapshot.Data.CauseNames) > 1 && p.Snapshot.Cause == model.Censored {
		how := "press z"
		if p.Static {
			how = "give --only-cause"
		}
		others = append(others, "All causes share one fit here; for one cause's own, "+how+".")
	}
	return append(misfits, others...)
}
