package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Text draws a scene without what only serves the keys. It returns the view's caveats if they did not all have room.
func Text(s *scene.Scene, t *theme.Theme, width, height int) (text string, caveats []string) {
	surface := screen.New(t)
	var layout panel.Layout
	Draw(surface.Reset(width, height), s, &layout, Chrome{Static: true})
	text = surface.String()
	for strings.Contains(text, "\n\n\n") && Of(s).IsText() {
		text = strings.ReplaceAll(text, "\n\n\n", "\n\n")
	}
	if layout.CaveatsCut {
		caveats = Caveats(s)
	}
	return strings.TrimRight(text, "\n"), caveats
}

// Opening is Compare for someone who has asked for groups, and not for one of them.
func Opening(s *scene.Scene) string {
	if s.Snapshot.Groups != nil && s.Group == scene.Off {
		return panel.Compare
	}
	return panel.Curve
}

// AfterRegrouping shows new groups, and leaves a view that needs the old ones.
func AfterRegrouping(s *scene.Scene) {
	if s.Snapshot.Groups != nil || !Tab(s).Suits(s) {
		s.View = Opening(s)
	}
}

// Movement says what an edit did to Kaplan-Meier at the cursor.
func Movement(s *scene.Scene, before *model.Snapshot) string {
	old, now := s.CohortOf(before).At(s.Cursor).CDF, s.Cohort().At(s.Cursor).CDF
	name, from := panel.Shown(s, s.Cursor, old)
	_, to := panel.Shown(s, s.Cursor, now)
	if s.Round != scene.Off || s.Analysis.Imputer.IsModel() {
		name = "Kaplan-Meier at " + s.AgeText(s.Cursor)
	}
	switch change := math.Abs(now - old); {
	case math.IsNaN(now):
		return name + " is not defined."
	case math.IsNaN(old):
		return name + " is now " + to + "."
	case from != to:
		return fmt.Sprintf("%s moves from %s to %s.", name, from, to)
	case change > 1e-13*now:
		if now > old == s.Survival {
			return fmt.Sprintf("%s falls by %s.", name, display.Rounded(change, 3))
		}
		return fmt.Sprintf("%s rises by %s.", name, display.Rounded(change, 3))
	}
	return name + " stays at " + to + "."
}
