package host

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
)

// Memory keeps small notes from one run to the next. They are a convenience, so it may lose or refuse any.
type Memory interface {
	// Recall is nil if nothing is kept under the key.
	Recall(key string) []byte
	Keep(key string, note []byte)
}

// cache is a Memory in the user's cache folder. A file is named by the hash of its key.
type cache struct{}

func (cache) path(key string) (string, error) {
	folder, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(folder, "kmscope", "readings", fmt.Sprintf("%x.json", sha256.Sum256([]byte(key)))), nil
}

func (c cache) Recall(key string) []byte {
	path, err := c.path(key)
	if err != nil {
		return nil
	}
	note, _ := os.ReadFile(path) //nolint:gosec // The path is our own.
	return note
}

func (c cache) Keep(key string, note []byte) {
	path, err := c.path(key)
	if err != nil || os.MkdirAll(filepath.Dir(path), 0o700) != nil {
		return
	}
	// A note that is cut short is no JSON, and counts as none.
	_ = os.WriteFile(path, note, 0o600)
}
