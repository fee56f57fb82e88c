package app

import (
	"runtime"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/lesson"
)

func (a *App) showHelp() {
	a.overlay = &page{title: "Help", terms: Keys(), text: "\n" + paragraphs([]string{
		"A figure after ± is one standard error: the truth is within two of them 19 times in 20. " +
			"A value in brackets has no effect just now.",
		figure.BoxLegend + " The median is where the two tones meet. Below the line is ruin. An arrow at the edge means that more lies beyond.",
		"The ghost, marked \"before\", is where you began to turn the knob. A pinned run takes its place.",
	})}
}

func (a *App) showGlossary() {
	p := &page{title: "Glossary"}
	for _, term := range lesson.Glossary {
		p.terms = append(p.terms, scenarios.Info{Name: term.Word, Title: term.Meaning})
	}
	a.overlay = p
}

func (a *App) back() {
	if a.taskJob.running {
		a.taskJob.stop()
		a.say("Stopped.")
		return
	}
	if len(a.chartsRead()) > 0 {
		a.reading = reading{}
		return
	}
	a.screen.back(a)
}

func (a *App) toggleBrowser() { a.toggle(a.browser() != nil, new(browser)) }

func (a *App) switchModel(pressed string) {
	step, isStep := directions[pressed]
	if isStep {
		a.switchTo((slices.Index(a.tabs, a.tab) + step + len(a.tabs)) % len(a.tabs))
	} else {
		a.switchTo(int(pressed[0] - '1'))
	}
}

func (a *App) chooseChart() {
	items := []scenarios.Info{{Name: figure.OverviewKey, Title: "The main charts together"}}
	for _, f := range a.charts() {
		items = append(items, scenarios.Info{Name: f.Key, Title: f.Title})
	}
	a.pick("Charts", items, a.showChart)
}

func (a *App) togglePresenting() {
	if c := a.class(); c != nil {
		c.isPresented = !c.isPresented
		return
	}
	a.toggle(a.isPresenting(), presenting{})
	a.screen.moveCursor(a, 0)
}

func (a *App) nextTheme() {
	a.Theme = a.Theme.Next()
	a.say("Theme: " + string(a.Theme.Background) + ".")
}

func (a *App) suspend() {
	if !a.Guest && runtime.GOOS != "windows" {
		a.do(tea.Suspend)
	}
}
