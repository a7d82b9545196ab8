package jobs

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
)

// A Pool runs work on a fixed number of goroutines. Its queues hold nothing:
// Do blocks until a worker is free, which pushes back on whoever has work.
type Pool struct {
	urgent, bulk chan func()
	workers      sync.WaitGroup
}

// A Lane is a queue of the pool.
type Lane int

// Workers take from Urgent first, so that a class in Bulk cannot starve a small job.
const (
	Urgent Lane = iota
	Bulk
)

// NewPool starts the workers.
func NewPool(workers int) *Pool {
	p := &Pool{urgent: make(chan func()), bulk: make(chan func())}
	for range workers {
		p.workers.Go(p.work)
	}
	return p
}

func (p *Pool) work() {
	for {
		var run func()
		select {
		case run = <-p.urgent:
		default:
			select {
			case run = <-p.urgent:
			case run = <-p.bulk:
			}
		}
		if run == nil {
			return
		}
		run()
	}
}

// Yield lets long work in the Bulk lane lend its worker to the urgent work that is waiting.
func (p *Pool) Yield() {
	for {
		select {
		case run := <-p.urgent:
			run()
		default:
			return
		}
	}
}

// Close ends the workers. No Do may be under way.
func (p *Pool) Close() {
	close(p.urgent)
	p.workers.Wait()
}

// A PanicError is a panic in a piece of work. It fails that work alone.
type PanicError struct {
	Value string
	Stack []byte
}

func (e *PanicError) Error() string { return "internal error: " + e.Value }

// Do runs work on a worker and returns its error.
func (p *Pool) Do(ctx context.Context, lane Lane, work func() error) error {
	queue := p.urgent
	if lane == Bulk {
		queue = p.bulk
	}
	done := make(chan error, 1)
	select {
	case queue <- func() { done <- guarded(ctx, work) }:
		return <-done
	case <-ctx.Done():
		return ctx.Err()
	}
}

func guarded(ctx context.Context, work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &PanicError{Value: fmt.Sprint(value), Stack: debug.Stack()}
		}
	}()
	if err := ctx.Err(); err != nil {
		return err
	}
	return work()
}
