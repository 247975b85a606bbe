package main

import (
	"strings"
	"testing"
)

func TestAgesInFlagsTakeUnits(t *testing.T) {
	const file = "days,failed\n730.5,1\n1461,0\n"
	for arguments, want := range map[string]string{
		"table - --time-unit years --at 2":       "\nall,2,2,1,0,0.5,",
		"table - --time-unit months --at 2y":     "\nall,24,2,1,0,0.5,",
		"table - --at 24mo":                      "\nall,730.5,2,1,0,0.5,",
		"summary - --time-unit y --horizon 36mo": ",3,2.5,",
	} {
		if got := output(t, file, arguments+" --format csv"); !strings.Contains(got, want) {
			t.Errorf("%s lacks %q:\n%s", arguments, want, got)
		}
	}
	if _, stderr, status := call("", "table --example paper --at 2y"); status != exitUser || !strings.Contains(stderr, "--file-unit") {
		t.Errorf("exit %d: %s", status, stderr)
	}
}
