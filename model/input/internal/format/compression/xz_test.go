package compression

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
)

func TestAnXZDictionaryIsNarrowed(t *testing.T) {
	const window = 1 << 12
	var far []byte
	for i := range 3000 {
		far = fmt.Appendln(far, i*i)
	}
	for want, content := range map[string][]byte{
		"<nil>":      bytes.Repeat([]byte("5,1\n"), 10_000),
		"dictionary": slices.Concat(far, far),
	} {
		var file bytes.Buffer
		w, err := xz.NewWriter(&file)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = w.Write(content)
		_ = w.Close()
		got, err := io.ReadAll(&xzReader{packed: bufio.NewReader(&file), window: window})
		if !strings.Contains(fmt.Sprint(err), want) || err == nil && !bytes.Equal(got, content) {
			t.Errorf("got %d of %d bytes and %v, want %s", len(got), len(content), err, want)
		}
	}
}
