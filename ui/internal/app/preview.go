package app

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
)

// A preview shows a scenario's files as they were understood, and offers the choices that they leave open.
type preview struct {
	page
	choices []sim.Choice
}

// A digit picks a choice.
const mostChoices = 9

func (p *preview) hints() []hint {
	if len(p.choices) == 0 {
		return []hint{{"↑↓", "scroll"}, {"enter", "go on"}}
	}
	return []hint{{"↑↓", "scroll"}, {"a number", "choose another reading"}, {"enter", "go on"}}
}

func (p *preview) press(a *App, pressed tea.KeyMsg) {
	name := pressed.String()
	if i := int(name[0]) - '1'; len(name) == 1 && i >= 0 && i < len(p.choices) {
		a.askToSettle(p.choices[i], a.warningOf(p.choices[i].Key), a.scenario.Scenario, scenarios.Scenario.Resolve)
		return
	}
	p.page.press(a, pressed)
}

func (a *App) warningOf(key string) string {
	warnings := slices.DeleteFunc(a.scenario.KeyedNotes(), func(note sim.Note) bool { return note.Key != key })
	return strings.Join(warnings.Texts(), " ")
}

// fileTables returns the mortality tables that the scenario has read.
func (a *App) fileTables() (tables []*mortality.Table) {
	model, hasTables := a.scenario.Model.(interface{ Tables() []*mortality.Source })
	if !hasTables {
		return nil
	}
	for _, source := range model.Tables() {
		if source.Table != nil && !source.IsBuiltIn() && !slices.Contains(tables, source.Table) {
			tables = append(tables, source.Table)
		}
	}
	return tables
}

func (a *App) showFiles() {
	if !a.previewFiles(false) {
		a.say("This scenario has no policy file or table of its own. Press o to open one.")
	}
}

// previewFiles reports whether there is any to show.
func (a *App) previewFiles(isTableFirst bool) bool {
	var reports []*report.Report
	for _, table := range a.fileTables() {
		r := report.OfTable(table, nil)
		// The chart shows a misreading sooner than a hundred rows would.
		r.Tables = nil
		r.Shown = 1
		reports = append(reports, r)
	}
	if a.scenario.Contents != nil && isTableFirst {
		reports = append(reports, report.OfPolicies(a.scenario))
	} else if a.scenario.Contents != nil {
		reports = slices.Insert(reports, 0, report.OfPolicies(a.scenario))
	}
	if len(reports) == 0 {
		return false
	}
	p := &preview{page: page{title: "As understood", bare: true}, choices: a.scenario.Choices[:min(len(a.scenario.Choices), mostChoices)]}
	var text strings.Builder
	for i, choice := range p.choices {
		fmt.Fprintf(&text, "Press %d to choose %s%s.\n", i+1, choice.Key, example(choice))
	}
	for i, r := range reports {
		r.Notes = nil
		if i == 0 {
			r.Notes = a.scenario.KeyedNotes()
		}
		a.succeeded(r.WriteText(&text, export.PlainPage(a.Theme.ASCII).Theme, min(a.width, 120)))
		text.WriteString("\n")
	}
	p.text = text.String()
	for _, warning := range a.scenario.KeyedNotes().Warnings() {
		a.warningsRead[gist(warning)] = true
	}
	a.overlay = p
	return true
}

// example tells a choice from others of the same key.
func example(choice sim.Choice) string {
	if len(choice.Candidates) == 0 || choice.Candidates[0].Label == "" {
		return ""
	}
	return ", as in: " + format.Clean(choice.Candidates[0].Label)
}

// askToSettle has a key chosen from its candidates, or typed if it has none, and reads the files again.
func (a *App) askToSettle(choice sim.Choice, why string, from scenarios.Scenario, load loader) {
	settle := func(value string) error {
		settled, err := from.Set(choice.Key, value)
		if err == nil {
			a.read(settled, load)
		}
		return err
	}
	if len(choice.Candidates) == 0 {
		a.ask(choice.Key, "", why, settle)
		return
	}
	var items []scenarios.Info
	values := map[string]string{}
	for _, c := range choice.Candidates {
		name := cmp.Or(c.Label, c.Value)
		if _, isTaken := values[name]; isTaken {
			name += " (" + c.Value + ")"
		}
		values[name] = c.Value
		items = append(items, scenarios.Info{Name: name, Title: choice.Key + "=" + c.Value})
	}
	a.pick("Choose "+choice.Key, items, func(name string) { a.succeeded(settle(values[name])) }).about = why
}
