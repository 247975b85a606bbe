package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// roff keeps text from being read as requests.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n", "\n\\&").Replace(text)
}

// manualCommand makes the manual page from the help, so that the two cannot differ.
func (c *cli) manualCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "manual",
		Short:   "Print the manual page, for man",
		Args:    cobra.NoArgs,
		Example: "  kmscope manual | man -l -",
		RunE: func(command *cobra.Command, _ []string) error {
			root := command.Root()
			var page strings.Builder
			fmt.Fprintf(&page, ".TH KMSCOPE 1 \"\" \"kmscope %s\"\n", root.Version)
			page.WriteString(".SH NAME\nkmscope \\- explore survival data in a terminal\n")
			page.WriteString(".SH SYNOPSIS\n.B kmscope\n[COMMAND] [FILE] [FLAGS]\n")
			fmt.Fprintf(&page, ".SH DESCRIPTION\n%s\n.SH EXAMPLES\n.nf\n%s\n.fi\n.SH FLAGS\n",
				roff(strings.Join(strings.Fields(root.Long), " ")), roff(root.Example))
			root.Flags().VisitAll(func(f *pflag.Flag) { describeFlag(&page, f) })
			page.WriteString(".SH COMMANDS\nEach is listed with the flags that are its own.\n")
			for _, sub := range root.Commands() {
				fmt.Fprintf(&page, ".SS %s\n%s\n", roff(sub.Use), roff(sub.Short+"."))
				sub.Flags().VisitAll(func(f *pflag.Flag) {
					shared := root.Flags().Lookup(f.Name)
					if !strings.HasPrefix(f.Name, "help") && (shared == nil || shared.Usage != f.Usage) {
						describeFlag(&page, f)
					}
				})
			}
			page.WriteString(".SH EXIT STATUS\n0 for success, 2 for a wrong call or input that needs a decision, " +
				"130 after an interruption, and 1 otherwise.\n")
			_, err := io.WriteString(c.stdout, page.String())
			return failed(err)
		},
	}
}

func describeFlag(page *strings.Builder, f *pflag.Flag) {
	value, usage := pflag.UnquoteUsage(f)
	fmt.Fprintf(page, ".TP\n.B %s\n%s\n", roff("--"+f.Name+" "+value), roff(usage))
}
