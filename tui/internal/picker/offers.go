package picker

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// An offer is a whole reading, of which one key takes one.
type offer struct {
	input.Offer
	// cause is the one to show among several.
	cause        string
	isRemembered bool
}

func (o offer) in(r document.Request) document.Request {
	r.Settings.Input = o.Options
	r.Settings.Cause = cmp.Or(o.cause, r.Settings.Cause)
	return r
}

func (o offer) partialCounts() string {
	return "The counts are of the first " + display.Counted(float64(o.Rows), "row") + "."
}

// offersOf lists the readings of a question, after the one that is remembered, which may be nil.
func offersOf(question *input.Question, remembered *offer) []offer {
	const most = 3
	var offers []offer
	if remembered != nil && len(question.Offers) > 0 && hasMoreEnds(question.Offers[0], remembered.Offer) {
		remembered = nil
	}
	if remembered != nil {
		offers = append(offers, *remembered)
	}
	for _, o := range question.Offers {
		isRepeat := remembered != nil && o.Description == remembered.Description
		if !isRepeat && len(offers) < most {
			offers = append(offers, offer{Offer: o})
		}
	}
	return offers
}

// hasMoreEnds is true where jobs have ended in ways that a log did not show yet when it was last read.
func hasMoreEnds(now, before input.Offer) bool {
	named := func(o input.Offer) []string {
		return strings.FieldsFunc(o.Options.EventValue+","+o.Options.CensorValue, func(r rune) bool { return r == ',' })
	}
	isDropped := func(value string) bool { return !slices.Contains(named(now), value) }
	areAlike := now.Vocabulary.Ending && before.Vocabulary.Ending && now.Options.Event == before.Options.Event
	return areAlike && len(named(now)) > len(named(before)) && !slices.ContainsFunc(named(before), isDropped)
}

// An offer has its words on the left, then its counts, then its curve over an axis.
const (
	numberWidth = 5
	countsWidth = 18
	curveWidth  = 12
	curveHeight = 2
)

// offerColumns gives the width of the words and of the curve, which a narrow screen lacks.
func offerColumns(width int) (words, curve int) {
	const leastWords, wide = 24, 96
	curve = curveWidth
	if width >= wide {
		curve = 2 * curveWidth
	}
	words = width - numberWidth - countsWidth - curve - 2
	if words < leastWords {
		return max(10, width-numberWidth-countsWidth), 0
	}
	return words, curve
}

func (o offer) words(width int) []string {
	const mostLines = 4
	description := o.Description
	if o.isRemembered {
		description = "as last time: " + description
	}
	if o.cause != "" {
		description += "; showing " + o.cause
	}
	lines := screen.Wrap(description, width)
	return lines[:min(len(lines), mostLines)]
}

func (o offer) height(width int) int {
	words, _ := offerColumns(width)
	return max(len(o.words(words)), curveHeight) + 1
}

func offersHeight(offers []offer, width int) int {
	height := 0
	for _, o := range offers {
		height += o.height(width)
	}
	return height
}

// drawOffers starts with the first that leaves room for the one at the cursor.
func drawOffers(area screen.Area, offers []offer, at int) {
	first := 0
	for at < len(offers) && first < at && offersHeight(offers[first:at+1], area.Width) > area.Height {
		first++
	}
	for i := first; i < len(offers); i++ {
		place := area.CutTop(min(area.Height, offers[i].height(area.Width)))
		mark, style := "  ", theme.Normal
		if i == at {
			mark, style = "> ", theme.Strong
		}
		place.Text(0, 0, theme.SelectedText.Bold(), mark+strconv.Itoa(i+1))
		offers[i].draw(place, style)
	}
}

func (o offer) draw(area screen.Area, style theme.Style) {
	wordsWidth, curve := offerColumns(area.Width)
	for y, line := range o.words(wordsWidth) {
		area.Text(numberWidth, y, style, line)
	}
	end := numberWidth + wordsWidth + countsWidth
	area.Right(end, 0, theme.FailedText.Plain(), display.Count(o.Failed)+o.Vocabulary.Reword(" failed  "))
	area.Right(end, 1, theme.CensoredText.Plain(), display.Count(o.Censored)+" censored")
	if curve > 0 && o.Curve != nil {
		o.drawCurve(area.Sub(end+2, 0, curve, curveHeight+1))
	}
}

// drawCurve fills F, from 0 to 1, over the ages up to the oldest.
func (o offer) drawCurve(area screen.Area) {
	const eighths = 8
	blocks := []rune(" ▁▂▃▄▅▆▇█")
	for x := range area.Width {
		// A column shows the height at its middle.
		share := o.Curve[(2*x+1)*len(o.Curve)/(2*area.Width)-1]
		height := int(math.Round(share * curveHeight * eighths))
		for row := range curveHeight {
			filled := max(0, min(height-row*eighths, eighths))
			if filled > 0 {
				area.Set(x, curveHeight-1-row, blocks[filled], theme.Muted)
			} else if row == 0 {
				area.Set(x, curveHeight-1, '_', theme.Faint.Plain())
			}
		}
	}
	area.Text(0, curveHeight, theme.Muted, "0")
	area.Right(area.Width, curveHeight, theme.Muted, o.AgeFormat.Readable(o.Oldest))
}
