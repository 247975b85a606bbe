package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestHelpIsShortAndTheFullHelpHasEveryFlag(t *testing.T) {
	root := (&cli{}).rootCommand()
	for _, command := range append(root.Commands(), root) {
		name := strings.TrimPrefix(command.CommandPath(), "kmscope")
		short := output(t, "", name+" --help")
		lines := strings.Split(strings.TrimSuffix(short, "\n"), "\n")
		if len(lines) > 35 {
			t.Errorf("the help of %s has %d lines:\n%s", command.Name(), len(lines), short)
		}
		full := output(t, "", name+" --help-all")
		command.Flags().VisitAll(func(f *pflag.Flag) {
			if !f.Hidden && !strings.Contains(full, "--"+f.Name+" ") {
				t.Errorf("the full help of %s lacks --%s", command.Name(), f.Name)
			}
		})
	}
}
