package view

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Obstacle says why the view cannot be drawn yet, or at all; it is empty if it can.
func Obstacle(s *scene.Scene) string {
	if working := Working(s); working != "" {
		return working
	}
	for _, err := range []error{s.HazardSplit.Err, s.Parts.Err, s.Iteration.Err} {
		if err != nil {
			return Sentence(err)
		}
	}
	switch {
	case s.View == scene.StudyView && s.Study.Fits.Err != nil:
		return Sentence(s.Study.Fits.Err)
	case s.View == scene.Compare && s.Snapshot.Groups == nil:
		return "There are no groups yet. Press b, or give --group, to choose the column that names them."
	}
	return ""
}

// Working names the background work that the view is waiting for, if any.
func Working(s *scene.Scene) string {
	switch {
	case s.Refitting:
		return "Fitting the edited data…"
	case s.Imputation.Running():
		return fmt.Sprintf("Imputing with the %v model…", s.Analysis.Imputer.Model.Family)
	case s.Iteration.Running():
		return fmt.Sprintf("Computing round %d…", s.Round)
	case s.HazardSplit.Running():
		return "Splitting the hazard…"
	case s.Parts.Running():
		return fmt.Sprintf("Resampling, %.0f%% done…", 100*s.Parts.Progress())
	case s.View == scene.StudyView && s.Study.Fits.Running():
		return "Drawing the units…"
	}
	return ""
}

// Sentence makes an error's message into a sentence.
func Sentence(err error) string {
	message := []rune(err.Error())
	// A message may start with a file's name, whose case matters.
	if first := slices.Index(message, ' '); first > 0 && !slices.ContainsFunc(message[:first], func(r rune) bool { return r < 'a' || r > 'z' }) {
		message[0] += 'A' - 'a'
	}
	return string(message) + "."
}

func (p painter) notice(area screen.Area, text string) {
	width := min(area.Width, 56)
	lines := screen.Wrap(text, width)
	y := max(0, (area.Height-len(lines))/2-1)
	for i, line := range lines {
		area.Text((area.Width-screen.Width(line))/2, y+i, plain, line)
	}
	if p.Parts.Running() {
		ProgressBar(area.Sub((area.Width-min(width, 40))/2, y+2, min(width, 40), 1), p.Parts.Progress())
	}
}

// ProgressBar fills a fraction of a row.
func ProgressBar(row screen.Area, done float64) {
	row.Fill('─', theme.Faint.Plain())
	row.Sub(0, 0, int(done*float64(row.Width)), 1).Fill('█', theme.Censored.Plain())
}
