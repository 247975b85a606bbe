package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kmscope/kmscope/model/input"
)

// parsed is a flag that is checked as it is read.
type parsed struct {
	kind, value string
	parse       func(string) error
}

func (p *parsed) String() string { return p.value }
func (p *parsed) Type() string   { return p.kind }
func (p *parsed) Set(value string) error {
	p.value = value
	return p.parse(value)
}

// A flagGroup adds flags to a command under a heading of its help.
type flagGroup struct {
	*pflag.FlagSet
	completions map[string][]string
}

// A flag is annotated with its heading in the help, and with the words that it takes.
const (
	headingAnnotation = "heading"
	wordsAnnotation   = "words"
)

func addFlags(command *cobra.Command, heading string, define func(flagGroup)) {
	addSome(command, heading, define, func(*pflag.Flag) bool { return true })
}

// addHonoured leaves out the flags that a batch command does not honour, so that it refuses them.
func addHonoured(command *cobra.Command, heading string, define func(flagGroup)) {
	addSome(command, heading, define, func(f *pflag.Flag) bool { return !isIdle(command, f) })
}

func addSome(command *cobra.Command, heading string, define func(flagGroup), keep func(*pflag.Flag) bool) {
	g := flagGroup{pflag.NewFlagSet(heading, pflag.ContinueOnError), map[string][]string{}}
	g.SortFlags = false
	command.Flags().SortFlags = false
	define(g)
	g.VisitAll(func(f *pflag.Flag) {
		f.Annotations = map[string][]string{headingAnnotation: {heading}}
		if !keep(f) {
			return
		}
		// Scripts may give any command some flags. Where such a flag is idle it gets a note, and no line of the help.
		f.Hidden = isIdle(command, f)
		f.Annotations[wordsAnnotation] = g.completions[f.Name]
		command.Flags().AddFlag(f)
	})
}

// offerWords lets a shell complete the values of flags. It is for that request alone,
// since cobra keeps what is registered, with all of a run's state, until the process ends.
func offerWords(root *cobra.Command) {
	for _, command := range append([]*cobra.Command{root}, root.Commands()...) {
		command.Flags().VisitAll(func(f *pflag.Flag) {
			if words := f.Annotations[wordsAnnotation]; words != nil {
				complete := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
				cobra.CheckErr(command.RegisterFlagCompletionFunc(f.Name, complete))
			}
		})
	}
}

// choice defines a flag that takes one of some words, the first by default.
func (g flagGroup) choice(name string, words []string, usage string, set func(index int)) {
	g.completions[name] = words
	g.Var(&parsed{kind: "WORD", value: words[0], parse: func(value string) error {
		index := slices.Index(words, strings.ToLower(value))
		if index < 0 {
			return errors.New("choose one of " + strings.Join(words, ", "))
		}
		set(index)
		return nil
	}}, name, usage+": "+strings.Join(words, ", "))
}

func (g flagGroup) word(name string, words []string, usage string, into *string) {
	g.choice(name, words, usage, func(index int) { *into = words[index] })
}

func (g flagGroup) whole(name, initial, usage string, least, most int64, set func(int64)) {
	g.Var(&parsed{kind: "N", value: initial, parse: func(value string) error {
		n, err := strconv.ParseFloat(value, 64)
		if err != nil || n != math.Trunc(n) || n < float64(least) || n > float64(most) {
			return fmt.Errorf("give a whole number from %d to %d", least, most)
		}
		set(int64(n))
		return nil
	}}, name, usage)
}

// list defines a flag whose repeats add to a list with commas.
func (g flagGroup) list(name, usage string, into *string) {
	g.Func(name, usage, func(value string) error {
		*into = extended(*into, value)
		return nil
	})
}

// extended starts afresh at an empty item, or at none.
func extended(list, item string) string {
	if list == "" || list == input.None || item == "" || item == input.None {
		return item
	}
	return list + "," + item
}

// setting defines a flag for reading. Its value is checked together with the others, later.
func (g flagGroup) setting(s input.Setting, into *input.Options) {
	if s.Switch {
		g.BoolFunc(s.Flag, s.Usage, func(value string) error {
			on, err := strconv.ParseBool(value)
			s.Set(into, strconv.FormatBool(on))
			return err
		})
		return
	}
	g.Func(s.Flag, s.Usage, func(value string) error {
		if s.Flag == "group" || s.Flag == "order" {
			value = extended(s.Get(*into), value)
		}
		s.Set(into, value)
		return nil
	})
	if s.Words != nil {
		g.completions[s.Flag] = s.Words
	}
}
