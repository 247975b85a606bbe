package sas

import (
	"math"
	"testing"
)

func TestEveryKindOfMissingValueIsNoNumber(t *testing.T) {
	for _, mark := range []byte("._ABCDEFGHIJKLMNOPQRSTUVWXYZ") {
		if got := fromIBM([]byte{mark, 0, 0, 0, 0, 0, 0, 0}); !math.IsNaN(got) {
			t.Errorf("the missing value .%c is read as %v", mark, got)
		}
	}
	// The first byte of 1 is that of .A: 16¹ times the fraction 1/16.
	if got := fromIBM([]byte{'A', 0x10, 0, 0, 0, 0, 0, 0}); got != 1 {
		t.Errorf("1 is read as %v", got)
	}
}
