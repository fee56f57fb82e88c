package batch

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"ruinlab/sim"
)

func TestPartialResultsCoverOnlyFinishedPaths(t *testing.T) {
	done := make([]int, 1000)
	partials := 0
	job := Job{
		Chunk: Chunk,
		Simulate: func(_, first, end int) {
			time.Sleep(3 * time.Millisecond)
			for path := first; path < end; path++ {
				done[path]++
			}
		},
		Summarise: func(paths int) (*sim.Result, error) {
			for path, times := range done {
				want := min(max(paths-path, 0), 1)
				if times != want {
					t.Fatalf("with %d paths reported, path %d has run %d times", paths, path, times)
				}
			}
			return &sim.Result{Paths: paths}, nil
		},
	}
	result, err := NewRunner(t.Context(), nil).Run(sim.Options{Paths: len(done), Progress: func(*sim.Result) { partials++ }}, job)
	if err != nil || result.Paths != len(done) || partials == 0 {
		t.Errorf("got %v and %v after %d partial results", result, err, partials)
	}
}

func TestCancellingStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ran := 0
	err := NewRunner(ctx, nil).Alone().Each(100, func(_, _ int) {
		ran++
		cancel()
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("got %v after %d tasks", err, ran)
	}
}

func TestAPanicInAWorkerBecomesAnError(t *testing.T) {
	if err := NewRunner(t.Context(), nil).Each(4, func(_, _ int) { panic("oops") }); err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("got %v", err)
	}
}
