package main

import (
	"context"
	"fmt"
	"time"

	"github.com/coreos/go-systemd/v22/daemon"

	"algebraworker/internal/watch"
)

// A supervisor keeps systemd informed. Without a notify socket its messages go nowhere.
type supervisor struct {
	stuck    func() bool
	watchdog time.Duration // 0 if there is none
	ready    bool
	status   string
	lastSaid time.Time
	lastPing time.Time
}

func newSupervisor(ctx context.Context, stuck func() bool) *supervisor {
	context.AfterFunc(ctx, func() { notify(daemon.SdNotifyStopping) })
	watchdog, _ := daemon.SdWatchdogEnabled(false) // 0 with any error
	return &supervisor{stuck: stuck, watchdog: watchdog}
}

func (s *supervisor) heartbeat() time.Duration { return min(s.watchdog/4, 5*time.Second) }

// report is called by the loop that scans and claims, so the watchdog is fed
// only while that loop turns, syncs end and time-outs stop their work.
func (s *supervisor) report(p watch.Progress, doing string) {
	if !s.ready {
		s.ready = true
		notify(daemon.SdNotifyReady)
	}
	idle := p.Running == 0
	if idle || time.Since(s.lastSaid) > 200*time.Millisecond {
		if status := fmt.Sprintf("STATUS=%d waiting, %d running, %d finished%s", p.Waiting, p.Running, p.Finished, doing); status != s.status {
			s.status, s.lastSaid = status, time.Now()
			notify(status)
		}
	}
	if s.watchdog > 0 && time.Since(s.lastPing) >= s.heartbeat()/2 && p.Syncing < s.watchdog && !s.stuck() {
		s.lastPing = time.Now()
		notify(daemon.SdNotifyWatchdog)
	}
}

// notify drops errors: systemd acts on its own when it hears nothing.
func notify(state string) { _, _ = daemon.SdNotify(false, state) }
