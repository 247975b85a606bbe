// Package safefile writes a file whole or not at all, and never over the source of the data.
package safefile

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
)

// Check says why path must not be written, and otherwise whether a file is there.
func Check(source *input.Source, path string) (exists bool, err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, cannotWrite(path, err)
	case source.Is(path):
		return true, fmt.Errorf("%s is the source, which is never changed; choose another name", display.Text(path))
	case !info.Mode().IsRegular():
		return true, fmt.Errorf("%s is not a regular file; choose another name", display.Text(path))
	case info.Mode().Perm()&0o200 == 0:
		return true, fmt.Errorf("%s is read-only; choose another name", display.Text(path))
	}
	return true, nil
}

// Write refuses an existing file, with an error that wraps [fs.ErrExist], unless replace is set.
func Write(ctx context.Context, source *input.Source, path string, replace bool, write func(io.Writer) error) error {
	exists, err := Check(source, path)
	if err != nil {
		return err
	}
	if exists && !replace {
		return fmt.Errorf("%s: %w", display.Text(path), fs.ErrExist)
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	temporary := filepath.Join(filepath.Dir(target), ".kmscope-"+rand.Text())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return cannotWrite(path, err)
	}
	if old, statErr := os.Stat(target); statErr == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = write(cancellable{ctx.Err, file})
	}
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return cannotWrite(path, err)
	}
	return nil
}

type cancellable struct {
	cancelled func() error
	writer    io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.cancelled(); err != nil {
		return 0, err
	}
	return c.writer.Write(p)
}

func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		// Its path is that of the temporary file.
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w; choose another place", display.Text(path), err)
}
