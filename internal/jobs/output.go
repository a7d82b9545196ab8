package jobs

import (
	"bufio"
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"
)

// The files of a result that this package writes.
const (
	OutputFile = "output.txt"
	ErrorFile  = "error.txt"
)

// Files is where a result is written.
type Files interface {
	Create(name string) (io.WriteCloser, error)
}

// An output is where one case writes its answer.
type output struct {
	number int // of the case, from 1
	text   io.Writer
}

// A storageError is a fault of the place where results go, and not of the job, which must be tried again.
type storageError struct{ error }

func (e storageError) Unwrap() error { return e.error }

// limitedFiles are a result's files under one limit of size. Every write also
// looks at the context, so that printing stops at the time-out.
type limitedFiles struct {
	ctx     context.Context
	files   Files
	limit   int64
	written atomic.Int64
}

var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 1<<16) }}

// write creates a file, and closes it when fill returns.
func (l *limitedFiles) write(name string, fill func(io.Writer) error) error {
	f, err := l.files.Create(name)
	if err != nil {
		return storageError{err}
	}
	closed := false
	defer func() {
		if !closed { // a panic; the file is about to be dropped
			_ = f.Close()
		}
	}()
	buffered, _ := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffered)
	buffered.Reset(&limitedFile{limitedFiles: l, file: f})
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	closed = true
	if closeErr := f.Close(); closeErr != nil {
		return errors.Join(storageError{closeErr}, err)
	}
	return err
}

type limitedFile struct {
	*limitedFiles
	file io.Writer
}

func (f *limitedFile) Write(data []byte) (int, error) {
	if err := f.ctx.Err(); err != nil {
		return 0, err
	}
	if f.written.Add(int64(len(data))) > f.limit {
		return 0, tooMuchOutput("has grown", f.limit)
	}
	n, err := f.file.Write(data)
	if err != nil {
		return n, storageError{err}
	}
	return n, nil
}
