package input

import (
	"bytes"
	"errors"
	"hash/crc64"
	"io"
	"io/fs"
	"os"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// An extent is a stretch of a file or a pipe. It still stands when more is appended.
type extent struct {
	from, to int64
	// file is as it was then, and nil for a pipe, in which nothing is ever overwritten.
	file fs.FileInfo
	sum  uint64
}

var crcTable = crc64.MakeTable(crc64.ECMA)

// sampledSum covers all of a short stretch, and of a long one both ends and some places between.
func sampledSum(content io.ReaderAt, from, to int64) uint64 {
	const samples, sampleBytes = 16, 4 << 10
	sample := make([]byte, min(sampleBytes, to-from))
	sum := uint64(0)
	for i := range int64(samples) {
		// What cannot be read gives another sum, which is all that matters here.
		n, _ := content.ReadAt(sample, from+(to-from-int64(len(sample)))*i/(samples-1))
		sum = crc64.Update(sum, crcTable, sample[:n])
	}
	return sum
}

// standsIn reports whether an open file is the same one, and still has the extent's bytes.
func (e *extent) standsIn(file *os.File) bool {
	now, err := file.Stat()
	if err != nil || !os.SameFile(e.file, now) || now.Size() < e.file.Size() {
		return false
	}
	return sampledSum(file, e.from, e.to) == e.sum
}

// standsAt is standsIn for a path.
func (e *extent) standsAt(path string) bool {
	if e.file == nil {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	return e.standsIn(file)
}

func (e *extent) isShortOfItsFile() bool { return e.to < e.file.Size() }

// extentOf is all of a regular file, or nil for anything else.
func extentOf(path string, info fs.FileInfo) *extent {
	if info == nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	return &extent{to: info.Size(), file: info, sum: sampledSum(file, 0, info.Size())}
}

// linesOfFile is wholeLines for the file at a path.
func linesOfFile(path string) (*extent, error) {
	file, err := openExisting(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	lines, err := wholeLines(file, info.Size())
	if lines != nil {
		lines.file = info
		lines.sum = sampledSum(file, lines.from, lines.to)
	}
	return lines, err
}

// endsLineAt reports whether a file has a line end just before an offset.
func endsLineAt(path string, offset int64) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	last := make([]byte, 1)
	_, err = file.ReadAt(last, offset-1)
	return err == nil && last[0] == '\n'
}

// wholeLines leaves out a last line that has no end yet. It is nil for content to which rows cannot be appended.
func wholeLines(content io.ReaderAt, size int64) (*extent, error) {
	block := make([]byte, tabular.SniffBytes)
	from, start, err := pastZeros(content, size, block)
	if err != nil || !format.IsAppendable(start) {
		return nil, err
	}
	for to := size; to > from; {
		at := max(from, to-int64(len(block)))
		n, err := content.ReadAt(block[:to-at], at)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		last := bytes.LastIndexByte(block[:n], '\n')
		if last >= 0 {
			return &extent{from: from, to: at + int64(last) + 1}, nil
		}
		to = at
	}
	return &extent{from: from, to: from}, nil
}

// pastZeros finds where the content starts, and reads its first bytes into block. A log that was truncated under
// a writer which does not append has zeros in the place of what was cut off.
func pastZeros(content io.ReaderAt, size int64, block []byte) (from int64, start []byte, err error) {
	// Big-endian UTF-16 and UTF-32 start with up to three.
	const fewZeros = 3
	for {
		n, err := content.ReadAt(block[:min(int64(len(block)), size-from)], from)
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, nil, err
		}
		zeros := n - len(bytes.TrimLeft(block[:n], "\x00"))
		if zeros == 0 || from == 0 && zeros <= fewZeros {
			return from, block[:n], nil
		}
		from += int64(zeros)
	}
}

// An extentFile reads the extent of an open file.
type extentFile struct {
	*io.SectionReader
	file   *os.File
	extent *extent
}

func (f extentFile) Close() error { return f.file.Close() }

func (f extentFile) changed() bool { return !f.extent.standsIn(f.file) }

// openExtent reads a source from an offset to the end of its extent.
func (s *Source) openExtent(from int64) (io.ReadCloser, int64, error) {
	size := s.extent.to - from
	if s.spool != nil {
		return io.NopCloser(io.NewSectionReader(s.spool, from, size)), size, nil
	}
	file, err := openExisting(s.path)
	if err != nil {
		return nil, 0, err
	}
	opened := extentFile{io.NewSectionReader(file, from, size), file, s.extent}
	if opened.changed() {
		_ = file.Close()
		return nil, 0, errChangedMeanwhile
	}
	return opened, size, nil
}

// steadily does some work on the source. If lines were appended meanwhile, it does it again on those there are now.
func (s *Source) steadily(do func(*Source) error) error {
	before := extentOf(s.path, s.stamp())
	err := do(s)
	if !errors.Is(err, errChangedMeanwhile) || s.log != nil || before == nil || !before.standsAt(s.path) {
		return err
	}
	lines, _ := linesOfFile(s.path)
	if lines == nil || lines.file.Size() == before.to {
		return err
	}
	return do(s.later(lines))
}
