package delimited_test

import (
	"testing"

	"github.com/kmscope/kmscope/model/input/internal/format/formattest"
)

func FuzzComments(f *testing.F) {
	f.Add([]byte("! one\r\n# two\n/* three\n\"four */\n% t s\n1 0\n"))
	f.Fuzz(formattest.Drain)
}
