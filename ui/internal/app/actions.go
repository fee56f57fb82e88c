package app

import (
	"runtime"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/lesson"
)

func (a *App) showHelp() {
	a.dialog = &page{title: "Help", terms: Keys(), text: "\n" + paragraphs([]string{
		"A figure after ± is one standard error: the truth is within two of them 19 times in 20. A value in brackets has no effect just now.",
		figure.BoxLegend + " The double line is the median.",
	})}
}

func (a *App) showGlossary() {
	p := &page{title: "Glossary"}
	for _, term := range lesson.Glossary {
		p.terms = append(p.terms, scenarios.Info{Name: term.Word, Title: term.Meaning})
	}
	a.dialog = p
}

func (a *App) back() {
	switch {
	case a.taskJob.running:
		a.taskJob.stop()
		a.say("Stopped.")
	case a.class != nil:
		a.endLesson()
	case a.browser != nil:
		a.browser = nil
	case a.presenting:
		a.presenting = false
	default:
		a.showChart("")
	}
}

func (a *App) toggleBrowser() {
	if a.browser != nil {
		a.browser = nil
	} else {
		a.browse(false)
	}
}

func (a *App) switchModel(pressed string) {
	for i, t := range a.tabs {
		if step := directions[pressed]; step == 0 && pressed[0] == byte('1'+i) || step != 0 && t == a.tab {
			a.switchTo((i + step + len(a.tabs)) % len(a.tabs))
			return
		}
	}
}

func (a *App) chooseChart() {
	items := []scenarios.Info{{Name: "overview", Title: "The main charts together"}}
	for _, f := range a.charts() {
		items = append(items, scenarios.Info{Name: f.Key, Title: f.Title})
	}
	a.pick("Charts", items, a.showChart)
}

func (a *App) togglePresenting() {
	a.presenting, a.browser = !a.presenting, nil
	a.moveCursor(0)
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
