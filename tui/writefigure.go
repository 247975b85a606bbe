package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/report"
)

// automatic stands in a field for the usual value, since an empty title means none.
const automatic = "auto"

// figureSettings are the options last used for the data of a source.
type figureSettings struct {
	source  *input.Source
	options PlotOptions
}

type figureFields struct{ title, xLabel, yLabel, tick, riskTable, width, height *field }

func newFigureFields(o PlotOptions) figureFields {
	text := func(label string, value *string) *field {
		if value == nil {
			return textField(label, automatic)
		}
		return textField(label, *value)
	}
	number := func(label string, value float64) *field {
		if value == 0 {
			return textField(label, automatic)
		}
		return textField(label, exact(value))
	}
	return figureFields{
		text("Title", o.Title), text("X label", o.XLabel), text("Y label", o.YLabel), number("Tick step", o.Tick),
		&field{label: "Risk table", choices: riskTables, choice: max(0, slices.Index(riskTables, o.RiskTable))},
		number("Width, pt", float64(o.Width)), number("Height, pt", float64(o.Height)),
	}
}

func (f figureFields) options() (o PlotOptions, err error) {
	text := func(f *field) *string {
		if value := strings.TrimSpace(f.value()); value != automatic {
			return &value
		}
		return nil
	}
	o.Title, o.XLabel, o.YLabel = text(f.title), text(f.xLabel), text(f.yLabel)
	if f.riskTable.choice > 0 {
		o.RiskTable = f.riskTable.value()
	}
	if step := text(f.tick); step != nil && *step != "" {
		if o.Tick, err = model.ParseAge(*step); err != nil || o.Tick == 0 {
			return o, errors.New("the tick step is an age above 0, or " + automatic)
		}
	}
	for into, side := range map[*int]*string{&o.Width: text(f.width), &o.Height: text(f.height)} {
		if side == nil || *side == "" {
			continue
		}
		if *into, err = strconv.Atoi(*side); err != nil || *into < 1 || *into > report.MostPoints {
			return o, fmt.Errorf("the width and height are whole points up to %d, or %s", report.MostPoints, automatic)
		}
	}
	return o, nil
}

// inFieldWords names the dialog's fields where a message names flags.
var inFieldWords = strings.NewReplacer(
	"--width", "width", " --height", " and height", "--tick", "tick step", "--risk-table", "the risk table", " (--unit)", "")

func (a *app) askFigure(suggestion string) {
	source := a.scene.Snapshot.Data.Reading.Source
	if a.lastFigure.source != source {
		a.lastFigure = figureSettings{source: source}
	}
	name, f := textField("File", suggestion), newFigureFields(a.lastFigure.options)
	fields := []*field{name, f.title, f.xLabel, f.yLabel, f.tick, f.riskTable, f.width, f.height}
	a.push(&form{title: "Write this view as a figure", verb: "write", fields: fields, submit: func() error {
		options, err := f.options()
		if err != nil {
			return err
		}
		return a.writeTo(name.value(), export{prepare: func(path string) (writer, error) {
			write, warnings, err := (&Plot{scene: a.scene}).FigureWith(path, options)
			if err != nil {
				return nil, errors.New(inFieldWords.Replace(err.Error()))
			}
			for i, warning := range warnings {
				warnings[i] = inFieldWords.Replace(warning)
			}
			a.lastFigure.options = options
			return func(_ context.Context, w io.Writer) ([]string, error) { return warnings, write(w) }, nil
		}})
	}})
}
