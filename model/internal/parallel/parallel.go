// Package parallel runs work on several goroutines, without losing a panic.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// A Group is an errgroup.Group that passes a panic on to Wait, where the explorer can recover it
// and save the user's edits. On a goroutine of its own it would end the program.
type Group struct {
	errgroup.Group
	crash atomic.Pointer[string]
}

// Go starts some work.
func (g *Group) Go(work func() error) {
	g.Group.Go(func() error {
		defer func() {
			if cause := recover(); cause != nil {
				g.crash.CompareAndSwap(nil, new(fmt.Sprintf("%v\n\n%s", cause, debug.Stack())))
			}
		}()
		return work()
	})
}

// Wait returns the first error, once all work has ended.
func (g *Group) Wait() error {
	err := g.Group.Wait()
	if cause := g.crash.Load(); cause != nil {
		panic(*cause)
	}
	return err
}
