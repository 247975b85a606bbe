package panel

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

const (
	// PageSteps is finer than print can show.
	PageSteps = 2000
	PageRows  = 34
)

func RiskRow(name string, color theme.Color, c *model.Cohort) chart.Risk {
	return chart.Risk{
		Name: name, Color: color,
		At:       func(age float64) float64 { return c.At(age).AtRisk },
		Failed:   func(age float64) float64 { return c.At(age).FailedSoFar },
		Censored: func(age float64) float64 { return c.At(age).CensoredSoFar },
	}
}
