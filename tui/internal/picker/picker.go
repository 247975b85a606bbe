// Package picker asks how a file is to be read: by whole readings on offer, role by role, or setting by setting.
package picker

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/host"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// An Answer is a reading to open, or in Err why there is none.
type Answer struct {
	Request document.Request
	// Loaded is nil unless the picker has read the data already.
	Loaded *document.Loaded
	Err    error
}

// Needs are what a picker takes from the explorer.
type Needs struct {
	Runner *job.Runner
	Now    func() time.Time
	// IsFirst says that no data is open, so that leaving ends the program. The picker then asks before it does.
	IsFirst bool
}

// A page is one question of the picker.
type page interface {
	hints() []dialog.Hint
	draw(whole screen.Area)
	key(tea.KeyMsg) move
	// poll starts the page's background work, and acts on its results.
	poll() move
	// close cancels that work.
	close()
}

// A move is what a page wants done. The zero value stays on it.
type move struct {
	back   bool
	next   page
	answer *Answer
}

func opening(r document.Request) move { return move{answer: &Answer{Request: r}} }

// A Picker is a dialog with a stack of pages, of which the last is open.
type Picker struct {
	needs  Needs
	source *input.Source
	pages  []page
	// cause is what kept the file from being read, if anything did.
	cause error
	// leaving is the question before the program ends.
	leaving *dialog.Question
}

// New opens on the settings of a request.
func New(needs Needs, r document.Request) *Picker {
	return &Picker{needs: needs, source: r.Source, pages: []page{&form{needs: needs, request: r}}}
}

// A Failure is a source that was not read, with what it takes to ask about it.
type Failure struct {
	request    document.Request
	cause      error
	preview    *input.Preview
	remembered *offer
}

// Examine reads the first rows of a source again. It is nil if other options could not cure it. memory may be nil.
func Examine(ctx context.Context, memory host.Memory, r document.Request, cause error) *Failure {
	preview, _ := input.Inspect(ctx, r.Source, r.Settings.Input)
	if preview == nil {
		return nil
	}
	return &Failure{request: r, cause: cause, preview: preview, remembered: recall(ctx, memory, r, preview.Columns)}
}

// AfterFailure opens on the page that suits what went wrong.
func AfterFailure(needs Needs, f *Failure) *Picker {
	asking := *f
	asking.request.IsAnswer = true
	return &Picker{needs: needs, source: f.request.Source, cause: f.cause, pages: []page{asking.firstPage(needs)}}
}

// MayPass is true of a question about a followed source that is still short, so that more rows may change it.
func (f *Failure) MayPass() bool {
	question, isQuestion := errors.AsType[*input.Question](f.cause)
	// An offer says how many rows it has counted only where those are not all.
	isLong := isQuestion && len(question.Offers) > 0 && question.Offers[0].Rows > 0
	return f.request.Source.IsFollowed() && !isLong
}

// Request is what could not be read.
func (f *Failure) Request() document.Request { return f.request }

func (f *Failure) firstPage(needs Needs) page {
	question, isQuestion := errors.AsType[*input.Question](f.cause)
	switch {
	case !isQuestion:
		return &form{needs: needs, request: f.request}
	case question.Flag == "sheet" && len(f.preview.Sheets) > 1:
		return newSheetPage(f.request, f.preview.Sheets)
	case len(question.Offers) == 0 && question.Times == nil:
		return &form{needs: needs, request: f.request, asked: question.Flag, cause: f.cause}
	}
	return newTimePage(inquiry{needs, f.request, f.preview}, question, f.remembered)
}

func (p *Picker) top() page { return p.pages[len(p.pages)-1] }

// Hints implements dialog.Dialog.
func (p *Picker) Hints() []dialog.Hint {
	if p.leaving != nil {
		return p.leaving.Hints()
	}
	return p.top().hints()
}

// Draw implements dialog.Dialog.
func (p *Picker) Draw(whole screen.Area) {
	if p.leaving != nil {
		p.leaving.Draw(whole)
		return
	}
	p.top().draw(whole)
}

// Key implements dialog.Dialog.
func (p *Picker) Key(msg tea.KeyMsg) (Answer, dialog.Status) {
	if p.leaving != nil {
		return p.leavingKey(msg)
	}
	return p.follow(p.top().key(msg))
}

// Poll implements dialog.Waiting.
func (p *Picker) Poll() (Answer, dialog.Status) {
	if p.leaving != nil {
		return Answer{}, dialog.Open
	}
	return p.follow(p.top().poll())
}

func (p *Picker) follow(m move) (Answer, dialog.Status) {
	switch {
	case m.answer != nil:
		p.Close()
		return *m.answer, dialog.Answered
	case m.next != nil:
		p.pages = append(p.pages, m.next)
		return p.Poll()
	case m.back && len(p.pages) > 1:
		p.top().close()
		p.pages = p.pages[:len(p.pages)-1]
	case m.back && !p.needs.IsFirst:
		p.Close()
		return Answer{}, dialog.Cancelled
	case m.back:
		text := "Quit without opening " + p.source.Name() + "?"
		p.leaving = &dialog.Question{Title: "Quit", Text: text, Agree: "q", Word: "quit"}
	}
	return Answer{}, dialog.Open
}

// leavingKey ends with what kept the file from being read, if anything did.
func (p *Picker) leavingKey(msg tea.KeyMsg) (Answer, dialog.Status) {
	_, status := p.leaving.Key(msg)
	if status == dialog.Cancelled {
		p.leaving = nil
	}
	if status != dialog.Answered {
		return Answer{}, dialog.Open
	}
	p.Close()
	if p.cause == nil {
		return Answer{}, dialog.Cancelled
	}
	return Answer{Err: p.cause}, dialog.Answered
}

// Close cancels the work of its pages.
func (p *Picker) Close() {
	for _, open := range p.pages {
		open.close()
	}
}
