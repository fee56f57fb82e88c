package files

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
)

// A preview shows a scenario's files as they were understood, and offers the choices that they leave open.
type preview struct {
	widget.Page
	opener *Opener
	// choices have warnings, and others are the rest of the ways to read the files.
	choices, others []sim.Choice
}

// A digit picks a choice.
const mostChoices = 9

func (p *preview) Hints() []widget.Hint {
	hints := []widget.Hint{{Key: "↑↓", Does: "scroll"}, {Key: "c", Does: "columns and units"}, {Key: "enter", Does: "go on"}}
	if len(p.others) == 0 {
		hints = slices.Delete(hints, 1, 2)
	}
	if len(p.choices) == 0 {
		return hints
	}
	return slices.Insert(hints, 1, widget.Hint{Key: "a number", Does: "settle a warning"})
}

func (p *preview) Press(desk *widget.Desk, pressed tea.KeyMsg) {
	name := pressed.String()
	switch i := int(name[0]) - '1'; {
	case len(name) == 1 && i >= 0 && i < len(p.choices):
		choice := p.choices[i]
		if other := p.other(choice.Key); len(choice.Candidates) == 0 {
			choice = other
		}
		p.ask(choice, p.opener.warningOf(choice.Key))
	case name == "c" && len(p.others) > 0:
		var keys []scenarios.Info
		for _, choice := range p.others {
			described, _ := p.opener.session().Scenario().Find(choice.Key)
			keys = append(keys, scenarios.Info{Name: choice.Key, Title: described.Label})
		}
		desk.Pick("Read the file another way", keys, func(key string) { p.ask(p.other(key), "") })
	default:
		p.Page.Press(desk, pressed)
	}
}

// other returns all that a key could say of its file.
func (p *preview) other(key string) sim.Choice {
	if i := slices.IndexFunc(p.others, func(c sim.Choice) bool { return c.Key == key }); i >= 0 {
		return p.others[i]
	}
	return sim.Choice{Key: key}
}

func (p *preview) ask(choice sim.Choice, why string) {
	o := p.opener
	o.askToSettle(choice, why, o.session().Scenario().Scenario, loader{scenarios.Scenario.Resolve, o.reopen})
}

func (o *Opener) warningOf(key string) string {
	warnings := slices.DeleteFunc(o.session().Scenario().KeyedNotes(), func(note sim.Note) bool { return note.Key != key })
	return strings.Join(warnings.Texts(), " ")
}

// fileTables returns the mortality tables that the scenario has read.
func (o *Opener) fileTables() (tables []*mortality.Table) {
	model, hasTables := o.session().Scenario().Model.(interface{ Tables() []*mortality.Source })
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

// ShowNotes opens a page of the notes on the run and its files.
func (o *Opener) ShowNotes() {
	s := o.session()
	scenario := s.Scenario()
	s.MarkRead(s.Notes())
	paragraphs := report.Marked(s.Notes())
	if scenario.Read != nil {
		paragraphs = slices.Insert(paragraphs, 0, report.Reading(scenario.Read))
	}
	if namesEngine := s.NoteCount() < len(s.Notes()); !namesEngine && !s.IsStale() {
		paragraphs = append(paragraphs, "Engine: "+s.Shown().Result.Engine+".")
	}
	text := strings.TrimSpace(scenario.Description + "\n\n" + strings.Join(paragraphs, "\n\n"))
	o.desk.Overlay = &widget.Page{Title: "Notes on " + scenario.Name, Text: text}
}

// Preview shows the scenario's files as they were understood.
func (o *Opener) Preview() {
	if !o.previewFiles(false) {
		o.desk.Say("This scenario has no file of its own. Press o to open one.")
	}
}

// previewFiles reports whether there is any to show.
func (o *Opener) previewFiles(isTableFirst bool) bool {
	s := o.session().Scenario()
	var reports []*report.Report
	for _, table := range o.fileTables() {
		r := report.OfTable(table, nil)
		// The chart shows a misreading sooner than a hundred rows would.
		r.Tables = nil
		r.Shown = 1
		reports = append(reports, r)
	}
	if s.Contents != nil && isTableFirst {
		reports = append(reports, report.OfPolicies(s))
	} else if s.Contents != nil {
		reports = slices.Insert(reports, 0, report.OfPolicies(s))
	}
	others := s.OtherReadings()
	if len(reports)+len(others) == 0 {
		return false
	}
	p := &preview{Page: widget.Page{Title: "As understood", Bare: true}, opener: o, choices: s.Choices[:min(len(s.Choices), mostChoices)]}
	p.others = others
	var text strings.Builder
	for i, choice := range p.choices {
		fmt.Fprintf(&text, "Press %d to choose %s%s.\n", i+1, choice.Key, example(choice))
	}
	for i, r := range reports {
		r.Notes = nil
		if i == 0 {
			r.Notes = s.KeyedNotes()
		}
		o.desk.Succeeded(r.WriteText(&text, export.PlainPage(o.desk.Theme.ASCII).Theme, min(o.desk.Width, 120)))
		text.WriteString("\n")
	}
	if len(reports) == 0 {
		text.WriteString("\n" + strings.Join(report.Marked(s.KeyedNotes()), "\n\n"))
	}
	p.Text = text.String()
	o.session().MarkRead(s.KeyedNotes())
	o.desk.Overlay = p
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
func (o *Opener) askToSettle(choice sim.Choice, why string, from scenarios.Scenario, load loader) {
	settle := func(value string) error {
		settled, err := from.Set(choice.Key, value)
		if err == nil {
			o.read(settled, load)
		}
		return err
	}
	if len(choice.Candidates) == 0 {
		o.desk.Ask(choice.Key, "", why, settle)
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
	o.desk.Pick("Choose "+choice.Key, items, func(name string) { o.desk.Succeeded(settle(values[name])) }).About = why
}
