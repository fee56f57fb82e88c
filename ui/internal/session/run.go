package session

import (
	"time"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/job"
)

// A liveRun is the run of the scenario itself.
type liveRun struct {
	slot  job.Slot
	shown study.Run
	// attempted is the scenario that was last set running, and took is how long it ran.
	attempted *scenarios.Resolved
	took      time.Duration
}

// Shown is the latest result, which may be of an earlier scenario or on some of the paths.
func (s *Session) Shown() study.Run { return s.run.shown }

// Took is how long the run on show has taken.
func (s *Session) Took() time.Duration { return s.run.took }

// IsRunning reports whether the scenario is being simulated.
func (s *Session) IsRunning() bool { return s.run.slot.IsRunning() }

// IsStale reports whether the result on show is of an earlier scenario.
func (s *Session) IsStale() bool { return s.Shown().Scenario != s.Scenario() }

// HasPaths reports whether some of the present scenario's paths are on show.
func (s *Session) HasPaths() bool { return !s.IsStale() && s.Shown().Result.Paths > 0 }

// IsComplete reports whether all of them are.
func (s *Session) IsComplete() bool {
	return !s.IsStale() && s.Shown().Result.Paths == s.Scenario().Paths
}

// IsRunningLong reports whether the result on show is part of a run that has been going for a while.
func (s *Session) IsRunningLong() bool {
	const longRun = time.Second / 2
	return !s.IsStale() && !s.IsComplete() && s.Took() > longRun
}

// keepRunning starts a run if the scenario has changed.
func (s *Session) keepRunning() {
	scenario := s.Scenario()
	if s.run.attempted == scenario {
		return
	}
	s.extras.slot.Stop()
	s.run.attempted = scenario
	began := time.Now()
	previous, gate := s.Shown().Result, s.pool.NewPass(job.Awaited)
	s.pool.Start(&s.run.slot, func(runner *study.Runner, post func(job.Outcome)) (job.Outcome, error) {
		show := func(result *sim.Result) job.Outcome {
			took := time.Since(began)
			return func() { s.show(study.Run{Scenario: scenario, Result: result}, took) }
		}
		options := scenario.Options()
		options.Gate = gate
		// Only the run may keep the last one's paths, so that they are freed as soon as it has read them.
		options.Previous, previous = previous, nil
		options.Progress = func(partial *sim.Result) {
			post(show(partial))
			if partial.Paths > 0 {
				gate.Relax(job.Usual)
			}
		}
		result, err := scenario.Model.Run(runner.Context, options)
		if err != nil {
			return nil, err
		}
		return show(result), nil
	})
}

// Expect keeps the present scenario from being run, as Supply will give its result.
func (s *Session) Expect() {
	s.run.slot.Stop()
	s.run.attempted = s.Scenario()
}

// Supply shows a complete result of the present scenario, which many sessions may share.
func (s *Session) Supply(result *sim.Result) {
	s.Expect()
	s.show(study.Run{Scenario: s.Scenario(), Result: result}, 0)
}

func (s *Session) show(run study.Run, took time.Duration) {
	s.run.shown = run
	s.run.took = took
	s.redraw()
}

// redraw remakes the charts and differences from the shown run and the earlier one.
func (s *Session) redraw() {
	shown := s.Shown()
	if shown.Result == nil {
		return
	}
	s.comparison.changes = s.findChanges()
	if shown.Result.Paths == 0 && len(s.figures) > 0 {
		// Closed-form figures come first; the old pictures stay until there are paths.
		return
	}
	s.figures = figure.OfResult(shown.Result, s.EarlierDrawn())
	target := shown.Scenario.Briefing().Target
	for i := range s.figures {
		s.figures[i].Aim(target)
	}
	s.frames.hold(s.figures, s.IsComplete())
}
