package cli

import (
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/report"
)

type policiesCommand struct {
	File        string   `arg:"" help:"A CSV, TSV or XLSX file with a row for each policy or group."`
	Scenario    string   `placeholder:"NAME|FILE" help:"Read it as this scenario does (break-up, or income-protection for sickness benefits)."`
	Set         []string `sep:"none" placeholder:"KEY=VALUE" help:"Settle how it is read, as in portfolio.where=Office:Leeds."`
	outputFlags `embed:""`
}

func (c *policiesCommand) Run(env *environment) error {
	if err := c.prepare(env); err != nil {
		return err
	}
	s, err := c.read()
	if err != nil {
		return err
	}
	return c.write(env, report.OfPolicies(s))
}

func (c *policiesCommand) read() (*scenarios.Resolved, error) {
	flags := scenarioFlags{Set: append(slices.Clone(c.Set), scenarios.FileKey+"="+export.ExpandHome(c.File))}
	if c.Scenario != "" {
		return flags.load(c.Scenario)
	}
	life, err := flags.load(breakup.Name)
	if err == nil && !isOfSickness(life) {
		return life, nil
	}
	if income, other := flags.load(incomeprotection.Name); other == nil && isOfSickness(income) {
		return income, nil
	}
	return life, err
}

// isOfSickness reports whether a file's amount is headed as a benefit, and it has no term as a life policy would.
func isOfSickness(s *scenarios.Resolved) bool {
	isBenefit := func(c scenarios.FileColumn) bool {
		header := strings.ToLower(c.Header)
		return c.Field != "" && strings.Contains(header, "benefit") && !strings.Contains(header, "death")
	}
	isOfLife := func(c scenarios.FileColumn) bool { return c.Field == "term" || c.Field == "kind" }
	return slices.ContainsFunc(s.Contents.Columns, isBenefit) && !slices.ContainsFunc(s.Contents.Columns, isOfLife)
}
