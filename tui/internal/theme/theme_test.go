package theme

import (
	"math"
	"slices"
	"testing"

	"github.com/muesli/termenv"
)

// contrast is the ratio of the Web Content Accessibility Guidelines, against black and against white.
func contrast(c termenv.Color) (onBlack, onWhite float64) {
	r, g, b := termenv.ConvertToRGB(c).LinearRgb()
	luminance := 0.2126*r + 0.7152*g + 0.0722*b
	return (luminance + 0.05) / 0.05, 1.05 / (luminance + 0.05)
}

func TestNoColourAssumesTheBackground(t *testing.T) {
	for role, shade := range anyBackground {
		// These are only ever drawn together with a colour behind them or over them.
		if slices.Contains([]Color{Default, Row, OnRow, OnFill}, Color(role)) {
			continue
		}
		for _, c := range []termenv.Color{termenv.TrueColor.Color(shade.TrueColor), termenv.ANSI256.Color(shade.ANSI256)} {
			if onBlack, onWhite := contrast(c); onBlack < 3 || onWhite < 2 {
				t.Errorf("role %d as %v has the contrasts %.1f on black and %.1f on white", role, c, onBlack, onWhite)
			}
		}
	}
}

func TestNoGroupLooksFailedOrCensored(t *testing.T) {
	for _, background := range []string{"", "dark", "light"} {
		colors := palette(background)
		hue := func(role Color) (degrees, saturation float64) {
			degrees, saturation, _ = termenv.ConvertToRGB(termenv.ANSI256.Color(colors[role].ANSI256)).Hsv()
			return degrees, saturation
		}
		for i := range GroupColors {
			own, saturation := hue(Group(i))
			for _, part := range []Color{Failed, Censored, FailedText, CensoredText} {
				other, _ := hue(part)
				isNear := saturation > 0 && math.Abs(math.Remainder(own-other, 360)) < 19
				if isNear || colors[Group(i)].ANSI == colors[part].ANSI {
					t.Errorf("on %q, group %d looks like role %d", background, i, part)
				}
			}
		}
	}
}
