// Package archive finds the table among the files of a zip archive.
package archive

import (
	"strings"

	"github.com/klauspost/compress/zip"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// Name allows for the backslashes of some Windows programs.
func Name(f *zip.File) string {
	return strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/")
}

// IsBomb can go by the stated size, since reading more than that is an error.
func IsBomb(f *zip.File) bool {
	return f.UncompressedSize64 > tabular.SuspectBytes && f.UncompressedSize64/tabular.MaxRatio > f.CompressedSize64
}
