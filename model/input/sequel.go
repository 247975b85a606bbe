package input

import (
	"context"
	"slices"
	"sync"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
)

// A log is what the states of a followed source share.
type log struct {
	mutex sync.Mutex
	// scanned is nil while a reading uses it.
	scanned *scanned
}

// scanned is a reading that has stopped short of settling its rows, so that more can be added.
type scanned struct {
	chosen *choice
	rows   *scan.Scan
	// asked is the reading with nothing left to guess.
	asked request.Request
	// lines go on after those of extent.
	lines  format.Lines
	extent *extent
}

func (l *log) take() *scanned {
	if l == nil {
		return nil
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	taken := l.scanned
	l.scanned = nil
	return taken
}

func (l *log) put(s *scanned) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.scanned = s
}

// canGoOn is true of a table whose further lines cannot change what its first have shown of its columns.
func (s *Source) canGoOn(file *format.Table) bool {
	return s.log != nil && s.extent != nil && file.Lines != nil && !file.HeadIsWhole
}

// leadsTo reports whether a source only has more lines, and is to be read in the same way.
func (s *scanned) leadsTo(source *Source, given request.Request) bool {
	if s == nil || source.extent == nil || source.extent.to < s.extent.to {
		return false
	}
	asked := s.asked.With(request.SkipInvalid, given.Values[request.SkipInvalid])
	if asked.Values != given.Values || asked.PoolBy != given.PoolBy || !slices.Equal(asked.Where, given.Where) {
		return false
	}
	return s.extent.standsAt(source.path)
}

// readOn reads only the lines that have not been scanned for good.
func (s *scanned) readOn(ctx context.Context, source *Source, given request.Request) (*Data, error) {
	// Each batch costs some memory, so lines that trickle in are scanned again until they fill one.
	const leastBytes = 256 << 10
	if source.extent.to-s.extent.to >= leastBytes {
		lines, err := s.addLines(ctx, s.rows, source)
		if err != nil {
			return nil, err
		}
		s.lines = lines
		s.extent = source.extent
	}
	defer source.log.put(s)
	chosen := *s.chosen
	chosen.Given.Values[request.SkipInvalid] = given.Values[request.SkipInvalid]
	rows := s.rows.Copy(chosen.Reading)
	if _, err := s.addLines(ctx, rows, source); err != nil {
		return nil, err
	}
	return chosen.finish(ctx, rows, source)
}

func (s *scanned) addLines(ctx context.Context, rows *scan.Scan, source *Source) (format.Lines, error) {
	rest, _, err := source.openExtent(s.extent.to)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rest.Close() }()
	lines := s.lines.Then(rest)
	err = rows.Add(ctx, lines.Next)
	if hasChanged(rest) {
		return nil, errChangedMeanwhile
	}
	return lines, err
}
