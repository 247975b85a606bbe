package scan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/text"
)

// probedIDs is how many repeated ids are looked at before all are: most tables that cannot be merged show it at once.
const probedIDs = 1000

// A Joining says how all the rows of each id became one unit.
type Joining int

// The joinings. Chained rows count as Apart, since an id may then have several units.
const (
	Apart Joining = iota
	Merged
	OldestKept
)

// settleRepeats makes one unit of the rows of an id, where they are one.
func (rows *Rows) settleRepeats() error {
	id, rule := rows.Column(request.ID), rows.Given.Values[request.Repeats]
	if rows.Pooled {
		rows.remarkOnUnreadIDs()
		return nil
	}
	if id == nil && rule != "" && rule != request.Keep {
		return &request.Doubt{Cause: "--repeats " + rule + " needs an id", Cure: "name its column with --id COLUMN", About: request.ID}
	}
	if id == nil || rule == request.Keep || rows.HasCounts() && rule == "" || rows.idsAscend() || rows.serialsDiffer() {
		return nil
	}
	shared, all := rows.sharedIDs(probedIDs)
	if len(shared) == 0 && all {
		return nil
	}
	if rule == "" && rows.Table.IsWrittenByKmscope() {
		rows.Notef("ids repeat in %s; each row still counts as a unit, unless --repeats merge is given", id.Label())
		return nil
	}
	clash, clashing := firstClash(shared)
	if !all && (clash == nil || rule == request.Last || rows.Column(request.Entry) != nil || rows.areUpdates(shared)) {
		const bytesASharedID = 400
		if shared, all = rows.sharedIDs(int((memory.Room() - rows.spent.Load()) / bytesASharedID)); !all {
			return memory.Exceeded("millions of ids repeat, so give --repeats keep or --id none")
		}
		clash, clashing = firstClash(shared)
	}
	switch {
	case clash == nil:
		rows.mergeAll(shared)
	case rows.areUpdates(shared):
		rows.keepLatest(shared)
	case rule == request.Last:
		return rows.keepOldest(shared)
	case rows.Column(request.Entry) != nil && rows.chainAll(shared):
	case rule == request.Merge:
		return &request.Doubt{
			Cause: fmt.Sprintf("the rows of %s %s differ in %s, so they cannot be merged", id.Label(), text.Quote(clashing), clash.Label()),
			Cure:  "choose among them with --where, or give --repeats keep", About: request.Repeats,
			Answers: []request.Answer{rows.Answer(request.Repeats, request.Keep, "each row a unit")},
		}
	default:
		return rows.keepApart(shared, clash, clashing)
	}
	return nil
}

func (rows *Rows) remarkOnUnreadIDs() {
	id := rows.Column(request.ID)
	switch {
	case id == nil:
	case id.Repeats() && !rows.Given.Has(request.Repeats) && !rows.HasCounts():
		rows.Warnf("ids repeat in %s, and --pool counts each row as a unit; if they are one unit's, drop --pool",
			id.Label())
	case rows.Given.Has(request.ID):
		rows.Notef("--pool reads no ids, so %s is not used", id.Label())
	}
}

// firstClash finds a column in which two rows of one id contradict each other, and that id.
func firstClash(shared [][]place) (*profile.Column, string) {
	for _, places := range shared {
		if column := clashAmong(places); column != nil {
			return column, places[0].id()
		}
	}
	return nil, ""
}

func clashAmong(places []place) *profile.Column {
	for index, n := range places[0].part.numbers {
		value, plus := math.NaN(), false
		for _, at := range places {
			switch other := at.part.numbers[index]; {
			case other.IsMissing(at.row):
			case math.IsNaN(value):
				value, plus = other.Values[at.row], other.Plus(at.row)
			case other.Values[at.row] != value || other.Plus(at.row) != plus || value == invalid:
				return n.Column
			}
		}
	}
	for index, l := range places[0].part.labels {
		value := ""
		for _, at := range places {
			switch e := at.part.labels[index].entry(at.row); {
			case e.Missing:
			case value == "":
				value = e.Value
			case !strings.EqualFold(e.Value, value):
				return l.Column
			}
		}
	}
	return nil
}

func (rows *Rows) mergeAll(shared [][]place) {
	merged := 0
	for _, places := range shared {
		for _, other := range places[1:] {
			places[0].absorb(other)
			merged++
		}
	}
	if merged > 0 {
		rows.Joined = Merged
		rows.Notef("rows with the same %s agree, so each id is one unit (%s merged); --repeats keep counts every row",
			rows.Column(request.ID).Label(), text.Count(merged, "row"))
	}
}

