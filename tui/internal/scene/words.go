package scene

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/display"
)

// AgeFormat writes the data's ages for people.
func (s *Scene) AgeFormat() display.AgeFormat { return s.Snapshot.All.AgeFormat() }

// Reword puts kmscope's own text into the data's vocabulary. It must not get the data's labels.
func (s *Scene) Reword(text string) string { return s.Snapshot.All.Vocabulary().Reword(text) }

// AgeExamples shows how to type an age on a clock.
const AgeExamples = "90s or 5m"

// ParseAge reads a typed age. On a clock a number needs its unit, since the screen does not show the data's own.
func (s *Scene) ParseAge(typed string) (float64, error) {
	bare, err := strconv.ParseFloat(strings.TrimSpace(typed), 64)
	if err == nil && bare > 0 && s.AgeFormat().IsClock() {
		return 0, fmt.Errorf("%s needs a unit, as in %s", strings.TrimSpace(typed), AgeExamples)
	}
	return s.Snapshot.ParseAge(typed)
}
