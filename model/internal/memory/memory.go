// Package memory says how much a process may still take. Go cannot recover from
// running out, so whatever grows with the input must ask first.
package memory

import (
	"fmt"
	"sync"
)

// Room is the bytes that were left when it was first asked for.
var Room = sync.OnceValue(room)

// Exceeded is the error of input that does not fit.
func Exceeded(cure string) error {
	return fmt.Errorf("it needs more than the %d MB of memory that this process may use; %s", Room()>>20, cure)
}