// absorb fills what a row lacks from another, which then no longer counts.
func (at place) absorb(other place) {
	for index, n := range at.part.numbers {
		if from := other.part.numbers[index]; n.IsMissing(at.row) {
			if n.Values[at.row] = from.Values[other.row]; from.Plus(other.row) {
				n.setPlus(at.row)
			}
		}
	}
	for index, l := range at.part.labels {
		from := other.part.labels[index]
		if l.entry(at.row).Missing && !from.entry(other.row).Missing {
			l.take(at.row, from, other.row)
		}
	}
	if other.part.Counts(other.row) && !at.part.Counts(at.row) {
		at.part.setState(at.row, counted)
	}
	other.part.setState(other.row, skipped)
}

// age is the row's value in the first column of a role, and NaN if it has none.
func (at place) age(role request.Setting) float64 {
	for _, n := range at.part.numbers {
		if n.role == role && n.Has(at.row) {
			return n.Values[at.row]
		}
	}
	return math.NaN()
}

func (at place) fate() coding.Fate {
	if at.part.Status == nil {
		return coding.Unknown
	}
	return at.part.Status.Fate(at.row)
}

func sortByAge(places []place) {
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(a.age(request.Time), b.age(request.Time)) })
}

// keepApart leaves each row a unit and says what tells them apart, unless they look like the visits of one unit.
func (rows *Rows) keepApart(shared [][]place, clash *profile.Column, clashing string) error {
	id := rows.Column(request.ID)
	if rows.Column(request.Entry) == nil && areVisits(shared) && (rows.OnTrial || !rows.Given.Has(request.Time)) {
		return &request.Doubt{
			Cause: fmt.Sprintf("each %s has rows of rising age with a failure only in the last, as if they were its visits", id.Label()),
			Cure:  "give --repeats last to take each id's oldest row, or --repeats keep to count every row", About: request.Repeats,
			Answers: []request.Answer{
				rows.Answer(request.Repeats, request.Last, "each id's last row"), rows.Answer(request.Repeats, request.Keep, "each row a unit"),
			},
		}
	}
	cure := ""
	if apart := rows.tellingApart(); apart != nil {
		clash, cure = apart, "; --where "+apart.Quoted()+"=VALUE keeps one kind"
	}
	if areVisits(shared) {
		cure = "; --repeats last takes each id's oldest row"
	}
	rows.Warnf("ids repeat in %s, such as %s, and %s tells their rows apart, so each row counts as a unit%s",
		id.Label(), text.Quote(clashing), clash.Label(), cure)
	return nil
}

// tellingApart finds the unused column with the fewest values that differs between any two rows of an id.
func (rows *Rows) tellingApart() *profile.Column {
	id := rows.Column(request.ID)
	if !id.Repeats() {
		return nil
	}
	unused := slices.Concat(rows.Columns(request.Group), rows.Free(func(*profile.Column) bool { return true }))
	apart := profile.Keep(unused, func(c *profile.Column) bool { return c.Repeats() && id.Separates(c) })
	if len(apart) == 0 {
		return nil
	}
	// Of two that do, words say more than codes.
	return slices.MinFunc(apart, func(a, b *profile.Column) int { return cmp.Or(len(a.Values)-len(b.Values), int(b.Kind)-int(a.Kind)) })
}

// areVisits is true if every id's rows rise in age with no failure before the last. A few ids could do that by chance.
func areVisits(shared [][]place) bool {
	const leastSteps = 3
	steps, anyFailure := 0, false
	for _, places := range shared {
		sortByAge(places)
		for i, at := range places[1:] {
			before := places[i]
			if before.fate() != coding.Censored || !(before.age(request.Time) < at.age(request.Time)) {
				return false
			}
			steps, anyFailure = steps+1, anyFailure || at.fate().IsFailure()
		}
	}
	return steps >= leastSteps && anyFailure
}

func (rows *Rows) keepOldest(shared [][]place) error {
	if rows.Column(request.Time) == nil {
		return &request.Doubt{Cause: "--repeats last needs a column of ages", Cure: "give --time, or another rule", About: request.Repeats}
	}
	rows.Joined = OldestKept
	for _, places := range shared {
		sortByAge(places)
		last := places[len(places)-1]
		for _, earlier := range places[:len(places)-1] {
			if last.part.Column(request.Group) != nil || !last.part.Counts(last.row) {
				last.absorb(earlier)
			}
			earlier.part.setState(earlier.row, skipped)
		}
	}
	return nil
}
