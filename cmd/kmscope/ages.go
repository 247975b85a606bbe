package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

// An ageFlag takes ages. One such as 2y can be converted only once the data's unit is known.
type ageFlag struct {
	name, kind string
	typed      []string
	// single says that the flag takes one age, and no list.
	single bool
	set    func(ages []float64) error
}

func (a *ageFlag) String() string { return strings.Join(a.typed, ",") }
func (a *ageFlag) Type() string   { return a.kind }

// Set checks the ages at once, for which the unit that takes the most will do.
func (a *ageFlag) Set(list string) error {
	if a.single {
		a.typed = []string{list}
	} else {
		a.typed = append(a.typed, strings.Split(list, ",")...)
	}
	return a.convert(func(typed string) (float64, error) { return input.ParseAge(typed, "minutes") })
}

func (a *ageFlag) convert(parse func(typed string) (float64, error)) (err error) {
	ages := make([]float64, len(a.typed))
	for i, typed := range a.typed {
		ages[i], err = parse(typed)
		if err != nil {
			return err
		}
	}
	return a.set(ages)
}

func (g flagGroup) ages(name, kind, usage string, into *[]float64) {
	g.Var(&ageFlag{name: name, kind: kind, set: func(ages []float64) error {
		*into = ages
		return nil
	}}, name, usage)
}

func (c *cli) collectAges(command *cobra.Command, _ []string) {
	command.Flags().Visit(func(f *pflag.Flag) {
		if ages, holdsAges := f.Value.(*ageFlag); holdsAges {
			c.typedAges = append(c.typedAges, ages)
		}
	})
}

func (c *cli) convertAges(data *model.Snapshot) error {
	for _, ages := range c.typedAges {
		if err := ages.convert(data.ParseAge); err != nil {
			return fmt.Errorf("--%s: %w", ages.name, err)
		}
	}
	return nil
}
