package guess

import (
	"fmt"

	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

var modeWords = profile.Words("mode cause")

// WithWrittenCause takes the causes of data that kmscope has written. No other table is read with causes unasked.
func WithWrittenCause(c Candidate) Candidate {
	written := c.Free(func(column *profile.Column) bool { return column.Header == profile.EditedCause })
	if written == nil || c.Given.Has(request.Cause) || !c.Table.IsWrittenWithCauses() {
		return c
	}
	return c.With(request.Cause, written[0])
}

// NoteOnCauses points out a column of failure modes that a reading leaves unused.
func NoteOnCauses(c Candidate) []string {
	modes := c.Free(func(column *profile.Column) bool {
		return column.Name.Has(modeWords) && len(column.Values) > 1 && len(column.Values) <= mostCodes
	})
	hasCause := c.Column(request.Cause) != nil || c.Given.Has(request.Cause)
	couldBeSplit := c.Status() != nil && c.Column(request.Entry) == nil && c.Column(request.Lower) == nil
	if modes == nil || hasCause || !couldBeSplit {
		return nil
	}
	return []string{fmt.Sprintf("every failure counts alike; --cause %s splits the curve by cause", modes[0].Reference)}
}
