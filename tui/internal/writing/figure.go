package writing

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
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// FigureOptions are those of tui.PlotOptions, which explains them.
type FigureOptions struct {
	Width, Height         int
	Title, XLabel, YLabel *string
	Tick                  float64
	RiskTable             string
	Notes, Marks          string
}

var (
	figureFormats = []string{"pdf", "png", "svg"}
	// riskTables follows report.RiskTable.
	riskTables = []string{"risk", "none", "full"}
	allOrNone  = []string{"all", "none"}
)

// Figure returns what writes a scene's view in the format that a file name ends with.
// The warnings name what the figure will not show.
func Figure(s *scene.Scene, name string, o FigureOptions) (write func(io.Writer) error, warnings []string, err error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	if !slices.Contains(figureFormats, format) {
		return nil, nil, errors.New("a figure's name must end in .svg, .png or .pdf")
	}
	page, err := view.Page(s)
	if err != nil {
		return nil, nil, err
	}
	page, err = o.apply(page, view.Departures(s))
	if err != nil {
		return nil, nil, err
	}
	warnings = slices.Concat(missingGlyphs(page, format), setting.Idle(o.given(), pageUses, page, ""))
	groups := len(s.Snapshot.Groups)
	if groups > theme.GroupColors && view.Of(s).Name == panel.Compare {
		warnings = append(warnings, fmt.Sprintf(
			"a figure draws at most %d of the %d groups, those around the selected unit's (--unit)",
			theme.GroupColors, groups))
	}
	return func(w io.Writer) error { return page.Write(w, format) }, warnings, nil
}

func missingGlyphs(page report.Page, format string) (warnings []string) {
	const mostNamed = 20
	missing := page.MissingGlyphs()
	if format == "svg" || missing == nil {
		return nil
	}
	named := string(missing[:min(len(missing), mostNamed)])
	if len(missing) > mostNamed {
		named += fmt.Sprintf(" and %d more", len(missing)-mostNamed)
	}
	return []string{fmt.Sprintf("the %s font lacks the characters %s; SVG keeps them", strings.ToUpper(format), named)}
}

// The settings that only figures have.
const (
	xLabelFlag    setting.Flag = "--xlabel"
	yLabelFlag    setting.Flag = "--ylabel"
	tickFlag      setting.Flag = "--tick"
	riskTableFlag setting.Flag = "--risk-table"
	notesFlag     setting.Flag = "--notes"
	marksFlag     setting.Flag = "--marks"
)

var pageUses = []setting.Use[report.Page]{
	{Flag: xLabelFlag},
	{Flag: yLabelFlag},
	{Flag: notesFlag},
	{Flag: marksFlag},
	{Flag: tickFlag, Unless: []func(report.Page) string{hasLogAxis}},
	{Flag: riskTableFlag, Unless: []func(report.Page) string{lacksNumbersAtRisk}},
}

func hasLogAxis(page report.Page) string {
	if page.Panels[0].Paper != nil || page.Panels[0].X.Log {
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

func (o FigureOptions) given() []setting.Flag {
	var given []setting.Flag
	add := func(isGiven bool, flag setting.Flag) {
		if isGiven {
			given = append(given, flag)
		}
	}
	add(o.XLabel != nil, xLabelFlag)
	add(o.YLabel != nil, yLabelFlag)
	add(o.Tick != 0, tickFlag)
	add(o.RiskTable != "", riskTableFlag)
	add(o.Notes != "", notesFlag)
	add(o.Marks != "", marksFlag)
	return given
}

// IdleInText has notes on the options that only a figure takes.
func (o FigureOptions) IdleInText() []string {
	return setting.Idle(o.given(), nil, o, "text; give -o for a figure")
}

// apply keeps the filter and the edits under a title of the user's own, since without them the figure would mislead.
func (o FigureOptions) apply(page report.Page, departures string) (report.Page, error) {
	table := slices.Index(riskTables, cmp.Or(o.RiskTable, riskTables[0]))
	switch {
	case table < 0:
		return page, fmt.Errorf("--risk-table is none, risk or full, not %q", o.RiskTable)
	case o.Notes != "" && !slices.Contains(allOrNone, o.Notes):
		return page, fmt.Errorf("--notes is all or none, not %q", o.Notes)
	case o.Marks != "" && !slices.Contains(allOrNone, o.Marks):
		return page, fmt.Errorf("--marks is all or none, not %q", o.Marks)
	case !(o.Tick >= 0) || math.IsInf(o.Tick, 1):
		return page, errors.New("--tick takes a step above 0")
	}
	replace := func(text, with *string) {
		if with != nil {
			*text = OneLine(*with)
		}
	}
	replace(&page.Title, o.Title)
	replace(&page.XLabel, o.XLabel)
	replace(&page.YLabel, o.YLabel)
	if o.Title != nil {
		page.Subtitle = ""
	}
	if o.Title != nil && departures != "" {
		page.Subtitle = "Units " + departures
	}
	if o.Notes == "none" {
		page.Notes = nil
	}
	page.Unmarked = o.Marks == "none"
	if !page.Panels[0].X.Log {
		page.Tick = o.Tick
	}
	page.RiskTable = report.RiskTable(table)
	return page.Fit(float64(max(0, o.Width)), float64(max(0, o.Height)))
}

// OneLine also drops the control characters that neither a terminal nor XML should get.
func OneLine(text string) string { return display.Text(strings.Join(strings.Fields(text), " ")) }
