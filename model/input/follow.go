package input

import (
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/profile"
)

// Follow waits until a [File] or a [Replay] has a row, and returns it as it stands then: without a last line
// that has no end yet, and unchanged by what is appended. [Source.Latest] gives its later states.
//
// In a followed source a bad line is left out and listed, and is never an error. To read a later state with
// the options of the last reading costs by the lines that were appended. A pipe is read until it ends.
func Follow(ctx context.Context, source *Source) (*Source, error) {
	const pause = 100 * time.Millisecond
	state, err := source.firstState()
	for tries := 0; err == nil; tries++ {
		var next *Source
		next, err = state.Latest()
		// What a pipe gives at once should be there at once, unless it never pauses.
		const mostTries = 10
		isFlowing := next != state && state.spool != nil && tries < mostTries
		if err == nil && (!next.IsFollowed() || !isFlowing && !next.lacksRows(ctx)) {
			return next, nil
		}
		state = next
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pause):
		}
	}
	return nil, &sourceError{source.Name(), err}
}

// firstState has no content yet.
func (s *Source) firstState() (*Source, error) {
	if s.path == "" && s.spool == nil {
		return nil, errors.New("it cannot change, so there is nothing to follow; give a file or a pipe")
	}
	if s.spool == nil && s.stamp() == nil {
		// This finds a named pipe, or else the error.
		file, _, err := s.openFile()
		if err != nil {
			return nil, err
		}
		if file != nil {
			_ = file.Close()
		}
	}
	if s.spool != nil {
		go s.spool.drain()
	}
	first := s.later(&extent{})
	first.log = &log{}
	return first, nil
}

func (s *Source) lacksRows(ctx context.Context) bool {
	err := s.withTable(ctx, Options{}, nil, func(file *format.Table) error {
		_, err := profileOf(file, Options{}.request())
		return err
	})
	return errors.Is(err, tabular.ErrEmpty) || errors.Is(err, profile.ErrNoRows)
}

// IsFollowed is true of what [Follow] returns and of its later states, until a pipe has ended.
func (s *Source) IsFollowed() bool { return s.log != nil && !s.hasEnded }

// Latest returns a followed source as it stands now, or s itself if no row has changed.
// If the file was rewritten, it calls [Source.Forget].
// A file that is not followed is returned as a new source, to be read afresh. A last line that has been
// appended to it without a line end waits.
func (s *Source) Latest() (*Source, error) {
	switch {
	case s.log != nil && s.spool != nil:
		return s.latestOfPipe()
	case s.log != nil:
		return s.latestOfFile()
	case s.IsFile():
		return s.later(s.linesIfHalfWritten()), nil
	}
	return s, nil
}

// linesIfHalfWritten is nil unless the file has grown from a whole last line to one that has no end yet.
func (s *Source) linesIfHalfWritten() *extent {
	s.mutex.Lock()
	before := s.opened
	s.mutex.Unlock()
	if s.extent != nil {
		before = s.extent.file
	}
	lines, _ := linesOfFile(s.path)
	if before == nil || lines == nil || !lines.isShortOfItsFile() || !os.SameFile(before, lines.file) {
		return nil
	}
	wasWaiting := s.extent != nil && s.extent.standsAt(s.path)
	wasWhole := lines.to >= before.Size() && endsLineAt(s.path, before.Size())
	if wasWaiting || wasWhole {
		return lines
	}
	return nil
}

func (s *Source) later(lines *extent) *Source {
	return &Source{name: s.name, path: s.path, spool: s.spool, log: s.log, statuses: s.statuses, extent: lines}
}

func (s *Source) latestOfPipe() (*Source, error) {
	size, err := s.spool.state()
	switch {
	case s.hasEnded:
		return s, nil
	case errors.Is(err, io.EOF):
		// Its last line needs no end.
		last := s.later(&extent{from: s.extent.from, to: size})
		last.hasEnded = true
		return last, nil
	case err != nil:
		return nil, err
	}
	lines, err := wholeLines(s.spool, size)
	if lines == nil || lines.to == s.extent.to {
		return s, err
	}
	return s.later(lines), nil
}

func (s *Source) latestOfFile() (*Source, error) {
	now, err := stat(s.path)
	if err == nil && s.seen != nil && unchanged(s.seen, now) {
		return s, nil
	}
	var lines *extent
	if err != nil || !now.IsDir() {
		lines, err = linesOfFile(s.path)
	}
	if err != nil {
		return nil, err
	}
	isHalfALineMore := lines != nil && s.seen != nil && s.extent != nil && lines.to == s.extent.to &&
		now.Size() > s.seen.Size() && s.extent.standsAt(s.path)
	if isHalfALineMore {
		return s, nil
	}
	next := s.later(lines)
	next.seen = now
	if s.seen != nil && now.Size() <= s.seen.Size() {
		// It was written to and did not grow, so anything in it may differ.
		s.Forget()
	}
	return next, nil
}

// Forget makes the next reading of a followed source start from its first line.
func (s *Source) Forget() { s.log.take() }
