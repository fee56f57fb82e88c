package cli

import (
	"fmt"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

// conduct does a study, as precisely as is wanted, and writes its report.
func (f *studyFlags) conduct(env *environment, s *scenarios.Resolved, precision question.Precision,
	work func(*study.Runner, *scenarios.Resolved) (r *report.Report, se float64, err error),
) error {
	var r *report.Report
	var notes sim.Notes
	err := env.withRunner(func(runner *study.Runner) (err error) {
		notes, err = precisely(s, precision, func(s *scenarios.Resolved) (se float64, err error) {
			r, se, err = work(runner, s)
			return se, err
		})
		return err
	})
	if err != nil {
		return err
	}
	return f.write(env, r, notes)
}

type sweepCommand struct {
	scenarioArgument `embed:""`
	Vary             []string `required:"" sep:"none" placeholder:"KEY=VALUES" help:"A key and its values, as A,B,C (or A;B;C) or LOW:HIGH:STEP. Give two for a map. At most 2,500 points."` //nolint:lll // A tag cannot be broken.
	measureFlag      `embed:""`
	studyFlags       `embed:""`
}

func (c *sweepCommand) Run(env *environment) error {
	s, precision, err := c.start(env, c.Scenario, &c.Measure)
	if err != nil {
		return err
	}
	view, err := question.ParseView(s.Scenario, c.Vary)
	if err != nil {
		return err
	}
	return c.conduct(env, s, precision, func(runner *study.Runner, s *scenarios.Resolved) (*report.Report, float64, error) {
		sweep, err := study.NewSweep(s, view, c.Measure)
		if err != nil {
			return nil, 0, fmt.Errorf("--vary: %w", err)
		}
		err = sweep.Check()
		if err == nil {
			err = runner.Sweep(sweep, nil)
		}
		if err != nil {
			return nil, 0, err
		}
		return report.OfSweep(sweep), sweep.LargestError(), nil
	})
}

type solveCommand struct {
	scenarioArgument `embed:""`
	For              string `required:"" placeholder:"KEY" help:"The numeric key to solve for, such as policy.premium."`
	Target           string `required:"" placeholder:"MEASURE=VALUE" help:"What to aim for, such as ruin_probability=1%."`
	studyFlags       `embed:""`
}

func (c *solveCommand) Run(env *environment) error {
	measure := study.Headline
	s, precision, err := c.start(env, c.Scenario, &measure)
	if err != nil {
		return err
	}
	goal, err := question.ParseGoal(s, c.Target, measure)
	if err != nil {
		return err
	}
	solved, _ := s.Find(c.For)
	precision.Unit = solved.Unit
	found := false
	err = c.conduct(env, s, precision, func(runner *study.Runner, s *scenarios.Resolved) (*report.Report, float64, error) {
		solve, err := study.NewSolve(s, c.For, goal)
		if err == nil {
			err = runner.Solve(solve)
		}
		if err != nil {
			return nil, 0, err
		}
		found = solve.Found
		if !found {
			return report.OfSolve(solve), 0, nil
		}
		return report.OfSolve(solve), solve.InputSE, nil
	})
	if err == nil && !found {
		return errUnmet
	}
	return err
}

type compareCommand struct {
	Scenarios   []string `arg:"" name:"scenario" help:"Two to eight scenarios. Each is compared with the first, on its seed and paths."`
	measureFlag `embed:""`
	studyFlags  `embed:""`
}

func (c *compareCommand) Run(env *environment) error {
	if len(c.Scenarios) < 2 || len(c.Scenarios) > 8 {
		return sim.Invalid("compare", "give two to eight scenarios, as in ruinlab compare life-office life-office-company")
	}
	first, precision, err := c.start(env, c.Scenarios[0], &c.Measure)
	if err != nil {
		return err
	}
	all := []*scenarios.Resolved{first}
	for _, name := range c.Scenarios[1:] {
		s, err := c.load(name)
		if err != nil {
			return err
		}
		all = append(all, s)
	}
	measure, _ := first.Measure(c.Measure)
	return c.conduct(env, first, precision, func(runner *study.Runner, s *scenarios.Resolved) (*report.Report, float64, error) {
		all[0] = s
		comparison, err := runner.Compare(all)
		if err != nil {
			return nil, 0, err
		}
		se := 0.0
		for i := range all {
			se = max(se, comparison.Difference(i, c.Measure).SE)
		}
		return report.OfComparison(comparison, measure, c.Scenarios...), se, nil
	})
}

type sensitivityCommand struct {
	scenarioArgument `embed:""`
	Key              []string `placeholder:"KEY" help:"The inputs to move. By default, every number in use except Wilkie's."`
	measureFlag      `embed:""`
	studyFlags       `embed:""`
}

func (c *sensitivityCommand) Run(env *environment) error {
	s, precision, err := c.start(env, c.Scenario, &c.Measure)
	if err != nil {
		return err
	}
	// The error is that of an elasticity.
	precision.Unit = sim.Plain
	return c.conduct(env, s, precision, func(runner *study.Runner, s *scenarios.Resolved) (*report.Report, float64, error) {
		sensitivity, err := study.NewSensitivity(s, c.Measure, c.Key)
		if err == nil {
			err = runner.Sensitivity(sensitivity, nil)
		}
		if err != nil {
			return nil, 0, err
		}
		return report.OfSensitivity(sensitivity), sensitivity.LargestError(), nil
	})
}
