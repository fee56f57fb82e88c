// Package tabs keeps a session for each model, of which one is on show.
package tabs

import (
	"slices"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app/gallery"
	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/play"
	"ruinlab/ui/internal/catalogue"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/session"
)

// A Tab is one model's session, with the parts of the screen that show it.
type Tab struct {
	Title   string
	Session *session.Session
	Panel   *panel.Panel
	Gallery *gallery.Gallery
	Player  *play.Player
}

// Tabs has one for each model.
type Tabs struct {
	All     []*Tab
	Current *Tab
	Style   gallery.Style
}

// New returns the tabs, with a scenario open on its model's.
func New(start *scenarios.Resolved, limits session.Limits, pool *job.Pool) (*Tabs, error) {
	t := new(Tabs)
	for _, model := range scenarios.Models() {
		opening := start
		if model.Name != start.ModelName() {
			opening = scenarios.Base(catalogue.Opening(model.Name))
		}
		admitted, err := limits.Admit(opening)
		if err != nil {
			return nil, err
		}
		s := session.New(admitted, limits, pool)
		t.All = append(t.All, &Tab{model.Title, s, panel.New(s), gallery.New(s, &t.Style), play.New(s)})
	}
	t.Current = t.tabOf(start)
	return t, nil
}

func (t *Tabs) tabOf(s *scenarios.Resolved) *Tab {
	return t.All[slices.IndexFunc(t.All, func(tab *Tab) bool { return tab.Session.Scenario().ModelName() == s.ModelName() })]
}

// Session is that of the tab on show.
func (t *Tabs) Session() *session.Session { return t.Current.Session }

// SwitchTo shows a tab.
func (t *Tabs) SwitchTo(tab *Tab) {
	if tab != t.Current {
		t.Session().Pause()
	}
	t.Current = tab
}

// Step shows the next tab, or the one before.
func (t *Tabs) Step(by int) {
	t.SwitchTo(t.All[(slices.Index(t.All, t.Current)+by+len(t.All))%len(t.All)])
}

// Open shows a scenario on its model's tab, under the limits.
func (t *Tabs) Open(s *scenarios.Resolved) error {
	s, err := t.Session().Limits().Admit(s)
	if err != nil {
		return err
	}
	t.SwitchTo(t.tabOf(s))
	t.Session().Open(s)
	t.Current.Panel.GreetBook()
	t.Current.Player.Close()
	return nil
}
