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
	maxPoints             = 3000
)

type plotFlags struct {
	output string
	force  bool
	tui.PlotOptions
}

func (c *cli) plotCommand() *cobra.Command {
	var p plotFlags
	command := &cobra.Command{
		Use: "plot FILE", Short: "Draw a view as text, or as an SVG, PNG or PDF figure", Args: oneFile,
		Example: "  kmscope plot --example fans --view stack\n" +
			"  kmscope plot trial.csv --group arm --survival --band -o arms.pdf",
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
			// A view sees only the imputer, and km is also what it has without the flag.
			if c.show.View == "forecast" && command.Flags().Changed("impute") && !c.analysis.Imputer.IsModel() {
				c.say("--impute does not apply to the forecast view, which takes only a model")
			}
			if p.output != "" {
				return c.saveFigure(command, p, snapshot, plot)
			}
			width, height := cmp.Or(p.Width, textWidth), cmp.Or(p.Height, textHeight)
			if width*height > maxTextCells {
				return fmt.Errorf("a text plot has at most %d characters; give a smaller --width or --height",
					maxTextCells)
			}
			p.Width, p.Height = width, height
			warnings, err := plot.WriteTextWith(c.stdout, c.look(), p.PlotOptions)
			if p.force {
				warnings = append(warnings, "--force does not apply without -o")
			}
			c.warn(warnings)
			return failed(err)
		},
	}
	addFlags(command, outputHeading, func(g flagGroup) {
		g.StringVarP(&p.output, "output", "o", "", "write a figure to `FILE`.svg, .png or .pdf")
		g.BoolVar(&p.force, "force", false, "replace that file if it exists")
		g.whole("width", "", "in characters (80), or for a figure in points", 10, maxPoints,
			func(n int64) { p.Width = int(n) })
		g.whole("height", "", "in lines (24), or for a figure in points", 3, maxPoints,
			func(n int64) { p.Height = int(n) })
		text := func(name, usage string, into **string) {
			g.Var(&parsed{kind: "TEXT", parse: func(value string) error {
				*into = &value
				return nil
			}}, name, usage+`; "" for none`)
		}
		text("title", "the title", &p.Title)
		text("xlabel", "a figure's label for the ages", &p.XLabel)
		text("ylabel", "a figure's label for the values", &p.YLabel)
		g.Var(&ageFlag{name: "tick", kind: "STEP", single: true, set: func(steps []float64) error {
			p.Tick = steps[0]
			if p.Tick == 0 {
				return errors.New("give a step above 0")
			}
			return nil
		}}, "tick", "the step between a figure's age ticks")
		g.word("risk-table", []string{"risk", "none", "full"}, "the numbers under a figure", &p.RiskTable)
		g.word("notes", []string{"all", "none"}, "a figure's footnotes", &p.Notes)
		g.word("marks", []string{"all", "none"}, "a figure's ticks at censored units", &p.Marks)
	})
	c.addShow(command)
	c.addSettings(command)
	return command
}

func (c *cli) saveFigure(command *cobra.Command, p plotFlags, snapshot *model.Snapshot, plot *tui.Plot) error {
	exists, err := snapshot.CheckTarget(p.output)
	if err != nil {
		return err
	}
	write, warnings, err := plot.FigureWith(p.output, p.PlotOptions)
	if err != nil {
		return err
	}
	if exists && !p.force {
		return errors.New(p.output + " exists; give --force to replace it, or another name")
	}
	for _, name := range []string{"theme", "lines", "ascii"} {
		if command.Flags().Changed(name) {
			warnings = append(warnings, "--"+name+" does not apply to a figure")
		}
	}
	c.warn(warnings)
	// A signal now ends the write, which then removes its temporary file.
	ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return failed(snapshot.Save(ctx, p.output, p.force, write))
}
