package input

import "github.com/kmscope/kmscope/estimator"

// MissingGroup is the name of the group of units whose group value is missing.
const MissingGroup = "(missing)"

// Data holds the units of a table in the file's order. It must not be changed.
type Data struct {
	// With intervals, Ages holds the lower ends and Failed marks the finite upper ends.
	estimator.Sample
	// Upper is nil unless the units are intervals.
	Upper []float64
	// Group indexes GroupNames for each unit. Both are nil without a group column.
	Group      []uint16
	GroupNames []string
	Reading    Reading

	identities
}

// A Reading says how a table became units. All its text is safe to show.
type Reading struct {
	Source *Source
	Format string
	// Options repeat the reading with nothing left to guess.
	Options Options
	// Flipped repeats it with failed and censored exchanged; it is nil where that has no meaning.
	Flipped *Options
	// AgeName labels the age axis.
	AgeName string
	// Coding says which units failed, such as "status: 1 = failed".
	Coding string
	// Columns names every column of the table.
	Columns []string
	// Notes say what else was guessed, and warn.
	Notes []string
	// Filtered counts the rows that --where or --from passed over.
	Filtered int
	// LeftOut counts the rows without a usable value; Omissions holds the first of them.
	LeftOut   int
	Omissions []Omission
}

// An Omission is a row that was left out.
type Omission struct {
	// Place is where the row stands, such as "line 7".
	Place, Reason string
}
