package panel

import (
	"cmp"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// The settings that only views have.
const (
	AtFlag       setting.Flag = "--at"
	ZoomFlag     setting.Flag = "--zoom"
	UnitFlag     setting.Flag = "--unit"
	SortFlag     setting.Flag = "--sort"
	GroupFlag    setting.Flag = "--group"
	OnlyFlag     setting.Flag = "--only"
	ToggleFlag   setting.Flag = "--toggle"
	SurvivalFlag setting.Flag = "--survival"
	BandFlag     setting.Flag = "--band"
	BoundsFlag   setting.Flag = "--bounds"
	RoundFlag    setting.Flag = "--round"
	AheadFlag    setting.Flag = "--ahead"
)

func (p Painter) ViewName() string { return "the " + p.Open.Name + " view" }

type Use = setting.Use[Painter]

// An obstacle keeps a setting from having an effect, if it has an answer to "does not apply to".
type obstacle = func(Painter) string

func Honours(flag setting.Flag) Use { return Use{Flag: flag} }

func HonoursUnless(flag setting.Flag, obstacles ...obstacle) Use {
	return Use{Flag: flag, Unless: obstacles}
}

// AnswerIf makes an obstacle's answer.
func AnswerIf(holds bool, answer string) string {
	if holds {
		return answer
	}
	return ""
}

func Lacks(feature model.Feature) obstacle {
	return func(p Painter) string {
		switch c := p.Cohort(); {
		case c.Has(feature):
			return ""
		case c.IsRanged():
			return "intervals"
		case c.Delayed:
			return "delayed entry"
		}
		return "one cause of several"
	}
}

func InFigure(p Painter) string { return AnswerIf(p.Printing, "a figure of "+p.ViewName()) }

func InPlot(p Painter) string { return AnswerIf(p.Static, p.ViewName()) }

func LacksBand(p Painter) string { return AnswerIf(!p.Band, p.ViewName()+" without --band") }

func Iterating(p Painter) string { return AnswerIf(p.Round != scene.Off, p.ViewName()+" with --round") }

func Imputing(p Painter) string { return AnswerIf(p.Imputation.OK(), p.ViewName()+" with --impute") }

func lacksGroups(p Painter) string { return AnswerIf(p.Snapshot.Groups == nil, "data without groups") }

func OneGroup(p Painter) string { return AnswerIf(p.Group != scene.Off, p.ViewName()+" of one group") }

func allGroupsPooled(p Painter) string {
	return AnswerIf(p.Group == scene.Off, p.ViewName()+", which pools the groups unless --only names one")
}

// SortSelectsNoOther matters in a plot. That has no list, so all that an order does is to select its first unit.
func SortSelectsNoOther(p Painter) string {
	selectsOther := p.Position() == 0 && p.Selected != scene.FirstOfInterest(p.Cohort())
	return AnswerIf(!selectsOther, p.ViewName()+", which has no list in a plot")
}

func remarksOnNoUnit(p Painter) string {
	return cmp.Or(Imputing(p), AnswerIf(p.Cohort().Incidence != nil, p.ViewName()+" of one cause"))
}

func AlreadySorted(p Painter) string {
	for position := range p.Cohort().Len() {
		if p.UnitAt(position) != p.Cohort().ByAge(position) {
			return ""
		}
	}
	return "these units, which are in that order already"
}

// The uses of the parts that views share.
var (
	// ListUses hold for every view, since the explorer has the list beside it or a key away.
	ListUses = []Use{
		HonoursUnless(UnitFlag, InPlot),
		HonoursUnless(GroupFlag, InPlot),
		HonoursUnless(ToggleFlag, InPlot),
		HonoursUnless(setting.Order, InPlot),
	}
	// CohortUses are for a view of all units or of one group.
	CohortUses = []Use{
		Honours(ToggleFlag),
		Honours(setting.OnlyCause),
		Honours(OnlyFlag),
		HonoursUnless(GroupFlag, allGroupsPooled),
	}
	// SelectionUses are for a chart that marks the selected unit.
	SelectionUses = []Use{
		Honours(UnitFlag),
		HonoursUnless(SortFlag, InFigure, SortSelectsNoOther),
		HonoursUnless(SortFlag, InPlot),
	}
	// RemarkUses are for a view without a chart, in which only the remark speaks of the selected unit.
	RemarkUses = []Use{
		HonoursUnless(UnitFlag, remarksOnNoUnit),
		HonoursUnless(SortFlag, remarksOnNoUnit, SortSelectsNoOther),
		HonoursUnless(SortFlag, InPlot),
	}
	// ReadoutUses are for the usual lines under a view.
	ReadoutUses = []Use{
		HonoursUnless(AtFlag, InFigure),
		HonoursUnless(SurvivalFlag, InFigure),
		HonoursUnless(BoundsFlag, Lacks(model.Bounds), InFigure),
		HonoursUnless(BandFlag, Lacks(model.ConfidenceLimits), Iterating, Imputing, InFigure),
		HonoursUnless(setting.ConfLevel, Lacks(model.ConfidenceLimits), Iterating, Imputing, InFigure, LacksBand),
		HonoursUnless(setting.ConfType, Lacks(model.ConfidenceLimits), Iterating, Imputing, InFigure, LacksBand),
	}
	// OverlayUses are for a chart of F with [painter.overlay].
	OverlayUses = []Use{
		Honours(SurvivalFlag),
		HonoursUnless(BoundsFlag, Lacks(model.Bounds), Iterating, Imputing),
		HonoursUnless(BandFlag, Lacks(model.ConfidenceLimits), Iterating, Imputing),
		HonoursUnless(setting.ConfLevel, Lacks(model.ConfidenceLimits), Iterating, Imputing, LacksBand),
		HonoursUnless(setting.ConfType, Lacks(model.ConfidenceLimits), Iterating, Imputing, LacksBand),
	}
	// SplitUses are for a view that can take apart another curve than the estimate.
	SplitUses = []Use{
		HonoursUnless(setting.Impute, Iterating),
		Honours(RoundFlag),
	}
	// ChartUses are for a chart of one cohort over its ages.
	ChartUses = slices.Concat(CohortUses, SelectionUses, []Use{
		Honours(ZoomFlag),
		HonoursUnless(AtFlag, cursorWithinData),
	})
	// TestUses are for a view that gives the test of the groups.
	TestUses = []Use{
		HonoursUnless(setting.Test, lacksGroups, Lacks(model.Tests), OneGroup),
		HonoursUnless(setting.Strata, lacksGroups, Lacks(model.Tests), OneGroup),
	}
)

// cursorWithinData matters in a figure alone, since elsewhere readoutUses honour --at. A figure draws no cursor,
// but under a model its age axis reaches as far as one that lies past the data.
func cursorWithinData(p Painter) string {
	extends := p.Imputation.OK() && p.Cursor > p.Snapshot.All.LastAge()
	return AnswerIf(!extends, "a figure, which has no cursor")
}
