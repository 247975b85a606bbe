package view

import (
	"fmt"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

func (p painter) studyPanels() []chart.Builder {
	var panels []chart.Builder
	for i, simulation := range p.Study.Panels {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			s := sample(g, p.Panel(i), p.Panel(i))
			kind := "Censoring"
			if simulation.Censoring == examples.Study()[i].Censoring {
				kind = [...]string{"Heavy", "Light", "Early", "Late"}[i] + " censoring"
			}
			f := p.figure(s, fmt.Sprintf("%s: Weibull(%.3g, %.3g)", kind, simulation.Censoring.Shape, simulation.Censoring.Scale))
			f.AgeName, f.Cursor, f.Risk, f.Marks = "age", *p.StudyCursor(), nil, nil
			f.Fit, f.Flipped, f.Focused = 1, p.Survival, i == p.Study.Focus && !p.static
			switch {
			case p.Study.Fractions:
				fractionLayers(f, s)
			case i == p.OpenPanel() && p.Group == scene.Off:
				failed := p.Unit().Failed
				f.Areas = p.splitLayers(s.failed(), s.censored(), s.contribution(p.Index()), func(int) bool { return failed })
			default:
				f.Areas = p.partLayers(s.failed(), s.censored())
			}
			for layer := range f.Areas {
				// On screen the readout serves as one legend for all four.
				if !p.printing {
					f.Areas[layer].Name = ""
				}
			}
			return f
		})
	}
	return panels
}
