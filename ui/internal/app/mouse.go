package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/app/widget"
)

func (a *App) toggleMouse() {
	a.setMouse(!a.hasMouse)
	if a.hasMouse {
		a.desk.Say("The mouse is on.")
	} else {
		a.desk.Say("The mouse is off, so text can be selected.")
	}
}

func (a *App) setMouse(on bool) {
	a.hasMouse = on
	a.desk.Send(MouseSequence(on))
}

// MouseSequence turns the terminal's reports of clicks and the wheel on or off.
func MouseSequence(on bool) string {
	if on {
		return "\x1b[?1002h\x1b[?1006h"
	}
	return "\x1b[?1002l\x1b[?1006l"
}

var wheelSteps = map[tea.MouseButton]int{tea.MouseButtonLeft: 0, tea.MouseButtonWheelUp: 1, tea.MouseButtonWheelDown: -1}

func (a *App) point(event tea.MouseMsg) {
	wheel, isUsed := wheelSteps[event.Button]
	if !isUsed || event.Action != tea.MouseActionPress || a.isTooSmall() {
		return
	}
	p := widget.Pointer{X: event.X, Y: event.Y, Wheel: wheel}
	if a.desk.Overlay != nil {
		a.desk.Overlay.Point(a.desk, p)
		return
	}
	a.desk.Say("")
	a.screen.point(a, p)
}
