package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/kmscope/kmscope/model"
)

type tabulation func(context.Context, *model.Snapshot) (*model.Table, error)

// report writes one table. Whatever can go wrong with the input does so before the first row.
func (c *cli) report(command *cobra.Command, arguments []string, name model.Command, tabulate tabulation) error {
	if err := name.Declines(c.settings); err != nil {
		return err
	}
	c.settings.RiskSetsOnly = !name.NeedsCurve()
	snapshot, err := c.load(command.Context(), arguments)
	if err != nil {
		return err
	}
	table, err := tabulate(command.Context(), snapshot)
	if err != nil {
		return err
	}
	notes := table.TextNotes()
	if c.format == "csv" || c.format == "json" {
		notes = table.Notes
	}
	for _, note := range notes {
		c.say(note)
	}
	c.warn(name.Idle(snapshot, c.analysis, givenSettings(command)))
	switch c.format {
	case "csv":
		return failed(table.WriteCSV(c.stdout))
	case "json":
		return failed(table.WriteJSON(c.stdout))
	}
	out := c.forPeople(c.stdout)
	if filter := snapshot.Data.Reading.Options.DescribeFilter(); filter != "" {
		if _, err := fmt.Fprintf(out, "Of the units %s:\n", filter); err != nil {
			return failed(err)
		}
	}
	return failed(table.WriteText(out))
}

// reporting completes a command that prints a table. own defines its particular flags.
func (c *cli) reporting(command *cobra.Command, tabulate tabulation, own func(flagGroup)) *cobra.Command {
	command.Args = oneFile
	command.Annotations = map[string]string{reportAnnotation: ""}
	command.RunE = func(command *cobra.Command, arguments []string) error {
		return c.report(command, arguments, model.Command(command.Name()), tabulate)
	}
	addFlags(command, outputHeading, own)
	c.addFormat(command)
	c.addSettings(command)
	return command
}

func (c *cli) summaryTable(_ context.Context, snapshot *model.Snapshot) (*model.Table, error) {
	return snapshot.SummaryTable(c.analysis), nil
}

func (c *cli) summaryCommand() *cobra.Command {
	return c.reporting(&cobra.Command{
		Use: "summary FILE", Short: "Print counts, quantiles and the restricted mean for each group",
		Example: "  kmscope summary --example leukemia --group arm\n" +
			"  kmscope summary fleet.csv --horizon 8760 --format json",
	}, c.summaryTable, func(flagGroup) {})
}

func (c *cli) tableCommand() *cobra.Command {
	return c.reporting(&cobra.Command{
		Use: "table FILE", Short: "Print the life table, split into failed and censored parts",
		Long: "Prints a row for each distinct age. CSV and JSON have every column and digit.",
		Example: "  kmscope table --example paper\n" +
			"  kmscope table trial.csv --at 180,365 --bootstrap 1000 --format csv",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.LifeTable(ctx, c.analysis, c.at)
	}, func(g flagGroup) { g.ages("at", "AGES", "print a row for each of these instead", &c.at) })
}

func (c *cli) unitsCommand() *cobra.Command {
	command := c.reporting(&cobra.Command{
		Use: "units FILE", Short: "Print each unit's G, contribution and toggle effect",
		Example: "  kmscope units --example paper --at 5\n  kmscope units fleet.csv --unit A17,B02 --at 1000,5000",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		rows, err := snapshot.Rows(ctx, c.units)
		if err != nil {
			return nil, fmt.Errorf("--unit: %w", err)
		}
		return snapshot.UnitTable(ctx, c.analysis, c.at, slices.Concat(rows...))
	}, func(g flagGroup) {
		g.ages("at", "AGES", "evaluate at these, and not at the last age", &c.at)
		c.defineAhead(g, "add each running unit's risk of failing within this time")
		g.StringSliceVar(&c.units, "unit", nil, "print only the units with these `IDS`")
	})
	c.addByCause(command, "fit the model of --impute to each cause of failure")
	return command
}
