package app

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/figure"
)

// showChart gives the charts their place back, if a future was playing, and says what the new one is.
func (a *App) showChart(help string) {
	a.tab().Player.Close()
	a.desk.Say(help)
}

func (a *App) stepChart(by int) { a.showChart(a.tab().Gallery.Step(by)) }

func (a *App) chooseChart() {
	gallery := a.tab().Gallery
	a.desk.PickAmong("Charts", gallery.Catalogue(), func(key string) { a.showChart(gallery.Show(key)) }).LeadsWithTitles = true
}

// showsChart reports whether some chart on the screen is of a sort.
func (a *App) showsChart(isOfSort func(*figure.Figure) bool) bool {
	return !a.tab().Player.IsOpen() && slices.ContainsFunc(a.tab().Gallery.Figures(), isOfSort)
}

// step moves a future on or back a year, or else the cursor along a chart.
func (a *App) step(by int) {
	switch player := a.tab().Player; {
	case player.IsOpen() && !player.Step(by):
		a.desk.Say("The future goes no further that way. Press x for another.")
	case !player.IsOpen() && !a.tab().Gallery.MoveCursor(by):
		a.desk.Say("There is nothing to read on this chart yet.")
	}
}

func (a *App) refit() {
	if a.tab().Player.IsOpen() || !a.session().RefitCharts(a.tab().Gallery.Keys()) {
		a.desk.Say("The axes already fit this scenario.")
		return
	}
	a.desk.Say("The axes are refitted to this scenario.")
}

func (a *App) toggleTail() {
	style := &a.tabs.Style
	if !a.showsChart(func(f *figure.Figure) bool { return f.ShowsRuin() && f.Kind != figure.Map }) {
		a.desk.Say("z changes the scale of a chart of ruin, and none is on show. Press tab for one.")
		return
	}
	style.ShowsTail = !style.ShowsTail
	if style.ShowsTail {
		a.desk.Say("Ruin is on a logarithmic scale, to show the tail. Press z for the plain one.")
	} else {
		a.desk.Say("Ruin is on a plain scale.")
	}
}

func (a *App) toggleLines() {
	theme := a.desk.Theme
	hasCurve := a.tab().Player.IsOpen() || a.showsChart(func(f *figure.Figure) bool { return f.Kind == figure.Lines && !f.IsHistogram() })
	switch {
	case !theme.WithLines(false).HasDots():
		a.desk.Say("This terminal has no Braille dots, so curves stay as lines.")
	case !hasCurve:
		a.desk.Say("b changes how curves are drawn, and none is on show.")
	case theme.Lines:
		a.desk.Theme = theme.WithLines(false)
		a.desk.Say("Curves are drawn in Braille dots.")
	default:
		a.desk.Theme = theme.WithLines(true)
		a.desk.Say("Curves are drawn with lines.")
	}
}

// dealtYear is how long a year takes in the future that a student is dealt.
const dealtYear = 200 * time.Millisecond

// A yearPassed is the clock of a future that is playing.
type yearPassed struct{}

// keepPlaying asks for the next year, unless it has been asked for.
func (a *App) keepPlaying() {
	player := a.tab().Player
	player.Watch()
	isDealt := a.class() != nil && a.class().IsPlaying()
	if a.awaitsYear || !player.IsGoing() && !isDealt {
		return
	}
	a.awaitsYear = true
	wait := dealtYear
	if player.IsGoing() {
		wait = player.YearTime()
	}
	if a.playsAtOnce {
		wait = 0
	}
	a.do(tea.Tick(wait, func(time.Time) tea.Msg { return yearPassed{} }))
}
