package panel

import "github.com/kmscope/kmscope/tui/internal/scene"

func Telling(sentence string) func(Explorer, *scene.Scene, string) {
	return func(e Explorer, _ *scene.Scene, _ string) { e.Tell(sentence) }
}

// Direction is -1 for a key that moves the cursor to the left, and otherwise 1.
func Direction(pressed string) int {
	if pressed == "left" || pressed == "h" {
		return -1
	}
	return 1
}
