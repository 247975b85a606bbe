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
	LogRank, LogRankBefore job.Slot[*model.Snapshot, model.Comparison]
	Sorting                job.Slot[sortKey, sorting]

	iterated *model.Cohort
}

type imputationKey struct {
	cohort  *model.Cohort
	imputer model.Imputer
}

type iterationKey struct {
	cohort *model.Cohort
	round  int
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
	impute := func(ctx context.Context, _ func(float64)) (*estimator.Imputation, error) {
		return imputer.Impute(ctx, cohort)
	}
	Want(s, &s.Imputation, imputationKey{cohort, imputer}, s.Pace(), impute)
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
	iterate := func(ctx context.Context, _ func(float64)) (it *estimator.Iteration, err error) {
		it = start
		if it == nil {
			it, err = cohort.Iterate()
		}
		for err == nil && it.Round() < round {
			it, err = it.Next(), ctx.Err()
		}
		return it, err
	}
	Want(s, &s.Iteration, iterationKey{cohort, round}, pace, iterate)
}

func (s *Scene) wantLogRanks() {
	s.wantLogRank(&s.LogRank, s.Snapshot)
	switch original := s.Snapshot.Original; {
	case s.Snapshot != original:
		s.wantLogRank(&s.LogRankBefore, original)
	case s.Snapshot.Groups != nil && s.LogRank.Finished():
		// Unedited data has one test, which is kept for after the first edit.
		Want(s, &s.LogRankBefore, original, job.Now, func(context.Context, func(float64)) (model.Comparison, error) {
			return s.LogRank.Value, s.LogRank.Err
		})
	}
}

func (s *Scene) wantLogRank(into *job.Slot[*model.Snapshot, model.Comparison], snapshot *model.Snapshot) {
	const quickGroups = 16
	if snapshot.Groups == nil {
		return
	}
	pace := job.NowIf(snapshot.Small() && len(snapshot.Groups) <= quickGroups)
	Want(s, into, snapshot, pace, func(ctx context.Context, _ func(float64)) (model.Comparison, error) {
		return snapshot.Compare(ctx)
	})
}
