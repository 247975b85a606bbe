package host

import (
	"io"
	"testing"
)

func TestANoteOutlastsTheProgram(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	Local(io.Discard).Memory.Keep("a/b", []byte("note"))
	later := Local(io.Discard).Memory
	if string(later.Recall("a/b")) != "note" || later.Recall("a") != nil {
		t.Errorf("recalled %q and %q", later.Recall("a/b"), later.Recall("a"))
	}
}
