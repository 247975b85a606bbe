package tabulate

import (
	"fmt"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
)

// answerAt leads a table of ages. It is about the first of them, or without any about a typical one.
func (s Subject) answerAt(at []float64) string {
	age := s.All.TypicalAge()
	if len(at) > 0 {
		age = at[0]
	}
	switch {
	case s.Groups != nil && s.Analysis.Imputer.IsModel() && s.All.Causes == nil:
		return s.GroupsAnswerAt(age) + " That is " + s.All.Method() + ", without --impute."
	case s.Groups != nil:
		return s.GroupsAnswerAt(age)
	case s.poolsCauses() && s.All.At(age).CDF > 0:
		return s.causesAnswerAt(age)
	}
	return cohort.AnswerAt(s.All, age)
}

func (s Subject) causesAnswerAt(age float64) string {
	incidences := s.All.Causes.At(age)
	commonest := 0
	for k, incidence := range incidences {
		if incidence.CDF > incidences[commonest].CDF {
			commonest = k
		}
	}
	return fmt.Sprintf(s.reword("%s fail by %s. The commonest cause is %s, with %s."),
		display.Share(s.All.At(age).CDF), s.ages().Moment(age),
		s.Data.CauseNames[commonest], display.Share(incidences[commonest].CDF))
}

// leadWith puts some sentences over a table's text, and has its headings use the same words.
func (s Subject) leadWith(t *table.Table, sentences ...string) {
	table.BeginWith(t, wrapped(sentences...))
	table.SetVocabulary(t, s.All.Vocabulary())
}

func (s Subject) ages() display.AgeFormat   { return s.All.AgeFormat() }
func (s Subject) reword(text string) string { return s.All.Vocabulary().Reword(text) }
