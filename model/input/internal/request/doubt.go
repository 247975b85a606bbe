package request

import "fmt"

// A Doubt is an error that another request could put right.
type Doubt struct {
	// Cause says what is in doubt, and Cure which flags settle it.
	Cause, Cure string
	// About is the setting to look at first.
	About   Setting
	Answers []Answer
}

// These are the About of a doubt that concerns no setting.
const (
	// AboutWhere concerns the conditions of --where.
	AboutWhere = Count + iota
	// AboutTable says that the table seems to be no survival data.
	AboutTable
)

func (d *Doubt) Error() string { return d.Cause + "; " + d.Cure }

// An Answer is one way to settle a doubt.
type Answer struct {
	Request Request
	// Meaning says what it decides, where the description of the reading would not.
	Meaning string
}

// Remarks gather what the user is told about a reading.
type Remarks struct {
	// Notes say what was guessed. Warnings say why the curve may be wrong.
	Notes, Warnings []string
}

// Note adds a note.
func (r *Remarks) Note(note string) { r.Notes = append(r.Notes, note) }

// Notef adds a formatted note.
func (r *Remarks) Notef(format string, args ...any) { r.Note(fmt.Sprintf(format, args...)) }

// Warnf adds a formatted warning.
func (r *Remarks) Warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
