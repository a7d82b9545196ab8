package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// TryFolder writes and syncs a file in a folder or, if that is not there yet, in the nearest one above it.
func TryFolder(folder string) (exists bool, err error) {
	if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) && filepath.Dir(folder) != folder {
		_, err := TryFolder(filepath.Dir(folder))
		return false, err
	}
	f, err := os.CreateTemp(folder, ".doctor")
	if err != nil {
		return true, err
	}
	_, err = f.WriteString("trial")
	return true, errors.Join(err, f.Sync(), f.Close(), os.Remove(f.Name()))
}

// TryEvents reports whether file-system events can be had.
func TryEvents() error {
	var e events
	defer e.close()
	return e.start()
}

// Distinct refuses an outbox that is the inbox.
func Distinct(inbox, outbox string) error {
	in, inErr := os.Stat(inbox)
	out, outErr := os.Stat(outbox)
	if inErr == nil && outErr == nil && os.SameFile(in, out) {
		return fmt.Errorf("%s is both the outbox and the folder of the jobs, where results would displace attachments: choose another outbox", outbox)
	}
	return nil
}
