package job

import (
	"context"
	"sync/atomic"
)

// An Urgency is how soon some work is wanted.
type Urgency int32

// The urgencies.
const (
	// Awaited work has no picture yet.
	Awaited Urgency = iota
	Usual
	// Spare work only refines a picture of many runs.
	Spare
)

// A Gate calls work when its turn for a shared core comes, unless ctx ends first.
type Gate func(ctx context.Context, urgency Urgency, work func()) error

// A Pass is a sim.Gate that takes one job through the pool's, at an urgency that falls as it has more to show.
type Pass struct {
	gate    Gate
	urgency atomic.Int32
}

// NewPass returns a pass through the pool's gate.
func (p *Pool) NewPass(urgency Urgency) *Pass {
	pass := &Pass{gate: p.Gate}
	pass.Relax(urgency)
	return pass
}

// Relax makes the rest of the work no more urgent than this.
func (p *Pass) Relax(to Urgency) { p.urgency.Store(max(p.urgency.Load(), int32(to))) }

// Do calls work when its turn comes.
func (p *Pass) Do(ctx context.Context, work func()) error {
	if p.gate == nil {
		work()
		return nil
	}
	return p.gate(ctx, Urgency(p.urgency.Load()), work)
}
