// Package papers opens the findings, tables and figures of the published studies as scenarios.
package papers

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/session"
)

// A Library offers the papers.
type Library struct {
	desk *widget.Desk
	tabs *tabs.Tabs
}

// New returns one that opens scenarios on the tabs.
func New(desk *widget.Desk, t *tabs.Tabs) Library { return Library{desk, t} }

func (l Library) session() *session.Session { return l.tabs.Session() }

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

func (l Library) offerMenu(title, about string, m menu) {
	l.desk.Pick(title, m.items, func(name string) {
		m.actions[slices.IndexFunc(m.items, func(item scenarios.Info) bool { return item.Name == name })]()
	}).About = about
}

// Choose offers the findings, tables and figures of the papers, starting with those behind the model on show.
func (l Library) Choose() {
	studies, err := study.Studies("")
	if !l.desk.Succeeded(err) {
		return
	}
	own := slices.IndexFunc(studies, func(s study.Study) bool { return s.Name == l.session().Scenario().ModelName() })
	var m menu
	for _, s := range slices.Concat(studies[own:], studies[:own]) {
		m.add("Findings, "+strings.ReplaceAll(s.Name, "-", " "), "What the papers conclude", func() { l.chooseFinding(s) })
		for _, e := range s.Exhibits {
			if figures := s.FiguresOf(e); len(figures) > 0 {
				m.add(e.Paper+" "+e.Name, e.Title, func() { l.chooseRow(e, figures) })
			} else if e.IsDrawn() {
				m.add(e.Paper+" "+e.Name, e.Title, func() { l.openPicture(e) })
			}
		}
	}
	l.offerMenu("The papers", "Open any of them as a scenario. Type a number such as 3.20, or a word.", m)
}

func (l Library) chooseRow(e *study.Exhibit, figures []study.Published) {
	var m menu
	unitOf := map[string]sim.Unit{}
	for _, p := range figures {
		if _, known := unitOf[p.Setup.Measure]; !known {
			unitOf[p.Setup.Measure] = p.Setup.Unit()
		}
		printed := format.Full(p.Value, unitOf[p.Setup.Measure])
		m.add(p.Label, printed, func() { l.openRow(p, printed) })
	}
	l.offerMenu(e.Name+": "+e.Title, "Each row shows the figure that is printed in "+e.Source+".", m)
}

// openSetup opens a scenario from a paper, with its measure in focus or its distribution on show,
// and the cursor on the last knob that it sets.
func (l Library) openSetup(setup study.Setup) bool {
	s, err := l.fromPaper(setup)
	if !l.desk.Succeeded(err) || !l.desk.Succeeded(l.tabs.Open(s)) {
		return false
	}
	l.session().Unpin()
	l.tabs.Current.Gallery.Show("")
	l.tabs.Current.Panel.ChooseAmong(setup.Settings)
	if _, err := s.Measure(setup.Measure); err == nil {
		l.session().SetFocus(setup.Measure)
	} else {
		l.tabs.Current.Gallery.Show(setup.Measure)
	}
	return true
}

func (l Library) fromPaper(setup study.Setup) (*scenarios.Resolved, error) {
	s, err := setup.Scenario(sim.DefaultPaths, l.session().Scenario().Seed)
	if err != nil {
		return nil, err
	}
	return l.session().Limits().Admit(s)
}

func (l Library) openRow(p study.Published, printed string) {
	said := fmt.Sprintf("%s %s prints %s for %s (%s).", p.Exhibit.Paper, p.Exhibit.Name, printed, p.Label, p.Setup.Measure)
	if key, target := p.Setup.Goal(); key != "" {
		p.Setup.Settings = append(slices.Clone(p.Setup.Settings), key+"="+param.NumberValue(p.Value).String())
		said = fmt.Sprintf("%s %s has this allocation, %s, give ruin of %s.", p.Exhibit.Paper, p.Exhibit.Name, printed,
			format.Full(target, sim.Probability))
	}
	if l.openSetup(p.Setup) {
		l.desk.Notice = widget.Notice{Text: said, Sequel: func() string { return l.besidePrinted(p.Setup) }}
	}
}

// besidePrinted gives our figure for the row that has just been opened, once it is known.
func (l Library) besidePrinted(printed study.Setup) string {
	if !l.session().IsComplete() {
		return ""
	}
	return " Ours is " + format.Measure(printed.Read(l.session().Shown())) + "."
}

func (l Library) openPicture(e *study.Exhibit) {
	if !l.openSetup(e.Setup) {
		return
	}
	if len(e.Charts) > 0 {
		l.tabs.Current.Gallery.Show(e.Charts[0])
	} else if view, err := question.ParseView(l.session().Scenario().Scenario, e.Vary); l.desk.Succeeded(err) {
		l.tabs.Current.Gallery.Show(l.session().Add(session.Sweep(view, l.session().Focus().Key)))
	}
	l.desk.Say(strings.TrimSpace(e.Paper + " " + e.Name + ". " + e.Note))
}

func (l Library) chooseFinding(s study.Study) {
	var m menu
	for i, f := range s.Findings {
		m.add(strconv.Itoa(i+1), f.Says, func() { l.openFinding(f) })
	}
	l.offerMenu("What the papers conclude",
		"Enter pins a finding's first case and opens its last. ruinlab reproduce --findings tests them all.", m)
}

func (l Library) openFinding(f study.Finding) {
	first, last := f.Cases[0], f.Cases[len(f.Cases)-1]
	pinned, err := l.fromPaper(first.Setup)
	if !l.desk.Succeeded(err) || !l.openSetup(last.Setup) {
		return
	}
	if pinned.Command() == l.session().Scenario().Command() {
		l.desk.Say(f.Says)
		return
	}
	isShared := func(setting string) bool { return slices.Contains(first.Setup.Settings, setting) }
	l.tabs.Current.Panel.ChooseAmong(slices.DeleteFunc(slices.Clone(last.Setup.Settings), isShared))
	l.session().Pin(pinned)
	l.desk.Say(fmt.Sprintf("%s Now: %s. Pinned: %s.", f.Says, last.Label, first.Label))
}
