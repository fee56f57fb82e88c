package study

import (
	"slices"

	"ruinlab/internal/want"
	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// MaxPoints is the most runs in one sweep.
const MaxPoints = 2500

// A Sweep runs a scenario at every combination of one or two keys' values.
type Sweep struct {
	scenarios.View
	Base *scenarios.Resolved
	// BaseResult, if set, says what number the base stands at where a key is a rule, such as a fair premium.
	BaseResult *sim.Result
	Measure    sim.Quantity
	// RuinOnly saves time where no measure but the probability of ruin is wanted.
	RuinOnly bool
	// WithOutcome keeps each result's Outcome in spite of RuinOnly.
	WithOutcome bool
	// Points has the last axis varying fastest. A point not yet run has no result.
	Points []Point
}

// A Point is one run of a sweep.
type Point struct {
	Values []param.Value
	Run
}

// NewSweep lays out a sweep, without simulating.
func NewSweep(base *scenarios.Resolved, view scenarios.View, measure string) (*Sweep, error) {
	quantity, err := measureOf(base, measure)
	if err != nil {
		return nil, err
	}
	isPair := len(view.Axes) == 2 && view.Axes[0].Key != view.Axes[1].Key
	if len(view.Axes) != 1 && !isPair {
		return nil, sim.Invalid("", "a sweep takes one key or two different ones, as in portfolio.size=100,1000")
	}
	s := &Sweep{View: view, Base: base, Measure: quantity, Points: []Point{{}}}
	for _, axis := range view.Axes {
		if points := len(s.Points) * len(axis.Values); points > MaxPoints {
			return nil, sim.Invalid("", "%d points are past the limit of 2,500 in a sweep; use a coarser step", points)
		}
		var points []Point
		for _, point := range s.Points {
			for _, value := range axis.Values {
				points = append(points, Point{Values: append(slices.Clone(point.Values), value)})
			}
		}
		s.Points = points
	}
	return s, nil
}

// Check resolves every point, so that a bad one is refused before any is run.
func (s *Sweep) Check() error {
	for _, point := range s.Points {
		if _, err := s.resolve(point); err != nil {
			return err
		}
	}
	return nil
}

func (s *Sweep) resolve(point Point) (*scenarios.Resolved, error) {
	changed := s.Base.Scenario
	for i, axis := range s.Axes {
		var err error
		if changed, err = changed.With(axis.Key, point.Values[i]); err != nil {
			return nil, err
		}
	}
	return changed.Resolve()
}

func (s *Sweep) detail() want.Detail {
	if s.Curve != "" {
		return want.Everything
	}
	return want.Of(sim.Options{MeasuresOnly: true, RuinOnly: s.RuinOnly, WithOutcome: s.WithOutcome})
}

// Sweep runs the points in order, calling afterEach after every one if it is not nil.
func (r *Runner) Sweep(s *Sweep, afterEach func()) error {
	if s == nil {
		return errNotLaidOut
	}
	for i := range s.Points {
		scenario, err := s.resolve(s.Points[i])
		if err != nil {
			return err
		}
		run, err := r.run(scenario, s.detail().In(scenario.Options()))
		if err != nil {
			return err
		}
		// Thousands of points cannot each keep their paths.
		run.Scenario = nil
		run.Result.PerPath = nil
		run.Result.Measures = slices.Clone(run.Result.Measures)
		for m := range run.Result.Measures {
			run.Result.Measures[m].Influence = nil
		}
		s.Points[i].Run = run
		r.report(float64(i+1) / float64(len(s.Points)))
		if afterEach != nil {
			afterEach()
		}
	}
	return nil
}

// LargestError returns the largest standard error of the measure over the points.
func (s *Sweep) LargestError() (se float64) {
	for _, point := range s.Points {
		se = max(se, point.Measure(s.Measure.Key).SE)
	}
	return se
}
