package study

import (
	"cmp"
	"math"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/whatif"
)

// A Goal is a value for a measure.
type Goal struct {
	sim.Quantity
	Value float64
}

// NewGoal checks that a scenario has the measure, and that the value can be aimed at.
func NewGoal(s *scenarios.Resolved, measure string, value float64) (Goal, error) {
	quantity, err := measureOf(s, measure)
	if err != nil {
		return Goal{}, err
	}
	if quantity.Unit == sim.Probability && (value <= 0 || value >= 1) {
		return Goal{}, sim.Invalid(measure, "%g cannot be aimed at; use a probability between 0 and 1, such as 1%%", value)
	}
	return Goal{quantity, value}, nil
}

// A Solve is the value of a key that meets a goal.
type Solve struct {
	Base *scenarios.Resolved
	For  param.Param
	Goal Goal
	whatif.Solution
	// Warnings are those of the run at the solution.
	Warnings sim.Notes
}

// NewSolve checks that a key can be solved for, without simulating.
func NewSolve(base *scenarios.Resolved, key string, goal Goal) (*Solve, error) {
	if base == nil {
		return nil, errNoScenario
	}
	p, err := base.Param(key)
	if err != nil {
		return nil, err
	}
	if p.Accepts&param.KindNumber == 0 || key == scenarios.PathsKey || key == scenarios.SeedKey {
		return nil, sim.Invalid(key, "only a numeric input of the model can be solved for; sweep this one instead")
	}
	s := &Solve{Base: base, For: p, Goal: goal}
	if !s.isAimed() && s.isTooRare() {
		return nil, s.tooFewPaths()
	}
	return s, nil
}

const fewestEvents = 5

func (s *Solve) rarity() float64 { return min(s.Goal.Value, 1-s.Goal.Value) }

// isTooRare reports whether the goal is a chance that plain paths would hardly see.
func (s *Solve) isTooRare() bool {
	return s.Goal.Unit == sim.Probability && s.rarity()*float64(s.Base.Paths) < fewestEvents && !isExact(s.Base, s.Goal.Key)
}

const samplingKey = "simulation.sampling"

func (s *Solve) isAimed() bool {
	p, _ := s.Base.Find(samplingKey)
	return p.Get().Text == "aimed"
}

func (s *Solve) tooFewPaths() error {
	needed := int(min(math.Ceil(fewestEvents/s.rarity()), 1e18))
	_, hasEconomy := s.Base.Find("economy.file")
	if most := s.Base.MaxPaths(); hasEconomy && most < min(needed, sim.MaxPaths) {
		return sim.Invalid("economy.file", "%s scenarios are too few to see a chance of %g; use a file of %s or more",
			withCommas(most), s.rarity(), withCommas(needed))
	}
	aiming := ""
	if _, canAim := s.Base.Find(samplingKey); s.isAimed() {
		aiming = ", or aim at it by setting risk.target to that chance if it is not already"
	} else if canAim {
		aiming = `, or set ` + samplingKey + ` to "aimed" and risk.target to that chance`
	}
	return sim.Invalid(scenarios.PathsKey, "%s paths are too few to see a chance of %g; use %s or more%s",
		withCommas(s.Base.Paths), s.rarity(), withCommas(needed), aiming)
}

// isExact reports whether a probability comes from a formula. A simulated one has an error or a bound even on the fewest paths.
func isExact(s *scenarios.Resolved, key string) bool {
	if key == Headline || key == "" {
		return false
	}
	run, err := (&Runner{}).measures(s, sim.MinPaths)
	return err == nil && run.Measure(key).SE == 0 && run.Measure(key).Bound == 0
}

// Solve finds the solution.
func (r *Runner) Solve(s *Solve) error {
	if s == nil || s.Base == nil {
		return errNotLaidOut
	}
	start, err := r.standing(s.Base, s.For)
	if err != nil {
		return err
	}
	runs := 0.0
	warnings := map[float64]sim.Notes{}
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
			run, err := r.run(scenario, detailFor(s.Goal.Key).In(sim.Options{Paths: paths, Seed: scenario.Seed}))
			warnings[input] = run.resultWarnings()
			return run.Measure(s.Goal.Key), err
		},
	})
	s.Warnings = warnings[s.Input]
	// Aimed paths that miss the risk see no more than plain ones.
	if err == nil && s.isAimed() && s.isTooRare() && !(s.Found && s.SE*s.SE*fewestEvents < s.rarity()*s.rarity()) {
		return s.tooFewPaths()
	}
	return err
}

// standing is the number that a key holds, or that its word comes to, or else its least.
func (r *Runner) standing(s *scenarios.Resolved, p param.Param) (float64, error) {
	if x := s.CurrentValue(p.Key, nil); !math.IsNaN(x) {
		return x, nil
	}
	run, err := r.measures(s, s.Paths)
	if x := s.CurrentValue(p.Key, run.Result); !math.IsNaN(x) {
		return x, err
	}
	return p.Min, err
}

// Answer is the solution as a figure in the key's unit.
func (s *Solve) Answer() sim.Measure {
	return sim.Measure{Quantity: s.For.Quantity, Value: s.Input, SE: s.InputSE}
}
