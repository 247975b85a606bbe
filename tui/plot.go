package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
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
}

// NewPlot prepares a view. The error says why there can be none.
func NewPlot(ctx context.Context, snapshot *model.Snapshot, analysis model.Analysis, show Show) (*Plot, error) {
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
	return &Plot{scene: s, anonymous: show.Unit == ""}, nil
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

var figureFormats = []string{"svg", "png", "pdf"}

// Figure returns what writes the view in the format that a file name ends with:
// .svg, .png or .pdf. Width and height are in points; 0 picks one that suits the view.
func (p *Plot) Figure(name string, width, height int) (func(io.Writer) error, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	if !slices.Contains(figureFormats, format) {
		return nil, errors.New("a figure's name must end in .svg, .png or .pdf")
	}
	shown := *p.scene
	shown.Anonymous = p.anonymous
	page, err := view.Page(&shown)
	if err != nil {
		return nil, err
	}
	if width > 0 {
		page.Width = float64(width)
	}
	if height > 0 {
		page.Height = float64(height)
	}
	return func(w io.Writer) error { return page.Write(w, format) }, nil
}
