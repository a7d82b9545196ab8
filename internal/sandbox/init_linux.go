package sandbox

import (
	"encoding/gob"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"

	"golang.org/x/sys/unix"

	"algebraworker/internal/scratch"
)

const initArgument = "--sandbox-init"

// The init takes over before main, so that every binary that has this package, a test among them, can be one.
func init() {
	if len(os.Args) == 2 && os.Args[1] == initArgument && os.Getpid() == 1 {
		serve()
	}
}

func serve() {
	replies := gob.NewEncoder(os.Stdout)
	send := func(result Result, err error) {
		answer := reply{Result: result}
		if err != nil {
			answer.Fault = err.Error()
		}
		if replies.Encode(answer) != nil {
			os.Exit(1)
		}
	}
	err := confineSelf()
	if send(Result{}, err); err != nil {
		os.Exit(1)
	}
	// Requests are read even during a run, so that the end of the worker ends the box at once.
	requests := make(chan request)
	go func() {
		for decoder := gob.NewDecoder(os.Stdin); ; {
			var r request
			if decoder.Decode(&r) != nil {
				os.Exit(0)
			}
			requests <- r
		}
	}()
	var work workspace
	for r := range requests {
		send(work.serve(r))
	}
}

func confineSelf() error {
	// Process 1 gets only the signals that it handles, and Go handles most of them by exiting.
	signal.Notify(make(chan os.Signal, 1))
	const noRandomAddresses = 0x40000 // a program that reads stray memory should at least do the same each time
	_, _, _ = unix.RawSyscall(unix.SYS_PERSONALITY, noRandomAddresses, 0, 0)
	unix.CloseOnExec(3) // this binary, which can solve the exercises
	return errors.Join(
		unix.Prctl(unix.PR_SET_DUMPABLE, 0, 0, 0, 0), // closes /proc/1/fd and /proc/1/exe
		setLimit(unix.RLIMIT_CORE, 0), setLimit(unix.RLIMIT_FSIZE, MaxFileBytes),
		setLimit(unix.RLIMIT_NOFILE, 512), setLimit(unix.RLIMIT_NPROC, 2*MaxProcesses),
		filterCalls())
}

// setLimit sets a soft and hard limit, or keeps a lower one.
func setLimit(resource int, most uint64) error {
	var limit unix.Rlimit
	if err := unix.Getrlimit(resource, &limit); err != nil {
		return err
	}
	most = min(most, limit.Max)
	return unix.Setrlimit(resource, &unix.Rlimit{Cur: most, Max: most})
}

// A workspace is the box's writable folders, which no run may leave changed for the next.
type workspace struct {
	kept map[string]bool // at the top of WorkDir
}

func (w *workspace) serve(r request) (result Result, err error) {
	if r.Fresh {
		w.kept = nil
	}
	if err := errors.Join(emptyFolder("/tmp", nil), emptyFolder(WorkDir, w.kept)); err != nil {
		return result, err
	}
	for _, f := range r.Files {
		if err := f.write(); err != nil {
			return result, err
		}
	}
	if len(r.Args) > 0 {
		if result, err = execute(r); err != nil {
			return result, err
		}
	}
	if r.Collect != "" && result.Ending == Exited {
		if result.Files, err = collect(r.Collect); err != nil {
			return result, err
		}
	}
	if r.Keep && result.Ending != OutOfWallTime { // that one is about to be repeated
		entries, _ := os.ReadDir(WorkDir)
		w.kept = map[string]bool{}
		for _, entry := range entries {
			w.kept[entry.Name()] = true
		}
	}
	return result, nil
}

func emptyFolder(folder string, kept map[string]bool) error {
	if err := os.Chmod(folder, 0o755); err != nil {
		return err
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if !kept[entry.Name()] {
			err = errors.Join(err, scratch.RemoveAll(filepath.Join(folder, entry.Name())))
		}
	}
	return err
}

func (f File) write() error {
	path, mode := filepath.Join(WorkDir, f.Path), fs.FileMode(0o644)
	if f.Executable {
		mode = 0o755
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, f.Data, mode)
}

func collect(folder string) (files []File, err error) {
	err = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		f := File{Path: path[len(folder)+1:], Executable: unix.Access(path, unix.X_OK) == nil}
		f.Data, err = os.ReadFile(path)
		files = append(files, f)
		return err
	})
	return files, err
}
