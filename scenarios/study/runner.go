// Package study answers what-if questions by running scenarios: sweeps,
// solves, comparisons, sensitivities and the published tables. It returns data,
// and knows no chart or flag.
//
// A study is laid out by its New function, which checks it without simulating,
// and then filled in by a Runner.
package study

import (
	"context"
	"math"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"ruinlab/internal/want"
	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/whatif"
)

// Headline is the measure that is meant when none is named.
const Headline = "ruin_probability"

var (
	errNoScenario = sim.Invalid("", "there is no scenario to run")
	errNotLaidOut = sim.Invalid("", "the study is empty; lay it out with its New function")
)

func measureOf(s *scenarios.Resolved, key string) (sim.Quantity, error) {
	if s == nil || s.Model == nil {
		return sim.Quantity{}, errNoScenario
	}
	return s.Measure(key)
}

func withCommas(n int) string { return message.NewPrinter(language.English).Sprint(n) }

// A Runner runs scenarios one after another, letting each reuse the last one's paths.
type Runner struct {
	// Context, if set, ends the work early.
	Context context.Context
	Gate    sim.Gate
	// Progress, if set, is told what share of a study is done.
	Progress func(done float64)
	// Previous is the last result, whose paths the next run may reuse.
	Previous *sim.Result
}

// A Run is a scenario and its result.
type Run struct {
	Scenario *scenarios.Resolved
	Result   *sim.Result
	// IsSaved is set if the result is the one that the scenario was loaded from, and was not run again.
	IsSaved bool
}

// Files are the data files behind the result.
func (r Run) Files() []scenarios.DataFile {
	if r.Scenario == nil {
		return nil
	}
	if saved, _ := r.Scenario.Saved(); r.IsSaved {
		return saved.Files
	}
	return r.Scenario.Files
}

// Measure returns one of the run's measures, undefined if it has none with that key.
func (r Run) Measure(key string) sim.Measure {
	if m, ok := r.Result.Measure(key); ok {
		return m
	}
	return sim.Measure{Value: math.NaN(), SE: math.NaN()}
}

// Notes returns the scenario's notes and then the result's.
func (r Run) Notes() (notes sim.Notes) {
	if r.Scenario != nil {
		notes = r.Scenario.KeyedNotes()
	}
	if r.Result != nil {
		notes = notes.With(r.Result.KeyedNotes...)
	}
	return notes
}

func (r Run) resultWarnings() sim.Notes {
	if r.Result == nil {
		return nil
	}
	return r.Result.KeyedNotes.Warnings()
}

func (r *Runner) report(done float64) {
	if r.Progress != nil {
		r.Progress(done)
	}
}

// run returns a result that holds no paths for reuse, so that many can be kept.
func (r *Runner) run(s *scenarios.Resolved, options sim.Options) (Run, error) {
	options.Gate = r.Gate
	// Only the run may keep the last one's paths, so that they are freed as soon as it has read them.
	options.Previous, r.Previous = r.Previous, withoutPaths(r.Previous)
	result, err := s.Model.Run(r.Context, options)
	if err != nil {
		return Run{}, err
	}
	r.Previous = result
	return Run{Scenario: s, Result: withoutPaths(result)}, nil
}

func withoutPaths(result *sim.Result) *sim.Result {
	if result == nil {
		return nil
	}
	light := *result
	light.Kept = nil
	return &light
}

// Run runs a scenario in full.
func (r *Runner) Run(s *scenarios.Resolved) (Run, error) { return r.RunWith(s, sim.Options{}) }

// RunWith runs a scenario, on its own paths and seed, for as much as the options ask.
func (r *Runner) RunWith(s *scenarios.Resolved, options sim.Options) (Run, error) {
	if s == nil || s.Model == nil {
		return Run{}, errNoScenario
	}
	options.Paths = s.Paths
	options.Seed = s.Seed
	if r.Progress != nil {
		options.Progress = func(partial *sim.Result) { r.Progress(float64(partial.Paths) / float64(s.Paths)) }
	}
	return r.run(s, options)
}

func (r *Runner) measures(s *scenarios.Resolved, paths int) (Run, error) {
	return r.run(s, sim.Options{Paths: paths, Seed: s.Seed, MeasuresOnly: true})
}

// detailFor is the least that gives a measure.
func detailFor(measure string) want.Detail {
	if measure == Headline {
		return want.Ruin
	}
	return want.Measures
}

// With returns a scenario with one value changed, ready to run.
func With(s *scenarios.Resolved, key string, value param.Value) (*scenarios.Resolved, error) {
	if s == nil {
		return nil, errNoScenario
	}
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

// UntilPrecise repeats some work on more and more paths, up to a limit or the scenario's own, until the standard error
// that it returns is no more than the one wanted. It returns the last paths and error.
func UntilPrecise(s *scenarios.Resolved, wanted float64, limit int, work func(*scenarios.Resolved) (float64, error)) (int, float64, error) {
	if s == nil || work == nil {
		return 0, 0, errNoScenario
	}
	limit = min(limit, s.MaxPaths())
	for {
		se, err := work(s)
		if err != nil || se <= wanted || s.Paths >= limit {
			return s.Paths, se, err
		}
		s, err = WithPaths(s, whatif.PathsFor(s.Paths, se, wanted, limit))
		if err != nil {
			return 0, 0, err
		}
	}
}

// MeasureOnly runs a scenario for one measure.
func (r *Runner) MeasureOnly(s *scenarios.Resolved, key string) (sim.Measure, error) {
	run, err := r.runFor(s, key)
	return run.Measure(key), err
}

func (r *Runner) runFor(s *scenarios.Resolved, measure string) (Run, error) {
	if _, err := measureOf(s, measure); err != nil {
		return Run{}, err
	}
	return r.run(s, detailFor(measure).In(s.Options()))
}
