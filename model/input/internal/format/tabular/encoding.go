package tabular

import (
	"fmt"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/kmscope/kmscope/model/internal/text"
)

// EncodingNamed knows the names that browsers know, and IANA's.
func EncodingNamed(name string) (encoding.Encoding, error) {
	code, err := htmlindex.Get(name)
	if err != nil {
		code, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || code == nil {
		return nil, fmt.Errorf("--encoding %s is not known; "+
			"give a name such as windows-1250, latin2, shift_jis, gbk or utf-8", text.Quote(name))
	}
	return code, nil
}
