package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/question"
)

// A menu is a picker's items, each with what choosing it does.
type menu struct {
	items   []scenarios.Info
	actions []func()
}

func (m *menu) add(name, title string, action func()) {
	// A table may be held in two parts.
	for slices.ContainsFunc(m.items, func(item scenarios.Info) bool { return item.Name == name }) {
		name += " "
	}
	m.items = append(m.items, scenarios.Info{Name: name, Title: title})
	m.actions = append(m.actions, action)
}

func (a *App) offerMenu(title, about string, m menu) {
	a.pick(title, m.items, func(name string) {
		m.actions[slices.IndexFunc(m.items, func(item scenarios.Info) bool { return item.Name == name })]()
	}).about = about
}

// choosePaper offers the findings, tables and figures of the papers, starting with those behind the model on show.
func (a *App) choosePaper() {
	studies, err := study.Studies("")
	if !a.succeeded(err) {
		return
	}
	own := slices.IndexFunc(studies, func(s study.Study) bool { return s.Name == a.scenario.ModelName() })
	var m menu
	for _, s := range slices.Concat(studies[own:], studies[:own]) {
		m.add("Findings, "+strings.ReplaceAll(s.Name, "-", " "), "What the papers conclude", func() { a.chooseFinding(s) })
		for _, e := range s.Exhibits {
			if figures := s.FiguresOf(e); len(figures) > 0 {
				m.add(e.Paper+" "+e.Name, e.Title, func() { a.chooseRow(e, figures) })
			} else if e.IsDrawn() {
				m.add(e.Paper+" "+e.Name, e.Title, func() { a.openPicture(e) })
			}
		}
	}
	a.offerMenu("The papers", "Open any of them as a scenario. Type a number such as 3.20, or a word.", m)
}

func (a *App) chooseRow(e *study.Exhibit, figures []study.Published) {
	var m menu
	unitOf := map[string]sim.Unit{}
	for _, p := range figures {
		if _, known := unitOf[p.Setup.Measure]; !known {
			unitOf[p.Setup.Measure] = p.Setup.Unit()
		}
		printed := format.Full(p.Value, unitOf[p.Setup.Measure])
		m.add(p.Label, printed, func() { a.openRow(p, printed) })
	}
	a.offerMenu(e.Name+": "+e.Title, "Each row shows the figure that is printed in "+e.Source+".", m)
}

// openSetup opens a scenario from a paper, with its measure in focus or its distribution on show,
// and the cursor on the last knob that it sets.
func (a *App) openSetup(setup study.Setup) bool {
	s, err := a.fromPaper(setup)
	if !a.succeeded(err) {
		return false
	}
	a.open(s)
	a.pinJob.stop()
	a.unpin()
	a.showChart("")
	a.chooseKnobAmong(setup.Settings)
	if _, err := s.Measure(setup.Measure); err == nil {
		a.measure = setup.Measure
	} else {
		a.showChart(setup.Measure)
	}
	return true
}

// chooseKnobAmong puts the cursor on the last knob that the settings turn.
func (a *App) chooseKnobAmong(settings []string) {
	for _, setting := range settings {
		key, _, _ := strings.Cut(setting, "=")
		if i := slices.IndexFunc(a.scenario.Knobs(), func(k scenarios.Knob) bool { return k.Key == key }); i >= 0 {
			a.cursor = i
		}
	}
}

func (a *App) fromPaper(setup study.Setup) (*scenarios.Resolved, error) {
	s, err := setup.Scenario(sim.DefaultPaths, a.scenario.Seed)
	if err != nil {
		return nil, err
	}
	return a.admit(s)
}

func (a *App) openRow(p study.Published, printed string) {
	said := fmt.Sprintf("%s %s prints %s for %s (%s).", p.Exhibit.Paper, p.Exhibit.Name, printed, p.Label, p.Setup.Measure)
	if key, target := p.Setup.Goal(); key != "" {
		p.Setup.Settings = append(slices.Clone(p.Setup.Settings), key+"="+param.NumberValue(p.Value).String())
		said = fmt.Sprintf("%s %s has this allocation, %s, give ruin of %s.", p.Exhibit.Paper, p.Exhibit.Name, printed,
			format.Full(target, sim.Probability))
	}
	if a.openSetup(p.Setup) {
		a.notice = notice{text: said, printed: &p.Setup}
	}
}

// besidePrinted gives our figure for the row that has just been opened, once it is known.
func (a *App) besidePrinted() string {
	if a.notice.printed == nil || !a.isComplete() {
		return ""
	}
	return " Ours is " + format.Measure(a.notice.printed.Read(a.shown)) + "."
}

func (a *App) openPicture(e *study.Exhibit) {
	if !a.openSetup(e.Setup) {
		return
	}
	if len(e.Charts) > 0 {
		a.showChart(e.Charts[0])
	} else if view, err := question.ParseView(a.scenario.Scenario, e.Vary); a.succeeded(err) {
		a.showExtra(sweepExtra(view, a.measure))
	}
	a.say(strings.TrimSpace(e.Paper + " " + e.Name + ". " + e.Note))
}

func (a *App) chooseFinding(s study.Study) {
	var m menu
	for i, f := range s.Findings {
		m.add(strconv.Itoa(i+1), f.Says, func() { a.openFinding(f) })
	}
	a.offerMenu("What the papers conclude",
		"Enter pins a finding's first case and opens its last. ruinlab reproduce --findings tests them all.", m)
}

func (a *App) openFinding(f study.Finding) {
	first, last := f.Cases[0], f.Cases[len(f.Cases)-1]
	pinned, err := a.fromPaper(first.Setup)
	if !a.succeeded(err) || !a.openSetup(last.Setup) {
		return
	}
	if pinned.Command() == a.scenario.Command() {
		a.say(f.Says)
		return
	}
	isShared := func(setting string) bool { return slices.Contains(first.Setup.Settings, setting) }
	a.chooseKnobAmong(slices.DeleteFunc(slices.Clone(last.Setup.Settings), isShared))
	a.pinLater(pinned)
	a.say(fmt.Sprintf("%s Now: %s. Pinned: %s.", f.Says, last.Label, first.Label))
}
