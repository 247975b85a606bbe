package theme

import "github.com/charmbracelet/lipgloss"

// A Color is a role, and has one meaning on every screen. Its look depends on the theme and on the terminal.
type Color uint8

// Fills come first. An Alt is the second shade of its family. A Tint is a fill where it is shaded,
// and Ghost is the shade where there is no fill.
const (
	Default Color = iota
	Failed
	Censored
	Selected
	Unseen
	FailedAlt
	CensoredAlt
	Undetermined
	FailedTint
	CensoredTint
	SelectedTint
	UnseenTint
	Ghost

	FailedText
	CensoredText
	SelectedText
	UnseenText
	// Model is that of the lifetime model on show.
	Model
	Dim
	Faint
	// Row is behind the selected row, OnRow the text on it, and OnFill the text on a fill.
	Row
	OnRow
	OnFill
	firstGroup
	colorCount = firstGroup + GroupColors
)

// GroupColors is how many groups, or causes, have a colour of their own.
const GroupColors = 8

// Group returns the colour of the i-th group or cause drawn.
func Group(i int) Color { return firstGroup + Color(i%GroupColors) }

func shade(trueColor, of256, of16 string) lipgloss.CompleteColor {
	return lipgloss.CompleteColor{TrueColor: trueColor, ANSI256: of256, ANSI: of16}
}

// The default palette has only mid tones, which read on black and on white. No group is red or blue, and the
// first ones stay apart for colour-blind eyes. Greys that are on every line keep their shorter codes in true colour.
var anyBackground = [colorCount]lipgloss.CompleteColor{
	Failed:       shade("#d4524e", "167", "1"),
	Censored:     shade("#62afdc", "74", "6"),
	Selected:     shade("#dcab1e", "178", "3"),
	Unseen:       shade("#7a5fb0", "97", "5"),
	FailedAlt:    shade("#e58a84", "174", "9"),
	CensoredAlt:  shade("#3a9ad0", "32", "4"),
	Undetermined: shade("#8a8a8a", "245", ""),
	FailedTint:   shade("#a8504e", "131", ""),
	CensoredTint: shade("#4a84ab", "67", ""),
	SelectedTint: shade("#ab8418", "136", ""),
	UnseenTint:   shade("#615485", "60", ""),
	Ghost:        shade("#808080", "244", ""),
	FailedText:   shade("#db5a56", "167", "1"),
	CensoredText: shade("#3b93cc", "68", "6"),
	SelectedText: shade("#b88a00", "136", "3"),
	UnseenText:   shade("#9678d0", "98", "5"),
	Model:        shade("#18a058", "35", "2"),
	Dim:          shade("244", "244", ""),
	Faint:        shade("242", "242", ""),
	Row:          shade("#444444", "238", ""),
	OnRow:        shade("#ffd75f", "221", ""),
	OnFill:       shade("#101010", "16", "0"),

	firstGroup:     shade("#00a896", "36", "2"),
	firstGroup + 1: shade("#e07b00", "208", "3"),
	firstGroup + 2: shade("#c85ad0", "170", "5"),
	firstGroup + 3: shade("#7fa000", "106", ""),
	firstGroup + 4: shade("#8f66f0", "99", "10"),
	firstGroup + 5: shade("#a8825a", "137", "13"),
	firstGroup + 6: shade("#ee7fb0", "211", "11"),
	firstGroup + 7: shade("#8a8a8a", "245", "8"),
}

var onDark = map[Color]lipgloss.CompleteColor{
	Censored:     shade("#87d7ff", "117", "14"),
	Selected:     shade("#ffd75f", "221", "11"),
	Ghost:        shade("#585858", "240", ""),
	FailedText:   shade("#f07470", "203", "9"),
	CensoredText: shade("#87d7ff", "117", "14"),
	SelectedText: shade("#ffd75f", "221", "11"),
	UnseenText:   shade("#b79cf0", "141", "13"),
	Model:        shade("#5fd787", "78", "10"),
	Dim:          shade("247", "247", "7"),
	Faint:        shade("240", "240", "8"),
}

var onLight = map[Color]lipgloss.CompleteColor{
	Censored:     shade("#79bfe8", "74", "4"),
	CensoredAlt:  shade("#4a8fc2", "68", "6"),
	Selected:     shade("#f0b400", "214", "3"),
	Ghost:        shade("#c6c6c6", "251", ""),
	FailedText:   shade("#b3302c", "124", "1"),
	CensoredText: shade("#15699e", "25", "4"),
	SelectedText: shade("#8a6400", "94", "3"),
	UnseenText:   shade("#5f3f9e", "55", "5"),
	Model:        shade("#007a40", "28", "2"),
	Dim:          shade("#626262", "241", "8"),
	Faint:        shade("#a8a8a8", "248", "7"),
	Row:          shade("#ffefb8", "230", ""),
	OnRow:        shade("#202020", "234", ""),
}

// Shaded returns how a fill looks inside a band, or between an old curve and a new one.
func (c Color) Shaded() Color {
	switch c {
	case Default:
		return Ghost
	case Failed, FailedAlt:
		return FailedTint
	case Censored, CensoredAlt:
		return CensoredTint
	case Selected:
		return SelectedTint
	case Unseen:
		return UnseenTint
	}
	return c
}

// patterns tell the fills apart without colour.
var patterns = [colorCount]rune{
	Failed: '█', FailedAlt: '▓', Censored: '░', CensoredAlt: '▒', Selected: '╬', Unseen: '╲', Undetermined: '╱',
	firstGroup: '█', '░', '▓', '╬', '▒', '╲', '╱', '┼',
}
