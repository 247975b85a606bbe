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
	command.Flags().VisitAll(func(f *pflag.Flag) {
		heading := append(f.Annotations[headingAnnotation], "Other")[0]
		if !slices.Contains(headings, heading) {
			headings, sets[heading] = append(headings, heading), pflag.NewFlagSet(heading, pflag.ContinueOnError)
			sets[heading].SortFlags = false
		}
		sets[heading].AddFlag(f)
	})
	for _, heading := range headings {
		fmt.Fprintf(&text, "\n%s:\n%s", heading, strings.ReplaceAll("\n"+sets[heading].FlagUsagesWrapped(helpWidth), "\n    ", "\n")[1:])
	}
	_, err := io.WriteString(command.OutOrStderr(), text.String())
	return err
}
