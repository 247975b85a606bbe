package profile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Shape says which of a file's lines are rows, and where their cells are.
type Shape struct {
	// Place, Delimiter and Typed are the format's.
	Place     string
	Delimiter byte
	Typed     bool
	// InParts says that the table was joined from several files.
	InParts bool
	// HeaderLine is the last line before the data.
	HeaderLine int
	// Blocks holds the first cell of each block, where several stand side by side, and else just 0.
	Blocks []int

	headers     []string
	headerIsRow bool
	// hashIsData says that the first column's values start with #, so such lines are no comments.
	hashIsData bool
}

// Width is the number of cells in a line.
func (s *Shape) Width() int { return len(s.headers) }

var (
	spreadsheetError = regexp.MustCompile(`^#([A-Z/0]+[!?]|N/A|NV|##+)$`)
	sqlFooter        = regexp.MustCompile(`^(\(\d+ rows?( affected)?\)|\d+ rows? (in set.*|selected\.?))$`)
	footerLabels     = Words("total totals grandtotal sum summe mean average median minimum maximum")
	// Among names, Max may be a unit.
	footersOfNumbers = Words("min max count", footerLabels)
)

// IsComment takes the first cell of a line that starts with #. It is false of #N/A and
// the like, which spreadsheets write for a value.
func (s *Shape) IsComment(first string) bool {
	return (!s.hashIsData || IsRemark(first)) && !spreadsheetError.MatchString(strings.TrimSpace(first))
}

// IsRemark is true of a first cell that is a comment even where values start with #.
func IsRemark(first string) bool { return first == "#" || strings.HasPrefix(first, "# ") }

// IsFooter is true of the label of a row that sums up the others.
func IsFooter[S string | []byte](label S, amongNumbers bool) bool {
	if n := len(label); n < 3 || n > 12 || label[n-1] <= ':' && label[n-2] <= ':' {
		return false
	}
	word := coding.Word(strings.TrimSuffix(string(label), ":"))
	return footerLabels[word] || amongNumbers && footersOfNumbers[word]
}

// IsDecoration recognises lines that are not rows: empty ones, rules, a database's
// footer, and the header again where files were joined.
func (s *Shape) IsDecoration(cells [][]byte) bool { return isDecoration(s, cells) }

func isDecoration[S string | []byte](s *Shape, cells []S) bool {
	if !s.headerIsRow || len(cells) == len(s.headers) && len(cells[0]) > 0 && cells[0][0]-'0' <= 9 {
		return false
	}
	isFilled := func(c S) bool { return strings.Trim(string(c), " \t\x1a\u00a0") != "" }
	if !slices.ContainsFunc(cells, isFilled) || isRule(cells) {
		return true
	}
	if first := strings.TrimSpace(string(cells[0])); first != "" && first[0] <= '9' {
		words := make([]string, len(cells))
		for i, c := range cells {
			words[i] = string(c)
		}
		if sqlFooter.MatchString(strings.Join(words, " ")) {
			return true
		}
	}
	repeatsHeader := func(c S, header string) bool { return strings.EqualFold(text.Clean(string(c)), header) }
	return slices.EqualFunc(cells, s.headers, repeatsHeader)
}

// isRule recognises the lines that psql, SQL Server and Markdown draw under a header or around a table.
func isRule[S string | []byte](cells []S) bool {
	if len(cells) == 1 && strings.HasPrefix(string(cells[0]), "```") {
		return true
	}
	dashes := false
	for _, c := range cells {
		if len(c) > 0 && c[0] >= '0' && c[0] <= '9' || strings.Trim(string(c), "-+=:| ") != "" {
			return false
		}
		dashes = dashes || strings.Contains(string(c), "---") || strings.Contains(string(c), "===")
	}
	return dashes
}
