package picker

import (
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A choice is a line under a question: a column, with a glimpse of its values, or a sheet.
type choice struct {
	name, glimpse string
	// unlikely choices are drawn dim.
	unlikely bool
	take     func() move
}

// A choicePage has some whole readings, a list of choices, or the first above the second. One cursor runs over both.
type choicePage struct {
	title string
	// lead says why the page asks, and question what its choices answer.
	lead, question string
	request        document.Request
	offers         []offer
	choices        []choice
	// settings opens the form on some options. It is nil where the page has no such key.
	settings func(document.Request) page

	at int
	// search is open over the page while the user looks for a choice by its name.
	search *dialog.Menu[int]
}

func (p *choicePage) poll() move { return move{} }
func (p *choicePage) close()     {}

func (p *choicePage) hints() []dialog.Hint {
	if p.search != nil {
		return p.search.Hints()
	}
	hints := []dialog.Hint{{Key: "↑↓", Word: "choose"}, {Key: "enter", Word: "take it"}}
	if len(p.offers) > 1 {
		hints = append(hints, dialog.Hint{Key: "1-" + strconv.Itoa(len(p.offers)), Word: "open"})
	}
	if len(p.choices) > 0 {
		hints = append(hints, dialog.Hint{Key: "/", Word: "search"})
	}
	if p.settings != nil {
		hints = append(hints, dialog.Hint{Key: "c", Word: "settings"})
	}
	return append(hints, dialog.Hint{Key: "esc", Word: "back"})
}

func (p *choicePage) key(msg tea.KeyMsg) move {
	const pageRows = 8
	if p.search != nil {
		return p.searchKey(msg)
	}
	pressed := msg.String()
	digit, err := strconv.Atoi(pressed)
	switch {
	case err == nil && digit >= 1 && digit <= len(p.offers):
		p.at = digit - 1
		return p.take()
	case msg.Type == tea.KeyEnter:
		return p.take()
	case msg.Type == tea.KeyEsc, pressed == "q":
		return move{back: true}
	case pressed == "c" && p.settings != nil:
		return move{next: p.settings(p.chosen())}
	case pressed == "/" && len(p.choices) > 0:
		p.startSearch()
	case msg.Type == tea.KeyTab && p.at < len(p.offers) && len(p.choices) > 0:
		p.at = len(p.offers)
	case msg.Type == tea.KeyTab:
		p.at = 0
	}
	by, _ := dialog.ListStep(pressed, pageRows)
	p.at = max(0, min(p.at+by, len(p.offers)+len(p.choices)-1))
	return move{}
}

// chosen is the request of the reading under the cursor, or else that of the page.
func (p *choicePage) chosen() document.Request {
	if p.at < len(p.offers) {
		return p.offers[p.at].in(p.request)
	}
	return p.request
}

func (p *choicePage) take() move {
	if p.at < len(p.offers) {
		return opening(p.chosen())
	}
	return p.choices[p.at-len(p.offers)].take()
}

func (p *choicePage) startSearch() {
	var items []dialog.Item[int]
	for i, c := range p.choices {
		items = append(items, dialog.Item[int]{Label: c.name, Detail: c.glimpse, Answer: len(p.offers) + i})
	}
	p.search = dialog.NewMenu(p.question, items, p.at-len(p.offers))
}

func (p *choicePage) searchKey(msg tea.KeyMsg) move {
	at, status := p.search.Key(msg)
	if status != dialog.Open {
		p.search = nil
	}
	if status != dialog.Answered {
		return move{}
	}
	p.at = at
	return p.take()
}

func (p *choicePage) draw(whole screen.Area) {
	if p.search != nil {
		p.search.Draw(whole)
		return
	}
	inside := frame(whole, p.title)
	drawLead(&inside, p.lead)
	if p.at < len(p.offers) {
		drawCommand(&inside, p.chosen())
	} else if len(p.offers) > 0 {
		inside.CutBottom(1)
	}
	// On a low screen, the part with the cursor comes first.
	const leastList = 4
	room := inside.Height
	if p.at >= len(p.offers) {
		room -= leastList
	} else if len(p.choices) > 0 {
		room--
	}
	drawOffers(inside.CutTop(max(0, min(room, offersHeight(p.offers, inside.Width)))), p.offers, p.at)
	if len(p.choices) > 0 {
		inside.CutTop(1).Text(0, 0, theme.Strong, p.question)
		p.drawChoices(inside)
	}
}

func (p *choicePage) drawChoices(area screen.Area) {
	at := p.at - len(p.offers)
	rows := area.Height
	if len(p.choices) > rows && rows > 1 {
		rows--
	}
	first := max(0, at-rows+1)
	end := min(len(p.choices), first+rows)
	nameWidth := 0
	for _, c := range p.choices {
		nameWidth = max(nameWidth, min(screen.Width(c.name), area.Width/2))
	}
	for i := first; i < end; i++ {
		c := p.choices[i]
		row := area.Row(i - first)
		main, lesser := dialog.ListRow(row, i == at)
		if c.unlikely {
			main = lesser
		}
		name := screen.Pad(screen.Clip(c.name, nameWidth), nameWidth+2)
		row.Print(2, 0, screen.Styled(main, name).Add(lesser, screen.Clip(c.glimpse, row.Width-nameWidth-4)))
	}
	if end < len(p.choices) {
		more := area.Theme().NameKeys("↓") + " " + display.Count(float64(len(p.choices)-end)) + " more"
		area.Text(2, rows, theme.Muted, more)
	}
}

// frame draws the box of a page, no wider than is good to read.
func frame(whole screen.Area, title string) screen.Area {
	const widest, highest = 110, 36
	area := dialog.AboveHints(whole)
	return area.Box(title, max(min(area.Width-4, widest), 0), min(area.Height, highest))
}

// drawLead puts a few sentences at the top of an area, and cuts them off.
func drawLead(area *screen.Area, lead string) {
	if lead == "" {
		return
	}
	lines := screen.Wrap(lead, area.Width)
	head := area.CutTop(min(len(lines)+1, area.Height/4))
	head.Paragraph(0, theme.Accent, lead)
}
