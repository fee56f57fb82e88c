package study

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/whatif"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A Goal is a value for a measure.
type Goal struct {
	sim.Quantity
	Value float64
}

// ParseGoal reads MEASURE=VALUE, or a value alone for the given measure.
func ParseGoal(s *scenarios.Resolved, typed, measure string) (goal Goal, err error) {
	if key, value, named := strings.Cut(typed, "="); named {
		measure, typed = strings.TrimSpace(key), value
	}
	if goal.Quantity, err = s.Measure(measure); err != nil {
		return goal, err
	}
	var ok bool
	if goal.Value, ok = scenarios.Number(typed); !ok {
		return goal, sim.Invalid(measure, "%.40q is not a number; write it like 1%% or 0.01", typed)
	}
	if goal.Unit == sim.Probability && (goal.Value <= 0 || goal.Value >= 1) {
		return goal, sim.Invalid(measure, "%g cannot be aimed at; use a probability between 0 and 1, such as 1%%", goal.Value)
	}
	return goal, nil
}

// A Solve is the value of a key that meets a goal.
type Solve struct {
	Base *scenarios.Resolved
	For  param.Param
	Goal Goal
	whatif.Solution
}

// NewSolve checks that a key can be solved for, without simulating.
func NewSolve(base *scenarios.Resolved, key string, goal Goal) (*Solve, error) {
	p, err := base.Param(key)
	if err != nil {
		return nil, err
	}
	if p.Accepts&param.KindNumber == 0 || key == scenarios.PathsKey || key == scenarios.SeedKey {
		return nil, sim.Invalid(key, "only a numeric input of the model can be solved for; sweep this one instead")
	}
	const fewestEvents = 5
	if rarity := min(goal.Value, 1-goal.Value); goal.Unit == sim.Probability && rarity*float64(base.Paths) < fewestEvents {
		return nil, sim.Invalid(scenarios.PathsKey, "%s paths are too few to see a chance of %g; use %s or more",
			format.Count(base.Paths), rarity, format.Grouped(math.Ceil(fewestEvents/rarity), 0))
	}
	return &Solve{Base: base, For: p, Goal: goal}, nil
}

// Solve finds the solution.
func (r *Runner) Solve(s *Solve) error {
	base, err := r.measures(s.Base, s.Base.Paths)
	if err != nil {
		return err
	}
	start, runs := s.Base.CurrentValue(s.For.Key, base.Result), 0.0
	if math.IsNaN(start) {
		start = s.For.Min
	}
	// Rough runs must not displace the full run's paths, which the fine ones may reuse.
	full := r.Previous
	s.Solution, err = whatif.Solve(whatif.Problem{
		Target: s.Goal.Value, Paths: s.Base.Paths, Low: s.For.Min, High: s.For.Max, Whole: s.For.Whole,
		Start: min(max(start, s.For.Min), s.For.Max), Step: cmp.Or(s.For.Step, start/2),
		Measure: func(input float64, paths int) (sim.Measure, error) {
			scenario, err := With(s.Base, s.For.Key, param.NumberValue(input))
			if err != nil {
				return sim.Measure{}, err
			}
			// The number of runs is not known ahead, but is seldom more than ten full ones.
			runs += float64(paths) / float64(s.Base.Paths)
			r.report(1 - math.Exp(-runs/5))
			r.Previous = full
			run, err := r.measures(scenario, paths)
			return run.Measure(s.Goal.Key), err
		},
	})
	return err
}

// Answer is the solution as a figure in the key's unit.
func (s *Solve) Answer() sim.Measure {
	return sim.Measure{Quantity: s.For.Quantity, Value: s.Input, SE: s.InputSE}
}

// Sentence says what was found.
func (s *Solve) Sentence() string {
	label, measure := format.Lower(s.For.Label), format.Lower(s.Goal.Label)
	goal, achieved := format.Full(s.Goal.Value, s.Goal.Unit), format.Measure(s.Measure)
	if !s.Found {
		text := fmt.Sprintf("No %s in range brings %s to %s. The nearest is %s, which gives %s.", label, measure, goal, format.Full(s.Input, s.For.Unit), achieved)
		if p, _ := s.Base.Find(s.For.Key); p.Idle != "" {
			text += " It has no effect: " + p.Idle + "."
		}
		return text
	}
	value, se := format.Parts(s.Answer(), false)
	if s.For.Whole {
		value = format.Full(s.Input, s.For.Unit)
	}
	text := fmt.Sprintf("%s %s gives %s %s.", s.For.Label, strings.TrimSpace(value+" "+se), measure, achieved)
	if s.For.Whole && math.Abs(s.Value-s.Goal.Value) > 2*s.SE {
		text += " That is the whole number nearest to the target of " + goal + "."
	}
	if len(s.Others) > 0 {
		var others []string
		for _, other := range s.Others {
			others = append(others, format.Short(other, s.For.Unit))
		}
		text += " Several values reach it: there are others near " + strings.Join(others, ", ") + "."
	}
	return text
}

// Figure charts the measure around the solution, from the rough survey.
func (s *Solve) Figure() figure.Figure {
	const neighbours = 4
	f := figure.New(figure.Lines, "solve", s.Goal.Label+" against "+format.Lower(s.For.Label), "The line across marks the target.")
	f.X, f.Y, f.Reference, f.HereX = figure.AxisOf(s.For.Quantity), figure.AxisOf(s.Goal.Quantity), s.Goal.Value, s.Input
	after := 0
	for after < len(s.Scan) && s.Scan[after].Input < s.Input {
		after++
	}
	shown := s.Scan
	if s.For.Max-s.For.Min > 100*s.For.Step {
		shown = s.Scan[max(after-neighbours, 0):min(after+neighbours/2, len(s.Scan))]
	}
	var line figure.Line
	add := func(p whatif.Point) {
		if n := len(line.X); n == 0 || p.Input > line.X[n-1] {
			line.X, line.Y, line.SE = append(line.X, p.Input), append(line.Y, p.Value), append(line.SE, p.SE)
		}
	}
	for _, point := range shown {
		if point.Input >= s.Input {
			add(s.Point)
		}
		add(point)
	}
	f.Lines = []figure.Line{line}
	f.Fit()
	return f
}
