package view

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// figure starts a figure with what every chart of one cohort has under it.
func (p painter) figure(s sampling, title string) *chart.Figure {
	f := s.Figure(title)
	f.AgeName, f.Cursor = p.Snapshot.Data.Reading.AgeName, p.Cursor
	f.Marks = s.marks()
	if s.cohort.Curve != nil {
		f.Risk = []chart.Risk{{Name: "risk", Color: theme.Dim, At: func(age float64) float64 { return s.cohort.At(age).AtRisk }}}
	}
	return f
}

// probabilityFigure starts a figure of F, or of S when the curve is flipped.
func (p painter) probabilityFigure(s sampling) *chart.Figure {
	f := p.figure(s, p.symbol()+"(τ)")
	if f.LongTitle = "Probability of failure, " + f.Title; p.Survival {
		f.LongTitle = "Probability of survival, " + f.Title
	}
	original := p.Original()
	f.Flipped, f.Fit = p.Survival, leastCDF(original, min(s.X.To, original.LastAge()))
	return f
}

func (p painter) symbol() string {
	switch {
	case p.Survival:
		return "S"
	case p.Iteration.OK():
		return "H"
	}
	return "F"
}

func (p painter) unitName() string {
	return "unit " + screen.ClipStart(p.Snapshot.ID(p.Selected), 14)
}

func (p painter) partLayers(failed, censored chart.Series) []chart.Area {
	return []chart.Area{{Name: "failed", Color: theme.Failed, Thickness: failed}, {Name: p.secondPart(), Color: theme.Censored, Thickness: censored}}
}

// splitLayers puts the selected unit's share between the two parts, carved out of the one that holds it.
func (p painter) splitLayers(failed, censored, selected chart.Series, holdsAsFailed func(i int) bool) []chart.Area {
	if p.Anonymous {
		return p.partLayers(failed, censored)
	}
	for i, share := range selected {
		if holdsAsFailed(i) {
			failed[i] = max(0, failed[i]-share)
		} else {
			censored[i] = max(0, censored[i]-share)
		}
	}
	return slices.Insert(p.partLayers(failed, censored), 1, chart.Area{Name: p.unitName(), Color: theme.Selected, Thickness: selected})
}

func (p painter) curveFigure(g chart.Grid) *chart.Figure {
	s := sample(g, p.Cohort(), p.Split())
	f, u := p.probabilityFigure(s), p.Unit()
	if p.Outline {
		p.outline(f, s)
		return f
	}
	f.Areas = append(p.splitLayers(s.failed(), s.censored(), s.contribution(p.Index()), func(i int) bool {
		return u.Failed && s.Ages[i] >= u.Age
	}), s.outerLayers()...)
	p.overlay(f, s)
	return f
}

// secondPart names what is not from the failed. With intervals that includes units whose interval is still open.
func (p painter) secondPart() string {
	if p.Snapshot.Data.Upper != nil && p.View != scene.StudyView {
		return "imputed"
	}
	return "censored"
}

// outline draws the curve as one line, as a textbook does, which suits comparing it with others.
func (p painter) outline(f *chart.Figure, s sampling) {
	own := s.line("Kaplan-Meier", theme.CensoredText)
	if p.Imputation.OK() {
		own.Values = s.cdf(s.cohort)
		f.Lines, f.Caption = []chart.Line{p.modelLine(s), own}, "Model: "+p.Imputation.Value.Model().String()
		return
	}
	p.overlay(f, s)
	switch {
	case p.Iteration.OK():
		own.Name = "iteration"
	case s.cohort.Curve == nil:
		own.Name = "Turnbull"
		f.Lines = append(f.Lines, s.latitude("undetermined up to", theme.Dim))
	}
	f.Lines = append([]chart.Line{own}, f.Lines...)
}

// overlay adds the curves that the split is to be compared with.
func (p painter) overlay(f *chart.Figure, s sampling) {
	switch {
	case p.Altered():
		f.Lines = append(f.Lines, chart.Line{Name: "Kaplan-Meier", Stroke: chart.Dashed, Values: s.cdf(s.cohort)})
		if f.Caption = p.alteration(); p.Imputation.OK() {
			f.Lines = append(f.Lines, p.modelLine(s))
		}
		return
	case p.Edited():
		f.Lines = append(f.Lines, chart.Line{Name: "before", Stroke: chart.Dashed, Values: s.cdf(p.Original())})
	}
	if p.Band && s.cohort.Curve != nil {
		f.Bands = append(f.Bands, p.band(s, p.Analysis.Level()+" band", theme.Default))
	}
	if p.Bounds && s.cohort.Curve != nil && !s.cohort.Delayed {
		f.Lines = append(f.Lines, chart.Line{Name: "bound", Color: theme.Model, Values: s.of(func(p estimator.Point) float64 { return p.Ceiling })})
	}
}

func (p painter) modelLine(s sampling) chart.Line {
	m := p.Imputation.Value.Model()
	return chart.Line{Name: "model", Color: theme.Model, Stroke: chart.Dotted, Values: s.Sample(func(_ int, age float64) float64 { return m.CDF(age) })}
}

// band holds the limits of F.
func (p painter) band(s sampling, name string, color theme.Color) chart.Band {
	b := chart.Band{Name: name, Color: color}
	for _, point := range s.points {
		lower, upper := p.Analysis.Confidence.Limits(point)
		b.Lower, b.Upper = append(b.Lower, 1-upper), append(b.Upper, 1-lower)
	}
	return b
}

// alteration says what is shown in place of Kaplan-Meier, if anything.
func (p painter) alteration() string {
	switch {
	case p.Imputation.OK():
		return p.Imputation.Value.Model().String() + "; not Kaplan-Meier"
	case p.Iteration.OK():
		return fmt.Sprintf("Round %d of the iteration", p.Round)
	}
	return ""
}
