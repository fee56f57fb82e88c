// Package study answers what-if questions by running scenarios: sweeps,
// solves, comparisons and sensitivities. The commands and the app share it.
package study

import (
	"context"
	"math"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/whatif"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// Headline is the measure that is meant when none is named.
const Headline = "ruin_probability"

// A Runner runs scenarios one after another, letting each reuse the last one's paths.
type Runner struct {
	Context context.Context
	Gate    sim.Gate
	// Progress, if set, is told what share of a study is done.
	Progress func(done float64)
	Previous *sim.Result
}

// A Run is a scenario and its result.
type Run struct {
	Scenario *scenarios.Resolved
	Result   *sim.Result
}

// Measure returns one of the run's measures, undefined if it has none with that key.
func (r Run) Measure(key string) sim.Measure {
	if r.Result != nil {
		if m, ok := r.Result.Measure(key); ok {
			return m
		}
	}
	return sim.Measure{Value: math.NaN(), SE: math.NaN()}
}

// Notes returns the scenario's notes and then the result's.
func (r Run) Notes() sim.Notes { return r.Scenario.KeyedNotes().With(r.Result.KeyedNotes...) }

// Light returns the run without the paths that it holds for reuse.
func (r Run) Light() Run {
	light := *r.Result
	light.Kept = nil
	return Run{r.Scenario, &light}
}

func (r *Runner) report(done float64) {
	if r.Progress != nil {
		r.Progress(done)
	}
}

// run returns a result that holds no paths for reuse, so that many can be kept.
func (r *Runner) run(s *scenarios.Resolved, options sim.Options) (Run, error) {
	options.Gate, options.Previous = r.Gate, r.Previous
	result, err := s.Model.Run(r.Context, options)
	if err != nil {
		return Run{}, err
	}
	r.Previous = result
	return Run{s, result}.Light(), nil
}

// Run runs a scenario in full.
func (r *Runner) Run(s *scenarios.Resolved) (Run, error) {
	options := s.Options()
	if r.Progress != nil {
		options.Progress = func(partial *sim.Result) { r.Progress(float64(partial.Paths) / float64(s.Paths)) }
	}
	return r.run(s, options)
}

func (r *Runner) measures(s *scenarios.Resolved, paths int) (Run, error) {
	return r.run(s, sim.Options{Paths: paths, Seed: s.Seed, MeasuresOnly: true})
}

// With returns a scenario with one value changed, ready to run.
func With(s *scenarios.Resolved, key string, value param.Value) (*scenarios.Resolved, error) {
	changed, err := s.With(key, value)
	if err != nil {
		return nil, err
	}
	return changed.Resolve()
}

// WithPaths returns a scenario with another number of paths.
func WithPaths(s *scenarios.Resolved, paths int) (*scenarios.Resolved, error) {
	return With(s, scenarios.PathsKey, param.NumberValue(float64(paths)))
}

// UntilPrecise repeats some work on more and more paths until the standard
// error that it returns is small enough. The note says how it ended.
func UntilPrecise(s *scenarios.Resolved, wanted float64, limit int, work func(*scenarios.Resolved) (se float64, err error)) (sim.Note, error) {
	for {
		se, err := work(s)
		switch {
		case err != nil:
			return sim.Note{}, err
		case se <= wanted:
			return sim.Remark("%s paths bring the standard error to %.3g, within the %.3g asked for.", format.Count(s.Paths), se, wanted), nil
		case s.Paths >= limit:
			return sim.Warning(scenarios.PathsKey, "The limit of %s paths leaves a standard error of %.3g, above the %.3g asked for.", format.Count(limit), se, wanted), nil
		}
		if s, err = WithPaths(s, whatif.PathsFor(s.Paths, se, wanted, limit)); err != nil {
			return sim.Note{}, err
		}
	}
}

// MeasureOnly runs a scenario for one measure.
func (r *Runner) MeasureOnly(s *scenarios.Resolved, key string) (sim.Measure, error) {
	run, err := r.measures(s, s.Paths)
	return run.Measure(key), err
}

// Charts lists a scenario's charts, drawn from a few paths only. Those that need many runs have just their keys.
func (r *Runner) Charts(s *scenarios.Resolved) ([]figure.Figure, error) {
	glance, err := r.run(s, sim.Options{Paths: 16, Seed: s.Seed})
	if err != nil {
		return nil, err
	}
	figures := figure.OfResult(glance.Result, nil)
	for _, view := range s.Views() {
		figures = append(figures, figure.Figure{Key: view.Key})
	}
	return figures, nil
}
