package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A Source is where a table comes from. It is only ever read.
type Source struct {
	name, path string
	data       []byte
	builtIn    bool
	ageUnit    string
	// defaults hold what could not be guessed of an example.
	defaults Options
	stream   io.Reader
	spool    *spool
	// opened is the file as it was first read.
	mutex  sync.Mutex
	opened fs.FileInfo
}

// File is the file at path, or the folder there that holds one table in parts.
func File(path string) *Source { return &Source{name: path, path: path} }

// Bytes is a table in memory.
func Bytes(name string, data []byte) *Source { return &Source{name: name, data: data} }

// Example is a table in memory that can be made again, so that edits to it are no loss.
func Example(name string, data []byte) *Source { return &Source{name: name, data: data, builtIn: true} }

// ExampleIn is an [Example] whose ages are in one of the [TimeUnits], though its columns do not say so.
func ExampleIn(name, unit string, data []byte) *Source {
	return &Source{name: name, data: data, builtIn: true, ageUnit: cell.UnitNamed(unit)}
}

// Stream can be read once, and keeps nothing.
func Stream(name string, r io.Reader) *Source { return &Source{name: name, stream: r} }

// Replay keeps what it has read from r, so that it can be read again with other options.
func Replay(name string, r io.Reader) *Source { return &Source{name: name, spool: &spool{reader: r}} }

// Name is the source's name, safe to show.
func (s *Source) Name() string { return text.Clean(s.name) }

// Path is empty unless the source is a file or a folder.
func (s *Source) Path() string { return s.path }

// BuiltIn reports whether the table is an [Example], and not a user's own.
func (s *Source) BuiltIn() bool { return s.builtIn }

// InMemory reports whether the table was given as bytes, so that no command line can name it.
func (s *Source) InMemory() bool { return s.data != nil }

// Is reports whether path names the source's own file or one of its parts, under any spelling or link.
func (s *Source) Is(path string) bool {
	own, err := os.Stat(s.path)
	if s.spool != nil && s.path == "" {
		// Standard input may be redirected from a file.
		if file, isFile := s.spool.reader.(*os.File); isFile {
			own, err = file.Stat()
		}
	} else if file, isFile := s.stream.(*os.File); isFile {
		own, err = file.Stat()
	}
	other, otherErr := os.Stat(path)
	if err != nil || otherErr != nil {
		return false
	}
	parts, isFolder := s.stamp().(*folder)
	return os.SameFile(own, other) || isFolder && parts.holds(other)
}

// Changed reports whether the file differs in size or age from when it was first read, or a folder in its parts.
func (s *Source) Changed() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.opened == nil {
		return false
	}
	now, err := stat(s.path)
	return err != nil || !unchanged(s.opened, now)
}

func unchanged(before, after fs.FileInfo) bool {
	if parts, wasFolder := before.(*folder); wasFolder {
		now, isFolder := after.(*folder)
		return isFolder && parts.sameAs(now)
	}
	return before.Size() == after.Size() && before.ModTime().Equal(after.ModTime())
}

// open returns the size as 0 where it is unknown.
func (s *Source) open() (r io.ReadCloser, size int64, err error) {
	if s.path != "" {
		if r, size, err = s.openFile(); r != nil || err != nil {
			return r, size, err
		}
	}
	switch {
	case s.spool != nil:
		return io.NopCloser(&replay{spool: s.spool}), 0, nil
	case s.stream != nil:
		return io.NopCloser(s.stream), 0, nil
	}
	return inMemory{bytes.NewReader(s.data)}, int64(len(s.data)), nil
}

// listFolder returns nil unless the source is a folder.
func (s *Source) listFolder() (*folder, error) {
	info, err := stat(s.path)
	parts, isFolder := info.(*folder)
	if !isFolder {
		return nil, nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.opened == nil && err == nil {
		s.opened = parts
	}
	return parts, err
}

// openFile returns no reader for a pipe, which it spools instead.
func (s *Source) openFile() (io.ReadCloser, int64, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.spool != nil {
		return nil, 0, nil
	}
	info, err := os.Stat(s.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, 0, errors.New("there is no such file; check its path")
	}
	file, err := os.Open(s.path)
	if err != nil {
		return nil, 0, fmt.Errorf("it cannot be opened (%w); check its path and permissions", errors.Unwrap(err))
	}
	if info == nil || !info.Mode().IsRegular() {
		s.spool = &spool{reader: file}
		return nil, 0, nil
	}
	if s.opened == nil {
		s.opened = info
	}
	return steadyFile{file, info}, info.Size(), nil
}

// A steadyFile fails at its end if it was changed meanwhile, which could have dropped rows.
type steadyFile struct {
	file   *os.File
	before fs.FileInfo
}

func (f steadyFile) Close() error { return f.file.Close() }

func (f steadyFile) Read(p []byte) (int, error) {
	n, err := f.file.Read(p)
	if errors.Is(err, io.EOF) && f.changed() {
		return n, errChangedMeanwhile
	}
	return n, err
}

func (f steadyFile) ReadAt(p []byte, offset int64) (int, error) { return f.file.ReadAt(p, offset) }

func (f steadyFile) changed() bool {
	after, err := f.file.Stat()
	return err == nil && !unchanged(f.before, after)
}

var errChangedMeanwhile = errors.New("it changed while it was being read; try again when it is complete")

type inMemory struct{ *bytes.Reader }

func (inMemory) Close() error { return nil }

// A spool remembers a stream in blocks, so that growing never copies it.
type spool struct {
	mutex  sync.Mutex
	reader io.Reader
	blocks [][]byte
	spare  []byte
	kept   int64
	err    error
}

func (s *spool) block(i int) ([]byte, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for i == len(s.blocks) && s.err == nil {
		if len(s.spare) == 0 {
			const blockBytes = 1 << 20
			if s.kept += blockBytes; s.kept > memory.Room()/4 {
				s.err = memory.Exceeded("piped data is kept whole, so save it as a file first")
				break
			}
			s.spare = make([]byte, blockBytes)
		}
		var n int
		if n, s.err = s.reader.Read(s.spare); n > 0 {
			s.blocks, s.spare = append(s.blocks, s.spare[:n]), s.spare[n:]
		}
	}
	if i == len(s.blocks) {
		return nil, s.err
	}
	return s.blocks[i], nil
}

type replay struct {
	spool *spool
	next  int
	rest  []byte
}

func (r *replay) Read(p []byte) (n int, err error) {
	if len(r.rest) == 0 {
		if r.rest, err = r.spool.block(r.next); err != nil {
			return 0, err
		}
		r.next++
	}
	n = copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

// WithCauses has an example read with a column of causes, unless the options say otherwise. It returns s.
func (s *Source) WithCauses(column string) *Source { return s.WithDefaults(Options{Cause: column}) }

// WithDefaults has an example read with some settings, wherever the options leave them open. It returns s.
func (s *Source) WithDefaults(defaults Options) *Source {
	s.defaults = defaults
	return s
}
