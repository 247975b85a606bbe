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
}

type folderPart struct {
	name         string
	info         fs.FileInfo
	keys, values []string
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
		name := entry.Name()
		part := under
		part.name = path.Join(under.name, name)
		if err := refuseMarked(name); err != nil {
			return err
		}
		key, value, isKey := strings.Cut(name, "=")
		if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") && !isKey || strings.HasSuffix(name, ".crc") ||
			strings.HasPrefix(strings.ToLower(name), "readme") {
			continue
		}
		part.info, err = os.Stat(filepath.Join(f.path, part.name))
		switch {
		case err != nil:
			return cannotOpen(part.name, err)
		case len(f.parts) == maxParts || len(part.keys) > maxKeys:
			return fmt.Errorf("it has more than %d parts or %d levels of folders, the limits; write it in fewer",
				maxParts, maxKeys)
		case part.info.Mode().IsRegular():
			f.parts = append(f.parts, part)
		case !part.info.IsDir() || !isKey:
			return fmt.Errorf("it is a folder, and %s in it is neither a part nor named key=value; "+
				"name a file inside it", part.name)
		default:
			part.keys = append(slices.Clip(part.keys), unescapeKey(key))
			part.values = append(slices.Clip(part.values), unescapeKey(value))
			if err := f.list(part); err != nil {
				return err
			}
		}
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
	var parts []format.Part
	for _, p := range f.parts {
		content := io.NewSectionReader(partFile{filepath.Join(f.path, p.name), metered}, 0, p.info.Size())
		parts = append(parts, format.Part{Name: p.name, Content: content, Keys: p.keys, Values: p.values})
		metered.total += p.info.Size()
	}
	table, err := format.OpenParts(parts, options)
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
