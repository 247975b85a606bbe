package tui

import (
	"context"
	"errors"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

func (a *app) moveStep(by int) {
	switch {
	case a.unwritten():
		a.complain(errors.New("the lesson would drop your edits; write them with w, or drop them with r"))
	case a.lesson.Move(by):
		a.beginStep()
	case by > 0:
		a.lesson, a.scene.Stage = nil, scene.Stage{}
		a.tell("That was the lesson. Press o to open your own data, or ? for all the keys.")
	}
}

// beginStep opens the lesson's data afresh. Examples are small, so it need not wait.
func (a *app) beginStep() {
	example, err := examples.Named(a.lesson.Example())
	r, o := request{}, outcome{}
	if err == nil {
		r.source = example.Source()
		o, err = r.load(context.Background(), func(float64) {})
	}
	if err != nil {
		a.giveUp(err)
		return
	}
	a.adopt(r, o)
	a.scene.Study.Panels = examples.Study()
	a.lesson.Begin(a.scene)
}

// guided reports whether the lesson takes only the keys that it asks for.
func (a *app) guided() bool { return a.lesson != nil && a.lesson.IsGuided() }

// lessonTakes reports whether the lesson has used a key, or held it back.
func (a *app) lessonTakes(pressed string) bool {
	if pressed == "q" || !a.guided() {
		return false
	}
	if !a.lesson.Press(a.scene, pressed) {
		a.tell("That key comes later in the lesson. Press enter to go on.")
	}
	return true
}
