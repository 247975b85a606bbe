package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A Plot is one view with everything computed, ready to be written.
type Plot struct {
	scene *scene.Scene
	// anonymous says that no unit was asked for, so a figure singles out none.
	anonymous bool
	// asked is nil in the explorer. As a pointer it also keeps Plot comparable, which callers may rely on.
	asked *state
}

// NewPlot prepares a view. The error says why there can be none.
func NewPlot(ctx context.Context, snapshot *model.Snapshot, analysis model.Analysis, show Show) (*Plot, error) {
	snapshot, err := snapshot.Choose(ctx, show.over(snapshot.Choices()))
	if err != nil {
		return nil, err
	}
	s := scene.New(snapshot, analysis)
	if err := show.apply(ctx, s); err != nil {
		return nil, err
	}
	runner := job.NewRunner(ctx)
	runner.Inline = true
	view.Refresh(s, runner)
	if obstacle := view.Obstacle(s); obstacle != "" {
		return nil, errors.New(obstacle)
	}
	if err := errors.Join(s.Imputation.Err, s.Sorting.Err); err != nil {
		return nil, err
	}
	asked := state{choices: snapshot.Choices(), analysis: analysis, show: show}
	return &Plot{scene: s, anonymous: show.Unit == "", asked: &asked}, nil
}

// idle has no notes for the explorer, whose user has seen what the view shows.
func (p *Plot) idle(medium view.Medium) []string {
	if p.asked == nil {
		return nil
	}
	return p.asked.idle(p.scene, medium)
}

// WriteText draws the view in a size of characters, with colour only on a terminal.
func (p *Plot) WriteText(w io.Writer, look Look, width, height int) error {
	_, err := p.writeText(w, look, width, height)
	return err
}

// writeText returns the view's caveats if they did not all have room.
func (p *Plot) writeText(w io.Writer, look Look, width, height int) (caveats []string, err error) {
	surface := screen.New(look.theme(w))
	var layout view.Layout
	view.Draw(surface.Reset(width, height), p.scene, &layout, view.Chrome{Static: true})
	text := surface.String()
	for strings.Contains(text, "\n\n\n") && view.Of(p.scene).IsText() {
		text = strings.ReplaceAll(text, "\n\n\n", "\n\n")
	}
	if layout.CaveatsCut {
		caveats = view.Caveats(p.scene)
	}
	_, err = fmt.Fprintln(w, strings.TrimRight(text, "\n"))
	return caveats, err
}

// WriteTextWith is WriteText with options, of which text takes the size, by default 80 by 24, and the title.
// The warnings name whatever was asked for and has no effect, and give caveats that had no room.
func (p *Plot) WriteTextWith(w io.Writer, look Look, o PlotOptions) (warnings []string, err error) {
	width := cmp.Or(o.Width, 80)
	height := cmp.Or(o.Height, 24)
	if o.Title != nil && *o.Title != "" {
		title := screen.Wrap(plainText(*o.Title), width)
		if _, err := fmt.Fprintln(w, strings.Join(title, "\n")); err != nil {
			return nil, err
		}
		height = max(min(3, height), height-len(title))
	}
	caveats, err := p.writeText(w, look, width, height)
	return slices.Concat(p.idle(view.Text), o.idleInText(), caveats), err
}
