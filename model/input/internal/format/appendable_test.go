package format

import "testing"

func TestOnlyPlainLinesAreAppendable(t *testing.T) {
	for start, want := range map[string]bool{
		"time,status\n1,1\n":                   true,
		"\ufefftime,status\r\n1,1\r\n":         true,
		"took=1s result=ok\n":                  true,
		`{"time":1}` + "\n":                    true,
		`{"time":1}` + "\n" + `{"time":2}`:     true,
		"time,status\r1,1\r2,0\r":              false,
		"<table>\n<tr><td>1</td></tr>\n":       false,
		"\xff\xfet\x00i\x00m\x00e\x00\n\x00":   false,
		"[\n" + `{"time":1},` + "\n":           false,
		"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00": false,
	} {
		got := IsAppendable([]byte(start))
		if got != want {
			t.Errorf("%q gives %v", start, got)
		}
	}
}
