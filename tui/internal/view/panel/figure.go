package panel

import (
	"fmt"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// figure starts a figure with what every chart of one cohort has under it.
func (p Painter) NewFigure(s Sampling, title string) *chart.Figure {
	f := s.Figure(title)
	f.AgeName, f.Cursor = p.Snapshot.Data.Reading.AgeName, p.Cursor
	if !p.Hides(scene.NumbersAtRisk) {
		f.Marks = s.marks()
	}
	if !p.Anonymous {
		f.Selected = chart.Marker{Name: p.UnitName(), Age: p.Unit().Age}
	}
	if s.Cohort.Has(model.NumbersAtRisk) && !p.Hides(scene.NumbersAtRisk) {
		f.Risk = []chart.Risk{RiskRow("risk", theme.Dim, s.Cohort)}
	}
	return f
}

// ProbabilityFigure starts a figure of F, or of S when the curve is flipped.
func (p Painter) ProbabilityFigure(s Sampling) *chart.Figure {
	f := p.NewFigure(s, p.Symbol()+"(τ)")
	if f.LongTitle = "Probability of failure, " + f.Title; p.Survival {
		f.LongTitle = "Probability of survival, " + f.Title
	}
	if cause := p.CauseName(); cause != "" {
		f.LongTitle = "Cumulative incidence of " + cause
		if f.Title += " of " + screen.Clip(cause, 16); p.Survival {
			f.LongTitle = "1 − cumulative incidence of " + cause
		}
	}
	original := p.Original()
	f.Flipped, f.Fit = p.Survival, LeastCDF(original, min(s.X.To, original.LastAge()))
	return f
}

func (p Painter) Symbol() string {
	switch {
	case p.Survival && p.Snapshot.Cause != model.Censored:
		return "1-F"
	case p.Survival:
		return "S"
	case p.Iteration.OK():
		return "H"
	}
	return "F"
}

// CauseName is that of the chosen cause, or empty.
func (p Painter) CauseName() string { return p.Snapshot.CauseName(p.Snapshot.Cause) }

func (p Painter) UnitName() string {
	return "unit " + screen.ClipStart(p.Snapshot.ID(p.Selected), 14)
}

// Overlay adds the curves that the split is to be compared with.
func (p Painter) Overlay(f *chart.Figure, s Sampling) {
	switch {
	case p.Altered():
		f.Lines = append(f.Lines, chart.Line{Name: s.Cohort.Method(), Stroke: chart.Dashed, Values: s.CDF(s.Cohort)})
		if f.Caption = p.Alteration(); p.Imputation.OK() {
			f.Lines = append(f.Lines, p.ModelLine(s))
		}
		return
	case p.Edited():
		f.Lines = append(f.Lines, chart.Line{Name: "before", Stroke: chart.Dashed, Values: s.CDF(p.Original())})
	}
	if s.Cohort.Incidence != nil {
		f.Lines = append(f.Lines, s.netLine())
	}
	if p.Band && s.Cohort.Has(model.ConfidenceLimits) {
		f.Bands = append(f.Bands, p.ConfidenceBand(s, p.Analysis.Level()+" band", theme.Default))
	}
	if p.Bounds && s.Cohort.Has(model.Bounds) {
		f.Lines = append(f.Lines, s.boundLine())
	}
}

func (s Sampling) boundLine() chart.Line {
	return chart.Line{Name: "bound", Color: theme.Model, Values: s.of(func(p estimator.Point) float64 { return p.Ceiling })}
}

// ModelLine is for a tilt the bound that it moves towards.
func (p Painter) ModelLine(s Sampling) chart.Line {
	if p.Analysis.Imputer.Tilted {
		return s.boundLine()
	}
	values := s.Sample(func(_ int, age float64) float64 { return p.ModelCDF(age) })
	return chart.Line{Name: "model", Color: theme.Model, Stroke: chart.Dotted, Values: values}
}

func (p Painter) ModelCDF(age float64) float64 {
	return p.Cohort().ModelCDF(p.Imputation.Value.Model(), age)
}

// band holds the limits of F.
func (p Painter) ConfidenceBand(s Sampling, name string, color theme.Color) chart.Band {
	b := chart.Band{Name: name, Color: color}
	for _, point := range s.Points {
		lower, upper := p.Analysis.Confidence.Limits(point)
		b.Lower, b.Upper = append(b.Lower, 1-upper), append(b.Upper, 1-lower)
	}
	return b
}

// Alteration says what is shown in place of Kaplan-Meier, if anything.
func (p Painter) Alteration() string {
	switch {
	case p.Imputation.OK() && p.Analysis.Imputer.Tilted:
		return fmt.Sprintf("Not Kaplan-Meier: censored fail %v× as fast", p.Analysis.Imputer.Gamma)
	case p.Imputation.OK():
		return p.Imputation.Value.Model().String() + "; not Kaplan-Meier"
	case p.Iteration.OK():
		return fmt.Sprintf("Round %d of the iteration", p.Round)
	}
	return ""
}
