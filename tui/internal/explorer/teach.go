package explorer

import (
	"context"
	"errors"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/lesson"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

func (e *explorer) askLesson() { e.ifEditsMayGo(e.startLesson) }

func (e *explorer) startLesson() {
	e.lesson = &lesson.Lesson{}
	e.beginStep()
}

func (e *explorer) moveStep(by int) {
	switch {
	case e.doc.WouldLoseEdits():
		e.complain(errors.New("the lesson would drop your edits; write them with w, or type :drop"))
	case e.lesson.Move(by):
		e.beginStep()
	case by > 0:
		e.lesson = nil
		e.scene().Stage = scene.Stage{}
		e.Tell("That was the lesson. Press o to open your own data, or ? for help.")
	}
}

// beginStep opens the lesson's data afresh. Examples are small, so it need not wait.
func (e *explorer) beginStep() {
	example, err := examples.Named(e.lesson.Example())
	if err != nil {
		e.giveUp(err)
		return
	}
	loaded, err := document.Request{Source: example.Source()}.Load(context.Background(), func(float64) {})
	if err != nil {
		e.giveUp(err)
		return
	}
	e.adopt(loaded)
	e.scene().Study.Panels = examples.Study()
	e.lesson.Begin(e.scene())
}

// guided reports whether the lesson takes only the keys that it asks for.
func (e *explorer) guided() bool { return e.lesson != nil && e.lesson.IsGuided() }

// lessonTakes reports whether the lesson has used a key, or held it back.
func (e *explorer) lessonTakes(pressed string) bool {
	switch {
	case pressed == "enter", pressed == "n":
		e.moveStep(1)
	case pressed == "p":
		e.moveStep(-1)
	case pressed == "q", !e.guided():
		return false
	case !e.lesson.Press(e.scene(), pressed):
		e.Tell("That key comes later in the lesson. Press enter to go on.")
	}
	return true
}
