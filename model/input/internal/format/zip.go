package format

import (
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/zip"
)

// openArchive tells a workbook from the other things that come as zip.
func (t *Table) openArchive(r io.Reader) error {
	const name = workbookName + " or zip archive"
	data, err := t.whole(r, name)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(data, data.Size())
	if err != nil {
		return damaged(name, err)
	}
	for _, f := range archive.File {
		switch member := memberName(f); {
		case strings.EqualFold(path.Base(member), "workbook.xml"):
			return t.openWorkbook(archive, member)
		case member == "xl/workbook.bin":
			return unsupported("a binary Excel workbook (xlsb)", saveAsXLSX)
		case strings.HasPrefix(member, "data/sheets/") && strings.HasSuffix(member, "/sheet.json"):
			return unsupported("a Prism project (prism)", "save it from Prism as pzfx")
		case member == "content.xml":
			return unsupported("an OpenDocument file (ods)", saveAsXLSX)
		}
	}
	return t.openMember(archive)
}

// memberName allows for the backslashes of some Windows programs.
func memberName(f *zip.File) string {
	return strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/")
}

// isBomb can go by the stated size, since reading more than that is an error.
func isBomb(f *zip.File) bool {
	return f.UncompressedSize64 > suspectBytes && f.UncompressedSize64/maxRatio > f.CompressedSize64
}
