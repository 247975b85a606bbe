package view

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

// A Medium is where a view is shown.
type Medium int

// The media. Plain text is the screen without the list, and a Figure has no readout either.
const (
	Screen Medium = iota
	Plain
	Figure
)

// Idle returns notes on those of some given settings that the open view does not honour.
func Idle(s *scene.Scene, medium Medium, given []setting.Flag) []string {
	p := newPainter(s, nil)
	p.static = medium != Screen
	p.printing = medium == Figure
	name := p.viewName()
	if Bootstrapping(s) {
		name += " with --bootstrap"
	}
	return setting.Idle(given, slices.Concat(p.view.uses, listUses), p, name)
}

func (p painter) viewName() string { return "the " + p.view.Name + " view" }

type use = setting.Use[painter]

// An obstacle keeps a setting from having an effect, if it has an answer to "does not apply to".
type obstacle = func(painter) string

func honours(flag setting.Flag) use { return use{Flag: flag} }

func honoursUnless(flag setting.Flag, obstacles ...obstacle) use {
	return use{Flag: flag, Unless: obstacles}
}

// answerIf makes an obstacle's answer.
func answerIf(holds bool, answer string) string {
	if holds {
		return answer
	}
	return ""
}

func lacks(feature model.Feature) obstacle {
	return func(p painter) string {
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

func inFigure(p painter) string  { return answerIf(p.printing, "a figure of "+p.viewName()) }
func inPlot(p painter) string    { return answerIf(p.static, p.viewName()) }
func lacksBand(p painter) string { return answerIf(!p.Band, p.viewName()+" without --band") }
func iterating(p painter) string { return answerIf(p.Round != scene.Off, p.viewName()+" with --round") }
func imputing(p painter) string  { return answerIf(p.Imputation.OK(), p.viewName()+" with --impute") }

func lacksGroups(p painter) string { return answerIf(p.Snapshot.Groups == nil, "data without groups") }
func oneGroup(p painter) string    { return answerIf(p.Group != scene.Off, p.viewName()+" of one group") }

func allGroupsPooled(p painter) string {
	return answerIf(p.Group == scene.Off, p.viewName()+", which pools the groups unless --only names one")
}

// sortSelectsNoOther matters in a plot. That has no list, so all that an order does is to select its first unit.
func sortSelectsNoOther(p painter) string {
	selectsOther := p.Position() == 0 && p.Selected != scene.FirstOfInterest(p.Cohort())
	return answerIf(!selectsOther, p.viewName()+", which has no list in a plot")
}

func remarksOnNoUnit(p painter) string {
	return cmp.Or(imputing(p), answerIf(p.Cohort().Incidence != nil, p.viewName()+" of one cause"))
}

func alreadySorted(p painter) string {
	for position := range p.Cohort().Len() {
		if p.UnitAt(position) != p.Cohort().ByAge(position) {
			return ""
		}
	}
	return "these units, which are in that order already"
}

// The uses of the parts that views share.
var (
	// listUses hold for every view, since the explorer has the list beside it or a key away.
	listUses = []use{
		honoursUnless(UnitFlag, inPlot),
		honoursUnless(GroupFlag, inPlot),
		honoursUnless(ToggleFlag, inPlot),
		honoursUnless(setting.Order, inPlot),
	}
	// cohortUses are for a view of all units or of one group.
	cohortUses = []use{
		honours(ToggleFlag),
		honours(setting.OnlyCause),
		honours(OnlyFlag),
		honoursUnless(GroupFlag, allGroupsPooled),
	}
	// selectionUses are for a chart that marks the selected unit.
	selectionUses = []use{
		honours(UnitFlag),
		honoursUnless(SortFlag, inFigure, sortSelectsNoOther),
		honoursUnless(SortFlag, inPlot),
	}
	// remarkUses are for a view without a chart, in which only the remark speaks of the selected unit.
	remarkUses = []use{
		honoursUnless(UnitFlag, remarksOnNoUnit),
		honoursUnless(SortFlag, remarksOnNoUnit, sortSelectsNoOther),
		honoursUnless(SortFlag, inPlot),
	}
	// readoutUses are for the usual lines under a view.
	readoutUses = []use{
		honoursUnless(AtFlag, inFigure),
		honoursUnless(SurvivalFlag, inFigure),
		honoursUnless(BoundsFlag, lacks(model.Bounds), inFigure),
		honoursUnless(BandFlag, lacks(model.ConfidenceLimits), iterating, imputing, inFigure),
		honoursUnless(setting.ConfLevel, lacks(model.ConfidenceLimits), iterating, imputing, inFigure, lacksBand),
		honoursUnless(setting.ConfType, lacks(model.ConfidenceLimits), iterating, imputing, inFigure, lacksBand),
	}
	// overlayUses are for a chart of F with [painter.overlay].
	overlayUses = []use{
		honours(SurvivalFlag),
		honoursUnless(BoundsFlag, lacks(model.Bounds), iterating, imputing),
		honoursUnless(BandFlag, lacks(model.ConfidenceLimits), iterating, imputing),
		honoursUnless(setting.ConfLevel, lacks(model.ConfidenceLimits), iterating, imputing, lacksBand),
		honoursUnless(setting.ConfType, lacks(model.ConfidenceLimits), iterating, imputing, lacksBand),
	}
	// splitUses are for a view that can take apart another curve than the estimate.
	splitUses = []use{
		honoursUnless(setting.Impute, iterating),
		honours(RoundFlag),
	}
	// chartUses are for a chart of one cohort over its ages.
	chartUses = slices.Concat(cohortUses, selectionUses, []use{
		honours(ZoomFlag),
		honoursUnless(AtFlag, cursorWithinData),
	})
	// testUses are for a view that gives the test of the groups.
	testUses = []use{
		honoursUnless(setting.Test, lacksGroups, lacks(model.Tests), oneGroup),
		honoursUnless(setting.Strata, lacksGroups, lacks(model.Tests), oneGroup),
	}
)

// cursorWithinData matters in a figure alone, since elsewhere readoutUses honour --at. A figure draws no cursor,
// but under a model its age axis reaches as far as one that lies past the data.
func cursorWithinData(p painter) string {
	extends := p.Imputation.OK() && p.Cursor > p.Snapshot.All.LastAge()
	return answerIf(!extends, "a figure, which has no cursor")
}
