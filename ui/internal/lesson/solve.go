package lesson

import (
	"math"
	"strconv"
	"sync"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/room"
)

// A Solution is what a step's runs give.
type Solution struct {
	// Before is the run of the step's start.
	Before      *sim.Result
	Explanation string
	// Unmet are the claims that the runs do not bear out.
	Unmet []string
	// Key is the answer to a Calculation, and Allowed how far from it a right one may be.
	Key     sim.Measure
	Allowed float64
	Deal    *room.Deal
}

// A solved is a step's last solution, which a whole class can share.
type solved struct {
	mutex    sync.Mutex
	paths    int
	solution *Solution
}

// An answer may be out by its tolerance, and by this many standard errors more.
const allowedErrors = 3

// Solve runs the step without a student, on at most so many paths.
func (s *Step) Solve(runner *study.Runner, maxPaths int) (*Solution, error) {
	s.solved.mutex.Lock()
	defer s.solved.mutex.Unlock()
	if s.solved.solution != nil && s.solved.paths == maxPaths {
		return s.solved.solution, nil
	}
	solution, err := s.solve(runner, maxPaths)
	if err == nil {
		s.solved.paths, s.solved.solution = maxPaths, solution
	}
	return solution, err
}

func (s *Step) solve(runner *study.Runner, maxPaths int) (solution *Solution, err error) {
	solution = new(Solution)
	if s.Kind == Text {
		return solution, nil
	}
	start, err := study.WithPaths(s.Start, min(s.Start.Paths, maxPaths))
	if err != nil {
		return nil, err
	}
	if s.Kind == Room {
		solution.Deal, err = room.NewDeal(runner, start)
		solution.Explanation = s.explanation
		return solution, err
	}
	before, err := runner.Run(start)
	after := before
	if err == nil && s.Kind == Prediction {
		if start, err = study.With(start, s.Knob, s.To); err == nil {
			after, err = runner.Run(start)
		}
	}
	if err != nil {
		return nil, err
	}
	solution.Before = before.Result
	solution.Explanation, solution.Unmet = s.Explain(before, after)
	if s.Kind == Calculation {
		solution.Key = before.Measure(s.Asked.Key)
		solution.Key.Influence = nil
		solution.Allowed = s.tolerance*math.Abs(solution.Key.Value) + max(allowedErrors*solution.Key.SE, solution.Key.Bound)
		if math.IsNaN(solution.Allowed) {
			return nil, sim.Invalid(s.turnPlace, "%s is undefined with these inputs, so the question has no answer; change them", s.Asked.Key)
		}
	}
	return solution, nil
}

// Marking says how a Calculation is to be answered.
func (s *Step) Marking() string {
	form := "a number"
	switch s.Asked.Unit {
	case sim.Probability, sim.Share:
		form = "a percentage"
	case sim.Money:
		form = "an amount"
	}
	return "Give " + form + ". It is right within " + format.Short(s.tolerance, sim.Share) + " of the answer, and any sampling error."
}

// ReadAnswer reads what a student has typed for a Calculation.
func (s *Step) ReadAnswer(typed string) (float64, error) {
	x, isNumber := s.Start.Number(typed)
	switch {
	case !isNumber || math.IsNaN(x) || math.IsInf(x, 0):
		return 0, sim.Invalid("", "%.40q is not a number; type one such as 12.5%%, 0.125 or 1,200", typed)
	case s.Asked.Unit == sim.Probability && (x < 0 || x > 1):
		return 0, sim.Invalid("", "a chance is from 0 to 1; end a percentage with %%")
	}
	return x, nil
}

// IsRight reports whether a number is near enough to the Key.
func (s *Solution) IsRight(x float64) bool {
	const rounding = 1e-9
	return math.Abs(x-s.Key.Value) <= s.Allowed+rounding*math.Abs(s.Key.Value)
}

// Figure writes an answer for a spreadsheet.
func Figure(x float64) string { return strconv.FormatFloat(x, 'g', 8, 64) }
