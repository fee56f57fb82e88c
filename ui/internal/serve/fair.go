package serve

import (
	"context"
	"math"
	"ruinlab/ui/internal/job"
	"slices"
	"sync"
	"time"
)

// A visitor's past use of the cores counts for half after this long.
const halfLife = 500 * time.Millisecond

// Each step down in urgency counts as this many seconds of use. A visitor who holds
// a key down has used more, so cannot keep the others' runs waiting.
const urgencyStep = 0.25

// A scheduler shares the cores. Each free core goes to the waiting visitor who
// has used least lately, so a fresh turn of a knob goes ahead of a long run.
type scheduler struct {
	mutex   sync.Mutex
	free    int
	waiting []*turn
}

type turn struct {
	visitor *share
	urgency job.Urgency
	granted chan struct{}
}

// A share is one visitor's use of the cores.
type share struct {
	*scheduler
	used   float64
	usedAt time.Time
}

func (s *scheduler) newShare() *share { return &share{scheduler: s, usedAt: time.Now()} }

func (v *share) recentUse(now time.Time) float64 {
	return v.used * math.Exp2(-float64(now.Sub(v.usedAt))/float64(halfLife))
}

// Do waits for a core, and charges the visitor for the time on it.
func (v *share) Do(ctx context.Context, urgency job.Urgency, work func()) error {
	t := &turn{v, urgency, make(chan struct{})}
	v.mutex.Lock()
	v.waiting = append(v.waiting, t)
	v.grant()
	v.mutex.Unlock()
	select {
	case <-t.granted:
	case <-ctx.Done():
		if v.withdraw(t) {
			return ctx.Err()
		}
	}
	defer v.release(time.Now())
	work()
	return nil
}

// withdraw leaves the queue, unless the turn has just been granted.
func (s *scheduler) withdraw(t *turn) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	i := slices.Index(s.waiting, t)
	if i >= 0 {
		s.waiting = slices.Delete(s.waiting, i, i+1)
	}
	return i >= 0
}

func (v *share) release(began time.Time) {
	v.mutex.Lock()
	now := time.Now()
	v.used = v.recentUse(now) + now.Sub(began).Seconds()
	v.usedAt = now
	v.free++
	v.grant()
	v.mutex.Unlock()
}

func (s *scheduler) grant() {
	for now := time.Now(); s.free > 0 && len(s.waiting) > 0; s.free-- {
		next, least := 0, math.Inf(1)
		for i, t := range s.waiting {
			use := urgencyStep * float64(t.urgency)
			if use < least {
				use += t.visitor.recentUse(now)
			}
			if use < least {
				next, least = i, use
			}
		}
		close(s.waiting[next].granted)
		s.waiting = slices.Delete(s.waiting, next, next+1)
	}
}
