package scene

import (
	"context"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/job"
)

// QuickAges is how many distinct ages one plain pass covers in less time than a frame.
const QuickAges = 100_000

// Results are the figures that several views share, and that need a pass over all
// units. Each is keyed by everything it depends on, so a finished one is never stale.
type Results struct {
	Imputation             job.Slot[imputationKey, *estimator.Imputation]
	Iteration              job.Slot[iterationKey, *estimator.Iteration]
	LogRank, LogRankBefore job.Slot[*model.Snapshot, estimator.LogRankTest]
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

type sortKey struct {
	cohort *model.Cohort
	order  model.Order
	age    float64
	marked *Marked
	// tested is set where the order depends on the other groups too.
	tested *model.Snapshot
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

// WantImputation is for a view that can show a model's imputation, if one is chosen.
func (s *Scene) WantImputation() {
	cohort, imputer := s.Cohort(), s.Analysis.Imputer
	if !imputer.IsModel() || s.Round != Off {
		return
	}
	Want(s, &s.Imputation, imputationKey{cohort, imputer}, s.Pace(), func(ctx context.Context, _ func(float64)) (*estimator.Imputation, error) {
		return imputer.Impute(ctx, cohort)
	})
}

// WantIteration is for a view that can show a round of the iteration, if one is chosen.
func (s *Scene) WantIteration() {
	cohort, round := s.Cohort(), s.Round
	if round == Off {
		return
	}
	var start *estimator.Iteration
	passes := round + 1
	if s.Iteration.OK() && s.iterated == cohort && s.Iteration.Value.Round() <= round {
		start, passes = s.Iteration.Value, round-s.Iteration.Value.Round()
	}
	s.iterated = cohort
	pace := job.NowIf(passes*cohort.NumAges() <= QuickAges)
	Want(s, &s.Iteration, iterationKey{cohort, round}, pace, func(ctx context.Context, _ func(float64)) (it *estimator.Iteration, err error) {
		if it = start; it == nil {
			it, err = cohort.Iterate()
		}
		for err == nil && it.Round() < round {
			it, err = it.Next(), ctx.Err()
		}
		return it, err
	})
}

func (s *Scene) wantLogRanks() {
	s.wantLogRank(&s.LogRank, s.Snapshot)
	switch original := s.Snapshot.Original; {
	case s.Snapshot != original:
		s.wantLogRank(&s.LogRankBefore, original)
	case s.Snapshot.Groups != nil && s.LogRank.Finished():
		// Unedited data has one test, which is kept for after the first edit.
		Want(s, &s.LogRankBefore, original, job.Now, func(context.Context, func(float64)) (estimator.LogRankTest, error) {
			return s.LogRank.Value, s.LogRank.Err
		})
	}
}

func (s *Scene) wantLogRank(into *job.Slot[*model.Snapshot, estimator.LogRankTest], snapshot *model.Snapshot) {
	const quickGroups = 16
	if snapshot.Groups == nil {
		return
	}
	pace := job.NowIf(snapshot.Small() && len(snapshot.Groups) <= quickGroups)
	Want(s, into, snapshot, pace, func(ctx context.Context, _ func(float64)) (estimator.LogRankTest, error) {
		return snapshot.LogRank(ctx)
	})
}

func (s *Scene) wantSorting() {
	if s.ListsByAge() {
		s.list = list{}
		return
	}
	snapshot, key := s.Snapshot, sortKey{s.Cohort(), s.Order, s.Cursor, s.Marked, nil}
	if key.order == model.ByTest {
		key.age, key.tested = 0, snapshot
	}
	if key.order <= model.ByID {
		// Neither the cursor nor a toggle moves an id or an age.
		key.age = 0
		if s.sortedUnits() != nil {
			key.cohort = s.list.cohort
		}
	}
	Want(s, &s.Sorting, key, s.Pace(), func(ctx context.Context, _ func(float64)) (sorting, error) {
		if key.order == model.ByTest {
			effects, err := snapshot.TestEffects(ctx)
			if err != nil {
				return sorting{}, err
			}
			return sorting{key.cohort, key.marked.first(key.cohort, key.cohort.BySize(effects)), effects}, nil
		}
		units, err := snapshot.Sort(ctx, key.cohort, key.order, key.age)
		if err != nil {
			return sorting{}, err
		}
		return sorting{cohort: key.cohort, units: key.marked.first(key.cohort, units)}, nil
	})
	if !s.Sorting.OK() {
		return
	}
	s.list.sorting = s.Sorting.Value
	if s.selectFirst {
		s.SelectAt(0)
	}
	s.selectFirst = false
}
