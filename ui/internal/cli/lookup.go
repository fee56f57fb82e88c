package cli

import (
	"fmt"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/catalogue"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/report"
)

type listCommand struct{}

// Run gives a person the presets in groups, and a program one to a line.
func (listCommand) Run(env *environment) error {
	if _, isWatched := terminalOf(env.stdout); !isWatched {
		return env.list(scenarios.Descriptions())
	}
	var items []scenarios.Info
	for _, group := range catalogue.Presets() {
		items = append(items, scenarios.Info{}, scenarios.Info{Name: group.Heading})
		for _, preset := range group.Items {
			items = append(items, scenarios.Info{Name: "  " + preset.Name, Title: preset.Title})
		}
	}
	return env.list(items[1:])
}

func (env *environment) list(items []scenarios.Info) error {
	var lines []string
	width := 0
	for _, item := range items {
		width = max(width, len(item.Name))
	}
	for _, item := range items {
		lines = append(lines, strings.TrimRight(fmt.Sprintf("%-*s  %s", width, item.Name, item.Title), " "))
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
