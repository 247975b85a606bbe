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

	"github.com/kmscope/kmscope/model/input/internal/format/filename"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/text"
)

const zipName = "zip archive"

var sparkPart = regexp.MustCompile(`(^|/)part-\d[^/]*$`)

// sortMembers parts the files that may be tables from the names of the others.
func sortMembers(t *tabular.Table, archive *zip.Reader, open tabular.Opener) (members []*zip.File, others []string) {
	var hidden []*zip.File
	for _, f := range archive.File {
		kind := filename.KindOf(Name(f))
		switch {
		case kind == filename.Litter, strings.HasSuffix(Name(f), "/"):
		case f.UncompressedSize64 == 0, kind == filename.Document:
			others = append(others, Name(f))
		case kind == filename.Doubtful && !holdsValues(f, t.Options.Encoding, open):
			others = append(others, Name(f))
		case kind == filename.Hidden:
			hidden = append(hidden, f)
		default:
			members = append(members, f)
		}
	}
	if members == nil {
		return hidden, others
	}
	for _, f := range hidden {
		others = append(others, Name(f))
	}
	return members, others
}

func holdsValues(member *zip.File, encoding string, open tabular.Opener) bool {
	probe := tabular.New(tabular.Options{Encoding: encoding})
	defer probe.Close()
	return openInside(probe, member, "", open) == nil && probe.HoldsValues()
}

// Open opens the table in an archive, whose files stand for sheets.
func Open(t *tabular.Table, archive *zip.Reader, open tabular.Opener) error {
	members, others := sortMembers(t, archive, open)
	var names []string
	for _, f := range members {
		names = append(names, Name(f))
	}
	if others != nil {
		t.Notes = append(t.Notes, filename.PassedOver(others))
	}
	switch {
	case members == nil && others != nil:
		return fmt.Errorf("it is a zip archive with no table in it, only %s; if one of those is a table, unpack it",
			text.List(others))
	case members == nil:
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
