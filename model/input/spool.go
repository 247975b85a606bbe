package input

import (
	"errors"
	"io"
	"sync"

	"github.com/kmscope/kmscope/model/internal/memory"
)

const blockBytes = 1 << 20

// A spool remembers a stream in blocks, so that growing never copies it.
type spool struct {
	reader io.Reader
	// filling is held while the stream is read, which may take for ever. mutex guards the rest.
	filling, mutex sync.Mutex
	blocks         [][]byte
	size           int64
	err            error
	// isBrief says that only the first briefBytes are kept.
	isBrief bool
}

// briefBytes is enough to ask how a table is to be read.
const briefBytes = 24 << 20

var errReadOnce = errors.New("--pool does not keep what a pipe has given, so it cannot be read again; " +
	"give the flags of its reading")

// keepBriefly lets a reading go on past briefBytes without keeping more. No other can follow it then.
func (s *spool) keepBriefly() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.isBrief = true
}

// handOver reports whether the caller is now the stream's only reader.
func (s *spool) handOver() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.isBrief || s.size < briefBytes || s.err != nil {
		return false
	}
	s.err = errReadOnce
	return true
}

// state returns the bytes that have come, and why no more will: io.EOF at the end, or nil while more may.
func (s *spool) state() (int64, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.size, s.err
}

// fillPast waits until the spool has more than some bytes, or has ended.
func (s *spool) fillPast(offset int64) {
	s.filling.Lock()
	defer s.filling.Unlock()
	for size, err := s.state(); size <= offset && err == nil; size, err = s.state() {
		room, err := s.room()
		n := 0
		if err == nil {
			n, err = s.reader.Read(room)
		}
		s.mutex.Lock()
		s.size += int64(n)
		s.err = err
		s.mutex.Unlock()
	}
}

// room is the free end of the last block.
func (s *spool) room() ([]byte, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.size == int64(len(s.blocks))*blockBytes {
		if s.size+blockBytes > memory.Room()/4 {
			return nil, memory.Exceeded("piped data is kept whole, so save it as a file, or give --pool and no --follow")
		}
		s.blocks = append(s.blocks, make([]byte, blockBytes))
	}
	return s.blocks[len(s.blocks)-1][s.size%blockBytes:], nil
}

// drain fills the spool until the stream ends.
func (s *spool) drain() {
	for size, err := s.state(); err == nil; size, err = s.state() {
		s.fillPast(size)
	}
}

// ReadAt gives what has come so far, and does not wait.
func (s *spool) ReadAt(p []byte, offset int64) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	n := 0
	for n < len(p) && offset < s.size {
		index := offset / blockBytes
		filled := s.blocks[index][:min(blockBytes, s.size-index*blockBytes)]
		copied := copy(p[n:], filled[offset%blockBytes:])
		n += copied
		offset += int64(copied)
	}
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}

// A replay reads a spool from its start, and fills it as needed.
type replay struct {
	spool  *spool
	offset int64
	// isDirect says that the spool has handed its stream over.
	isDirect bool
}

func (r *replay) Read(p []byte) (int, error) {
	size, err := r.spool.state()
	r.isDirect = r.isDirect || size == r.offset && r.spool.handOver()
	if r.isDirect {
		return r.spool.reader.Read(p)
	}
	if size == r.offset {
		r.spool.fillPast(r.offset)
		size, err = r.spool.state()
	}
	if size == r.offset {
		return 0, err
	}
	n, _ := r.spool.ReadAt(p, r.offset)
	r.offset += int64(n)
	return n, nil
}
