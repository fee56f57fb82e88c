package app

import (
	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/figure"
	"slices"
)

// A ghost is the run from which the present turning of one knob began.
type ghost struct {
	study.Run
	knob knob
	// isAskedFor is set once a run that was cut short has been started again.
	isAskedFor bool
}

// isTurnOf reports whether a scenario differs from the ghost's by its knob alone.
func (g *ghost) isTurnOf(s *scenarios.Resolved) bool {
	return g.Scenario.DiffersOnlyIn(s.Scenario, g.knob.keys()...)
}

// beginTurn is called before a knob changes. Turning another knob moves the ghost and the axes up to the present.
func (a *App) beginTurn(k knob) {
	if a.ghost != nil && slices.Equal(a.ghost.knob.keys(), k.keys()) {
		return
	}
	a.dropGhost()
	a.refit()
	a.ghost = &ghost{Run: study.Run{Scenario: a.scenario}, knob: k}
	if !a.isStale() && a.shown.Result.Paths > 0 {
		a.ghost.Run = withoutPaths(a.shown)
		a.settleFrames()
	}
}

func (a *App) dropGhost() {
	a.ghostJob.stop()
	a.ghost = nil
	a.redraw()
}

// completeGhost runs the ghost's scenario, if the knob was turned before that had finished.
func (a *App) completeGhost() {
	t, g := a.tab, a.ghost
	if g == nil || g.isAskedFor || !a.isComplete() {
		return
	}
	// On a shared server, a ghost of fewer paths has to do.
	if g.Result != nil && (a.Guest || g.Result.Paths == g.Scenario.Paths) {
		return
	}
	g.isAskedFor = true
	s, previous, gate := g.Scenario, a.shown.Result, a.newPass(Spare)
	a.start(&a.ghostJob, func(runner *study.Runner, _ func(outcome)) outcome {
		runner.Previous = previous
		runner.Gate = gate
		run, err := runner.Run(s)
		return func(*App) {
			if err == nil {
				g.Run = run
				t.redraw()
			}
		}
	})
}

// withoutPaths lets go of what a run keeps for the next, as one that is only compared with is never rerun.
func withoutPaths(run study.Run) study.Run {
	light := *run.Result
	light.Kept = nil
	return study.Run{Scenario: run.Scenario, Result: &light}
}

// earlier returns the run to compare with, if it is not the one on show: the pinned one, or else the ghost.
func (t *tab) earlier() (run study.Run, role figure.Role, ok bool) {
	switch {
	case t.pinned != nil:
		return *t.pinned, figure.Pinned, t.pinned.Scenario != t.shown.Scenario
	case t.ghost != nil && t.ghost.Result != nil:
		return t.ghost.Run, figure.Ghost, !t.ghost.isAt(t.shown.Scenario)
	}
	return run, role, false
}

// isAt reports whether the knob is back where the ghost has it.
func (g *ghost) isAt(s *scenarios.Resolved) bool {
	return g.isTurnOf(s) && !g.knob.differsBetween(g.Scenario, s)
}
