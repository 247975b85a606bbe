// Package picker asks how a file is to be read: first from whole readings on offer, then setting by setting.
package picker

import (
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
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

// A Picker is a dialog with two pages, of which one is open.
type Picker struct {
	needs  Needs
	offers *offers
	form   *form
	// leaving is the question before the program ends.
	leaving *dialog.Question
}

// New opens on the settings of a request.
func New(needs Needs, r document.Request) *Picker {
	return &Picker{needs: needs, form: &form{needs: needs, request: r}}
}

// AfterFailure leads with the readings on offer, where there are any.
func AfterFailure(needs Needs, r document.Request, preview *input.Preview, cause error) *Picker {
	p := New(needs, r)
	question, isQuestion := errors.AsType[*input.Question](cause)
	switch {
	case !isQuestion:
	case len(question.Offers) == 0:
		p.form.asked = question.Flag
		p.form.cause = cause
	default:
		p.form = nil
		p.offers = &offers{request: r, question: question, cause: cause, preview: preview}
	}
	return p
}

// Hints implements dialog.Dialog.
func (p *Picker) Hints() []dialog.Hint {
	switch {
	case p.leaving != nil:
		return p.leaving.Hints()
	case p.form != nil:
		return p.form.hints()
	}
	return p.offers.hints()
}

// Draw implements dialog.Dialog.
func (p *Picker) Draw(whole screen.Area) {
	switch {
	case p.leaving != nil:
		p.leaving.Draw(whole)
	case p.form != nil:
		p.form.draw(whole)
	default:
		p.offers.draw(dialog.AboveHints(whole))
	}
}

// Key implements dialog.Dialog.
func (p *Picker) Key(msg tea.KeyMsg) (Answer, dialog.Status) {
	switch {
	case p.leaving != nil:
		return p.leavingKey(msg)
	case p.form == nil:
		return p.offersKey(msg)
	case !p.form.leftBy(msg):
		p.form.key(msg)
		return Answer{}, dialog.Open
	case p.offers != nil:
		p.closeForm()
		return Answer{}, dialog.Open
	}
	return p.leave(p.form.request.Source)
}

func (p *Picker) offersKey(msg tea.KeyMsg) (Answer, dialog.Status) {
	switch {
	case msg.String() == "c", msg.Type == tea.KeyTab:
		p.form = &form{needs: p.needs, request: p.offers.chosen(), asked: p.offers.question.Flag}
	case msg.String() == "q", msg.Type == tea.KeyEsc:
		return p.leave(p.offers.request.Source)
	case p.offers.takes(msg):
		return Answer{Request: p.offers.chosen()}, dialog.Answered
	}
	return Answer{}, dialog.Open
}

func (p *Picker) leave(source *input.Source) (Answer, dialog.Status) {
	if !p.needs.IsFirst {
		p.closeForm()
		return Answer{}, dialog.Cancelled
	}
	text := "Quit without opening " + source.Name() + "?"
	p.leaving = &dialog.Question{Title: "Quit", Text: text, Agree: "q", Word: "quit"}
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
	if p.form == nil {
		return Answer{Err: p.offers.cause}, dialog.Answered
	}
	cause := p.form.trial.Err
	p.closeForm()
	if cause == nil {
		return Answer{}, dialog.Cancelled
	}
	return Answer{Err: cause}, dialog.Answered
}

func (p *Picker) closeForm() {
	if p.form != nil {
		p.form.inspection.Drop()
		p.form.trial.Drop()
	}
	p.form = nil
}

// Poll implements dialog.Waiting.
func (p *Picker) Poll() (Answer, dialog.Status) {
	f := p.form
	if f == nil || p.leaving != nil {
		return Answer{}, dialog.Open
	}
	if err := f.catchUp(); err != nil {
		p.closeForm()
		return Answer{Err: err}, dialog.Answered
	}
	if !f.accepted || !f.trial.Finished() {
		return Answer{}, dialog.Open
	}
	f.accepted = false
	loaded := f.trial.Value
	err := f.trial.Err
	if err == nil {
		p.closeForm()
		return Answer{Request: loaded.Request, Loaded: &loaded}, dialog.Answered
	}
	question, isQuestion := errors.AsType[*input.Question](err)
	if isQuestion && len(question.Offers) > 0 {
		p.closeForm()
		p.offers = &offers{request: f.chosen(), question: question, cause: err, preview: f.preview}
	}
	return Answer{}, dialog.Open
}
