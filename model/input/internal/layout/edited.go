package layout

import (
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
)

// edited is the one reading of data that kmscope wrote with its source's columns. Flags still
// replace any of its roles; there is no such reading if they ask for another layout.
func edited(c guess.Candidate) (_ Candidate, found bool) {
	roles := c.Table.EditedRoles()
	if roles == nil {
		return Candidate{}, false
	}
	for index, role := range roles {
		if role != request.Group && !c.Given.Has(role) && (role != request.Event || !c.Given.Has(request.Censor)) {
			c = c.With(role, c.Table.Columns[index])
		}
	}
	l := &ages
	if roles[1] == request.Lower {
		l = &intervals
	} else if c.Column(request.Entry) != nil {
		l = &startStop
	}
	return Candidate{c, l}, l.refused(c.Given) == nil
}

// editedIntervalName is the age's name that the ends of written intervals carry, or "".
func editedIntervalName(rows *scan.Rows) string {
	lower := rows.Column(request.Lower)
	if lower == nil || lower.Index != 1 || rows.Table.EditedRoles() == nil {
		return ""
	}
	return strings.TrimPrefix(strings.TrimPrefix(lower.Header, profile.EditedLower), "_")
}
