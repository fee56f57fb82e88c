package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/canvas"
)

// A mode is what the app is doing: one screen, and at most one overlay on it.
type mode struct {
	screen  screen
	overlay overlay
}

// A screen is one arrangement of the scenario and its charts: exploring, a browser, presenting or a class.
type screen interface {
	layOut(a *App) layout
	// draw fills the parts of the layout other than the charts.
	draw(a *App, c canvas.Canvas, l layout)
	// hints are in falling order of use, and the last are dropped in a narrow window.
	hints() []hint
	// chosenKnob returns the knob that the arrows turn, if there is one.
	chosenKnob(a *App) (knob, bool)
	moveCursor(a *App, rows int)
	point(a *App, p pointer)
	// back is what Esc does.
	back(a *App)
}

// An overlay takes every key until it closes: a prompt, a page or a picker.
type overlay interface {
	press(a *App, key tea.KeyMsg)
	point(a *App, p pointer)
	// draw fills all between the top bar and the hints.
	draw(a *App, c canvas.Canvas)
	hints() []hint
}

// class returns the lesson in progress, or nil.
func (m *mode) class() *class {
	c, _ := m.screen.(*class)
	return c
}

// browser returns the list of all keys, or nil if it is closed.
func (m *mode) browser() *browser {
	b, _ := m.screen.(*browser)
	return b
}

func (m *mode) isPresenting() bool { return m.screen == presenting{} }

func (m *mode) isExploring() bool { return m.screen == exploring{} }

// toggle goes to a screen, or back to exploring if it is there already.
func (m *mode) toggle(isThere bool, to screen) {
	m.screen = to
	if isThere {
		m.screen = exploring{}
	}
}
