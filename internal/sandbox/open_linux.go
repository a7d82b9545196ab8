package sandbox

import (
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// nobody runs the boxes of a worker that is root, since limits on processes do not bind root.
const nobody = 65534

// Open starts a box. Its error is an *UnavailableError unless ctx has ended.
func Open(ctx context.Context, view View) (*Box, error) {
	bwrap, err := exec.LookPath("bwrap")
	if err != nil {
		return nil, &UnavailableError{Cause: "the sandbox is missing (bwrap is not on the PATH)", Remedy: "install the package bubblewrap"}
	}
	b, err := open(ctx, bwrap, view)
	if err == nil || ctx.Err() != nil {
		return b, err
	}
	remedy := "let unprivileged users make user namespaces: see the section on the sandbox in docs/programs.md"
	if strings.Contains(err.Error(), "Unknown option") {
		remedy = "install bubblewrap 0.7 or later"
	}
	return nil, &UnavailableError{Cause: err.Error(), Remedy: remedy}
}

func open(ctx context.Context, bwrap string, view View) (*Box, error) {
	self, err := ownBinary()
	if err != nil {
		return nil, err
	}
	delegated() // it moves this process, which must come before it has children
	info, infoWriter, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer info.Close()
	args := append(view.arguments(), "--info-fd", "4", "/proc/self/fd/3", initArgument)
	b := &Box{process: exec.Command(bwrap, args...), log: &capture{limit: maxStderr}}
	b.process.Dir, b.process.Env, b.process.Stderr = "/", []string{"GOMAXPROCS=2"}, b.log
	b.process.ExtraFiles = []*os.File{self, infoWriter}
	b.process.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // away from our terminal and its Ctrl-C
	if os.Geteuid() == 0 {
		b.process.SysProcAttr.Credential = &syscall.Credential{Uid: nobody, Gid: nobody}
	}
	toInit, inErr := b.process.StdinPipe()
	fromInit, outErr := b.process.StdoutPipe()
	if err = errors.Join(inErr, outErr); err == nil {
		err = launch(b.process)
	}
	if err := errors.Join(err, infoWriter.Close()); err != nil {
		return nil, err
	}
	b.requests, b.replies = gob.NewEncoder(toInit), gob.NewDecoder(fromInit)
	b.cgroup = newCgroup()
	b.close = sync.OnceFunc(func() {
		// The init exits when its input ends, and takes every process in the box with it.
		_ = toInit.Close()
		defer time.AfterFunc(2*time.Second, func() { _ = b.process.Process.Kill() }).Stop()
		_ = b.process.Wait() // how it ended no longer matters
		b.cgroup.remove()
	})
	return b, b.exchange(ctx, time.Minute, func() error { return b.greet(info) })
}

// greet waits until the init has confined itself, and puts it in the box's cgroup.
func (b *Box) greet(info io.Reader) error {
	var hello reply
	if err := b.replies.Decode(&hello); err != nil {
		return err
	}
	if hello.Fault != "" {
		return errors.New(hello.Fault)
	}
	var child struct {
		PID int `json:"child-pid"`
	}
	if err := json.NewDecoder(info).Decode(&child); err != nil {
		return err
	}
	return b.cgroup.adopt(child.PID)
}

// ownBinary is run in the box through its descriptor, so it works from any folder, and after an upgrade has replaced it.
var ownBinary = sync.OnceValues(func() (*os.File, error) {
	self, err := os.Open("/proc/self/exe")
	if err != nil {
		return nil, err
	}
	if info, err := self.Stat(); err != nil || os.Geteuid() != 0 || info.Mode()&0o005 == 0o005 {
		return self, err
	}
	defer self.Close()
	fd, err := unix.MemfdCreate("algebraworker", unix.MFD_CLOEXEC) // a copy that nobody may run
	if err != nil {
		return nil, err
	}
	copied := os.NewFile(uintptr(fd), "algebraworker")
	_, err = io.Copy(copied, self)
	return copied, errors.Join(err, copied.Chmod(0o555))
})

// launcher is a thread that starts every box. --die-with-parent follows the
// parent thread, so it must last as long as the process; and bubblewrap refuses
// to inherit capabilities, such as the CAP_LEASE that the service has.
var launcher = sync.OnceValue(func() chan<- func() {
	work := make(chan func())
	go func() {
		runtime.LockOSThread()
		_ = unix.Prctl(unix.PR_CAP_AMBIENT, unix.PR_CAP_AMBIENT_CLEAR_ALL, 0, 0, 0) // if it fails, bubblewrap says so
		for start := range work {
			start()
		}
	}()
	return work
})

func launch(process *exec.Cmd) error {
	started := make(chan error)
	launcher() <- func() { started <- process.Start() }
	return <-started
}
