package panel

import (
	"cmp"
	"context"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

var groupsAnswerOf = scene.Slot[*model.Snapshot, string]

// WantGroupsAnswer is for a view that leads with GroupsAnswer, which visits every group.
func WantGroupsAnswer(s *scene.Scene) {
	const quickGroups = 32
	snapshot := s.Snapshot
	analysis := s.Analysis
	answer := func(context.Context, func(float64)) (string, error) { return snapshot.GroupsAnswer(analysis), nil }
	scene.Want(s, groupsAnswerOf(s), snapshot, job.NowIf(len(snapshot.Groups) <= quickGroups), answer)
}

// GroupsAnswer gives the range of the groups, and whether they differ.
func (p Painter) GroupsAnswer() Answer {
	answer := Answering(cmp.Or(groupsAnswerOf(p.Scene).Value, "Comparing the groups…"))
	if p.LogRank.OK() {
		cause := p.CauseName()
		answer.Detail = Say(theme.Normal, p.LogRank.Value.Answer(p.Snapshot.Test, cause))
	}
	return answer
}

// IsComparing reports whether what GroupsAnswer says is still to come.
func (p Painter) IsComparing() bool { return p.LogRank.Running() || groupsAnswerOf(p.Scene).Running() }

// TestResult is that of the log-rank test or its kin, with what it was before the edits.
func (p Painter) TestResult() Wording {
	switch {
	case p.LogRank.Running():
		return Say(theme.Accent, "Log-rank test running…")
	case p.LogRank.Err != nil:
		reason := Sentence(p.LogRank.Err)
		return Say(theme.Normal, reason, Gist(reason)+".")
	}
	test := p.Snapshot.Test
	result := p.LogRank.Value
	full := result.Describe(test)
	short := test.Name() + " p " + display.P(result.P)
	if p.Snapshot.Cause != model.Censored {
		full += ", for the cause-specific hazards"
		short = "Cause-specific: " + short
	} else if p.Snapshot.Data.Cause != nil {
		full += ", for any cause"
	}
	forms := Say(theme.Normal, full, short)
	if !p.Edited() || !p.LogRankBefore.OK() {
		return forms
	}
	for i, form := range forms {
		forms[i] = form.Add(theme.Accent, "; before the edits, p "+display.P(p.LogRankBefore.Value.P))
	}
	return forms
}
