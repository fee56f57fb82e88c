package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/sim"
	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/session"
)

type list interface {
	Move(rows int)
	Point(area widget.Area, at widget.Pointer)
	Draw(c canvas.Canvas)
}

// A listing is a screen with a list beside the panel, which has the cursor. It ends when its tab is left.
type listing[L list] struct {
	exploring
	tab  *tabs.Tab
	list L
}

func (s listing[L]) draw(a *App, c canvas.Canvas, l layout) {
	a.drawPanel(l.panel.Of(c), panel.View{Elsewhere: true})
	s.list.Draw(l.extra.Of(c))
}

func (s listing[L]) moveCursor(_ *App, rows int) { s.list.Move(rows) }

func (s listing[L]) point(a *App, p widget.Pointer) {
	if area := a.screen.layOut(a).extra; area.Holds(p) {
		s.list.Point(area, p)
		return
	}
	s.exploring.point(a, p)
}

func (listing[L]) back(a *App) { a.screen = exploring{} }

func (s listing[L]) watch(a *App) {
	if a.tab() != s.tab {
		a.screen = exploring{}
	}
}

// toggle goes back to exploring from a kind of screen, and otherwise opens it.
func toggle[S screen](a *App, open func()) {
	if _, isOpen := a.screen.(S); isOpen {
		a.screen = exploring{}
		return
	}
	open()
}

// listingKeys has every key of the model.
type listingKeys struct{ listing[*panel.KeyList] }

func (a *App) listKeys() {
	a.screen = listingKeys{listing[*panel.KeyList]{tab: a.tab(), list: panel.NewKeyList(a.session())}}
}

func (a *App) toggleKeyList() { toggle[listingKeys](a, a.listKeys) }

func (a *App) search() {
	a.listKeys()
	keys := a.screen.(listingKeys).list
	p := a.desk.Ask("Search", "", "Type part of a name or a key, then press enter to turn the knob.", func(typed string) error {
		if _, found := keys.Knob(); !found {
			return sim.Invalid("", "no key of this model matches %.40q; try fewer letters, or press Esc", typed)
		}
		return nil
	})
	p.Edited = keys.Filter
	p.Scrolled = keys.Move
	p.Cancelled = func() { a.screen = exploring{} }
}

func (listingKeys) layOut(a *App) layout {
	l := exploring{}.layOut(a)
	l.extra, l.charts.Area = l.charts.Halves()
	// The ruin curve is the chart that reads well in little room.
	l.charts.PrefersRuin = true
	return l
}

func (listingKeys) hints() []widget.Hint {
	return knobHints("enter", "type", "/", "search", "esc", "back", "r", "reset")
}

func (s listingKeys) help(*App) string {
	k, _ := s.list.Knob()
	return panel.Explain(k)
}

func (s listingKeys) chosenKnob(*App) (session.Knob, bool) { return s.list.Knob() }

// listingResults has the results that do not lead. The side arrows still turn the last headline knob.
type listingResults struct{ listing[*panel.ResultList] }

func (a *App) listResults() {
	a.tab().Player.Close()
	a.screen = listingResults{listing[*panel.ResultList]{tab: a.tab(), list: panel.NewResultList(a.session())}}
}

func (a *App) toggleResultList() { toggle[listingResults](a, a.listResults) }

// layOut keeps the charts too, if there is room.
func (listingResults) layOut(a *App) layout {
	const narrowestChart = 44
	l := exploring{}.layOut(a)
	width := l.charts.Width
	if width >= panel.ResultListWidth+narrowestChart {
		width = panel.ResultListWidth
	}
	l.extra, l.charts.Area = l.charts.SplitColumns(width)
	return l
}

func (listingResults) hints() []widget.Hint {
	return hintsOf("↑↓", "choose", "enter", "keep in view", "←→", "turn the knob", "esc", "back")
}

func (s listingResults) help(*App) string {
	q, _ := s.list.Measure()
	return q.Help
}

func (s listingResults) chosenKnob(a *App) (session.Knob, bool) {
	knobs := s.tab.Session.Knobs()
	i := session.FindKnob(knobs, a.followed[s.tab].Key)
	return knobs[max(i, 0)], i >= 0
}

func (s listingResults) press(a *App, key tea.KeyMsg) bool {
	if q, ok := s.list.Measure(); ok && widget.IsEnter(key) {
		a.focusOn(q)
		return true
	}
	// A key that is about the charts brings them back, if the list has their place.
	if action, _ := a.actionFor(key); action.traits&needsCharts != 0 && s.layOut(a).charts.Width == 0 {
		a.screen = exploring{}
		a.tab().Gallery.Room = a.screen.layOut(a).charts
	}
	return false
}
