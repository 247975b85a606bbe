package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const helpWidth = 88

// everyday are the flags that most people need. Help lists them first.
var everyday = []string{"example", "time", "event", "group", "ahead", "output", "format"}

// writeUsage lists a command's flags under their headings, which cobra's own help cannot.
func writeUsage(command *cobra.Command) error {
	var text strings.Builder
	fmt.Fprintf(&text, "Usage:\n  %s\n", command.UseLine())
	if command.HasExample() {
		fmt.Fprintf(&text, "\nExamples:\n%s\n", command.Example)
	}
	if command.HasAvailableSubCommands() {
		text.WriteString("\nCommands:\n")
		for _, sub := range command.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(&text, "  %-11s %s\n", sub.Name(), sub.Short)
			}
		}
	}
	var headings []string
	sets := map[string]*pflag.FlagSet{}
	list := func(f *pflag.Flag, heading string) {
		if !slices.Contains(headings, heading) {
			headings, sets[heading] = append(headings, heading), pflag.NewFlagSet(heading, pflag.ContinueOnError)
			sets[heading].SortFlags = false
		}
		sets[heading].AddFlag(f)
	}
	isEveryday := func(name string) bool {
		return slices.Contains(everyday, name) && (name != "ahead" || command.Name() == "forecast")
	}
	for _, name := range everyday {
		if f := command.Flags().Lookup(name); f != nil && isEveryday(name) {
			list(f, "Most used (a column is a name or a position; what is not given is guessed)")
		}
	}
	command.Flags().VisitAll(func(f *pflag.Flag) {
		if !isEveryday(f.Name) && !f.Hidden {
			list(f, append(f.Annotations[headingAnnotation], "Other")[0])
		}
	})
	for _, heading := range headings {
		fmt.Fprintf(&text, "\n%s:\n%s", heading, strings.ReplaceAll("\n"+sets[heading].FlagUsagesWrapped(helpWidth), "\n    ", "\n")[1:])
	}
	_, err := io.WriteString(command.OutOrStderr(), text.String())
	return err
}
