package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/kmscope/kmscope/model"
)

func (c *cli) compareCommand() *cobra.Command {
	return c.reporting(&cobra.Command{
		Use: "compare FILE", Short: "Run the log-rank test, or one of its kin, across --group",
		Example: "  kmscope compare --example leukemia --group arm\n" +
			"  kmscope compare --example lung --group sex --strata ecog --test fh:1,0",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.CompareTable(ctx)
	}, func(flagGroup) {})
}

func (c *cli) contrastCommand() *cobra.Command {
	var pairwise bool
	return c.reporting(&cobra.Command{
		Use: "contrast FILE", Short: "Print the hazard ratio and other differences between groups",
		Example: "  kmscope contrast --example lung --group sex --at 365\n" +
			"  kmscope contrast trial.csv --group arm --reference placebo --strata site",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.ContrastTable(ctx, c.analysis, model.ContrastPlan{Pairwise: pairwise, At: c.at})
	}, func(g flagGroup) {
		g.ages("at", "AGE", "compare survival, or one cause's incidence, at this age", &c.at)
		g.BoolVar(&pairwise, "pairwise", false, "compare every pair of groups")
	})
}

func (c *cli) fragilityCommand() *cobra.Command {
	return c.reporting(&cobra.Command{
		Use: "fragility FILE", Short: "List toggles that would carry the log-rank test across its level",
		Example: "  kmscope fragility --example lung --group sex",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.FragilityTable(ctx, c.analysis)
	}, func(flagGroup) {})
}
