package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/figure"
)

// stressing is the main screen while the stresses are on show. The cursor is on their bars, and the side arrows still turn the knob.
type stressing struct{ exploring }

func (a *App) showStresses() {
	if a.session().Chart(figure.StressesKey) == nil {
		a.desk.Say("This model has no stresses.")
		return
	}
	a.screen = stressing{}
	a.showChart(a.tab().Gallery.Show(figure.StressesKey))
}

func (a *App) showsStresses() bool {
	return a.tab().Gallery.Chosen() == figure.StressesKey && !a.tab().Player.IsOpen()
}

func (stressing) hints() []widget.Hint {
	return hintsOf("↑↓", "choose a stress", "enter", "apply it", "esc", "back", "tab", "charts")
}

func (stressing) moveCursor(a *App, rows int) { a.tab().Gallery.MoveCursor(rows) }

func (stressing) press(a *App, key tea.KeyMsg) bool {
	if !widget.IsEnter(key) {
		return false
	}
	stress, isChosen := a.tab().Gallery.Stress()
	if !isChosen {
		a.desk.Say("Choose a stress first, with ↑ and ↓.")
	} else if a.desk.Succeeded(a.session().Stress(stress.Shocks)) {
		a.tab().Panel.ChooseAmong([]string{stress.Shocks[0].Key})
		a.tab().Gallery.Show("")
		a.desk.Say(stress.Name + " is applied. ← and → turn its size, and u takes it back.")
	}
	return true
}

func (stressing) watch(a *App) {
	if !a.showsStresses() {
		a.screen = exploring{}
	}
}
