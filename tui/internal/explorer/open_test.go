package explorer

import (
	"os"
	"testing"
)

func TestAFolderOfPartsCanBeOpened(t *testing.T) {
	d := onFile(t, sixUnits)
	must(0, os.Mkdir("run", 0o700))
	for _, part := range []string{"run/part-0.csv", "run/part-1.csv"} {
		must(0, os.WriteFile(part, []byte("time,status\n1,1\n2,0\n"), 0o600))
	}
	d.press("o run enter").sees("this folder").press("enter").sees("4 units")
}
