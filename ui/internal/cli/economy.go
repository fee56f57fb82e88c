package cli

import (
	"ruinlab/ui/internal/report"
)

type economyCommand struct {
	startArgument `embed:""`
	scenarioFlags `embed:""`
	Chart         []string `placeholder:"KEY" help:"The charts to draw, or all. A wrong key lists them."`
	outputFlags   `embed:""`
}

func (c *economyCommand) Run(env *environment) error {
	s, err := c.load(c.Scenario)
	if err != nil {
		return err
	}
	if err := c.prepare(env); err != nil {
		return err
	}
	table, err := s.Economy()
	if err != nil {
		return err
	}
	summary, err := table.Summarise(env.context)
	if err != nil {
		return err
	}
	r := report.OfEconomy(s, table, summary)
	if len(c.Chart) > 0 {
		if err := r.ChooseCharts(c.Chart); err != nil {
			return err
		}
	}
	return c.write(env, r)
}
