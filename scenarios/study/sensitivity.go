package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/whatif"
)

// Each input is moved by this share of itself, both ways.
const nudge = 0.05

// A Sensitivity is how much a measure moves with each input.
type Sensitivity struct {
	Base    *scenarios.Resolved
	Measure sim.Measure
	// Keys are the inputs that were asked for by name, if any.
	Keys []string
	// Effects are in falling order of size once run.
	Effects []Effect
	// Warnings are those of the base's run.
	Warnings sim.Notes
}

// An Effect is one input's elasticity, from runs below and above its value.
type Effect struct {
	Param        param.Param
	Below, Above whatif.Point
	Elasticity   sim.Measure
}

// NewSensitivity chooses the inputs: those named, or else every numeric one in
// use that is not zero, except Wilkie's coefficients.
func NewSensitivity(base *scenarios.Resolved, measure string, keys []string) (*Sensitivity, error) {
	quantity, err := measureOf(base, measure)
	if err != nil {
		return nil, err
	}
	s := &Sensitivity{Base: base, Keys: keys, Measure: sim.Measure{Quantity: quantity}}
	for _, key := range keys {
		if _, err := base.Param(key); err != nil {
			return nil, err
		}
		if x := base.CurrentValue(key, nil); x == 0 || math.IsNaN(x) {
			return nil, sim.Invalid(key, "an elasticity needs a number that is not zero; set one first")
		}
	}
	for _, p := range base.Params {
		usual := p.Idle == "" && !strings.HasPrefix(p.Key, "simulation.") && !strings.HasPrefix(p.Key, "economy.wilkie.")
		wanted := slices.Contains(keys, p.Key) || len(keys) == 0 && usual
		if wanted && p.Get().Kind == param.KindNumber && p.Get().Number != 0 {
			s.Effects = append(s.Effects, Effect{Param: p, Elasticity: sim.Measure{Value: math.NaN()}})
		}
	}
	return s, nil
}

// Sensitivity runs each input in turn, calling afterEach after every one if it is not nil.
func (r *Runner) Sensitivity(s *Sensitivity, afterEach func()) error {
	if s == nil {
		return errNotLaidOut
	}
	base, err := r.runFor(s.Base, s.Measure.Key)
	if err != nil {
		return err
	}
	s.Measure = base.Measure(s.Measure.Key)
	s.Warnings = base.resultWarnings()
	if s.Measure.Value == 0 || math.IsNaN(s.Measure.Value) {
		return sim.Invalid(s.Measure.Key,
			"it is zero or undefined here, so it has no elasticities; choose another measure or a riskier scenario")
	}
	full := r.Previous
	for i := range s.Effects {
		if err := r.effect(s, &s.Effects[i], full); err != nil {
			return err
		}
		r.report(float64(i+1) / float64(len(s.Effects)))
		if afterEach != nil {
			afterEach()
		}
	}
	s.Effects = s.Ranked()
	return nil
}

// effect moves one input down and up, reusing the paths of the full run.
func (r *Runner) effect(s *Sensitivity, e *Effect, full *sim.Result) (err error) {
	base := whatif.Point{Input: e.Param.Get().Number, Measure: s.Measure}
	step := nudge * math.Abs(base.Input)
	if e.Param.Whole {
		step = max(math.Round(step), 1)
	}
	at := func(input float64) (whatif.Point, error) {
		moved, refused := With(s.Base, e.Param.Key, param.NumberValue(input))
		if refused != nil {
			// At the end of its range an input is moved one way only.
			return base, nil
		}
		r.Previous = full
		measure, err := r.MeasureOnly(moved, s.Measure.Key)
		return whatif.Point{Input: input, Measure: measure}, err
	}
	if e.Below, err = at(base.Input - step); err != nil {
		return err
	}
	if e.Above, err = at(base.Input + step); err != nil {
		return err
	}
	e.Elasticity = whatif.Elasticity(e.Below, base, e.Above)
	e.Below.Influence, e.Above.Influence, e.Elasticity.Influence = nil, nil, nil
	return nil
}

// Ranked returns the effects in falling order of size, with any not yet run last.
func (s *Sensitivity) Ranked() []Effect {
	return slices.SortedStableFunc(slices.Values(s.Effects), func(a, b Effect) int {
		return cmp.Compare(math.Abs(b.Elasticity.Value), math.Abs(a.Elasticity.Value))
	})
}

// LargestError returns the largest standard error of an elasticity.
func (s *Sensitivity) LargestError() (se float64) {
	for _, e := range s.Effects {
		if e.Elasticity.SE > se {
			se = e.Elasticity.SE
		}
	}
	return se
}
