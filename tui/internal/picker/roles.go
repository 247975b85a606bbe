package picker

import (
	"context"
	"strconv"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/document"
)

// An inquiry asks for the roles in turn: the time, the status, and what its values mean.
type inquiry struct {
	needs Needs
	// request has the answers so far.
	request document.Request
	preview *input.Preview
}

func titleOf(r document.Request) string { return "How to read " + r.Source.Name() }

func (q inquiry) page(lead, question string) *choicePage {
	return &choicePage{
		title:    titleOf(q.request),
		lead:     lead,
		question: question,
		request:  q.request,
		settings: func(r document.Request) page { return &form{needs: q.needs, request: r} },
	}
}

// newOfferPage has the readings of a question alone.
func newOfferPage(q inquiry, question *input.Question, remembered *offer) *choicePage {
	lead := causeOf(question, q.preview)
	offers := offersOf(question, remembered)
	if len(offers) > 0 && offers[0].Rows > 0 {
		lead += " " + offers[0].partialCounts()
	}
	p := q.page(lead, "")
	p.offers = offers
	p.settings = func(r document.Request) page { return &form{needs: q.needs, request: r, asked: question.Flag} }
	return p
}

// newTimePage has them above the first of the questions.
func newTimePage(q inquiry, question *input.Question, remembered *offer) *choicePage {
	p := newOfferPage(q, question, remembered)
	p.question = "Which column is the time?"
	if len(p.offers) > 0 {
		p.question = "Otherwise, which column is the time?"
	}
	q.request.Settings.Input = withoutRoles(q.request.Settings.Input)
	for _, c := range q.preview.Times {
		p.choices = append(p.choices, choiceOf(c, func() move { return move{next: q.withTime(c)} }))
	}
	return p
}

func choiceOf(c input.Candidate, take func() move) choice {
	return choice{name: columnName(c.Column), glimpse: c.Glimpse, unlikely: !c.Likely, take: take}
}

// columnName says that a number is a position, as it is in a table without a header.
func columnName(reference string) string {
	const longestPosition = 3
	_, err := strconv.Atoi(reference)
	if err == nil && len(reference) <= longestPosition {
		return "column " + reference
	}
	return reference
}

func (q inquiry) withTime(time input.Candidate) page {
	if time.HoldsDates {
		q.request.Settings.Input.Start = time.Column
		return q.endPage()
	}
	q.request.Settings.Input.Time = time.Column
	return q.rankingStatuses()
}

func (q inquiry) endPage() page {
	start := q.request.Settings.Input.Start
	p := q.page("Each unit starts at its date in "+columnName(start)+".", "Which column has the date at which it ends?")
	p.settings = nil
	for _, c := range q.preview.Times {
		if !c.HoldsDates || c.Column == start {
			continue
		}
		ended := q
		ended.request.Settings.Input.End = c.Column
		c.Likely = true
		p.choices = append(p.choices, choiceOf(c, func() move { return move{next: ended.rankingStatuses()} }))
	}
	// Numbers of a certain size may be either.
	asAge := q
	asAge.request.Settings.Input.Start = ""
	asAge.request.Settings.Input.Time = start
	p.choices = append(p.choices, choice{
		name:    input.None,
		glimpse: columnName(start) + " holds ages, and no dates",
		take:    func() move { return move{next: asAge.rankingStatuses()} },
	})
	return p
}

// rankingStatuses waits for the order of the statuses, which depends on the time.
func (q inquiry) rankingStatuses() page {
	r := q.request
	inspect := func(ctx context.Context, _ func(float64)) (*input.Preview, error) {
		return input.Inspect(ctx, r.Source, r.Settings.Input)
	}
	then := func(ranked *input.Preview) move { return move{next: q.statusPage(ranked)} }
	return &waitingPage[*input.Preview]{inquiry: q, work: inspect, then: then}
}

// timeInWords says what has been chosen as the time.
func (q inquiry) timeInWords() string {
	o := q.request.Settings.Input
	if o.Start != "" {
		return "The time runs from " + columnName(o.Start) + " to " + columnName(o.End) + "."
	}
	return "The time is " + columnName(o.Time) + "."
}

func (q inquiry) statusPage(ranked *input.Preview) page {
	o := q.request.Settings.Input
	p := q.page(q.timeInWords(), "Which column says what happened?")
	for _, c := range ranked.Statuses {
		switch c.Column {
		case o.Time, o.Start, o.End:
		case input.None:
			p.choices = append(p.choices, q.noStatus(c))
		default:
			p.choices = append(p.choices, choiceOf(c, func() move { return move{next: q.readingValues(c.Column)} }))
		}
	}
	return p
}

func (q inquiry) noStatus(c input.Candidate) choice {
	c.Glimpse = "every unit failed, but for ages written like 12+"
	if q.request.Settings.Input.Start != "" {
		c.Glimpse = "every unit with an end has failed"
	}
	q.request.Settings.Input.Event = input.None
	r := q.request
	try := func(ctx context.Context, _ func(float64)) (*input.Question, error) {
		return input.Try(ctx, r.Source, r.Settings.Input)
	}
	take := func() move {
		return move{next: &waitingPage[*input.Question]{inquiry: q, work: try, then: q.finish}}
	}
	return choiceOf(c, take)
}

func (q inquiry) readingValues(status string) page {
	r := q.request
	read := func(ctx context.Context, _ func(float64)) (*input.Meanings, error) {
		return input.ReadMeanings(ctx, r.Source, r.Settings.Input, status)
	}
	then := func(m *input.Meanings) move {
		return move{next: &meaningPage{inquiry: q, status: status, meanings: m}}
	}
	return &waitingPage[*input.Meanings]{inquiry: q, work: read, then: then}
}

// finish opens a reading that has been tried, unless something more is in doubt.
func (q inquiry) finish(tried *input.Question) move {
	if tried.Cause == "" {
		return opening(offer{Offer: tried.Offers[0]}.in(q.request))
	}
	return move{next: newOfferPage(q, tried, nil)}
}

func newSheetPage(r document.Request, sheets []string) page {
	p := &choicePage{title: titleOf(r), question: "It holds several tables. Which one?"}
	r.IsAnswer = false
	for _, sheet := range sheets {
		chosen := r
		chosen.Settings.Input.Sheet = sheet
		p.choices = append(p.choices, choice{name: sheet, take: func() move { return opening(chosen) }})
	}
	return p
}
