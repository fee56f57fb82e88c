// Package session holds one model's scenario as it is being explored: its history, its runs, the
// run that it is compared with, and its charts as data. It knows no key and no cell of a screen.
//
// Its methods belong to one goroutine, and never simulate: they start jobs.
package session

import (
	"slices"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/job"
)

// A Session is one model's scenario and what is known of it.
type Session struct {
	limits Limits
	pool   *job.Pool

	history    history
	run        liveRun
	comparison comparison
	ranges     ranges
	extras     extras
	frames     frames
	task       task
	figures    []figure.Figure
	wanted     Wanted
	// measure is the key of the one in focus.
	measure string
	// stressKeys stand among the headline knobs once they are set, and stay there when turned through zero.
	stressKeys []string
	// warningsRead holds the gist of each.
	warningsRead map[string]bool
}

// New returns a session on a scenario that is within the limits.
func New(start *scenarios.Resolved, limits Limits, pool *job.Pool) *Session {
	s := &Session{
		limits: limits, pool: pool, measure: study.Headline,
		history: history{present: stage{start, start}}, ranges: newRanges(pool, limits), extras: extras{pool: pool},
		frames: frames{}, warningsRead: map[string]bool{},
	}
	s.follow()
	return s
}

// Scenario is the present one.
func (s *Session) Scenario() *scenarios.Resolved { return s.history.present.scenario }

// Limits are those that every scenario of the session is within.
func (s *Session) Limits() Limits { return s.limits }

// follow brings all that depends on the scenario up to date with it.
func (s *Session) follow() {
	scenario := s.Scenario()
	s.task.slot.Stop()
	s.comparison.keepGhostOf(scenario)
	if _, err := scenario.Measure(s.measure); err != nil {
		s.measure = study.Headline
	}
	for _, view := range scenario.Views() {
		s.extras.put(Sweep(view, ""))
	}
	if study.HasStresses(scenario) {
		s.extras.put(stresses())
	}
	for _, shock := range study.StressOf(scenario) {
		if !slices.Contains(s.stressKeys, shock.Key) {
			s.stressKeys = append(s.stressKeys, shock.Key)
		}
	}
}

// Adopt makes a scenario the present one, so that it can be undone.
func (s *Session) Adopt(scenario *scenarios.Resolved) {
	s.history.push(stage{scenario, s.history.present.opened})
	s.follow()
}

// Open adopts a scenario that is a fresh start, to which knobs are reset.
func (s *Session) Open(scenario *scenarios.Resolved) {
	s.stressKeys = nil
	s.Reopen(scenario)
	s.history.present.opened = scenario
}

// Reopen adopts the scenario with other files, so with no ghost and with axes of its own.
func (s *Session) Reopen(scenario *scenarios.Resolved) {
	s.Adopt(scenario)
	s.comparison.ghost = nil
	clear(s.frames)
}

// Focus is the measure that goals, sweeps and the tornado are about.
func (s *Session) Focus() sim.Quantity {
	q, _ := s.Scenario().Measure(s.measure)
	return q
}

// SetFocus takes the key of one of the scenario's measures.
func (s *Session) SetFocus(key string) { s.measure = key }

// Pause stops the work that only a session on show needs.
func (s *Session) Pause() {
	s.run.slot.Stop()
	s.extras.slot.Stop()
	s.ranges.slot.Stop()
	s.task.slot.Stop()
	if !s.IsComplete() {
		s.run.attempted = nil
	}
}

// Wanted is what is being looked at, which decides the work that is worth doing.
type Wanted struct {
	// Knob is the one whose range is drawn, or the zero Knob for none.
	Knob Knob
	// Chart is the key of the one chart on show, or empty for the main ones.
	Chart string
}

// Work starts whatever is wanted and is not yet known or under way.
func (s *Session) Work(wanted Wanted) {
	s.wanted = wanted
	s.keepRunning()
	s.keepFollowing(wanted)
	if s.IsComplete() {
		s.extras.compute(wanted.Chart, s.Shown())
		s.completeGhost()
	}
}

// Charts lists every chart: those along the knob, those of the run, and those that need many runs.
func (s *Session) Charts() (all []*figure.Figure) {
	for _, figures := range [][]figure.Figure{s.ranges.figures, s.figures} {
		for i := range figures {
			all = append(all, &figures[i])
		}
	}
	for _, e := range s.extras.all {
		all = append(all, &e.figure)
	}
	return all
}

// Chart returns the one with a key, or nil.
func (s *Session) Chart(key string) *figure.Figure {
	all := s.Charts()
	if i := slices.IndexFunc(all, func(f *figure.Figure) bool { return f.Key == key }); i >= 0 {
		return all[i]
	}
	return nil
}

// RunCharts are those of the run itself.
func (s *Session) RunCharts() []figure.Figure { return s.figures }

// A State is how far a chart has got.
type State int

// The states.
const (
	Current State = iota
	// Outdated is of an earlier scenario.
	Outdated
	// Awaited has nothing drawn yet.
	Awaited
	Failed
)

// StateOf says how far the chart with a key has got.
func (s *Session) StateOf(key string) State {
	if e := s.extras.find(key); e != nil {
		return e.stateFor(s.Scenario())
	}
	isOutdated := !s.HasPaths()
	if figure.FollowsKnob(key) {
		isOutdated = s.ranges.areOutdated
	}
	if isOutdated {
		return Outdated
	}
	return Current
}

// IsDrawing reports whether a chart of many runs is being worked on.
func (s *Session) IsDrawing() bool { return s.extras.slot.IsRunning() || s.ranges.slot.IsRunning() }
