package cli

import (
	"fmt"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

type stressCommand struct {
	scenarioArgument `embed:""`
	Stress           []string `sep:"none" placeholder:"NAME: KEY=SIZE, …" help:"Your own, as in 'crash: equities=-30%, interest=-0.5%'. May be repeated."` //nolint:lll // A tag cannot be broken.
	scenarioFlags    `embed:""`
	outputFlags      `embed:""`
}

func (c *stressCommand) Run(env *environment) error {
	s, err := c.load(c.Scenario)
	if err != nil {
		return err
	}
	own := make([]study.Stress, len(c.Stress))
	for i, typed := range c.Stress {
		if own[i], err = question.ParseStress(s.Scenario, typed); err != nil {
			return fmt.Errorf("--stress: %w", err)
		}
	}
	stresses, err := study.NewStresses(s, own)
	if err == nil {
		err = c.prepare(env)
	}
	if err == nil {
		stresses.WantsAllMeasures = c.Format == export.HTML || c.Format == export.PDF
		err = env.withRunner(func(runner *study.Runner) error { return runner.StressOwnFunds(stresses, nil) })
	}
	// Own funds take a moment, so a reader has them while ruin is simulated.
	isRead := c.Format == export.Text && c.Out == ""
	if err == nil && isRead {
		err = c.write(env, report.OfStresses(s, stresses, c.Stress).Opening())
	}
	if err == nil {
		err = env.withRunner(func(runner *study.Runner) error { return runner.StressRuin(stresses, nil) })
	}
	if err != nil {
		return err
	}
	r := report.OfStresses(s, stresses, c.Stress)
	if isRead {
		r = r.AfterOpening()
	}
	return c.write(env, r)
}
