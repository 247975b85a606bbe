//go:build linux || darwin

package explorer

import (
	"io"
	"reflect"
	"testing"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"
	"golang.org/x/term"

	"github.com/kmscope/kmscope/model/input"
)

func TestAPanicRestoresTheTerminal(t *testing.T) {
	for name, fault := range faults {
		t.Run(name, func(t *testing.T) {
			inFolder(t, sixUnits)
			outside, terminal, err := pty.Open()
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = outside.Close() }()
			sent := make(chan []byte)
			go func() {
				// Reading ends with an error once the terminal is closed.
				all, _ := io.ReadAll(outside)
				sent <- all
			}()
			modes := func() *term.State { return must(term.GetState(int(terminal.Fd()))) }
			before := modes()
			l := startLive(t, opening{Source: input.File("units.csv")}, terminal, terminal)
			if reflect.DeepEqual(modes(), before) {
				t.Error("the terminal was never in raw mode")
			}
			l.crash(fault)
			if !reflect.DeepEqual(modes(), before) {
				t.Error("the terminal is still in raw mode")
			}
			must(0, terminal.Close())
			screen := vt10x.New()
			must(screen.Write(<-sent))
			if mode := screen.Mode(); mode&(vt10x.ModeAltScreen|vt10x.ModeMouseMask) != 0 || !screen.CursorVisible() {
				t.Errorf("the terminal was left in the mode %b", mode)
			}
		})
	}
}
