package jobs

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"algebraworker/internal/core"
)

// A Pool runs work on a fixed number of goroutines. Its queues hold nothing:
// Do blocks until a worker is free, which pushes back on whoever has work.
type Pool struct {
	urgent, bulk chan func()
	spare        chan func() // pieces of a running job, for workers that have nothing else to do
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
	p := &Pool{urgent: make(chan func()), bulk: make(chan func()), spare: make(chan func())}
	for range workers {
		p.workers.Go(p.work)
	}
	return p
}

func (p *Pool) work() {
	for run := p.next(); run != nil; run = p.next() {
		run()
	}
}

// next takes from the first lane that has work, or else waits for any.
func (p *Pool) next() func() {
	for _, lane := range [...]chan func(){p.urgent, p.bulk} {
		select {
		case run := <-lane:
			return run
		default:
		}
	}
	select {
	case run := <-p.urgent:
		return run
	case run := <-p.bulk:
		return run
	case run := <-p.spare:
		return run
	}
}

// Lending lets the solvers that run under ctx borrow idle workers.
func (p *Pool) Lending(ctx context.Context) context.Context { return core.WithHelpers(ctx, p.spare) }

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
