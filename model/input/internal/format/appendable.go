package format

import (
	"bytes"

	"github.com/kmscope/kmscope/model/input/internal/format/compression"
	"github.com/kmscope/kmscope/model/input/internal/format/json"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// IsAppendable tells by its first bytes whether a file is plain text, in which each further line is a further row.
func IsAppendable(start []byte) bool {
	start = bytes.TrimPrefix(start, []byte("\ufeff"))
	wide, _ := wideEncoding(start)
	isMarkup := bytes.HasPrefix(start, []byte("<"))
	if wide != nil || isMarkup || tabular.EndsLinesInCR(start) || isBinary(start) || compression.IsCompressed(start) {
		return false
	}
	objects, others := json.ObjectLines(start)
	return !json.Is(start) || json.IsLog(start) || objects+others == 1 && start[0] == '{'
}
