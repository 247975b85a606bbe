package panel

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// ShownGroups returns the page of groups that holds the selected unit's.
func (p Painter) ShownGroups() (from, to int) {
	from = p.Snapshot.GroupOf(p.Selected) / theme.GroupColors * theme.GroupColors
	return from, min(from+theme.GroupColors, len(p.Snapshot.Groups))
}

func GroupTag(i int) rune { return 'A' + rune(i%theme.GroupColors) }

func (p Painter) TestResult() Wording {
	switch {
	case p.LogRank.Running():
		return Say(theme.Accent, "Log-rank test running…")
	case p.LogRank.Err != nil:
		return Say(theme.Normal, Sentence(p.LogRank.Err))
	}
	test := p.Snapshot.Test
	result := p.LogRank.Value
	brief := test.Name() + " p " + display.P(result.P)
	line := screen.Styled(theme.Normal, test.Describe(result.LogRankTest))
	short := screen.Styled(theme.Normal, brief)
	if p.Snapshot.Cause != model.Censored {
		line = line.Add(theme.Normal, ", for the cause-specific hazards")
		short = screen.Styled(theme.Normal, "Cause-specific: "+brief)
	} else if p.Snapshot.Data.Cause != nil {
		line = line.Add(theme.Normal, ", for any cause")
	}
	if p.Edited() && p.LogRankBefore.OK() {
		before := "; before the edits, p " + display.P(p.LogRankBefore.Value.P)
		line, short = line.Add(theme.Accent, before), short.Add(theme.Accent, before)
	}
	return Wording{line, short}
}
