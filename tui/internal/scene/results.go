package scene

import (
	"context"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
)

const (
	// maxPartAges is the most ages at which the screen's bootstrap is evaluated.
	maxPartAges = 500
	// One plain pass over this many distinct ages takes less time than a frame.
	quickAges = 100_000
)

// Results are the figures that need a pass over all units. Each is keyed by
// everything it depends on, so a finished one is never stale.
type Results struct {
	Imputation             job.Slot[imputationKey, *estimator.Imputation]
	Iteration              job.Slot[iterationKey, *estimator.Iteration]
	HazardSplit            job.Slot[*model.Cohort, *estimator.HazardSplit]
	LogRank, LogRankBefore job.Slot[*model.Snapshot, estimator.LogRankTest]
	Parts                  job.Slot[partsKey, Parts]
	Sorting                job.Slot[sortKey, sorting]

	iterated    *model.Cohort
	selectFirst bool
}

type imputationKey struct {
	cohort  *model.Cohort
	imputer model.Imputer
}

type iterationKey struct {
	cohort *model.Cohort
	round  int
}

type partsKey struct {
	cohort   *model.Cohort
	resample estimator.Resample
	window   chart.Range
}

type sortKey struct {
	cohort *model.Cohort
	order  model.Order
	age    float64
}

// Parts holds the bootstrap's limits at some ages.
type Parts struct {
	Ages   []float64
	Limits []estimator.PartLimits
}

// Split returns the curve to take apart: Kaplan-Meier, a model's imputation or a
// round of the iteration. It is nil while that is being computed.
func (s *Scene) Split() model.Split {
	switch {
	case s.Refitting, s.Iteration.Running(), s.Imputation.Running():
		return nil
	case s.Iteration.OK():
		return s.Iteration.Value
	case s.Imputation.OK():
		return s.Imputation.Value
	}
	return s.Cohort()
}

// Altered reports whether Split is something other than the estimate itself.
func (s *Scene) Altered() bool { return s.Iteration.OK() || s.Imputation.OK() }

// Bootstrapping reports whether the Curve view shows the bands of the two parts.
func (s *Scene) Bootstrapping() bool { return s.Analysis.Bootstrap.Replicates > 0 && s.View == Curve }

// Refresh starts the work that the scene now needs, and cancels the rest.
func (s *Scene) Refresh(r *job.Runner) {
	cohort, pace := s.Cohort(), job.NowIf(s.Snapshot.Small())
	// These views are about the estimate itself.
	split := s.View < Table && !s.Bootstrapping()
	if imputer := s.Analysis.Imputer; imputer.IsModel() && s.Round == Off && (split || s.View == Table) {
		s.Imputation.Want(r, imputationKey{cohort, imputer}, pace, func(ctx context.Context, _ func(float64)) (*estimator.Imputation, error) {
			return imputer.Impute(ctx, cohort)
		})
	} else {
		s.Imputation.Drop()
	}
	if s.Round != Off && split {
		s.wantIteration(r)
	} else {
		s.Iteration.Drop()
	}
	if s.View == Hazard {
		s.HazardSplit.Want(r, cohort, job.NowIf(cohort.NumAges() <= quickAges), func(context.Context, func(float64)) (*estimator.HazardSplit, error) { return cohort.SplitHazard() })
	} else {
		s.HazardSplit.Drop()
	}
	s.wantLogRank(r, &s.LogRank, s.Snapshot)
	s.wantLogRank(r, &s.LogRankBefore, s.Snapshot.Original)
	s.wantParts(r)
	s.wantSorting(r, pace)
	if s.View == StudyView {
		s.Study.refresh(r)
	}
}

// Close cancels all work.
func (s *Scene) Close() {
	for _, slot := range []interface{ Drop() }{
		&s.Imputation, &s.Iteration, &s.HazardSplit, &s.LogRank, &s.LogRankBefore, &s.Parts, &s.Sorting, &s.Study.Fits,
	} {
		slot.Drop()
	}
}

func (s *Scene) wantIteration(r *job.Runner) {
	cohort, round := s.Cohort(), s.Round
	var start *estimator.Iteration
	passes := round + 1
	if s.Iteration.OK() && s.iterated == cohort && s.Iteration.Value.Round() <= round {
		start, passes = s.Iteration.Value, round-s.Iteration.Value.Round()
	}
	s.iterated = cohort
	pace := job.NowIf(passes*cohort.NumAges() <= quickAges)
	s.Iteration.Want(r, iterationKey{cohort, round}, pace, func(ctx context.Context, _ func(float64)) (it *estimator.Iteration, err error) {
		if it = start; it == nil {
			it, err = cohort.Iterate()
		}
		for err == nil && it.Round() < round {
			it, err = it.Next(), ctx.Err()
		}
		return it, err
	})
}

func (s *Scene) wantLogRank(r *job.Runner, slot *job.Slot[*model.Snapshot, estimator.LogRankTest], snapshot *model.Snapshot) {
	if snapshot.Groups == nil {
		slot.Drop()
		return
	}
	slot.Want(r, snapshot, job.NowIf(snapshot.Small() && len(snapshot.Groups) <= 16), func(ctx context.Context, _ func(float64)) (estimator.LogRankTest, error) {
		return snapshot.LogRank(ctx)
	})
}

func (s *Scene) wantParts(r *job.Runner) {
	if !s.Bootstrapping() {
		s.Parts.Drop()
		return
	}
	cohort, analysis, window := s.Cohort(), s.Analysis, s.Window()
	s.Parts.Want(r, partsKey{cohort, analysis.Bootstrap.Resample, window}, job.Queued, func(ctx context.Context, report func(float64)) (Parts, error) {
		analysis.Bootstrap.Progress = report
		ages := StepAges(window, maxPartAges, cohort)
		limits, err := analysis.PartLimits(ctx, cohort, ages)
		return Parts{ages, limits}, err
	})
}

func (s *Scene) wantSorting(r *job.Runner, pace job.Pace) {
	if s.Order == model.ByAge {
		s.Sorting.Drop()
		s.list = list{}
		return
	}
	snapshot, key := s.Snapshot, sortKey{s.Cohort(), s.Order, s.Cursor}
	if key.order == model.ByID {
		// Neither the cursor nor a toggle moves an id.
		if key.age = 0; s.sortedUnits() != nil {
			key.cohort = s.list.cohort
		}
	}
	s.Sorting.Want(r, key, pace, func(ctx context.Context, _ func(float64)) (sorting, error) {
		units, err := snapshot.Sort(ctx, key.cohort, key.order, key.age)
		return sorting{key.cohort, units}, err
	})
	if s.Sorting.OK() {
		if s.list.sorting = s.Sorting.Value; s.selectFirst {
			s.SelectAt(0)
		}
		s.selectFirst = false
	}
}
