// Package cell reads one cell's text as a number, a date or a missing value.
package cell

import (
	"bytes"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

var missingMarks = map[string]bool{
	"": true, "na": true, "n/a": true, "n.a.": true, "nan": true, "nat": true, "null": true, "<na>": true,
	"(null)": true, `\n`: true, "#n/a": true, "#nv": true,
	"?": true, ".": true, "*": true, "-": true, "--": true, "'--": true, "–": true, "—": true,
	"[not available]": true, "[not applicable]": true, "[unknown]": true, "[discrepancy]": true, "not reported": true,
}

// Missing reports whether a cell stands for no value.
func Missing(cell []byte) bool {
	if len(cell) > 0 && cell[0]-'0' <= 9 {
		return false
	}
	// SAS has the special missing values .A to .Z.
	return len(cell) == 0 || len(cell) == 2 && cell[0] == '.' && cell[1]-'A' <= 'Z'-'A' || len(cell) < 64 && missingMarks[strings.ToLower(text.Clean(string(cell)))]
}

// Trim drops surrounding space, quickly where there is none.
func Trim(cell []byte) []byte {
	if n := len(cell); n == 0 || cell[0]-'!' < 0x5e && cell[n-1]-'!' < 0x5e {
		return cell
	}
	return bytes.TrimSpace(cell)
}

// MissingNumber is Missing for a column of numbers or dates, where "Unknown" is no category.
func MissingNumber(cell []byte) bool {
	return Missing(cell) || bytes.EqualFold(cell, []byte("unknown"))
}

// CutCensoringMark takes the + off 12+ and the > off >12, and reports whether there was one.
func CutCensoringMark(cell []byte) (age []byte, censored bool) {
	switch last := len(cell) - 1; {
	case last > 0 && cell[last] == '+':
		return Trim(cell[:last]), true
	case last > 0 && cell[0] == '>':
		return Trim(cell[1:]), true
	}
	return cell, false
}

var runningWords = map[string]bool{
	"present": true, "ongoing": true, "on going": true, "on-going": true, "current": true, "now": true, "today": true,
	"to date": true, "till date": true, "open": true, "active": true, "running": true, "still running": true,
	"in service": true, "alive": true, "still alive": true, "living": true, "incumbent": true, "not yet": true,
	"presente": true, "actual": true, "atual": true, "actualidad": true, "présent": true, "en cours": true,
	"heute": true, "laufend": true, "aktuell": true,
}

// StillRunning is true of the words that stand in place of an end date, such as Present.
func StillRunning(cell string) bool { return len(cell) < 16 && runningWords[strings.ToLower(cell)] }

// Unguarded takes off the apostrophe with which kmscope keeps a spreadsheet from running a cell as a formula.
func Unguarded[S string | []byte](cell S) S {
	if len(cell) > 1 && cell[0] == '\'' && strings.IndexByte("=+-@", cell[1]) >= 0 {
		return cell[1:]
	}
	return cell
}
