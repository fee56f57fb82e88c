package session

import (
	"slices"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/job"
)

// A comparison holds the earlier runs: one that was pinned, and the ghost. The pinned one comes first.
type comparison struct {
	pinned             *study.Run
	ghost              *ghost
	pinSlot, ghostSlot job.Slot
	changes            map[string]sim.Measure
}

// A ghost is the run from which the present turning of one knob began.
type ghost struct {
	study.Run
	knob Knob
	// isAskedFor is set once a run that was cut short has been started again.
	isAskedFor bool
}

// isTurnOf reports whether a scenario differs from the ghost's by its knob alone.
func (g *ghost) isTurnOf(s *scenarios.Resolved) bool {
	return g.Scenario.DiffersOnlyIn(s.Scenario, g.knob.keys()...)
}

// isAt reports whether the knob is back where the ghost has it.
func (g *ghost) isAt(s *scenarios.Resolved) bool {
	return g.isTurnOf(s) && !g.knob.differsBetween(g.Scenario, s)
}

func (c *comparison) keepGhostOf(s *scenarios.Resolved) {
	if c.ghost != nil && !c.ghost.isTurnOf(s) {
		c.ghost = nil
	}
}

// Earlier returns the run to compare with, if it is not the one on show: the pinned one, or else the ghost.
func (s *Session) Earlier() (run study.Run, role figure.Role, ok bool) {
	switch c, shown := &s.comparison, s.Shown().Scenario; {
	case c.pinned != nil:
		return *c.pinned, figure.Pinned, c.pinned.Scenario != shown
	case c.ghost != nil && c.ghost.Result != nil:
		return c.ghost.Run, figure.Ghost, !c.ghost.isAt(shown)
	}
	return run, role, false
}

// EarlierDrawn is that run as a chart takes it, which is the zero value if there is none.
func (s *Session) EarlierDrawn() figure.Earlier {
	if run, role, ok := s.Earlier(); ok {
		return figure.Earlier{Result: run.Result, Role: role}
	}
	return figure.Earlier{}
}

// findChanges compares the run on show with the earlier one.
func (s *Session) findChanges() map[string]sim.Measure {
	earlier, _, ok := s.Earlier()
	if !ok {
		return nil
	}
	both := study.Comparison{Runs: []study.Run{earlier, s.Shown()}}
	changes := map[string]sim.Measure{}
	for _, q := range both.Measures() {
		changes[q.Key] = both.Difference(1, q.Key)
	}
	return changes
}

// Changes holds each measure's difference from the earlier run, or is nil without one.
func (s *Session) Changes() map[string]sim.Measure { return s.comparison.changes }

// Pinned returns the pinned run, once it has finished.
func (s *Session) Pinned() (run study.Run, ok bool) {
	if s.comparison.pinned == nil {
		return run, false
	}
	return *s.comparison.pinned, true
}

// HasPin reports whether a run is pinned, or will be when it finishes.
func (s *Session) HasPin() bool {
	return s.comparison.pinned != nil || s.comparison.pinSlot.IsRunning()
}

// Pin keeps a scenario's run to compare with. That need not have begun.
func (s *Session) Pin(scenario *scenarios.Resolved) {
	if scenario == s.Scenario() && s.IsComplete() {
		s.pin(s.Shown())
		return
	}
	s.pool.Start(&s.comparison.pinSlot, func(runner *study.Runner, _ func(job.Outcome)) (job.Outcome, error) {
		run, err := runner.Run(scenario)
		if err != nil {
			return nil, err
		}
		return func() { s.pin(run) }, nil
	})
}

func (s *Session) pin(run study.Run) {
	run = withoutPaths(run)
	s.comparison.pinned = &run
	s.redraw()
}

// Unpin leaves nothing to compare with.
func (s *Session) Unpin() {
	s.comparison.pinSlot.Stop()
	s.comparison.pinned = nil
	s.DropGhost()
}

// DropGhost forgets where the turning began.
func (s *Session) DropGhost() {
	s.comparison.ghostSlot.Stop()
	s.comparison.ghost = nil
	s.redraw()
}

// beginTurn is called before a knob changes. Turning another knob moves the ghost and the axes up to the present.
func (s *Session) beginTurn(k Knob) {
	if g := s.comparison.ghost; g != nil && slices.Equal(g.knob.keys(), k.keys()) {
		return
	}
	s.DropGhost()
	s.Refit()
	g := &ghost{Run: study.Run{Scenario: s.Scenario()}, knob: k}
	if s.HasPaths() {
		g.Run = withoutPaths(s.Shown())
		s.frames.fix()
	}
	s.comparison.ghost = g
}

// completeGhost runs the ghost's scenario, if the knob was turned before that had finished.
func (s *Session) completeGhost() {
	g := s.comparison.ghost
	if g == nil || g.isAskedFor {
		return
	}
	// On a shared server, a ghost of fewer paths has to do.
	if g.Result != nil && (s.limits.Guest || g.Result.Paths == g.Scenario.Paths) {
		return
	}
	g.isAskedFor = true
	scenario, previous, gate := g.Scenario, s.Shown().Result, s.pool.NewPass(job.Spare)
	s.pool.Start(&s.comparison.ghostSlot, func(runner *study.Runner, _ func(job.Outcome)) (job.Outcome, error) {
		runner.Previous = previous
		runner.Gate = gate
		run, err := runner.Run(scenario)
		if err != nil {
			// The present run stands without its ghost.
			return nil, nil
		}
		return func() {
			g.Run = run
			s.redraw()
		}, nil
	})
}

// withoutPaths lets go of what a run keeps for the next, as one that is only compared with is never rerun.
func withoutPaths(run study.Run) study.Run {
	light := *run.Result
	light.Kept = nil
	return study.Run{Scenario: run.Scenario, Result: &light}
}
