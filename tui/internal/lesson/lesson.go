// Package lesson teaches the decomposition on the live explorer.
package lesson

import (
	"fmt"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Rows is the height of the lesson's panel.
const Rows = 6

// A Lesson is a learner's place in the steps.
type Lesson struct {
	at int
	// outcomes holds what each step said when it was done.
	outcomes [len(steps)]string
}

// A step takes every number that it shows from the scene.
type step struct {
	title, example string
	prepare        func(*scene.Scene)
	text           func(*scene.Scene) string
	task           string
	// outcome is empty until the task has been done.
	outcome func(*scene.Scene) string
	// keys, if set, are the only ones that work. The screen is then too bare for the explorer's own.
	keys map[string]func(*scene.Scene)
}

// IsGuided reports whether the current step has keys of its own.
func (l *Lesson) IsGuided() bool { return steps[l.at].keys != nil }

// Press reports whether the current step has a use for a key.
func (l *Lesson) Press(s *scene.Scene, pressed string) bool {
	do := steps[l.at].keys[pressed]
	if do != nil {
		do(s)
	}
	return do != nil
}

// Example names the data set that the current step is about.
func (l *Lesson) Example() string { return steps[l.at].example }

// Begin sets up a new scene of that data set for the current step.
func (l *Lesson) Begin(s *scene.Scene) {
	l.outcomes[l.at] = ""
	if prepare := steps[l.at].prepare; prepare != nil {
		prepare(s)
	}
}

// Move goes some steps on or back, and reports whether there is such a step.
func (l *Lesson) Move(by int) bool {
	if l.at+by < 0 || l.at+by >= len(steps) {
		return false
	}
	l.at += by
	return true
}

func (l *Lesson) onTopic(s *scene.Scene) bool {
	source := s.Snapshot.Data.Reading.Source
	reading := &s.Snapshot.Data.Reading
	return source.BuiltIn() && source.Name() == l.Example() && reading.Filtered+reading.LeftOut == 0
}

// Observe notices when the learner has done the task.
func (l *Lesson) Observe(s *scene.Scene) {
	if l.outcomes[l.at] == "" && l.onTopic(s) {
		l.outcomes[l.at] = steps[l.at].outcome(s)
	}
}

// Draw fills the lesson's panel.
func (l *Lesson) Draw(area screen.Area, s *scene.Scene) {
	area = area.Sub(1, 0, area.Width-2, area.Height)
	current, outcome := steps[l.at], l.outcomes[l.at]
	head := area.CutTop(1)
	progress := head.CutRight(min(len(steps)+1, area.Width/4))
	for i, done := range l.outcomes {
		switch {
		case i == l.at:
			progress.Set(i+1, 0, '•', theme.SelectedText.Bold())
		case done != "":
			progress.Set(i+1, 0, '✓', theme.Model.Plain())
		default:
			progress.Set(i+1, 0, '·', theme.Dim.Plain())
		}
	}
	place := fmt.Sprintf("Step %d of %d  ", l.at+1, len(steps))
	head.Print(0, 0, screen.Styled(theme.Muted, place).Add(theme.Strong, current.title))
	text := "You are exploring other data than this step is about."
	action := "› Press enter or p to return to the lesson."
	style := theme.SelectedText.Bold()
	if l.onTopic(s) {
		text, action = current.text(s), "› "+current.task
	}
	if outcome != "" {
		style, action = theme.Model.Bold(), "✓ "+outcome+" Enter goes on."
	}
	y := area.Sub(0, 0, area.Width, area.Height-min(2, area.Height)).Paragraph(0, theme.Style{}, text)
	area.Paragraph(max(0, min(y, area.Height-2)), style, area.Theme().NameKeys(action))
}
