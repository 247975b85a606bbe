package scan

import (
	"math/rand/v2"
	"testing"
)

func TestIDsComeBackAsWrittenAndRepeatsAreNeverMissed(t *testing.T) {
	prefixes := []string{"", "", "SN", "SN0", "a-"}
	numbers := []string{"", "0", "1", "2", "3", "01", "02", "10", "007", "5000000000", "123456789012345678", "1123456789012345678"}
	for seed := range uint64(20_000) {
		source, rows, seen, repeats := rand.New(rand.NewPCG(seed, 0)), &Rows{}, map[string]bool{}, false
		for range 1 + source.IntN(2) {
			p, prefix := &Part{}, prefixes[source.IntN(len(prefixes))]
			rows.Parts = append(rows.Parts, p)
			var ids []string
			for range 1 + source.IntN(3) {
				id := prefix + numbers[source.IntN(len(numbers))]
				p.ids.add([]byte(id), 2)
				ids, p.size, repeats, seen[id] = append(ids, id), p.size+1, repeats || seen[id], true
			}
			for i, id := range ids {
				if got := string(p.AppendID(nil, i)); got != id {
					t.Fatalf("of %q, %q comes back as %q", ids, id, got)
				}
			}
		}
		if repeats && (rows.idsAscend() || rows.serialsDiffer()) {
			t.Fatalf("seed %d: a repeat among %v is missed", seed, seen)
		}
	}
}
