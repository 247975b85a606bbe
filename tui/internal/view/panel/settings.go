package panel

import (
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
	LogTimeFlag  setting.Flag = "--log-time"
	RoundFlag    setting.Flag = "--round"
	AheadFlag    setting.Flag = "--ahead"
)

// ViewName completes "does not apply to".
func (p Painter) ViewName() string { return "the " + p.Open.Name + " view" }

// A Use is a setting that a view honours.
type Use = setting.Use[Painter]

// A Hindrance keeps a setting from having an effect, if it has an answer to "does not apply to".
type Hindrance = func(Painter) string

// Honours declares a setting that has an effect, unless one of some hindrances holds.
func Honours(flag setting.Flag, unless ...Hindrance) Use { return Use{Flag: flag, Unless: unless} }

// AnswerIf makes a hindrance's answer.
func AnswerIf(holds bool, answer string) string {
	if holds {
		return answer
	}
	return ""
}

// Lacks holds for a kind of data without some feature.
func Lacks(feature model.Feature) Hindrance {
	return func(p Painter) string {
		c := p.Cohort()
		switch {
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

// InFigure holds on a page, which has neither a list nor a readout.
func InFigure(p Painter) string { return AnswerIf(p.Printing, "a figure of "+p.ViewName()) }

// InPlot holds outside the explorer.
func InPlot(p Painter) string { return AnswerIf(p.Static, p.ViewName()) }

// LacksBand holds while the confidence band is off.
func LacksBand(p Painter) string { return AnswerIf(!p.Band, p.ViewName()+" without --band") }

// Iterating holds in a round of the iteration.
func Iterating(p Painter) string { return AnswerIf(p.Round != scene.Off, p.ViewName()+" with --round") }

// Imputing holds while a model or a tilt imputes.
func Imputing(p Painter) string { return AnswerIf(p.Imputation.OK(), p.ViewName()+" with --impute") }

// OneGroup holds while a group is shown alone.
func OneGroup(p Painter) string { return AnswerIf(p.Group != scene.Off, p.ViewName()+" of one group") }

// LacksGroups holds for data that has none.
func LacksGroups(p Painter) string { return AnswerIf(p.Snapshot.Groups == nil, "data without groups") }

func allGroupsPooled(p Painter) string {
	return AnswerIf(p.Group == scene.Off, p.ViewName()+", which pools the groups unless --only names one")
}

// SortSelectsNoOther matters in a plot. That has no list, so all that an order does is to select its first unit.
func SortSelectsNoOther(p Painter) string {
	selectsOther := p.Position() == 0 && p.Selected != scene.FirstOfInterest(p.Cohort())
	return AnswerIf(!selectsOther, p.ViewName()+", which has no list in a plot")
}

// The uses of the parts that views share.
var (
	// ListUses hold for every view, since the explorer has the list beside it or a key away.
	ListUses = []Use{
		Honours(UnitFlag, InPlot),
		Honours(GroupFlag, InPlot),
		Honours(ToggleFlag, InPlot),
		Honours(setting.Order, InPlot),
	}
	// CohortUses are for a view of all units or of one group.
	CohortUses = []Use{
		Honours(ToggleFlag),
		Honours(setting.OnlyCause),
		Honours(OnlyFlag),
		Honours(GroupFlag, allGroupsPooled),
	}
	// SelectionUses are for a chart that marks the selected unit.
	SelectionUses = []Use{
		Honours(UnitFlag),
		Honours(SortFlag, InFigure, SortSelectsNoOther),
		Honours(SortFlag, InPlot),
	}
	// ReadoutUses are for the usual lines under a view.
	ReadoutUses = []Use{
		Honours(AtFlag, InFigure),
		Honours(SurvivalFlag, InFigure),
		Honours(BoundsFlag, Lacks(model.Bounds), InFigure),
		Honours(BandFlag, Lacks(model.ConfidenceLimits), Iterating, Imputing, InFigure),
		Honours(setting.ConfLevel, Lacks(model.ConfidenceLimits), Iterating, Imputing, InFigure, LacksBand),
		Honours(setting.ConfType, Lacks(model.ConfidenceLimits), Iterating, Imputing, InFigure, LacksBand),
	}
	// LeadUses are for a view that has CurveLead as its answer.
	LeadUses = []Use{
		Honours(SurvivalFlag),
		Honours(BandFlag, Lacks(model.ConfidenceLimits), Iterating, Imputing),
		Honours(setting.ConfLevel, Lacks(model.ConfidenceLimits), Iterating, Imputing, LacksBand),
		Honours(setting.ConfType, Lacks(model.ConfidenceLimits), Iterating, Imputing, LacksBand),
	}
	// SplitUses are for a view that can take apart another curve than the estimate.
	SplitUses = []Use{
		Honours(setting.Impute, Iterating),
		Honours(RoundFlag),
	}
	// ChartUses are for a chart of one cohort over its ages, with an answer at the cursor.
	ChartUses = slices.Concat(CohortUses, SelectionUses, []Use{Honours(ZoomFlag), Honours(LogTimeFlag), Honours(AtFlag)})
	// CurveUses are for such a chart of F, with Overlay.
	CurveUses = slices.Concat(ChartUses, LeadUses, SplitUses, []Use{
		Honours(BoundsFlag, Lacks(model.Bounds), Iterating, Imputing),
	}, ReadoutUses)
	// TestUses are for a view that gives the test of the groups.
	TestUses = []Use{
		Honours(setting.Test, LacksGroups, Lacks(model.Tests), OneGroup),
		Honours(setting.Strata, LacksGroups, Lacks(model.Tests), OneGroup),
	}
)
