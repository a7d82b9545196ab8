package sandbox

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Every program here is bounded by itself, so a guard that fails costs the host little.

var testLimits = Limits{CPU: 2 * time.Second, Memory: 128 << 20, Output: 1 << 16}

func openBox(t *testing.T, view View) *Box {
	t.Helper()
	b, err := Open(t.Context(), view)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(b.Close)
	return b
}

func run(t *testing.T, b *Box, args ...string) *Result {
	t.Helper()
	result, err := b.Run(t.Context(), Command{Args: args, Stdin: []byte("input"), Limits: testLimits})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEndings(t *testing.T) {
	t.Parallel()
	b := openBox(t, View{})
	for script, want := range map[string]Ending{
		"import sys; sys.stdin.seek(2); assert input() == 'put'":                                Exited,
		"import os; os.abort()":                                                                 Signalled,
		"import time\nwhile time.process_time() < 5: pass":                                      OutOfCPU,
		"import os, time\nos.fork(); os.fork(); os.fork()\nwhile time.process_time() < 1: pass": OutOfCPU,
		"x = b'x' * (200 << 20)":                                                                OutOfMemory,
		"print('x' * 100000)":                                                                   OutOfOutput,
		"import os, signal; signal.signal(signal.SIGXFSZ, signal.SIG_DFL); os.execvp('dd', 'dd if=/dev/zero of=f bs=1M count=70'.split())": OutOfOutput,
		"for i in range(20100): open(str(i), 'w')":    OutOfOutput,
		"import sys; sys.stderr.write('x' * 1000000)": Exited,
	} {
		result := run(t, b, "python3", "-c", script)
		if result.Ending != want || want == Exited && !result.OK() || len(result.Stderr) > maxStderr || len(result.Stdout) > 1<<16 {
			t.Errorf("%s: ending %d, status %d, want ending %d\n%.200s", script, result.Ending, result.Status, want, result.Stderr)
		}
		if want == Signalled && result.Signal != "aborted" { // as process 1, it would be a segmentation fault
			t.Errorf("abort gave %q", result.Signal)
		}
	}
}

func TestWallTimeOutIsRepeatedOnceWithMoreTime(t *testing.T) {
	b := openBox(t, View{})
	sleep := func(seconds string) Ending {
		result, err := b.Run(t.Context(), Command{Args: []string{"sleep", seconds}, Limits: Limits{CPU: 100 * time.Millisecond, Memory: 1 << 28}})
		if err != nil {
			t.Fatal(err)
		}
		return result.Ending
	}
	if first, second := sleep("1.4"), sleep("20"); first != Exited || second != OutOfWallTime {
		t.Errorf("endings %d and %d", first, second)
	}
}

func TestNothingOutsideCanBeReached(t *testing.T) {
	t.Parallel()
	shown, err := os.MkdirTemp("", "shown")
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(shown)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	if err := errors.Join(os.Chmod(shown, 0o777), os.Mkdir(shown+"/inbox", 0o755), os.WriteFile(shown+"/inbox/canary", nil, 0o644),
		os.WriteFile(shown+"/tool", nil, 0o644), os.WriteFile(shown+"/secret", []byte("canary"), 0o644)); err != nil {
		t.Fatal(err)
	}
	b := openBox(t, View{Mounts: []Mount{{From: shown, To: "/shown"}}, Hide: []string{shown + "/inbox", shown + "/secret"}})
	if result := run(t, b, "python3", "-c", "open('/shown/tool'); open('/tmp/a', 'w'); open('b', 'w')"); !result.OK() {
		t.Fatalf("what should work does not: %s", result.Stderr)
	}
	for _, script := range []string{
		fmt.Sprintf("open(%q)", shown+"/secret"),
		"open('/shown/inbox/canary')",
		"assert open('/shown/secret').read() == 'canary'",
		"open('/shown/new', 'w')",
		"open('/new', 'w')",
		"open('/dev/shm/new', 'w')",
		"open('/tmp/a')", // from the run before
		"open('b')",
		"open('/proc/1/fd/1', 'w')",
		"open('/proc/1/exe')",
		"os.fstat(3)",
		"os.fstat(4)",
		"os.environ['GOMAXPROCS']",
		"os.memfd_create('x')",
		"import ctypes; assert ctypes.CDLL(None).unshare(0x10000000) == 0",
		fmt.Sprintf("import socket; socket.create_connection(('127.0.0.1', %d), 2)", listener.Addr().(*net.TCPAddr).Port),
	} {
		if result := run(t, b, "python3", "-c", "import os; "+script); result.Status != 1 || strings.Contains(string(result.Stderr), "SyntaxError") {
			t.Errorf("%s: status %d\n%s", script, result.Status, result.Stderr)
		}
	}
	if result := run(t, b, "sh", "-c", "for s in TERM INT QUIT ABRT SEGV KILL STOP; do kill -$s 1; done; echo alive"); string(result.Stdout) != "alive\n" {
		t.Errorf("signals to the init: %+v", result)
	}
}

func TestProcessesAreLimitedAndNoneOutlivesItsRun(t *testing.T) {
	t.Parallel()
	b := openBox(t, View{})
	const forker = `
import os, time
made = 0
try:
    while made < 300:
        if os.fork() == 0:
            os.setsid(); os.execvp('sleep', ['sleep', '20'])
        made += 1
finally:
    print(made)`
	result, err := b.Run(t.Context(), Command{Args: []string{"python3", "-c", forker}, Limits: Limits{CPU: 10 * time.Second, Memory: 2 << 30, Output: 100}})
	var made int
	if _, scanErr := fmt.Sscan(string(result.Stdout), &made); err != nil || scanErr != nil || made >= MaxProcesses || made < MaxProcesses/2 {
		t.Errorf("%d processes were made (%v)", made, err)
	}
	if result := run(t, b, "sh", "-c", "set -- /proc/[0-9]*; echo $#"); string(result.Stdout) != "2\n" {
		t.Errorf("%s processes in the next run", result.Stdout)
	}
}

func TestDiskIsLimited(t *testing.T) {
	t.Parallel()
	result, err := openBox(t, View{}).Run(t.Context(), Command{
		Args:   []string{"sh", "-ec", "for f in a b c d; do head -c 60000000 /dev/zero >$f; done"},
		Limits: Limits{CPU: 10 * time.Second, Memory: 1 << 28},
	})
	if err != nil || !strings.Contains(string(result.Stderr), "No space left") {
		t.Errorf("%+v, %v", result, err)
	}
}

func TestCancellationEndsTheBox(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	b := openBox(t, View{})
	if _, err := b.Run(ctx, Command{Args: []string{"sleep", "20"}, Limits: Limits{CPU: time.Minute, Memory: 1 << 28}}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("err = %v", err)
	}
}

func TestMissingBubblewrapRunsNothing(t *testing.T) {
	t.Setenv("PATH", filepath.Join(t.TempDir(), "none"))
	var unavailable *UnavailableError
	if _, err := Open(t.Context(), View{}); !errors.As(err, &unavailable) || !strings.Contains(unavailable.Remedy, "bubblewrap") {
		t.Errorf("err = %v", err)
	}
}
