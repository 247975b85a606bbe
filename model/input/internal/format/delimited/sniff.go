package delimited

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A dialect is one spelling of delimited text.
type dialect struct {
	// delimiter is '\n' for a single column, and ' ' for runs of at least gap spaces.
	delimiter byte
	gap       int
	// declared says that the first line is Excel's "sep=;".
	declared bool
	// list is a plain list of ages, several to a line.
	list bool
}

func (d dialect) isPadding(b byte) bool { return b == ' ' || b == '\t' && d.delimiter == ' ' }

func (d dialect) String() string {
	if d.list {
		return "a list of ages"
	}
	name, known := map[byte]string{
		',': "comma-separated", ';': "semicolon-separated", '\t': "tab-separated", '|': "bar-separated",
		' ': "space-separated", '\n': "one column of",
	}[d.delimiter]
	if !known {
		name = "delimited"
	}
	return name + " text"
}

// candidates are in order of preference: a comma or a space is the likeliest to be part of a cell.
var candidates = []dialect{
	{delimiter: '\t'}, {delimiter: ';'}, {delimiter: '|'}, {delimiter: ','}, {delimiter: ' ', gap: 1},
	{delimiter: ' ', gap: 2},
}

var (
	declaration  = regexp.MustCompile(`^"?(?i:sep)=([^"\r\n ])"?[,;]*[\r\n]`)
	commaNumber  = regexp.MustCompile(`^\s*[\d.]+([, ][\d.]+)*\+?\s*$`)
	ageAndMarker = regexp.MustCompile(`^\s*[\d.]+([, ][012])?\s*$`)
	hasDigit     = regexp.MustCompile(`\d`)
)

// sniff picks the delimiter that gives the most lines the same number of cells.
func sniff(start []byte, whole bool) dialect {
	match := declaration.FindSubmatch(start)
	if match != nil {
		return dialect{delimiter: match[1][0], declared: true}
	}
	end := lastLineEnd(start)
	if !whole && end > 0 {
		start = start[:end]
	}
	lines := slices.DeleteFunc(bytes.FieldsFunc(start, func(r rune) bool { return r == '\n' || r == '\r' }),
		func(line []byte) bool { return line[0] == '#' || len(bytes.TrimSpace(line)) == 0 })
	if isOneColumn(lines) {
		return dialect{delimiter: '\n'}
	}
	list, isList := sniffList(lines)
	if isList {
		return list
	}
	best := dialect{delimiter: '\n'}
	bestScore := 0.0
	for _, d := range candidates {
		score := d.score(start)
		if score > bestScore {
			best = d
			bestScore = score
		}
	}
	return best
}

// score counts the rows of the commonest width. Titles and notes have spaces
// and commas too, so rows with a digit count for more.
func (d dialect) score(start []byte) float64 {
	widths := map[int]float64{}
	rows := 0
	// A sample may end inside a quote; the rows before that still count.
	_ = (&chunk{dialect: d, data: start, line: 1}).Each(nil, func(r *tabular.Record) error {
		switch {
		case r.Hash:
			widths[len(r.Cells)] += 0.01
		case slices.ContainsFunc(r.Cells, hasDigit.Match):
			widths[len(r.Cells)]++
		default:
			widths[len(r.Cells)] += 0.5
		}
		rows++
		if rows == 200 {
			return tabular.ErrEnough
		}
		return nil
	})
	best := 0.0
	for width, count := range widths {
		if width > 1 {
			best = max(best, count)
		}
	}
	if d.delimiter == ' ' {
		// Spaces must win clearly, and must not be a few words above one column.
		if best < widths[1] {
			return 0
		}
		return 0.6 * best
	}
	return best
}

// isOneColumn recognises numbers with decimal commas or thousands marks, which look like two columns.
func isOneColumn(lines [][]byte) bool {
	headed := len(lines) > 1 && !hasDigit.Match(lines[0])
	if headed {
		if bytes.ContainsAny(lines[0], ",;|\t") {
			return false
		}
		words := len(bytes.Fields(lines[0]))
		if words > 1 && words == len(bytes.Fields(lines[1])) {
			return false
		}
		lines = lines[1:]
	}
	plain := 0
	marked := 0
	markers := true
	for _, line := range lines {
		marks := bytes.Count(bytes.TrimSpace(line), []byte{' '}) + bytes.Count(line, []byte{','})
		switch {
		case !commaNumber.Match(line), marks > 1 && !headed:
			return false
		case marks == 0:
			plain++
		default:
			marked++
		}
		markers = markers && ageAndMarker.Match(line)
	}
	return marked == 0 || !markers && (headed || plain > 0)
}
