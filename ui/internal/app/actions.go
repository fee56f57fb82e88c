package app

import (
	"runtime"

	tea "github.com/charmbracelet/bubbletea"
)

func (a *App) back() {
	switch tab := a.tab(); {
	case tab.Session.StopTask():
		a.desk.Say("Stopped.")
	case tab.Player.IsOpen():
		tab.Player.Close()
	case !tab.Gallery.ClearCursor():
		a.screen.back(a)
	}
}

func (a *App) undo() {
	if !a.session().Undo() {
		a.desk.Say("There is nothing to undo.")
	}
}

func (a *App) redo() {
	if !a.session().Redo() {
		a.desk.Say("There is nothing to redo.")
	}
}

func (a *App) switchModel(pressed string) {
	if step, isStep := directions[pressed]; isStep {
		a.tabs.Step(step)
	} else if tab := a.tabs.All[pressed[0]-'1']; tab != a.tab() {
		a.tabs.SwitchTo(tab)
	} else {
		a.desk.Say(tab.Title + " is the model on show already.")
	}
}

func (a *App) nextTheme() {
	if !a.desk.Theme.HasColour() {
		a.desk.Say("This terminal shows no colour, so there is no theme to change.")
		return
	}
	a.desk.Theme = a.desk.Theme.Next()
	a.desk.Say("Theme: " + string(a.desk.Theme.Background) + ".")
}

func (a *App) suspend() {
	if a.session().Limits().Guest || runtime.GOOS == "windows" {
		a.desk.Say("The app cannot be suspended here. Press q to quit.")
		return
	}
	a.do(tea.Suspend)
}
