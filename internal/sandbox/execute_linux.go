package sandbox

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// lookEvery is how often the init measures a running command.
const lookEvery = 10 * time.Millisecond

// execute runs one command as a child of the init, and returns when no other process is left in the box.
func execute(r request) (Result, error) {
	stdout, stderr := &capture{limit: r.Limits.Output}, &capture{limit: maxStderr}
	var copying sync.WaitGroup
	streams := make([]*os.File, 3)
	var err error
	if streams[0], err = inputFile(r.Stdin); err != nil {
		return Result{}, err
	}
	for i, into := range []*capture{stdout, stderr} {
		var reader *os.File
		if reader, streams[i+1], err = os.Pipe(); err != nil {
			return Result{}, err
		}
		copying.Go(func() {
			defer reader.Close()
			_, _ = io.Copy(into, reader) // a pipe ends only by its writers' closing
		})
	}
	pid, err := start(r, streams)
	for _, stream := range streams {
		_ = stream.Close()
	}
	if errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.ENOMEM) {
		return Result{}, err
	} else if err != nil { // as a shell would say it
		return Result{Status: 127, Stderr: fmt.Appendf(nil, "%s: %v\n", r.Args[0], err)}, nil
	}
	result := supervise(pid, r, stdout)
	copying.Wait()
	if result.Stdout, result.Stderr = stdout.data, stderr.data; stdout.overflowed.Load() {
		result.Ending = OutOfOutput
	}
	return result, nil
}

// inputFile makes standard input a regular file, as judges do: some programs seek in it or map it.
func inputFile(data []byte) (*os.File, error) {
	const path = "/tmp/input"
	if err := os.WriteFile(path, data, 0o444); err != nil {
		return nil, err
	}
	f, err := os.Open(path)
	return f, errors.Join(err, os.Remove(path))
}

func start(r request, streams []*os.File) (pid int, err error) {
	env := append([]string{"HOME=/tmp", "TMPDIR=/tmp", "LANG=C.UTF-8", "LC_ALL=C.UTF-8", "TZ=UTC"}, r.Env...)
	search := strings.Join(append(r.Path, "/usr/local/bin", "/usr/bin", "/bin"), ":")
	env = append(env, "PATH="+search)
	program := r.Args[0]
	if !strings.Contains(program, "/") {
		if err = os.Setenv("PATH", search); err == nil {
			program, err = exec.LookPath(program)
		}
		if err != nil {
			return 0, err
		}
	}
	// The child inherits these. The init keeps room above them, or a fork bomb would leave it without threads.
	defer lend(unix.RLIMIT_NPROC, MaxProcesses)()
	defer lend(unix.RLIMIT_STACK, uint64(min(r.Limits.Memory/2, 512<<20)))()
	pid, err = syscall.ForkExec(program, r.Args, &syscall.ProcAttr{
		Dir: filepath.Join(WorkDir, r.Dir), Env: env, Sys: &syscall.SysProcAttr{Setsid: true},
		Files: []uintptr{streams[0].Fd(), streams[1].Fd(), streams[2].Fd()},
	})
	if err == nil { // both fail only if the child has ended already
		_ = unix.Prlimit(pid, unix.RLIMIT_NPROC, &unix.Rlimit{Cur: MaxProcesses, Max: MaxProcesses}, nil)
		_ = writeNumber(fmt.Sprint("/proc/", pid), "oom_score_adj", 1000) // the first to go if the host runs short
	}
	return pid, err
}

// lend changes a soft limit until the returned function is called. Within the hard limit that cannot fail.
func lend(resource int, soft uint64) (restore func()) {
	var before unix.Rlimit
	_ = unix.Getrlimit(resource, &before)
	_ = unix.Setrlimit(resource, &unix.Rlimit{Cur: min(soft, before.Max), Max: before.Max})
	return func() { _ = unix.Setrlimit(resource, &before) }
}

// A death is one process that the init has reaped, with all that the process had reaped itself.
type death struct {
	pid    int
	status unix.WaitStatus
	usage  unix.Rusage
}

func reapAll(deaths chan<- death) {
	defer close(deaths)
	for {
		var d death
		var err error
		if d.pid, err = unix.Wait4(-1, &d.status, unix.WALL, &d.usage); err == nil {
			deaths <- d
		} else if !errors.Is(err, unix.EINTR) {
			return
		}
	}
}

func supervise(pid int, r request, stdout *capture) (result Result) {
	deaths := make(chan death)
	go reapAll(deaths)
	looks := time.NewTicker(lookEvery)
	defer looks.Stop()
	deadline, stopped, peak := time.Now().Add(r.Wall), false, int64(0)
	stop := func(ending Ending) {
		if !stopped {
			stopped, result.Ending = true, ending
		}
		_ = unix.Kill(-1, unix.SIGKILL) // every process in the box but this one
	}
	for {
		select {
		case d, more := <-deaths:
			if !more {
				return judgeUsage(result, peak, r.Limits)
			}
			result.CPU += time.Duration(d.usage.Utime.Nano() + d.usage.Stime.Nano())
			peak = max(peak, int64(d.usage.Maxrss)<<10) //nolint:unconvert // it is narrower on 32-bit systems
			if d.pid == pid {
				stop(endingOf(d.status, &result))
			}
		case <-looks.C:
			cpu, memory := liveUsage()
			switch {
			case stdout.overflowed.Load() || fileCount() > MaxFiles:
				stop(OutOfOutput)
			case memory > r.Limits.Memory:
				stop(OutOfMemory)
			case result.CPU+cpu > r.Limits.CPU+lookEvery:
				stop(OutOfCPU)
			case time.Now().After(deadline):
				stop(OutOfWallTime)
			}
		}
	}
}

func endingOf(status unix.WaitStatus, result *Result) Ending {
	switch {
	case !status.Signaled():
		result.Status = status.ExitStatus()
		return Exited
	case status.Signal() == unix.SIGXFSZ:
		return OutOfOutput
	}
	result.Signal = status.Signal().String()
	return Signalled
}

// judgeUsage applies the limits to the kernel's final figures, so that a verdict does not depend on when the init looked.
func judgeUsage(result Result, peak int64, limits Limits) Result {
	switch {
	case result.Ending == OutOfOutput || result.Ending == OutOfMemory:
	case fileCount() > MaxFiles:
		result.Ending = OutOfOutput
	case peak > limits.Memory && peak > ownPeak(): // a child starts with its parent's peak
		result.Ending = OutOfMemory
	case result.CPU > limits.CPU:
		result.Ending = OutOfCPU
	}
	return result
}
