package app

import (
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/session"
)

// exploring is the main screen: the knobs and results beside the charts. The others start from its ways.
type exploring struct{}

func (exploring) layOut(a *App) layout {
	return sideBySide(a.body(a.usualFoot()), a.tab().Panel.Width(panel.View{}, a.desk.Width))
}

func (exploring) draw(a *App, c canvas.Canvas, l layout) { a.drawPanel(l.panel.Of(c), panel.View{}) }

func (exploring) hints() []widget.Hint {
	models := "1-" + strconv.Itoa(len(tabDigits()))
	return knobHints("space", "play a future", "tab", "charts", "L", "learn", "enter", "type", models, "model", "u", "undo")
}

func (exploring) help(a *App) string {
	p := a.tab().Panel
	if k, ok := p.Knob(); ok {
		return panel.Explain(k)
	} else if q, ok := p.Measure(); ok {
		return q.Help
	} else if p.IsOnAllResults() {
		return "Press enter for the other results."
	}
	return "Press enter for every other key of the model, or / to search them."
}

func (exploring) saysResult(a *App) bool { return a.panelHasSentence() }

func (exploring) chosenKnob(a *App) (session.Knob, bool) { return a.tab().Panel.Knob() }

func (exploring) moveCursor(a *App, rows int) { a.tab().Panel.Move(rows) }

func (exploring) press(*App, tea.KeyMsg) bool { return false }

// watch hands the cursor to the stresses, however they came to be on show.
func (exploring) watch(a *App) {
	if a.screen == (exploring{}) && a.showsStresses() {
		a.screen = stressing{}
	}
}

func (exploring) point(a *App, p widget.Pointer) {
	l := a.screen.layOut(a)
	switch {
	case p.Y == 0:
		if i := slices.IndexFunc(a.tabSpans(), func(span widget.Area) bool { return span.Holds(p) }); i >= 0 && p.Wheel == 0 {
			a.tabs.SwitchTo(a.tabs.All[i])
		}
	case l.panel.Holds(p):
		a.grant(a.tab().Panel.Point(a.theme(), l.panel, panel.View{Elsewhere: a.screen != exploring{}}, p))
	case l.charts.Holds(p) && p.Wheel != 0:
		a.stepChart(-p.Wheel)
	case !a.tab().Player.IsOpen():
		a.tab().Gallery.Click(a.theme(), p)
	}
}

// grant does what the mouse has asked of the panel.
func (a *App) grant(request panel.Request) {
	switch {
	case request.More:
		a.toggleKeyList()
	case request.AllResults:
		a.listResults()
	case request.Chose:
		a.screen = exploring{}
	}
	if request.Steps != 0 {
		a.turn(request.Steps)
	}
}

func (exploring) back(a *App) {
	_, role, isCompared := a.session().Earlier()
	switch {
	case a.tab().Gallery.Chosen() != "":
		a.tab().Gallery.Show("")
		return
	case !isCompared || role != figure.Ghost:
		a.desk.Say("This is the first screen. Press q to quit.")
	}
	a.session().DropGhost()
	a.session().Refit()
}
