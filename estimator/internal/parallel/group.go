package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// A Group is a sync.WaitGroup that passes a panic on to Wait, where a caller can recover it.
// On a goroutine of its own it would end the program.
type Group struct {
	running sync.WaitGroup
	crash   atomic.Pointer[string]
}

// Go starts some work.
func (g *Group) Go(work func()) {
	g.running.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				g.crash.CompareAndSwap(nil, new(fmt.Sprintf("%v\n\n%s", cause, debug.Stack())))
			}
		}()
		work()
	})
}

// Wait returns once all work has ended.
func (g *Group) Wait() {
	g.running.Wait()
	if cause := g.crash.Load(); cause != nil {
		panic(*cause)
	}
}
