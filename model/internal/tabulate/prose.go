package tabulate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
)

// paragraphs puts an empty line between some texts, each of which is empty or ends a line.
func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n")
}

// wrapped starts a line for each sentence that is not empty, and breaks it to fit a terminal.
func wrapped(sentences ...string) string {
	const width = 80
	var text strings.Builder
	for _, sentence := range sentences {
		used := 0
		for word := range strings.FieldsSeq(sentence) {
			length := uniseg.StringWidth(word)
			switch {
			case used == 0:
			case used+1+length > width:
				text.WriteByte('\n')
				used = 0
			default:
				text.WriteByte(' ')
				used++
			}
			text.WriteString(word)
			used += length
		}
		if used > 0 {
			text.WriteByte('\n')
		}
	}
	return text.String()
}

// aligned is the text form of a table.
func aligned[Row any](columns []table.Column[Row], rows []Row) string {
	var text strings.Builder
	// A strings.Builder never fails.
	_ = table.New(columns, slices.Values(rows)).WriteText(&text)
	return text.String()
}

// rationed has each note once: all the grave ones, and of the lesser no more than someone would read.
func rationed(grave, lesser []string) []string {
	const mostLesser = 8
	var notes []string
	isNoted := map[string]bool{"": true}
	add := func(some []string) {
		for _, note := range some {
			if !isNoted[note] {
				notes = append(notes, note)
			}
			isNoted[note] = true
		}
	}
	add(grave)
	limit := len(notes) + mostLesser
	add(lesser)
	if len(notes) <= limit+1 {
		return notes
	}
	more := fmt.Sprintf("There are %d more notes like these; to see those of one group, choose it with --where.",
		len(notes)-limit)
	return append(notes[:limit], more)
}

// basisOfSeveral stands for the reasons behind the models of a table's rows.
func basisOfSeveral(reasons []string) string {
	isAll := func(reason string) bool {
		return !slices.ContainsFunc(reasons, func(own string) bool { return own != reason })
	}
	switch {
	case isAll(cohort.AsChosen):
		return ""
	case isAll(cohort.Usual):
		return "Model: Weibull for each, " + cohort.Usual + "."
	}
	return "Models: as in the table. The Weibull is the usual choice, and gives way where it has no fit, " +
		"or the data speak against it."
}

// misfitsAmong is empty for none.
func misfitsAmong(rejected, all int) string {
	if rejected == 0 {
		return ""
	}
	return fmt.Sprintf("For %d of the %d, a model does not fit.", rejected, all)
}
