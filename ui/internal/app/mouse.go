package app

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

func (a *App) toggleMouse() {
	a.setMouse(!a.Mouse)
	if a.Mouse {
		a.say("The mouse is on.")
	} else {
		a.say("The mouse is off, so text can be selected.")
	}
}

func (a *App) setMouse(on bool) {
	a.Mouse = on
	a.Send(MouseSequence(on))
}

// MouseSequence turns the terminal's reports of clicks and the wheel on or off.
func MouseSequence(on bool) string {
	if on {
		return "\x1b[?1002h\x1b[?1006h"
	}
	return "\x1b[?1002l\x1b[?1006l"
}

// A pointer is a click or, if wheel is 1 for up or -1 for down, a turn of the wheel.
type pointer struct{ x, y, wheel int }

var wheelSteps = map[tea.MouseButton]int{tea.MouseButtonLeft: 0, tea.MouseButtonWheelUp: 1, tea.MouseButtonWheelDown: -1}

func (a *App) point(event tea.MouseMsg) {
	wheel, isUsed := wheelSteps[event.Button]
	if !isUsed || event.Action != tea.MouseActionPress || a.isTooSmall() {
		return
	}
	p := pointer{event.X, event.Y, wheel}
	if a.overlay != nil {
		a.overlay.point(a, p)
		return
	}
	a.notice = notice{}
	a.screen.point(a, p)
}

func (a *App) turnByWheel(p pointer) {
	if p.wheel > 0 {
		a.press(tea.KeyMsg{Type: tea.KeyRight})
	} else if p.wheel < 0 {
		a.press(tea.KeyMsg{Type: tea.KeyLeft})
	}
}

func (a *App) pointAtTabs(p pointer) {
	for i, span := range a.tabSpans() {
		if span.holds(p.x, p.y) {
			a.switchTo(i)
		}
	}
}

// pointAtPanel chooses the row under the pointer. The wheel turns a knob, and so does a click on its arrows.
func (a *App) pointAtPanel(panel area, p pointer) {
	l := a.layOutPanel(panel.width, panel.height)
	row := p.y - panel.y - 1
	switch {
	case row >= 0 && row < a.moreRow():
		a.pointAtKnob(row, panel.x+panel.width-2-p.x, p.wheel)
	case row == a.moreRow() && p.wheel == 0:
		a.toggleBrowser()
	case row >= l.resultsTop:
		a.pointAtResults(l.results, row-l.resultsTop, p.wheel)
	}
}

// pointAtResults scrolls from the last measure in view, or chooses the one that was clicked.
func (a *App) pointAtResults(rows []resultRow, row, wheel int) {
	if wheel != 0 || row >= len(rows) {
		row = len(rows) - 1
	}
	if row < 0 || rows[row].heading != "" {
		return
	}
	a.screen = exploring{}
	a.cursor = a.moreRow() + 1 + slices.Index(a.measures(), rows[row].Quantity)
	a.screen.moveCursor(a, -wheel)
}

func (a *App) pointAtKnob(row, fromRight, wheel int) {
	wasChosen := a.cursor == row && a.isExploring()
	a.cursor = row
	a.screen = exploring{}
	width := len([]rune(a.theme().Spell(a.knobValue(a.knobs()[row]))))
	switch {
	case wheel != 0:
		a.turn(wheel)
	case wasChosen && fromRight <= 1:
		a.turn(1)
	case wasChosen && fromRight >= width+2 && fromRight <= width+4:
		a.turn(-1)
	}
}
