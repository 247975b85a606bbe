package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/filename"
	"github.com/kmscope/kmscope/model/input/internal/profile"
)

const (
	maxParts = 100_000
	// maxKeys also ends a loop of links.
	maxKeys = 32
	// nullKey is what Hive and Spark call the folder of a missing value.
	nullKey = "__HIVE_DEFAULT_PARTITION__"
)

// A folder is a table in parts, as they were when it was listed.
type folder struct {
	fs.FileInfo
	path  string
	parts []folderPart
	// others name what is in it besides.
	others []string
}

type folderPart struct {
	name         string
	info         fs.FileInfo
	keys, values []string
	doubtful     bool
}

// stat gives a *folder for a folder, so that a change in any part shows.
func stat(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return info, err
	}
	f := &folder{FileInfo: info, path: path}
	return f, f.list(folderPart{})
}

// list adds the parts under a folder, whose name and keys they inherit.
func (f *folder) list(under folderPart) error {
	entries, err := os.ReadDir(filepath.Join(f.path, under.name))
	if err != nil {
		return cannotOpen(path.Join(under.name, "."), err)
	}
	for _, entry := range entries {
		if err := refuseMarked(entry.Name()); err != nil {
			return err
		}
		if err := f.add(under, entry.Name()); err != nil {
			return err
		}
	}
	return nil
}

// add takes one entry of a folder.
func (f *folder) add(under folderPart, name string) error {
	kind := filename.KindOf(name)
	if kind == filename.Litter {
		return nil
	}
	part := under
	part.name = path.Join(under.name, name)
	part.doubtful = kind == filename.Doubtful
	info, err := os.Stat(filepath.Join(f.path, part.name))
	part.info = info
	key, value, isKey := strings.Cut(name, "=")
	switch {
	case len(f.parts) == maxParts || len(part.keys) > maxKeys:
		return fmt.Errorf("it has more than %d parts or %d levels of folders, the limits; write it in fewer",
			maxParts, maxKeys)
	case err == nil && info.IsDir() && isKey && name[0] != '.':
		part.keys = append(slices.Clip(part.keys), unescapeKey(key))
		part.values = append(slices.Clip(part.values), unescapeKey(value))
		return f.list(part)
	case err == nil && info.Mode().IsRegular() && kind != filename.Document && kind != filename.Hidden:
		f.parts = append(f.parts, part)
	case kind != filename.Data && (err == nil || !isKey):
		f.others = append(f.others, part.name)
	case err != nil:
		return cannotOpen(part.name, err)
	default:
		return fmt.Errorf("it is a folder, and %s in it is neither a part nor named key=value; name a file inside it",
			part.name)
	}
	return nil
}

// refuseMarked knows the entries which show that a folder's files are not its table.
func refuseMarked(name string) error {
	switch name {
	case "_delta_log", ".hoodie":
		return errors.New("it is a Delta or Hudi table, whose files may hold deleted rows; " +
			"write it out as plain Parquet")
	case "_temporary":
		return errors.New("it holds _temporary, so the job that writes it has not finished; " +
			"wait for it, or run it again")
	}
	return nil
}

func cannotOpen(name string, err error) error {
	return fmt.Errorf("%s in it cannot be opened (%w); check its permissions", name, errors.Unwrap(err))
}

func unescapeKey(escaped string) string {
	if escaped == nullKey {
		return ""
	}
	plain, err := url.PathUnescape(escaped)
	if err == nil {
		return plain
	}
	return escaped
}

func (f *folder) sameAs(other *folder) bool {
	return slices.EqualFunc(f.parts, other.parts, func(a, b folderPart) bool {
		return a.name == b.name && unchanged(a.info, b.info)
	})
}

func (f *folder) holds(file fs.FileInfo) bool {
	return slices.ContainsFunc(f.parts, func(p folderPart) bool { return os.SameFile(p.info, file) })
}

func (f *folder) changed() bool {
	now, err := stat(f.path)
	return err != nil || !unchanged(f, now)
}

func (f *folder) withTable(metered *meter, options format.Options, use func(*format.Table) error) error {
	all := format.Folder{Others: slices.Clip(f.others), FindHeader: profile.HeaderOf}
	for _, p := range f.parts {
		content := io.NewSectionReader(partFile{filepath.Join(f.path, p.name), metered}, 0, p.info.Size())
		all.Parts = append(all.Parts, format.Part{
			Name: p.name, Content: content, Keys: p.keys, Values: p.values, Doubtful: p.doubtful,
		})
		metered.total += p.info.Size()
	}
	table, err := format.OpenParts(all, options)
	if err != nil {
		return err
	}
	defer table.Close()
	err = use(table)
	if f.changed() {
		return errChangedMeanwhile
	}
	return located(err, table)
}

// located makes an error name the part that its row is in.
func located(err error, table *format.Table) error {
	question, isQuestion := errors.AsType[*Question](err)
	if isQuestion {
		question.Cause = table.Locate(question.Cause)
	} else if err != nil && table.Locate(err.Error()) != err.Error() {
		return errors.New(table.Locate(err.Error()))
	}
	return err
}

// A partFile is opened for each read, since a folder may have more parts than a process may keep open.
type partFile struct {
	path  string
	meter *meter
}

func (p partFile) ReadAt(to []byte, offset int64) (int, error) {
	return p.meter.count(func() (int, error) {
		file, err := os.Open(p.path)
		if err != nil {
			return 0, fmt.Errorf("it cannot be opened (%w); check its permissions", errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }()
		return file.ReadAt(to, offset)
	})
}
