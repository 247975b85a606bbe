package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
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
	// flags is nil in the explorer. As a pointer it also keeps Plot comparable, which callers may rely on.
	flags *Show
}

// asked is what the flags asked for, to warn of those that have no effect.
func (p *Plot) asked() Show {
	if p.flags == nil {
		return Show{}
	}
	return *p.flags
}

// NewPlot prepares a view. The error says why there can be none.
func NewPlot(ctx context.Context, snapshot *model.Snapshot, analysis model.Analysis, show Show) (*Plot, error) {
	snapshot, err := show.choose(ctx, snapshot)
	if err != nil {
		return nil, err
	}
	s, runner := scene.New(snapshot, analysis), job.NewRunner(ctx)
	if err := show.apply(ctx, s); err != nil {
		return nil, err
	}
	runner.Inline = true
	view.Refresh(s, runner)
	if obstacle := view.Obstacle(s); obstacle != "" {
		return nil, errors.New(obstacle)
	}
	if err := errors.Join(s.Imputation.Err, s.Sorting.Err); err != nil {
		return nil, err
	}
	return &Plot{scene: s, anonymous: show.Unit == "", flags: &show}, nil
}

// WriteText draws the view in a size of characters, with colour only on a terminal.
func (p *Plot) WriteText(w io.Writer, look Look, width, height int) error {
	surface := screen.New(look.theme(w))
	view.Draw(surface.Reset(width, height), p.scene, &view.Layout{}, view.Chrome{Static: true})
	text := surface.String()
	for strings.Contains(text, "\n\n\n") && view.Of(p.scene).IsText() {
		text = strings.ReplaceAll(text, "\n\n\n", "\n\n")
	}
	_, err := fmt.Fprintln(w, strings.TrimRight(text, "\n"))
	return err
}

// WriteTextWith is WriteText with options, of which text takes the size, by default 80 by 24,
// and the title. The warnings name whatever was asked for and has no effect.
func (p *Plot) WriteTextWith(w io.Writer, look Look, o PlotOptions) (warnings []string, err error) {
	width, height := cmp.Or(o.Width, 80), cmp.Or(o.Height, 24)
	if o.Title != nil && *o.Title != "" {
		title := screen.Wrap(plainText(*o.Title), width)
		if _, err := fmt.Fprintln(w, strings.Join(title, "\n")); err != nil {
			return nil, err
		}
		height = max(min(3, height), height-len(title))
	}
	return p.unusedInText(o), p.WriteText(w, look, width, height)
}
