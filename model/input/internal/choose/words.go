package choose

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// doubtAmong says what keeps some readings from being one.
func doubtAmong(table *profile.Table, contenders []layout.Candidate) request.Doubt {
	doubt := request.Doubt{Cause: "no column is named like an age", About: request.Time}
	switch {
	case len(contenders) == 0:
	case contenders[0].Level < guess.Plain && contenders[0].Doubt != "":
		doubt.Cause, doubt.About = contenders[0].Doubt, contenders[0].About
	default:
		doubt.Cause, doubt.About = difference(contenders)
	}
	switch doubt.About {
	case request.Time, request.Start, request.End:
		doubt.Cure = "choose with --time COLUMN, or --time A,B for the first that is not missing, " +
			"or give two dates with --start and --end"
	case request.Event:
		doubt.Cure = "give --event COLUMN if it marks the failures, --censor COLUMN if it marks the censored, " +
			"or --event none if every unit failed"
	case request.When:
		doubt.Cure = "give --id COLUMN --when COLUMN --event COLUMN, with the values that start, end and censor a " +
			"unit as --start-value, --event-value and --censor-value"
	case request.Cumulative:
		doubt.Cure = "give --failed-count COLUMN and --time COLUMN, with --cumulative if the counts are totals so far"
	case request.Alive:
		doubt.Cure = "numbers alive take a row for each age, with --time COLUMN and --alive COLUMN"
	case request.AgeColumns:
		doubt.Cure = "give --age-columns FIRST..LAST, and --total COLUMN for how many there were at the start"
	case request.Repeats:
		doubt.Cure = "keep each unit's rows up to its failure, and then give --id COLUMN --repeats last"
	case request.AboutTable:
		doubt.Cause += ". A curve needs the data behind it: a row for each unit, or the counts at each age"
		doubt.Cure = "if this is such data after all, name its columns with --time and --event"
	case request.Entry, request.Weight, request.ID, request.Total:
		doubt.Cure = fmt.Sprintf("give %[1]s COLUMN or %[1]s none", doubt.About.Flag())
	case request.FailedCount:
		doubt.Cure = "give --failed-count COLUMN and --censored-count COLUMN " +
			"for the numbers that failed and were censored at each age, with the survivors in a last row as censored"
	case request.AboutWhere:
		doubt.Cure = "write the unit with each age, as in 3 days, or keep the rows of one unit with --where"
	default:
		doubt.Cure = "give the flags of one reading"
	}
	if len(contenders) == 0 || contenders[0].Level == guess.Unfit {
		doubt.Cure += ". The columns are " + profile.Labels(table.Columns)
	}
	return doubt
}

// inRoles lists the columns that any of the readings has in some roles.
func inRoles(contenders []layout.Candidate, roles ...request.Setting) []*profile.Column {
	return contenders[0].Table.Where(func(column *profile.Column) bool {
		return slices.ContainsFunc(contenders, func(c layout.Candidate) bool {
			hasColumn := func(role request.Setting) bool { return slices.Contains(c.Columns(role), column) }
			return slices.ContainsFunc(roles, hasColumn)
		})
	})
}

// difference names the first thing in which the likeliest two readings differ.
func difference(contenders []layout.Candidate) (cause string, about request.Setting) {
	if len(contenders) == 1 {
		return "the likeliest reading does not fit the values", request.Time
	}
	best, rival := &contenders[0], &contenders[1]
	differ := func(roles ...request.Setting) bool {
		return !slices.Equal(inRoles(contenders[:1], roles...), inRoles(contenders[1:2], roles...))
	}
	labels := func(roles ...request.Setting) string { return profile.Labels(inRoles(contenders, roles...)) }
	ages := []request.Setting{request.Time, request.Start, request.End, request.Lower, request.Upper}
	switch {
	case rival.Doubt != "":
		return rival.Doubt, rival.About
	case differ(ages...):
		return "several columns could give the age (" + labels(ages...) + ")", request.Time
	case differ(request.FailedCount):
		return labels(request.FailedCount, request.CensoredCount) + " could be numbers of units", request.FailedCount
	case differ(request.Entry):
		return labels(request.Entry) + " may be the age at which observation began", request.Entry
	case differ(request.Event, request.Censor):
		if statuses := inRoles(contenders, request.Event, request.Censor); len(statuses) > 1 {
			return "several columns could be the status (" + profile.Labels(statuses) + ")", request.Event
		}
		return labels(request.Event, request.Censor) + " may be a status", request.Event
	case differ(request.Event):
		return best.Status().Label() + " could mean either failed or censored", request.Event
	case differ(request.Weight):
		return labels(request.Weight) + " may be the number of units in each row", request.Weight
	case differ(request.ID):
		return "rows with the same " + profile.Labels(rival.Columns(request.ID)) + " may be one unit", request.ID
	}
	return "the table can be read in more than one way", request.Time
}

// unused warns of the columns that only a rival accounts for.
func unused(c, rival *layout.Candidate) []string {
	columns := leftOver(c, rival)
	if rival.Cumulative && !c.Cumulative {
		flags := display.Command(rival.Request().Flags())
		return []string{"the counts may be running totals; to read them so, give " + flags}
	}
	if columns == nil {
		columns = rival.Columns(request.ID)
	}
	if columns == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s could change the curve and is not used; to use it, give %s",
		profile.Labels(columns), display.Command(rival.Request().Flags()))}
}

// objections says where the table speaks against the columns that the user has named.
func objections(c *layout.Candidate) []string {
	age := c.Column(request.Time)
	if age != nil && age.Name.AgeRank() == profile.NoAge && (age.Name.Identifies() || numbersRows(age)) {
		return []string{age.Label() + " numbers the units, so it is hardly their age"}
	}
	if weight := c.Column(request.Weight); weight != nil && numbersRows(weight) {
		return []string{weight.Label() + " numbers the rows, so it is hardly a number of units"}
	}
	if status := c.Column(request.Event); status != nil && status.Name.IsCNSR() && !c.Given.Has(request.EventValue) {
		const objection = "%s marks the censored units in CDISC's layout; --censor %s reads it so"
		return []string{fmt.Sprintf(objection, status.Label(), status.Quoted())}
	}
	// What would the table say with no column named, but those that the user has turned off?
	var unprompted request.Request
	for _, role := range []request.Setting{request.Entry, request.Weight, request.ID} {
		if c.Declined(role) {
			unprompted.Values[role] = request.None
		}
	}
	if !c.Given.Has(request.Time, request.Start, request.Lower, request.Event, request.Censor) {
		return nil
	}
	_, contenders, _ := Contenders(c.Table, unprompted)
	for _, rival := range contenders {
		if rival.Level == guess.Plain && supersedes(&rival, c) && !slices.ContainsFunc(leftOver(c, &rival), c.IsGroup) {
			return unused(c, &rival)
		}
	}
	return nil
}

// numbersRows is true of a serial number that runs too long to be one by chance.
func numbersRows(column *profile.Column) bool { return column.IsSerial() && len(column.Cells) > 10 }
