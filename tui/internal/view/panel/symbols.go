package panel

import (
	"slices"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Symbol is something on the screen that the help explains.
type Symbol struct {
	// Text is the symbol itself. Where it is empty, the key's swatch stands for it.
	Text    string
	Key     chart.Key
	Meaning string
}

// Mark is the symbol as it looks on a screen.
func (s Symbol) Mark(t *theme.Theme) screen.Span {
	if s.Text == "" {
		return s.Key.Swatch(t)
	}
	return screen.Span{Style: s.Key.Color.Bold(), Text: s.Text}
}

// Fill is the key of a filled area.
func Fill(c theme.Color) chart.Key { return chart.Key{Color: c, Filled: true} }

// The symbols that several views have.
var (
	FailedPart   = Symbol{Key: Fill(theme.Failed), Meaning: "the part of the curve from units that were seen to fail"}
	CensoredPart = Symbol{Key: Fill(theme.Censored), Meaning: "the part that is imputed to censored units"}
	OwnPart      = Symbol{
		Key:     Fill(theme.Selected),
		Meaning: "the selected unit; a darker fill is what edits added, grey what went",
	}
	Letters = []Symbol{
		{Text: "F S", Meaning: "the share that has failed by an age, and the share that has not"},
		{Text: "G", Meaning: "one unit's own chance to have failed by an age"},
	}
	Marks = []Symbol{
		{Text: "x + *", Meaning: "failed; censored, that is still intact when last seen; edited"},
		{Text: "▲ ◆", Meaning: "on the age axis: the cursor, and the selected unit"},
	}
	SplitSymbols = slices.Concat([]Symbol{FailedPart, CensoredPart, OwnPart}, Letters, Marks)
)
