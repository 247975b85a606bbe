package main

import (
	"strings"
	"testing"
)

func TestToggleWhere(t *testing.T) {
	const file = "time,failed,why,site\n1,0,lost,N\n2,0,lost,S\n3,1,,N\n4,0,moved,N\n"
	for flags, want := range map[string]string{
		"--toggle-where why=lost":                       "\nall,4,3,1,",
		"--toggle-where why=lost --toggle-where site=N": "\nall,4,2,2,",
		"--toggle-where why=lost --toggle 1,2,3":        "\nall,4,0,4,",
	} {
		if got := output(t, file, "summary - --time time --event failed --format csv "+flags); !strings.Contains(got, want) {
			t.Errorf("%s lacks %q:\n%s", flags, want, got)
		}
	}
	if _, stderr, status := call(file, "summary - --time time --event failed --toggle-where why=gone"); status != exitUser || !strings.Contains(stderr, "lost, moved") {
		t.Errorf("exit %d: %s", status, stderr)
	}
}
