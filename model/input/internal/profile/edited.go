package profile

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/request"
)

// Edited data that keeps its source's columns starts with the columns of the units, and the EditMark ends them:
//
//	ID, AGE, failed [, entry_age] [, count] [, group] [, failure_cause], kmscope_edit, ...
//	ID, lower[_AGE], upper[_AGE] [, count] [, group], kmscope_edit, ...
//
// ID and AGE may be any name. What follows is the source as it was before the edits, so no guess may use it.
const (
	EditMark     = "kmscope_edit"
	EditedStatus = "failed"
	EditedLower  = "lower"
	EditedUpper  = "upper"
	EditedEntry  = "entry_age"
	EditedWeight = "count"
	EditedGroup  = "group"
	EditedCause  = "failure_cause"
)

// EditedRoles gives the role of each leading column of such data, and is nil for any other table.
func (t *Table) EditedRoles() []request.Setting {
	const least = 3
	end := slices.Index(t.headers, EditMark)
	if end < least || len(t.Blocks) > 1 {
		return nil
	}
	var roles []request.Setting
	switch suffix, isLower := strings.CutPrefix(t.headers[1], EditedLower); {
	case t.headers[2] == EditedStatus:
		roles = []request.Setting{request.ID, request.Time, request.Event}
	case isLower && t.headers[2] == EditedUpper+suffix:
		roles = []request.Setting{request.ID, request.Lower, request.Upper}
	default:
		return nil
	}
	optional := map[string]request.Setting{
		EditedEntry:  request.Entry,
		EditedWeight: request.Weight,
		EditedGroup:  request.Group,
		EditedCause:  request.Cause,
	}
	for _, header := range t.headers[least:end] {
		role, known := optional[header]
		if !known {
			return nil
		}
		roles = append(roles, role)
	}
	return roles
}
