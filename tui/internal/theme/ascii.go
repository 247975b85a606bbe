package theme

import "strings"

var asciiGlyphs = map[rune]rune{
	'█': '#', '▓': '%', '░': ':', '▒': ';', '╬': '@', '╲': '\\', '╱': '/', '▔': '"',
	'▁': '_', '▂': '_', '▃': '_', '▄': '=', '▅': '#', '▆': '#', '▇': '#',
	'─': '-', '━': '=', '╌': '-', '│': '|', '┃': '#', '┊': '!', '╵': '\'', '┬': '\'',
	'┤': '+', '├': '+', '┴': '+', '┼': '+', '└': '+', '┘': '+', '┌': '+', '┐': '+',
	'╭': '+', '╮': '+', '╰': '+', '╯': '+',
	'◆': '*', '▲': '^', '↑': '^', '↓': 'v', '←': '<', '→': '>', '‹': '<', '›': '>',
	'·': '.', '•': 'o', '●': 'O', '…': '~', '✓': '*',
	'÷': '/', '×': 'x', '−': '-', 'γ': 'g', 'τ': 't', 'σ': 's', 'Δ': 'd', 'µ': 'u',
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

// NameKeys spells out the arrow keys in ASCII, where their stand-ins would be other keys.
func (t *Theme) NameKeys(text string) string {
	if !t.ASCII {
		return text
	}
	return strings.NewReplacer(
		"↑↓", "up/down", "←→", "left/right", "↑", "up", "↓", "down", "←", "left", "→", "right",
	).Replace(text)
}
