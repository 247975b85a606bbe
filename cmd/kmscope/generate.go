package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
)

func (c *cli) simulateCommand() *cobra.Command {
	simulation := examples.Study()[0]
	command := &cobra.Command{
		Use: "simulate", Short: "Print random units as CSV", Args: cobra.NoArgs,
		Long: `Prints id,time,failed. A MODEL is weibull:SHAPE,SCALE, exponential:MEAN or
lognormal:MEANLOG,SDLOG. One seed gives the same failure ages under any censoring.`,
		Example: "  kmscope simulate --units 1000 --failure weibull:1.4,1 --censoring weibull:3,1 --seed 7",
		RunE:    func(*cobra.Command, []string) error { return failed(simulation.WriteCSV(c.stdout)) },
	}
	addFlags(command, "Simulation", func(g flagGroup) {
		distribution := func(name, usage string, into *estimator.Distribution) {
			g.Var(&parsed{kind: "MODEL", value: model.Imputer{Model: *into}.String(), parse: func(value string) (err error) {
				if *into = (estimator.Distribution{}); value != "none" || name != "censoring" {
					*into, err = model.ParseDistribution(value)
				}
				return err
			}}, name, usage)
		}
		g.whole("units", fmt.Sprint(simulation.Units), "how many", 1, 1e15, func(n int64) { simulation.Units = n })
		distribution("failure", "the failure ages", &simulation.Failure)
		distribution("censoring", "the censoring ages, or none", &simulation.Censoring)
		g.Uint64Var(&simulation.Seed, "seed", simulation.Seed, "the seed `N`")
		g.word("format", []string{"csv"}, "as", new(string))
	})
	return command
}

func (c *cli) examplesCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "examples [NAME]", Short: "List the built-in data sets, or print one as CSV",
		Example: "  kmscope examples\n  kmscope examples fans > fans.csv",
		Args:    cobra.MaximumNArgs(1), ValidArgs: exampleNames(),
		RunE: func(_ *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				var list strings.Builder
				for _, example := range examples.All() {
					fmt.Fprintf(&list, "%-12s %s\n%13s%s\n", example.Name, example.About, "", example.Credit)
				}
				_, err := io.WriteString(c.stdout, list.String())
				return failed(err)
			}
			example, err := examples.Named(arguments[0])
			if err != nil {
				return err
			}
			_, err = c.stdout.Write(example.CSV())
			return failed(err)
		},
	}
	return command
}
