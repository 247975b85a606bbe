package profile

var roleWords = Words(`entry enter start tstart stop tstop begin exit end lower upper left right
	count freq frequency quantity qty n weight id`)

// Shortlist holds the columns that a guess may take. Guesses weigh each against the others, which among thousands,
// as in a table of genes, would take minutes. So a wide table offers its ends, and the columns named like a role.
func (t *Table) Shortlist() []*Column {
	const wide, eachEnd, mostNamed = 300, 40, 200
	if len(t.Columns) <= wide {
		return t.Columns
	}
	if t.shortlist != nil {
		return t.shortlist
	}
	named := 0
	for _, c := range t.Columns {
		switch {
		case c.Index < eachEnd, c.Index >= len(t.Columns)-eachEnd:
		case named < mostNamed && suggestsRole(c):
			named++
		default:
			continue
		}
		t.shortlist = append(t.shortlist, c)
	}
	return t.shortlist
}

func suggestsRole(c *Column) bool {
	n := c.Name
	return n.IsStatus() || n.MentionsStatus() || n.AgeRank() != NoAge || n.Has(roleWords) || c.HoldsDates()
}
