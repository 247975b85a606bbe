package theme

import "github.com/charmbracelet/lipgloss"

// A Color is a role. Its look depends on the theme and on the terminal.
type Color uint8

// Fills come first. An Alt is the second shade of its family, and a Tint is a fill under a band.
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
	Band
	// Overlap is where the bands of several groups meet.
	Overlap

	FailedText
	CensoredText
	SelectedText
	UnseenText
	Model
	Dim
	Faint
	// Row is behind the selected row, OnRow the text on it, and OnFill the text on a fill.
	Row
	OnRow
	OnFill
	firstCause
	firstGroup     = firstCause + 2*CauseColors
	firstGroupTint = firstGroup + GroupColors
	colorCount     = firstGroupTint + GroupColors
)

// GroupColors is how many groups have a colour of their own.
const GroupColors = 8

// CauseColors is how many causes have colours of their own.
const CauseColors = 6

// Cause returns the fills of the observed and the imputed part of the i-th cause drawn.
func Cause(i int) (observed, imputed Color) {
	observed = firstCause + 2*Color(i%CauseColors)
	return observed, observed + 1
}

// Group returns the colour of the i-th group drawn.
func Group(i int) Color { return firstGroup + Color(i%GroupColors) }

func shade(trueColor, of256, of16 string) lipgloss.CompleteColor {
	return lipgloss.CompleteColor{TrueColor: trueColor, ANSI256: of256, ANSI: of16}
}

// The default palette has mid tones that read on black and on white. Red, blue
// and yellow differ in lightness too, and the groups follow Okabe and Ito, so
// they stay apart for colour-blind eyes. Greys that are on every line keep their
// shorter 256-colour codes in true colour.
var anyBackground = [colorCount]lipgloss.CompleteColor{
	Failed:       shade("#d4524e", "167", "1"),
	Censored:     shade("#79bfe8", "74", "6"),
	Selected:     shade("#f5c842", "221", "3"),
	Unseen:       shade("#7a5fb0", "97", "5"),
	FailedAlt:    shade("#e58a84", "174", "9"),
	CensoredAlt:  shade("#4a8fc2", "68", "4"),
	Undetermined: shade("#8a8a8a", "245", ""),
	FailedTint:   shade("#96605e", "95", ""),
	CensoredTint: shade("#6a93ad", "67", ""),
	SelectedTint: shade("#bda24e", "143", ""),
	UnseenTint:   shade("#6c6088", "60", ""),
	Band:         shade("#5c5c5c", "240", ""),
	Overlap:      shade("#404040", "238", ""),
	FailedText:   shade("#db5a56", "167", "1"),
	CensoredText: shade("#3b93cc", "68", "6"),
	SelectedText: shade("#b88a00", "136", "3"),
	UnseenText:   shade("#9678d0", "98", "5"),
	Model:        shade("#10a070", "35", "2"),
	Dim:          shade("244", "244", ""),
	Faint:        shade("242", "242", ""),
	Row:          shade("#444444", "238", ""),
	OnRow:        shade("#ffd75f", "221", ""),
	OnFill:       shade("#101010", "16", "0"),

	firstCause: shade("#d4524e", "167", "1"), shade("#f0b0ac", "217", "9"), shade("#2f7fc1", "32", "4"), shade("#a6d0f0", "153", "12"),
	shade("#1b9e77", "29", "2"), shade("#9fdcc6", "115", "10"), shade("#9467bd", "97", "5"), shade("#d3bfe8", "183", "13"),
	shade("#c87a1e", "172", "3"), shade("#f0cf9f", "223", "11"), shade("#7f7f7f", "244", "8"), shade("#c4c4c4", "250", "7"),

	firstGroup: shade("#3b9ce0", "39", "6"), shade("#d98a00", "172", "3"), shade("#009e73", "36", "2"), shade("#cc79a7", "175", "5"),
	shade("#d55e00", "166", "1"), shade("#8470d8", "99", "4"), shade("#8c9a20", "106", "10"), shade("#969696", "246", ""),

	firstGroupTint: shade("#1c3d5c", "17", ""), shade("#54390f", "52", ""), shade("#0d4436", "22", ""), shade("#522d42", "53", ""),
	shade("#57280c", "52", ""), shade("#37305e", "54", ""), shade("#3b4114", "58", ""), shade("#3a3a3a", "237", ""),
}

var onDark = map[Color]lipgloss.CompleteColor{
	Censored:     shade("#87d7ff", "117", "14"),
	Selected:     shade("#ffd75f", "221", "11"),
	Band:         shade("#4e4e4e", "239", ""),
	FailedText:   shade("#f07470", "203", "9"),
	CensoredText: shade("#87d7ff", "117", "14"),
	SelectedText: shade("#ffd75f", "221", "11"),
	UnseenText:   shade("#b79cf0", "141", "13"),
	Model:        shade("#5fd7a0", "79", "10"),
	Dim:          shade("247", "247", "7"),
	Faint:        shade("240", "240", "8"),
}

