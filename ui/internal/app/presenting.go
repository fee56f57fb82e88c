package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/app/present"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
)

// presenting shows one chart and one figure, for the back of a room.
type presenting struct{ exploring }

func (a *App) togglePresenting() {
	switch s := a.screen.(type) {
	case *learning:
		s.isPresented = !s.isPresented
	case presenting:
		a.screen = exploring{}
	default:
		a.screen = presenting{}
	}
}

// presentingFoot is the rows for the result in words and the help.
const presentingFoot = 3

func (presenting) saysResult(*App) bool { return false }

func (presenting) layOut(a *App) layout {
	l := sideBySide(a.body(presentingFoot), present.Width(a.desk.Width))
	l.charts.HoldsOne = true
	l.charts.SkipsOverview = true
	return l
}

func (s presenting) draw(a *App, c canvas.Canvas, l layout) {
	k, _ := s.chosenKnob(a)
	present.Draw(l.panel.Of(c), a.session(), k, a.session().Focus().Key)
}

func (presenting) hints() []widget.Hint {
	return knobHints("space", "play a future", "tab", "chart", "esc", "back")
}

func (presenting) moveCursor(a *App, rows int) { a.tab().Panel.MoveAmongKnobs(rows) }

func (s presenting) watch(a *App) { s.moveCursor(a, 0) }

func (presenting) point(a *App, p widget.Pointer) {
	switch {
	case p.Wheel > 0:
		a.press(tea.KeyMsg{Type: tea.KeyRight})
	case p.Wheel < 0:
		a.press(tea.KeyMsg{Type: tea.KeyLeft})
	case !a.tab().Player.IsOpen():
		a.tab().Gallery.Click(a.theme(), p)
	}
}

func (presenting) back(a *App) { a.screen = exploring{} }
