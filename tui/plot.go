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
	"github.com/kmscope/kmscope/tui/internal/flags"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/writing"
)

// A Plot is one view with everything computed, ready to be written.
type Plot struct {
	scene *scene.Scene
	// As a pointer, asked keeps Plot comparable, which callers may rely on.
	asked *flags.State
}

// NewPlot prepares a view. The error says why there can be none.
func NewPlot(ctx context.Context, snapshot *model.Snapshot, analysis model.Analysis, show Show) (*Plot, error) {
	snapshot, err := snapshot.Choose(ctx, show.over(snapshot.Choices()))
	if err != nil {
		return nil, err
	}
	asked := flags.State{Choices: snapshot.Choices(), Analysis: analysis, Show: show.screen()}
	s, err := asked.Scene(ctx, snapshot)
	if err != nil {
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
	return &Plot{scene: s, asked: &asked}, nil
}

// WriteText draws the view in a size of characters, with colour only on a terminal.
func (p *Plot) WriteText(w io.Writer, look Look, width, height int) error {
	text, _ := view.Text(p.scene, look.theme(w), width, height)
	_, err := fmt.Fprintln(w, text)
	return err
}

// WriteTextWith is WriteText with options, of which text takes the size, by default 80 by 24, and the title.
// The warnings name whatever was asked for and has no effect, and give caveats that had no room.
func (p *Plot) WriteTextWith(w io.Writer, look Look, o PlotOptions) (warnings []string, err error) {
	width := cmp.Or(o.Width, 80)
	height := cmp.Or(o.Height, 24)
	var lines []string
	if o.Title != nil && *o.Title != "" {
		lines = screen.Wrap(writing.OneLine(*o.Title), width)
		height = max(min(3, height), height-len(lines))
	}
	text, caveats := view.Text(p.scene, look.theme(w), width, height)
	_, err = fmt.Fprintln(w, strings.Join(append(lines, text), "\n"))
	return slices.Concat(p.asked.Idle(p.scene, view.Plain), writing.FigureOptions(o).IdleInText(), caveats), err
}
