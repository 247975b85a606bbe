package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/setting"
)

// reportAnnotation marks a batch command that prints a table, and so has a declaration in the model.
const reportAnnotation = "report"

// settingOf is empty for a flag that any command honours if it has it: one that reads the data or shapes the output.
func settingOf(f *pflag.Flag) setting.Flag {
	flag := setting.Flag("--" + f.Name)
	heading := f.Annotations[headingAnnotation]
	switch {
	case flag == setting.Order:
		// It is read with the data, but only what lists the groups has a use for it.
		return flag
	case flag == "--ascii", len(heading) == 0, heading[0] == readingHeading, heading[0] == outputHeading:
		return ""
	}
	return flag
}

// isIdle reports whether a batch command has no use for a flag with any kind of data.
func isIdle(command *cobra.Command, f *pflag.Flag) bool {
	_, isReport := command.Annotations[reportAnnotation]
	return isReport && settingOf(f) != "" && !model.Command(command.Name()).Honours(settingOf(f))
}

func givenSettings(command *cobra.Command) []setting.Flag {
	var given []setting.Flag
	command.Flags().Visit(func(f *pflag.Flag) {
		if flag := settingOf(f); flag != "" {
			given = append(given, flag)
		}
	})
	return given
}
