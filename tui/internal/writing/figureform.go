package writing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/flags"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// automatic stands in a field for the usual value, since an empty title means none.
const automatic = "auto"

type figureFields struct{ title, xLabel, yLabel, tick, riskTable, notes, marks, width, height *dialog.Field }

func newFigureFields(o FigureOptions, ages display.AgeFormat) figureFields {
	tick := automatic
	if o.Tick != 0 {
		tick = flags.Suggested(ages, o.Tick)
	}
	return figureFields{
		title:     optionalText("Title", o.Title),
		xLabel:    optionalText("X label", o.XLabel),
		yLabel:    optionalText("Y label", o.YLabel),
		tick:      dialog.TextField("Tick step", tick),
		riskTable: dialog.ChoiceField("Risk table", o.RiskTable, riskTables...),
		notes:     dialog.ChoiceField("Footnotes", o.Notes, allOrNone...),
		marks:     dialog.ChoiceField("Censor marks", o.Marks, allOrNone...),
		width:     optionalNumber("Width, pt", float64(o.Width)),
		height:    optionalNumber("Height, pt", float64(o.Height)),
	}
}

func (f figureFields) list() []*dialog.Field {
	return []*dialog.Field{f.title, f.xLabel, f.yLabel, f.tick, f.riskTable, f.width, f.height, f.notes, f.marks}
}

func optionalText(label string, value *string) *dialog.Field {
	if value == nil {
		return dialog.TextField(label, automatic)
	}
	return dialog.TextField(label, *value)
}

func optionalNumber(label string, value float64) *dialog.Field {
	if value == 0 {
		return dialog.TextField(label, automatic)
	}
	return dialog.TextField(label, flags.Exact(value))
}

// typed is nil for the usual value.
func typed(f *dialog.Field) *string {
	value := strings.TrimSpace(f.Value())
	if value == automatic {
		return nil
	}
	return &value
}

// chosen is empty for the usual choice, which is the first.
func chosen(f *dialog.Field) string {
	if f.Choice == 0 {
		return ""
	}
	return f.Value()
}

func typedStep(f *dialog.Field, s *scene.Scene) (float64, error) {
	text := typed(f)
	if text == nil || *text == "" {
		return 0, nil
	}
	step, err := s.ParseAge(*text)
	if err != nil && s.AgeFormat().IsClock() {
		return 0, fmt.Errorf("the tick step: %w", err)
	}
	if err != nil || step == 0 {
		return 0, errors.New("the tick step is an age above 0, or " + automatic)
	}
	return step, nil
}

func typedSide(f *dialog.Field) (int, error) {
	text := typed(f)
	if text == nil || *text == "" {
		return 0, nil
	}
	points, err := strconv.Atoi(*text)
	if err != nil || points < 1 || points > report.MostPoints {
		return 0, fmt.Errorf("the width and height are whole points up to %d, or %s", report.MostPoints, automatic)
	}
	return points, nil
}

func (f figureFields) options(s *scene.Scene) (FigureOptions, error) {
	tick, tickErr := typedStep(f.tick, s)
	width, widthErr := typedSide(f.width)
	height, heightErr := typedSide(f.height)
	o := FigureOptions{
		Width:     width,
		Height:    height,
		Title:     typed(f.title),
		XLabel:    typed(f.xLabel),
		YLabel:    typed(f.yLabel),
		Tick:      tick,
		RiskTable: chosen(f.riskTable),
		Notes:     chosen(f.notes),
		Marks:     chosen(f.marks),
	}
	return o, cmp.Or(tickErr, widthErr, heightErr)
}

// inFieldWords names the dialog's fields where a message names flags.
func inFieldWords(message string) string {
	return strings.NewReplacer(
		"--width", "width",
		" --height", " and height",
		"--tick", "tick step",
		"--risk-table", "the risk table",
		" (--unit)", "",
	).Replace(message)
}

func figureWriter(s *scene.Scene, path string, options FigureOptions) (writer, error) {
	write, warnings, err := Figure(s, path, options)
	if err != nil {
		return nil, errors.New(inFieldWords(err.Error()))
	}
	for i, warning := range warnings {
		warnings[i] = inFieldWords(warning)
	}
	return func(_ context.Context, w io.Writer) ([]string, error) { return warnings, write(w) }, nil
}
