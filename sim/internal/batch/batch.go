// Package batch runs paths on all cores. Every path draws from its own random
// streams and writes to its own slots, so the order of work cannot change a result.
package batch

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"ruinlab/sim"
)

const (
	// Chunk is the usual number of paths in one slice of work. Its float32
	// results fill whole cache lines, so cores do not write to the same one.
	Chunk = 32

	firstRound   = 5 * time.Millisecond
	secondRound  = 80 * time.Millisecond
	longestRound = 400 * time.Millisecond
	// A round lasts at least this many times as long as the last partial result took.
	roundsPerPause = 10
)

// A Runner spreads one run's work over the cores that it may use.
type Runner struct {
	ctx   context.Context
	gate  sim.Gate
	began time.Time
	// Size is the number of workers.
	Size int
}

// NewRunner returns a runner that stops when ctx ends. Either may be nil.
func NewRunner(ctx context.Context, gate sim.Gate) Runner {
	if ctx == nil {
		ctx = context.Background()
	}
	return Runner{ctx: ctx, gate: gate, began: time.Now(), Size: runtime.GOMAXPROCS(0)}
}

// Start checks a run's inputs and returns its runner.
func Start(ctx context.Context, options sim.Options, validate func() error) (Runner, error) {
	if err := options.Validate(); err != nil {
		return Runner{}, err
	}
	return NewRunner(ctx, options.Gate), validate()
}

// Alone returns a runner with one worker, for work inside a task that already has its turn.
func (r Runner) Alone() Runner { return Runner{ctx: r.ctx, Size: 1} }

// Cancelled reports whether the work is no longer wanted.
func (r Runner) Cancelled() bool { return r.ctx.Err() != nil }

// Each calls task for 0 to n-1, with the number of the worker that runs it.
func (r Runner) Each(n int, task func(worker, i int)) error {
	_, err := r.until(time.Time{}, 0, n, task)
	return err
}

// Chunks calls task for runs of paths that together cover 0 to paths-1.
func (r Runner) Chunks(paths int, task func(worker, first, end int)) error {
	return r.Each((paths+Chunk-1)/Chunk, func(worker, i int) { task(worker, i*Chunk, min((i+1)*Chunk, paths)) })
}

// until runs tasks in order from the first until the deadline, if there is
// one, and returns the first task that it did not run.
func (r Runner) until(deadline time.Time, first, n int, task func(worker, i int)) (int, error) {
	var next atomic.Int64
	next.Store(int64(first))
	errs := make([]error, r.Size)
	var group sync.WaitGroup
	for worker := range min(r.Size, n-first) {
		group.Go(func() {
			i := 0
			work := func() { errs[worker] = guarded(task, worker, i) }
			for errs[worker] == nil && !r.Cancelled() {
				i = int(next.Add(1)) - 1
				if i >= n {
					return
				}
				if r.gate == nil {
					work()
				} else if err := r.gate.Do(r.ctx, work); err != nil {
					errs[worker] = err
				}
				if !deadline.IsZero() && time.Now().After(deadline) {
					return
				}
			}
		})
	}
	group.Wait()
	for _, err := range errs {
		if err != nil {
			return 0, err
		}
	}
	return min(int(next.Load()), n), r.ctx.Err()
}

// guarded turns a panic into an error, because no caller could recover it from a worker.
func guarded(task func(worker, i int), worker, i int) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	task(worker, i)
	return nil
}

// A Job is a model's side of a run.
type Job struct {
	// Chunk is the number of paths in one slice of work.
	Chunk int
	// Simulate runs the paths from first up to end.
	Simulate func(worker, first, end int)
	// Summarise makes a result from the first paths.
	Summarise func(paths int) (*sim.Result, error)
}

// Run simulates all the paths, pausing for partial results if they are wanted.
func (r Runner) Run(options sim.Options, job Job) (*sim.Result, error) {
	chunks := (options.Paths + job.Chunk - 1) / job.Chunk
	simulate := func(worker, chunk int) {
		job.Simulate(worker, chunk*job.Chunk, min((chunk+1)*job.Chunk, options.Paths))
	}
	done := 0
	round := firstRound
	// The first round counts the time spent preparing, as the user has been waiting since then.
	for from := r.began; ; from = time.Now() {
		var deadline time.Time
		if options.Progress != nil {
			deadline = from.Add(round)
		}
		var err error
		done, err = r.until(deadline, done, chunks, simulate)
		if err != nil {
			return nil, err
		}
		if done < chunks && done*job.Chunk < sim.MinPaths {
			continue
		}
		paused := time.Now()
		result, err := job.Summarise(min(done*job.Chunk, options.Paths))
		if err != nil || done == chunks {
			return result, err
		}
		options.Progress(result)
		round = nextRound(round, time.Since(paused))
	}
}

// nextRound doubles the time between partial results, within limits, and keeps their cost a small share of the run.
func nextRound(last, pause time.Duration) time.Duration {
	doubled := min(max(2*last, secondRound), longestRound)
	return max(doubled, roundsPerPause*pause)
}

// Scratch makes each worker's working memory when it is first needed.
type Scratch[T any] struct {
	items []*T
	build func() *T
}

// NewScratch returns scratch space for the runner's workers.
func NewScratch[T any](runner Runner, build func() *T) Scratch[T] {
	return Scratch[T]{items: make([]*T, runner.Size), build: build}
}

// Of returns the worker's own item.
func (s Scratch[T]) Of(worker int) *T {
	if s.items[worker] == nil {
		s.items[worker] = s.build()
	}
	return s.items[worker]
}
