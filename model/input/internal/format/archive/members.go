package archive

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

const zipName = "zip archive"

var (
	// paperwork matches the names of what travels with a table.
	paperwork = regexp.MustCompile(`(?i)^(read[-_ ]?me|licen[cs]e|copying|changelog|citation|(md5|sha\d+)sums)([^a-z]|$)` +
		`|^(thumbs\.db|desktop\.ini)$` +
		`|\.(md|rst|pdf|docx?|rtf|pptx?|html?|png|jpe?g|gif|svg|r|rmd|py|ipynb|do|sas` +
		`|sps|sas7bcat|sh|ya?ml|bib|crc|md5|sha256)$`)
	sparkPart = regexp.MustCompile(`(^|/)part-\d[^/]*$`)
)

func mayBeTable(f *zip.File) bool {
	name := Name(f)
	hidden := slices.ContainsFunc(strings.Split(name, "/"), func(step string) bool {
		return step == "__MACOSX" || strings.HasPrefix(step, "~$") ||
			strings.HasPrefix(step, ".") && step != "." && step != ".."
	})
	return !hidden && f.UncompressedSize64 > 0 && !paperwork.MatchString(path.Base(name))
}

// Open opens the table in an archive, whose files stand for sheets.
func Open(t *tabular.Table, archive *zip.Reader, open tabular.Opener) error {
	var members []*zip.File
	var names []string
	for _, f := range archive.File {
		if mayBeTable(f) {
			members = append(members, f)
			names = append(names, Name(f))
		}
	}
	switch {
	case len(members) == 0:
		return errors.New("it is a zip archive with no table in it; give a file that holds the data")
	case len(members) == 1 && !namesMember(t.Options.Sheet, names[0]):
		return openInside(t, members[0], t.Options.Sheet, open)
	case t.Options.Sheet == "" && len(members) > 1 && slices.ContainsFunc(names, sparkPart.MatchString):
		return errors.New("it is a zip archive of a table in parts; unpack it and give the folder")
	}
	// A workbook among several files has its sheet named as FILE:SHEET.
	wanted, sheet, _ := strings.Cut(cmp.Or(t.Options.Sheet, "1"), ":")
	if slices.Contains(names, t.Options.Sheet) {
		wanted = t.Options.Sheet
		sheet = ""
	}
	at, err := findMember(names, wanted)
	if err != nil {
		return err
	}
	err = openInside(t, members[at], sheet, open)
	switch {
	case err != nil && t.Options.Sheet == "":
		return fmt.Errorf("%w. Or choose another of its files with --sheet: %s", err, text.List(names))
	case err == nil && len(t.Sheets) > 1 && sheet == "" && t.Options.Sheet != "":
		return fmt.Errorf("several sheets of %s hold data (%s); choose one with --sheet %[1]s:NAME",
			names[at], text.List(t.Sheets))
	}
	t.Sheets = names
	t.Sheet = names[at]
	if sheet != "" {
		t.Sheet += ":" + sheet
	}
	return err
}

func namesMember(wanted, name string) bool {
	wanted, _, _ = strings.Cut(wanted, ":")
	return strings.EqualFold(wanted, name) || strings.EqualFold(wanted, path.Base(name))
}

// findMember also takes a name without its folder or its ending, where that fits one file.
func findMember(names []string, wanted string) (int, error) {
	at, err := tabular.FindSheet(names, wanted)
	if err == nil {
		return at, nil
	}
	fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		stem, _, _ := strings.Cut(path.Base(name), ".")
		return !namesMember(wanted, name) && !strings.EqualFold(wanted, stem)
	})
	if len(fitting) != 1 {
		return 0, err
	}
	return slices.Index(names, fitting[0]), nil
}

func openInside(t *tabular.Table, member *zip.File, sheet string, open tabular.Opener) error {
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return tabular.Unsupported("a zip archive with a password", "unpack it first")
	}
	if member.UncompressedSize64 > tabular.MaxStreamBytes || IsBomb(member) {
		return fmt.Errorf("it decompresses to more than %d GiB or %d times its size, the limits; "+
			"if that is intended, unpack it first", tabular.MaxStreamBytes>>30, tabular.MaxRatio)
	}
	content, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return tabular.Unsupported("a zip archive packed by a method other than deflate", "unpack it first")
	} else if err != nil {
		return tabular.Damaged(zipName, err)
	}
	t.OnClose(func() { _ = content.Close() })
	asked := t.Options
	defer func() { t.Options.Sheet = asked.Sheet }()
	t.Options.Sheet = sheet
	t.Options.Whole = nil
	if err := open(t, &memberReader{content: content}); err != nil {
		return fmt.Errorf("%s: %w", Name(member), err)
	}
	if sheet != "" && t.Sheet == "" {
		return fmt.Errorf("it has no sheet %s; its table is %s", text.Quote(sheet), Name(member))
	}
	t.Format += ", zip"
	return nil
}

// A memberReader's errors stick, so that a look ahead cannot swallow one.
type memberReader struct {
	content io.Reader
	err     error
}

func (m *memberReader) Read(p []byte) (n int, err error) {
	if m.err == nil {
		n, m.err = m.content.Read(p)
		if tabular.UnlessEnd(m.err) != nil {
			m.err = tabular.Damaged(zipName, m.err)
		}
	}
	return n, m.err
}
