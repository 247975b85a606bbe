package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

func FuzzTags(f *testing.F) {
	f.Add(`<row r="3"><c r="A3" t="s"><v>a&amp;b</v></c><c/></row>`)
	f.Add(`<x:row/><x:c t='b'><!-- <c> --><x:v><![CDATA[#N/A]]></x:v></x:c>`)
	f.Add(`<row><c><v>1</c></row>`)
	f.Fuzz(func(t *testing.T, inside string) {
		document := "<a>" + inside + "</a>"
		var got, want []string
		x := &tags{reader: strings.NewReader(document), buffer: make([]byte, 4)}
		for x.next() {
			got = append(got, fmt.Sprintf("%s<%s %t", x.text, x.name, x.opens))
		}
		decoder := xml.NewDecoder(strings.NewReader(document))
		before := ""
		token, err := decoder.Token()
		for ; err == nil; token, err = decoder.Token() {
			switch token := token.(type) {
			case xml.CharData:
				before += string(token)
			case xml.StartElement:
				want = append(want, before+"<"+token.Name.Local+" true")
				before = ""
			case xml.EndElement:
				want = append(want, before+"<"+token.Name.Local+" false")
				before = ""
			case xml.Directive:
				return
			}
		}
		// Line ends are left as they are, and a name is cut at any colon.
		alike := !strings.ContainsAny(strings.Join(want, ""), ":") && !strings.Contains(inside, "\r") &&
			!strings.Contains(inside, "&#")
		if errors.Is(err, io.EOF) && alike && len(want) < maxTagDepth && !slices.Equal(got, want) {
			t.Fatalf("got %q, %v; encoding/xml has %q", got, x.err, want)
		}
	})
}
