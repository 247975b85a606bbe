// Package crash turns a panic into a value.
package crash

import (
	"fmt"
	"runtime/debug"
	"strings"
)

// A Crash is a panic that was caught.
type Crash struct {
	// Details are the cause, and from the next line on the stack.
	Details string
}

func (c *Crash) Error() string {
	cause, _, _ := strings.Cut(c.Details, "\n")
	return cause
}

// Catching returns the panic of some work, or nil.
func Catching(work func()) (caught *Crash) {
	defer func() {
		if cause := recover(); cause != nil {
			caught = &Crash{Details: fmt.Sprintf("%v\n\n%s", cause, debug.Stack())}
		}
	}()
	work()
	return nil
}
