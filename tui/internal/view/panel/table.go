package panel

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/model"
)

var (
	ListKeys   = []string{"up", "down", "k", "j", "pgup", "pgdown", "home", "end"}
	CursorKeys = []string{"left", "right", "h", "l"}
)

// AsksForLimits keeps a column of limits on a narrow screen.
func (p Painter) AsksForLimits() bool {
	return p.Band || p.Analysis.Confidence != model.DefaultAnalysis().Confidence
}

// FitColumns keeps the columns of the lowest rank that fit, and spreads them out.
func FitColumns(ranks, widths []int, room int) (kept []int, gap int) {
	byRank := make([]int, len(ranks))
	for c := range byRank {
		byRank[c] = c
	}
	slices.SortStableFunc(byRank, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	for _, c := range byRank {
		if room < widths[c]+2 {
			break
		}
		kept, room = append(kept, c), room-widths[c]-2
	}
	slices.Sort(kept)
	return kept, 2 + min(3, room/max(1, len(kept)))
}