var onLight = map[Color]lipgloss.CompleteColor{
	Censored:     shade("#79bfe8", "74", "4"),
	CensoredAlt:  shade("#4a8fc2", "68", "6"),
	Selected:     shade("#f0b400", "214", "3"),
	FailedTint:   shade("#e3918e", "174", ""),
	CensoredTint: shade("#aed6ee", "153", ""),
	SelectedTint: shade("#f3d47a", "222", ""),
	UnseenTint:   shade("#ab9bcf", "140", ""),
	Band:         shade("#d0d0d0", "252", ""),
	FailedText:   shade("#b3302c", "124", "1"),
	CensoredText: shade("#15699e", "25", "4"),
	SelectedText: shade("#8a6400", "94", "3"),
	UnseenText:   shade("#5f3f9e", "55", "5"),
	Model:        shade("#007a50", "29", "2"),
	Dim:          shade("#626262", "241", "8"),
	Faint:        shade("#a8a8a8", "248", "7"),
	Row:          shade("#ffefb8", "230", ""),
	OnRow:        shade("#202020", "234", ""),
	Overlap:      shade("#dedede", "253", ""),

	firstGroup: shade("#1f7fc0", "32", "4"), firstGroup + 1: shade("#c47a00", "172", "3"), firstGroup + 7: shade("#707070", "242", ""),

	firstGroupTint: shade("#cfe6f7", "153", ""), firstGroupTint + 1: shade("#fbe5bf", "223", ""), firstGroupTint + 2: shade("#c6ecdf", "158", ""),
	firstGroupTint + 3: shade("#f5dcea", "225", ""), firstGroupTint + 4: shade("#f9d8c2", "224", ""), firstGroupTint + 5: shade("#e0daf7", "189", ""),
	firstGroupTint + 6: shade("#e6ebc2", "194", ""), firstGroupTint + 7: shade("#ebebeb", "255", ""),
}

var tints = map[Color]Color{Default: Band, Failed: FailedTint, Censored: CensoredTint, Selected: SelectedTint, Unseen: UnseenTint}

// Under returns how a fill looks under the band of a line of some colour.
func (c Color) Under(line Color) Color {
	switch tint, ok := tints[c]; {
	case c == Default && line >= firstGroup:
		return line + GroupColors
	case c >= firstGroupTint:
		return Overlap
	case ok:
		return tint
	}
	return c
}

// IsBackdrop reports whether a fill is only a band, on which a line keeps its own colour.
func (c Color) IsBackdrop() bool { return c == Band || c == Overlap || c >= firstGroupTint }

// patterns tell the fills apart without colour.
var patterns = [colorCount]rune{
	Failed: '█', FailedAlt: '▓', Censored: '░', CensoredAlt: '▒', Selected: '╬', Unseen: '╲', Undetermined: '╱', Band: '·',
	firstCause: 'A', 'a', 'B', 'b', 'C', 'c', 'D', 'd', 'E', 'e', 'Z', 'z',
	firstGroup: '█', '░', '▓', '╬', '▒', '╲', '╱', '┼',
}

var asciiGlyphs = map[rune]rune{
	'█': '#', '▓': '%', '░': ':', '▒': ';', '╬': '@', '╲': '\\', '╱': '/', '▔': '"',
	'▁': '_', '▂': '_', '▃': '_', '▄': '=', '▅': '#', '▆': '#', '▇': '#',
	'─': '-', '━': '=', '╌': '-', '│': '|', '┃': '#', '┊': '!', '┤': '+', '├': '+', '┬': '\'', '┴': '+', '┼': '+',
	'└': '+', '┘': '+', '┌': '+', '┐': '+', '╭': '+', '╮': '+', '╰': '+', '╯': '+',
	'╎': ':', '╵': '\'', '◆': '*', '÷': '/', 'γ': 'g', '▲': '^', '↑': '^', '↓': 'v', '←': '<', '→': '>', '‹': '<', '›': '>',
	'·': '.', '•': 'o', '…': '~', '✓': '*', 'τ': 't', 'σ': 's', 'Δ': 'd', '×': 'x', '−': '-',
}

// ToASCII returns the stand-in for a glyph, and a question mark for other text.
func ToASCII(r rune) rune {
	if r < 0x80 {
		return r
	}
	if glyph, ok := asciiGlyphs[r]; ok {
		return glyph
	}
	return '?'
}
