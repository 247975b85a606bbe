package tui

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/report"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// PlotOptions adapt a plot, in the words of the flags of the same names. The zero value changes nothing.
type PlotOptions struct {
	// Width and Height are in points for a figure, where one that is 0 follows from the other, and in characters for text.
	Width, Height int
	// Title, XLabel and YLabel replace the usual text unless they are nil. An empty one removes it.
	Title, XLabel, YLabel *string
	// Tick is the step between the age ticks, which the numbers at risk follow.
	Tick float64
	// RiskTable is "none", "risk", or "full", which adds the failed and the censored so far.
	RiskTable string
}

var (
	figureFormats = []string{"svg", "png", "pdf"}
	// riskTables follows report.RiskTable.
	riskTables = []string{"risk", "none", "full"}
)

// Figure returns what writes the view in the format that a file name ends with:
// .svg, .png or .pdf. Width and height are in points; 0 picks one that suits the view.
func (p *Plot) Figure(name string, width, height int) (func(io.Writer) error, error) {
	write, _, err := p.FigureWith(name, PlotOptions{Width: width, Height: height})
	return write, err
}

// FigureWith is Figure with options. The warnings name what the figure will not show.
// If it cannot fit, the error names a size or a step that works.
func (p *Plot) FigureWith(name string, o PlotOptions) (write func(io.Writer) error, warnings []string, err error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	if !slices.Contains(figureFormats, format) {
		return nil, nil, errors.New("a figure's name must end in .svg, .png or .pdf")
	}
	shown := *p.scene
	shown.Anonymous = p.anonymous
	page, err := view.Page(&shown)
	if err != nil {
		return nil, nil, err
	}
	if page, err = o.apply(page); err != nil {
		return nil, nil, err
	}
	if missing := page.MissingGlyphs(); format != "svg" && missing != nil {
		const mostNamed = 20
		named := string(missing[:min(len(missing), mostNamed)])
		if len(missing) > mostNamed {
			named += fmt.Sprintf(" and %d more", len(missing)-mostNamed)
		}
		warnings = append(warnings, fmt.Sprintf("the %s font lacks the characters %s; SVG keeps them", strings.ToUpper(format), named))
	}
	warnings = slices.Concat(warnings, p.idle(view.Figure), setting.Idle(o.figureFlags(), pageUses, page, ""))
	if groups := len(p.scene.Snapshot.Groups); groups > theme.GroupColors && view.Of(p.scene).Name == view.Compare {
		warnings = append(warnings, fmt.Sprintf(
			"a figure draws at most %d of the %d groups, those around the selected unit's (--unit)",
			theme.GroupColors, groups))
	}
	return func(w io.Writer) error { return page.Write(w, format) }, warnings, nil
}

// The settings that only figures have.
const (
	xLabelFlag    setting.Flag = "--xlabel"
	yLabelFlag    setting.Flag = "--ylabel"
	tickFlag      setting.Flag = "--tick"
	riskTableFlag setting.Flag = "--risk-table"
)

var pageUses = []setting.Use[report.Page]{
	{Flag: xLabelFlag},
	{Flag: yLabelFlag},
	{Flag: tickFlag, Unless: []func(report.Page) string{hasLogAxis}},
	{Flag: riskTableFlag, Unless: []func(report.Page) string{lacksNumbersAtRisk}},
}

func hasLogAxis(page report.Page) string {
	if page.Panels[0].Paper != nil {
		return "a logarithmic axis"
	}
	return ""
}

func lacksNumbersAtRisk(page report.Page) string {
	last := page.Panels[len(page.Panels)-1]
	if page.RiskTable != report.NoTable && len(last.Risk) == 0 {
		return "a figure without numbers at risk"
	}
	return ""
}

// figureFlags lists those that are given.
func (o PlotOptions) figureFlags() []setting.Flag {
	var given []setting.Flag
	if o.XLabel != nil {
		given = append(given, xLabelFlag)
	}
	if o.YLabel != nil {
		given = append(given, yLabelFlag)
	}
	if o.Tick != 0 {
		given = append(given, tickFlag)
	}
	if o.RiskTable != "" {
		given = append(given, riskTableFlag)
	}
	return given
}

func (o PlotOptions) idleInText() []string {
	return setting.Idle(o.figureFlags(), nil, o, "text; give -o for a figure")
}

func (o PlotOptions) apply(page report.Page) (report.Page, error) {
	table := slices.Index(riskTables, cmp.Or(o.RiskTable, riskTables[0]))
	switch {
	case table < 0:
		return page, fmt.Errorf("--risk-table is none, risk or full, not %q", o.RiskTable)
	case !(o.Tick >= 0) || math.IsInf(o.Tick, 1):
		return page, errors.New("--tick takes a step above 0")
	}
	for into, text := range map[*string]*string{&page.Title: o.Title, &page.XLabel: o.XLabel, &page.YLabel: o.YLabel} {
		if text != nil {
			*into = plainText(*text)
		}
	}
	page.Tick, page.RiskTable = o.Tick, report.RiskTable(table)
	return page.Fit(float64(max(0, o.Width)), float64(max(0, o.Height)))
}

// plainText is one line, without the control characters that neither a terminal nor XML should get.
func plainText(text string) string { return display.Text(strings.Join(strings.Fields(text), " ")) }
