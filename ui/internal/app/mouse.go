package app

import tea "github.com/charmbracelet/bubbletea"

func (a *App) toggleMouse() {
	a.setMouse(!a.Mouse)
	a.say(map[bool]string{true: "The mouse is on.", false: "The mouse is off, so text can be selected."}[a.Mouse])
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

func (a *App) point(event tea.MouseMsg) {
	wheel := map[tea.MouseButton]int{tea.MouseButtonWheelUp: 1, tea.MouseButtonWheelDown: -1}[event.Button]
	if event.Action != tea.MouseActionPress || wheel == 0 && event.Button != tea.MouseButtonLeft || a.prompt != nil || a.isTooSmall() {
		return
	}
	a.notice = notice{}
	switch l := a.layOut(); {
	case a.dialog != nil:
		a.pointAtDialog(l.body, event, wheel)
	case a.class != nil || a.presenting:
		if wheel != 0 {
			a.press(tea.KeyMsg{Type: map[int]tea.KeyType{1: tea.KeyRight, -1: tea.KeyLeft}[wheel]})
		}
	case event.Y == 0:
		for i, span := range a.tabSpans() {
			if span.holds(event.X, 0) {
				a.switchTo(i)
			}
		}
	case l.panel.holds(event.X, event.Y):
		a.pointAtPanel(l.panel, event, wheel)
	case l.browser.holds(event.X, event.Y) && wheel != 0:
		a.browser.move(a, -wheel)
	case l.browser.holds(event.X, event.Y):
		rows := a.browser.rows(a)
		a.browser.cursor = max(firstShown(a.browser.place(rows), len(rows), l.browser.height-2)+event.Y-l.browser.y-1, 0)
	case l.charts.holds(event.X, event.Y):
		a.nextChart(1 - 2*index(wheel > 0))
	}
}

func (a *App) pointAtDialog(body area, event tea.MouseMsg, wheel int) {
	if wheel != 0 {
		a.dialog.press(a, tea.KeyMsg{Type: map[int]tea.KeyType{1: tea.KeyUp, -1: tea.KeyDown}[wheel]})
	} else if p, ok := a.dialog.(*picker); ok {
		matches, row := len(p.matches()), event.Y-body.y-pickerListTop
		if at := firstShown(p.cursor, matches, body.height-3) + row; row >= 0 && at < matches {
			p.cursor = at
			p.press(a, tea.KeyMsg{Type: tea.KeyEnter})
		}
	}
}

// pointAtPanel chooses the row under the pointer. The wheel turns a knob, and so does a click on its arrows.
func (a *App) pointAtPanel(panel area, event tea.MouseMsg, wheel int) {
	l, row := a.layOutPanel(panel.width, panel.height), event.Y-panel.y-1
	switch {
	case row >= 0 && row < a.moreRow():
		wasChosen := a.cursor == row && a.browser == nil
		a.cursor, a.browser = row, nil
		fromRight, width := panel.x+panel.width-2-event.X, len([]rune(a.Theme.Spell(a.knobValue(a.knobs()[row]))))
		switch {
		case wheel != 0:
			a.turn(wheel)
		case wasChosen && fromRight <= 1:
			a.turn(1)
		case wasChosen && fromRight >= width+2 && fromRight <= width+4:
			a.turn(-1)
		}
	case row == a.moreRow() && wheel == 0:
		a.toggleBrowser()
	case row >= l.resultsTop:
		a.browser = nil
		a.cursor = a.moreRow() + 1 + l.firstMeasure + min((row-l.resultsTop)/l.measureHeight, l.measuresShown-1)
		if wheel != 0 {
			a.cursor = a.moreRow() + l.firstMeasure + l.measuresShown
		}
		a.moveCursor(-wheel)
	}
}
