package input

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// editedColumns are those of the edited data: one for each role, the mark of the edit, and those carried from the source.
type editedColumns struct {
	names   []string
	roles   []request.Setting
	carried []*profile.Column
	// group is the source's column of groups, and earlierMark its own mark if it is edited data. Either may be nil.
	group, earlierMark *profile.Column
}

func (p *pass) editedColumns() editedColumns {
	e := p.leadingColumns()
	e.names = append(e.names, profile.EditMark)
	if earlier := p.Table.EditedRoles(); earlier != nil {
		e.earlierMark = p.Table.Columns[len(earlier)]
	}
	taken, original := map[string]bool{}, map[string]bool{}
	for _, name := range e.names {
		taken[strings.ToLower(name)] = true
	}
	for _, column := range p.Table.Columns {
		original[strings.ToLower(column.Header)] = true
	}
	for _, column := range p.Table.Columns {
		if at := slices.Index(e.names[:len(e.roles)], column.Header); column == e.earlierMark || at >= 0 && p.repeats(column, e.roles[at]) {
			continue
		}
		name := column.Label()
		for n := 1; taken[strings.ToLower(name)] || n > 1 && original[strings.ToLower(name)]; n++ {
			if name = "source_" + column.Label(); n > 1 {
				name += "_" + strconv.Itoa(n)
			}
		}
		taken[strings.ToLower(name)] = true
		e.names, e.carried = append(e.names, name), append(e.carried, column)
	}
	return e
}

func (p *pass) leadingColumns() editedColumns {
	d := p.data
	var e editedColumns
	// Groups that are crossed or cut have names that no column of the source holds.
	if len(p.Columns(request.Group)) == 1 && !p.Given.Has(request.Cut) {
		e.group = p.Column(request.Group)
	}
	add := func(role request.Setting, name string) {
		e.roles, e.names = append(e.roles, role), append(e.names, name)
	}
	age, id := d.editedAgeName(), "id"
	if column := p.Column(request.ID); column != nil && isFreeName(column.Header) && !strings.EqualFold(column.Header, age) {
		id = column.Header
	}
	add(request.ID, id)
	switch {
	case d.Upper == nil:
		add(request.Time, age)
		add(request.Event, profile.EditedStatus)
	case age == "age":
		add(request.Lower, profile.EditedLower)
		add(request.Upper, profile.EditedUpper)
	default:
		add(request.Lower, profile.EditedLower+"_"+age)
		add(request.Upper, profile.EditedUpper+"_"+age)
	}
	if d.Entries != nil {
		add(request.Entry, profile.EditedEntry)
	}
	if d.Weights != nil {
		add(request.Weight, profile.EditedWeight)
	}
	if d.Group != nil && e.group == nil {
		add(request.Group, profile.EditedGroup)
	}
	if d.Cause != nil {
		add(request.Cause, profile.EditedCause)
	}
	return e
}

// editedAgeName is the age's own name, unless that would lose its unit.
func (d *Data) editedAgeName() string {
	switch name, unit := d.Reading.AgeName, d.Reading.Unit; {
	case unit != "" && layout.UnitIn(profile.NameOf(name)) != unit:
		return unit
	case isFreeName(name) && !strings.EqualFold(name, "id"):
		return name
	}
	return "age"
}

func isFreeName(name string) bool {
	reserved := []string{"", profile.EditMark, profile.EditedStatus, profile.EditedLower, profile.EditedUpper, profile.EditedEntry, profile.EditedWeight, profile.EditedGroup}
	return !slices.Contains(reserved, strings.ToLower(name))
}

// repeats reports whether the leading column of a role says all that the source's column of the same name does.
func (p *pass) repeats(column *profile.Column, role request.Setting) bool {
	if !slices.Equal(p.Columns(role), []*profile.Column{column}) {
		return false
	}
	switch {
	case role == request.ID, column.Index < len(p.Table.EditedRoles()):
		return true
	case role == request.Time:
		return p.data.scale().IsIdentity()
	case role == request.Entry:
		return p.data.scale().IsIdentity() && !p.Given.Has(request.From)
	}
	return role == request.Weight && !p.HasCounts()
}
