package study

import (
	"context"
	"reflect"
	"runtime"
	"sync/atomic"
	"testing"
	"weak"
)

// A watchingGate records whether some paths were still in memory when work last came through it.
type watchingGate struct {
	paths   weak.Pointer[byte]
	areHeld atomic.Bool
}

func (g *watchingGate) Do(_ context.Context, work func()) error {
	runtime.GC()
	g.areHeld.Store(g.paths.Value() != nil)
	work()
	return nil
}

// On a busy server a run may wait long for a core, and there is one for each visitor.
func TestARunUnderWayHasLetGoOfTheLastOnesPaths(t *testing.T) {
	runner := &Runner{Context: t.Context()}
	if _, err := runner.Run(scenario(t, "income-protection", "simulation.paths=200")); err != nil {
		t.Fatal(err)
	}
	gate := &watchingGate{paths: weak.Make((*byte)(reflect.ValueOf(runner.Previous.Kept).UnsafePointer()))}
	runner.Gate = gate
	if _, err := runner.Run(scenario(t, "income-protection", "simulation.paths=200", "portfolio.size=2000")); err != nil {
		t.Fatal(err)
	}
	if gate.areHeld.Load() {
		t.Error("the paths of a smaller portfolio were held to the end of the next run")
	}
}
