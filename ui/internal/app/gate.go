package app

import (
	"context"
	"sync/atomic"

	"ruinlab/sim"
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

// A pass takes one job through the gate, at an urgency that falls as it has more to show.
type pass struct {
	gate    Gate
	urgency atomic.Int32
}

var _ sim.Gate = (*pass)(nil)

func (a *App) newPass(urgency Urgency) *pass {
	p := &pass{gate: a.Gate}
	p.relax(urgency)
	return p
}

func (p *pass) relax(to Urgency) { p.urgency.Store(max(p.urgency.Load(), int32(to))) }

func (p *pass) Do(ctx context.Context, work func()) error {
	if p.gate == nil {
		work()
		return nil
	}
	return p.gate(ctx, Urgency(p.urgency.Load()), work)
}
