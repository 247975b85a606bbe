package display

import (
	"math"
	"testing"
)

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Probability(11.0 / 15), "0.7333"}, {Probability(0.002), "0.002000"}, {Probability(0), "0.0000"}, {Probability(math.NaN()), "-"},
		{Probability(1.23456e-8), "1.235e-08"}, {Age(1700000001), "1700000001"}, {Age(1234.5678), "1234.5678"}, {Age(100), "100"},
		{Count(9999), "9999"}, {Count(1234567), "1,234,567"}, {Count(2.5), "2.5"}, {Short(9999), "9999"}, {Short(12345), "12.3k"},
		{Short(5e9), "5G"}, {P(0.0013112), "= 0.00131"}, {P(0), "< 1e-300"},
		{Command([]string{"--where", "a>1", "it's", "x.csv"}), `--where 'a>1' 'it'\''s' x.csv`},
		{Text("a\x1b[2J\u202eb\tc"), "a\ufffd[2Jb c"}, {Text("K\xf6ln"), "Köln"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
