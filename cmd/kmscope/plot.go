package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui"
)

const (
	// A text plot is in characters, and a figure in points.
	textWidth, textHeight = 80, 24
	maxTextCells          = 200_000
	minPoints, maxPoints  = 200, 3000
)

type plotFlags struct {
	output        string
	force         bool
	width, height int
}

func (c *cli) plotCommand() *cobra.Command {
	var p plotFlags
	command := &cobra.Command{
		Use: "plot FILE", Short: "Draw a view as text, or as an SVG, PNG or PDF figure", Args: oneFile,
		Example: "  kmscope plot --example fans --view stack\n  kmscope plot trial.csv --group arm --survival --band -o arms.pdf",
		RunE: func(command *cobra.Command, arguments []string) error {
			if strings.HasPrefix(c.show.View, "study") && len(arguments) == 0 {
				// The study brings its own data.
				c.example = cmp.Or(c.example, "study-heavy")
			}
			snapshot, err := c.load(command.Context(), arguments)
			if err != nil {
				return err
			}
			plot, err := tui.NewPlot(command.Context(), snapshot, c.analysis, c.show)
			if err != nil {
				return err
			}
			if p.output != "" {
				return p.save(command, snapshot, plot)
			}
			width, height := cmp.Or(p.width, textWidth), cmp.Or(p.height, textHeight)
			if width*height > maxTextCells {
				return fmt.Errorf("a text plot has at most %d characters; give a smaller --width or --height", maxTextCells)
			}
			return failed(plot.WriteText(c.stdout, c.look(), width, height))
		},
	}
	addFlags(command, "Output", func(g flagGroup) {
		g.StringVarP(&p.output, "output", "o", "", "write a figure to `FILE`.svg, .png or .pdf")
		g.BoolVar(&p.force, "force", false, "replace that file if it exists")
		g.whole("width", "", "in characters (80), or for a figure in points", 10, maxPoints, func(n int64) { p.width = int(n) })
		g.whole("height", "", "in lines (24), or for a figure in points", 3, maxPoints, func(n int64) { p.height = int(n) })
	})
	c.addShow(command)
	c.addData(command)
	c.addBootstrap(command)
	c.addLook(command)
	return command
}

func (p plotFlags) save(command *cobra.Command, snapshot *model.Snapshot, plot *tui.Plot) error {
	if min(cmp.Or(p.width, minPoints), cmp.Or(p.height, minPoints)) < minPoints {
		return fmt.Errorf("a figure's --width and --height are in points, 72 to the inch; give at least %d", minPoints)
	}
	exists, err := snapshot.CheckTarget(p.output)
	if err != nil {
		return err
	}
	write, err := plot.Figure(p.output, p.width, p.height)
	if err != nil {
		return err
	}
	if exists && !p.force {
		return errors.New(p.output + " exists; give --force to replace it, or another name")
	}
	// A signal now ends the write, which then removes its temporary file.
	ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return failed(snapshot.Save(ctx, p.output, p.force, write))
}
