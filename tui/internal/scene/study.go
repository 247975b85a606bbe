package scene

import (
	"context"
	"fmt"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
)

// Panels is the paper's population study: the same failure ages under four kinds of censoring.
type Panels = [4]examples.Simulation

// Study is the state of the Study view, whose data is its own.
type Study struct {
	Panels Panels
	Focus  int
	Cursor float64
	Fits   job.Slot[Panels, [4]*model.Snapshot]
}

func newStudy() Study { return Study{Panels: examples.Study(), Cursor: 1} }

// Changed reports whether the study differs from how it opens, apart from its form.
func (s *Study) Changed() bool {
	opening := newStudy()
	return s.Panels != opening.Panels || s.Focus != opening.Focus || s.Cursor != opening.Cursor
}

// Source returns a panel's data. Under the paper's parameters it has the name of its example.
func (s *Study) Source(panel int) *input.Source { return s.Panels[panel].Source(s.name(panel)) }

func (s *Study) name(panel int) string {
	p := s.Panels[panel]
	if name, isExample := p.ExampleName(); isExample {
		return name
	}
	return fmt.Sprintf("draw %d of %d: W(%.3g,%.3g) by W(%.3g,%.3g)",
		p.Seed, p.Units, p.Failure.Shape, p.Failure.Scale, p.Censoring.Shape, p.Censoring.Scale)
}

// WantStudy asks for the fits of the study's panels.
func (s *Scene) WantStudy() {
	const quickUnits = 1000
	study := Study{Panels: s.Study.Panels}
	fit := func(ctx context.Context, _ func(float64)) (fits [4]*model.Snapshot, err error) {
		for panel := range fits {
			fits[panel], err = model.Open(ctx, study.Source(panel), input.Options{}, nil)
			if err != nil {
				break
			}
		}
		return fits, err
	}
	Want(s, &s.Study.Fits, study.Panels, job.NowIf(study.Panels[0].Units <= quickUnits), fit)
}

// OpenPanel returns the panel that is the open data set, or Off.
func (s *Scene) OpenPanel() int {
	source := s.Snapshot.Data.Reading.Source
	for panel := range s.Study.Panels {
		if source.BuiltIn() && source.Name() == s.Study.name(panel) {
			return panel
		}
	}
	return Off
}

// Panel returns a panel's units, with the user's edits if it is the open data set.
func (s *Scene) Panel(panel int) *model.Cohort {
	if panel == s.OpenPanel() {
		return s.Snapshot.All
	}
	return s.Study.Fits.Value[panel].All
}

// StudyCursor is the shared cursor while a panel is the open data set, and otherwise the study's own.
func (s *Scene) StudyCursor() *float64 {
	if s.OpenPanel() != Off {
		return &s.Cursor
	}
	return &s.Study.Cursor
}
