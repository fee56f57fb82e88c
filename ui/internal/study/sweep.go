package study

import (
	"slices"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A Sweep runs a scenario at every combination of one or two keys' values.
type Sweep struct {
	scenarios.View
	Base    *scenarios.Resolved
	Measure sim.Quantity
	// ruinOnly is set for a standard chart, which needs no other measure.
	ruinOnly bool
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
	s := &Sweep{View: view, Base: base, Points: []Point{{}}}
	var err error
	if s.Measure, err = base.Measure(measure); err != nil {
		return nil, err
	}
	if n := len(view.Axes); n < 1 || n > 2 || n == 2 && view.Axes[0].Key == view.Axes[1].Key {
		return nil, sim.Invalid("--vary", "a sweep takes one key or two different ones, as in --vary portfolio.size=100,1000")
	}
	for _, axis := range view.Axes {
		if points := len(s.Points) * len(axis.Values); points > MaxPoints {
			return nil, tooMany("--vary", float64(points))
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

// RoughPaths is the most paths for each run of a chart that needs many.
const RoughPaths = 2000

// Rough returns the scenario with no more than RoughPaths.
func Rough(s *scenarios.Resolved) (*scenarios.Resolved, error) {
	return WithPaths(s, min(s.Paths, RoughPaths))
}

// NewView lays out one of a model's standard charts.
func NewView(base *scenarios.Resolved, view scenarios.View) (*Sweep, error) {
	base, err := Rough(base)
	if err != nil {
		return nil, err
	}
	s, err := NewSweep(base, view, Headline)
	if err == nil {
		s.ruinOnly = view.Curve == ""
	}
	return s, err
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

// Sweep runs the points in order, calling each after every one if it is not nil.
func (r *Runner) Sweep(s *Sweep, each func()) error {
	for i := range s.Points {
		scenario, err := s.resolve(s.Points[i])
		if err != nil {
			return err
		}
		options := scenario.Options()
		options.MeasuresOnly, options.RuinOnly = s.Curve == "", s.ruinOnly
		run, err := r.run(scenario, options)
		if err != nil {
			return err
		}
		// Thousands of points cannot each keep their paths.
		run.Scenario, run.Result.PerPath, run.Result.Measures = nil, nil, slices.Clone(run.Result.Measures)
		for m := range run.Result.Measures {
			run.Result.Measures[m].Influence = nil
		}
		s.Points[i].Run = run
		if r.report(float64(i+1) / float64(len(s.Points))); each != nil {
			each()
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
