package jobs

import (
	"context"
	"runtime/debug"

	"golang.org/x/sync/semaphore"
)

// smallMemory is what any job may use without asking, so that a small one never queues behind a large one.
const smallMemory = 1 << 20

// A budget shares out memory among the jobs that run together.
type budget struct {
	size int64
	free *semaphore.Weighted
}

func newBudget(size int64) budget { return budget{size: size, free: semaphore.NewWeighted(size)} }

// reserve waits until bytes are free. More than the whole budget gets all of it.
func (b budget) reserve(ctx context.Context, bytes float64) (release func(), err error) {
	if bytes <= smallMemory {
		return func() {}, nil
	}
	n := int64(min(bytes, float64(b.size)))
	return func() {
		if n >= b.size/8 { // the next job's memory must not come on top of this one's garbage
			debug.FreeOSMemory()
		}
		b.free.Release(n)
	}, b.free.Acquire(ctx, n)
}

// readingMemory bounds what the parsers build from a file: at worst a node or a term for every two bytes.
func readingMemory(size int64) float64 { return 100 * float64(size) }
