// Package noquery keeps bubbletea v1 from asking the terminal for its background
// colour during start-up, which stalls every command for five seconds where no
// answer comes.
//
// The question is not asked of a dumb terminal. Go initialises this package
// before bubbletea because it imports only os; it must import nothing else.
package noquery

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// Restore puts TERM back. Call it from the init of a package that imports bubbletea.
func Restore() {
	if hadTerm {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
