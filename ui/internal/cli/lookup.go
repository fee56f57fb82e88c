package cli

import (
	"fmt"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/report"
)

type listCommand struct{}

func (listCommand) Run(env *environment) error { return env.list(scenarios.Descriptions()) }

func (env *environment) list(items []scenarios.Info) error {
	var lines []string
	width := 0
	for _, item := range items {
		width = max(width, len(item.Name))
	}
	for _, item := range items {
		lines = append(lines, fmt.Sprintf("%-*s  %s", width, item.Name, item.Title))
	}
	return env.print(strings.Join(lines, "\n"))
}

type showCommand struct {
	scenarioArgument `embed:""`
	scenarioFlags    `embed:""`
}

func (c *showCommand) Run(env *environment) error {
	s, err := c.load(c.Scenario)
	if err != nil {
		return err
	}
	_, err = env.stdout.Write(s.TOML(".", true))
	return err
}

type tableCommand struct {
	Table       string   `arg:"" name:"name|file" help:"TM92, AM92, makeham, or a CSV, text, XLSX or XTbML file."`
	Set         []string `sep:"none" placeholder:"KEY=VALUE" help:"Settle how it is read: table.sheet, .where, .column, .age, .holds, .rates, .select_by or .close."` //nolint:lll // A tag cannot be broken.
	outputFlags `embed:""`
}

func (c *tableCommand) Run(env *environment) error {
	table, notes, err := scenarios.ReadTable(export.ExpandHome(c.Table), c.Set)
	if err != nil {
		return err
	}
	if err := c.prepare(env); err != nil {
		return err
	}
	return c.write(env, report.OfTable(table, notes))
}
