package cli

import (
	"strings"

	"ruinlab/ui/internal/figure"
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
		r.Figures, err = figure.Choose(r.Figures, c.Chart)
		if err != nil {
			return err
		}
		r.Shown = len(r.Figures)
		r.Commands[0] += " --chart " + strings.Join(c.Chart, ",")
	}
	return c.write(env, r)
}
