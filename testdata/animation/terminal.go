package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"
)

const columns, rows = 84, 28

// A terminal runs a program, and keeps what it has drawn.
type terminal struct {
	program *exec.Cmd
	pty     *os.File
	screen  vt10x.Terminal
}

func start(program string, arguments ...string) (*terminal, error) {
	t := &terminal{
		program: exec.Command(program, arguments...),
		screen:  vt10x.New(vt10x.WithSize(columns, rows)),
	}
	t.program.Env = []string{"TERM=xterm-256color"}
	var err error
	t.pty, err = pty.StartWithSize(t.program, &pty.Winsize{Cols: columns, Rows: rows})
	if err != nil {
		return nil, err
	}
	go t.watch()
	return t, nil
}

func (t *terminal) watch() {
	output := bufio.NewReader(t.pty)
	for {
		if err := t.screen.Parse(output); err != nil {
			return
		}
	}
}

// press sends a key, and waits for a text and for the rest of its frame.
func (t *terminal) press(key, awaited string) error {
	const patience, restOfFrame = 10 * time.Second, 300 * time.Millisecond
	if _, err := t.pty.WriteString(key); err != nil {
		return err
	}
	deadline := time.Now().Add(patience)
	for !strings.Contains(t.screen.String(), awaited) {
		if time.Now().After(deadline) {
			return fmt.Errorf("%q never appeared:\n%s", awaited, t.screen.String())
		}
		time.Sleep(10 * time.Millisecond)
	}
	time.Sleep(restOfFrame)
	return nil
}

func (t *terminal) stop() {
	_ = t.program.Process.Kill()
	_ = t.program.Wait()
	_ = t.pty.Close()
}
