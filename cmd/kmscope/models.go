package main

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kmscope/kmscope/model"
)

func (c *cli) fitCommand() *cobra.Command {
	command := c.reporting(&cobra.Command{
		Use:   "fit FILE",
		Short: "Fit lifetime models, with B10, mean life and limits",
		Example: "  kmscope fit --example fans\n" +
			"  kmscope fit fleet.csv --cause mode --b-life 1 --impute weibull --format csv",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.FitTable(ctx, c.analysis)
	}, func(flagGroup) {})
	addFlags(command, analysisHeading, c.defineBLife)
	addFlags(command, analysisHeading, c.defineAllModels)
	return command
}

func (c *cli) forecastCommand() *cobra.Command {
	var ahead []float64
	command := c.reporting(&cobra.Command{
		Use:   "forecast FILE",
		Short: "Print how many of the running units will fail within --ahead",
		Example: "  kmscope forecast --example pumps --ahead 2000 --by-cause\n" +
			"  kmscope forecast fleet.xlsx --ahead 6mo,1y --running state=active",
	}, func(ctx context.Context, snapshot *model.Snapshot) (*model.Table, error) {
		return snapshot.ForecastTable(ctx, c.analysis, ahead, nil)
	}, func(g flagGroup) {
		g.ages("ahead", "TIMES", "how far to look ahead", &ahead)
	})
	c.addByCause(command, "give a forecast for each cause of failure")
	addFlags(command, analysisHeading, c.defineAllModels)
	return command
}

func (f *flags) addByCause(command *cobra.Command, usage string) {
	addFlags(command, analysisHeading, func(g flagGroup) { g.BoolVar(&f.analysis.ByCause, "by-cause", false, usage) })
}

func (f *flags) defineAllModels(g flagGroup) {
	g.BoolVar(&f.analysis.AllModels, "all-models", false, "have the text show every model, as CSV and JSON do")
}

func (f *flags) defineBLife(g flagGroup) {
	g.Var(&parsed{kind: "PERCENT", parse: func(value string) error {
		number := strings.TrimSuffix(strings.TrimPrefix(strings.ToUpper(value), "B"), "%")
		percent, err := strconv.ParseFloat(number, 64)
		if err != nil || !(percent > 0 && percent < 100) {
			return errors.New("give a percent between 0 and 100, such as 1 for B1")
		}
		f.analysis.BLife = percent
		return nil
	}}, "b-life", "also give the age by which so many have failed")
}

func (f *flags) defineAhead(g flagGroup, usage string) {
	g.Var(&ageFlag{name: "ahead", kind: "TIME", single: true, set: func(ages []float64) error {
		if ages[0] == 0 {
			return errors.New("give a time above 0")
		}
		f.analysis.Ahead = ages[0]
		return nil
	}}, "ahead", usage)
}
