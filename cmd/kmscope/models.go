package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/kmscope/kmscope/model"
)

func (c *cli) fitCommand() *cobra.Command {
	return c.reporting(&cobra.Command{
		Use: "fit FILE", Short: "Fit Weibull, exponential and log-normal models, with limits, B10 and AIC",
		Example: "  kmscope fit --example fans\n  kmscope fit fleet.csv --cause mode --impute weibull --format csv",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.FitTable(ctx, c.analysis)
	}, func(flagGroup) {})
}

func (c *cli) forecastCommand() *cobra.Command {
	var ahead []float64
	return c.reporting(&cobra.Command{
		Use: "forecast FILE", Short: "Print how many of the running units will fail within --ahead",
		Example: "  kmscope forecast --example fans --ahead 2000\n  kmscope forecast fleet.xlsx --ahead 6mo,1y --running state=active",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.ForecastTable(ctx, c.analysis, ahead, nil)
	}, func(g flagGroup) {
		g.ages("ahead", "TIMES", "how far to look ahead", &ahead)
	})
}

func (f *flags) defineAhead(g flagGroup, usage string) {
	g.Var(&ageFlag{name: "ahead", kind: "TIME", single: true, set: func(ages []float64) error {
		if f.analysis.Ahead = ages[0]; ages[0] == 0 {
			return errors.New("give a time above 0")
		}
		return nil
	}}, "ahead", usage)
}
