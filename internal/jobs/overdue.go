package jobs

import (
	"sync/atomic"
	"time"
)

// overdueGrace is how long past its time-out a piece of work may run before it counts as stuck.
const overdueGrace = time.Minute

// overdue counts work that its time-out has failed to stop.
type overdue struct{ count atomic.Int64 }

func (o *overdue) watch(timeout time.Duration) (done func()) {
	timer := time.AfterFunc(timeout+overdueGrace, func() { o.count.Add(1) })
	return func() {
		if !timer.Stop() {
			o.count.Add(-1)
		}
	}
}
