package cli

import (
	"fmt"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/report"
)

type reproduceCommand struct {
	Study       string   `arg:"" optional:"" help:"income-protection, life-office or break-up. By default, all three."`
	List        bool     `xor:"tables,slips" help:"Name every table and figure of the papers, with the command for ours."`
	Findings    bool     `xor:"tables,slips" help:"Test only the papers' conclusions."`
	Table       []string `xor:"tables" placeholder:"NUMBER" help:"Run only this table, as 3.20 or, with its paper, as 2004:3."`
	AsComputed  bool     `xor:"slips" help:"Also run each figure with the slips that are inferred from its paper."`
	runFlags    `embed:""`
	outputFlags `embed:""`
}

func (c *reproduceCommand) Run(env *environment) error {
	studies, command, err := c.choose()
	if err != nil {
		return err
	}
	s, err := scenarioFlags{runFlags: c.runFlags}.load(studies[0].Name)
	if err != nil {
		return err
	}
	if format, _ := export.FormatOf(c.Out); format.IsPicture() {
		return sim.Invalid("--out", "reproduce makes tables, not charts; use .txt, .csv, .json or .xlsx")
	}
	if err := c.prepare(env); err != nil {
		return err
	}
	if c.List {
		return c.write(env, report.OfExhibits(studies))
	}
	if err := env.withRunner(func(runner *study.Runner) error { return runner.Reproduce(studies, s.Paths, s.Seed) }); err != nil {
		return err
	}
	return c.write(env, report.OfStudies(studies, command, s.Paths, s.Seed))
}

// choose returns what is asked for, and the command that asks for it.
func (c *reproduceCommand) choose() (studies []study.Study, command string, err error) {
	studies, err = study.Studies(c.Study)
	if err != nil {
		return nil, "", err
	}
	command = strings.TrimSpace("ruinlab reproduce " + c.Study)
	if c.Findings {
		command += " --findings"
		for i := range studies {
			studies[i].Figures = nil
		}
	}
	if len(c.Table) > 0 {
		command += " --table " + scenarios.ShellWord(strings.Join(c.Table, ","))
		if studies, err = study.OnlyTables(studies, c.Table...); err != nil {
			return nil, "", fmt.Errorf("--table: %w", err)
		}
	}
	if c.AsComputed {
		command += " --as-computed"
		if studies, err = study.WithSlips(studies); err != nil {
			return nil, "", fmt.Errorf("--as-computed: %w", err)
		}
	}
	return studies, command, nil
}
