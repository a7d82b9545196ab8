//go:build !linux

package watch

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

const canSyncFS = false

const readFlags = os.O_RDONLY | syscall.O_NONBLOCK

var errInvalid error = syscall.EINVAL

func fingerprintOf(info fs.FileInfo) fingerprint {
	return fingerprint{size: info.Size(), modified: info.ModTime().UnixNano()}
}

func openForWriting(*os.File) bool { return false }

func passesForACopy(*os.File, fs.FileInfo) bool { return false }

func syncFS(*os.File) error { return errors.ErrUnsupported }

func renameUnlessTaken(_ *os.Root, _, _ string) error { return errors.ErrUnsupported }

// TryLeases says why the worker cannot tell that a job file is open for writing.
func TryLeases() error {
	return errors.New("only Linux can tell that a job file is still open for writing")
}
