package app

import "ruinlab/ui/internal/canvas"

// exploring is the main screen: the knobs and results beside the charts.
type exploring struct{}

func (exploring) layOut(a *App) layout { return sideBySide(a.body(), a.panelWidth()) }

func (exploring) draw(a *App, c canvas.Canvas, l layout) { a.drawPanel(l.panel.of(c)) }

func (exploring) hints() []hint {
	return append(knobHints(),
		hint{"tab", "chart"}, hint{"z", "log"}, hint{"L", "learn"}, hint{",.", "read"}, hint{"p", "pin"}, hint{"1-3", "model"},
		hint{"g", "goal"}, hint{"s", "save"}, hint{"o", "open"}, hint{"e", "export"}, hint{"u", "undo"},
		hint{"/", "search"}, hint{"f", "present"})
}

func (exploring) chosenKnob(a *App) (knob, bool) {
	knobs := a.knobs()
	if a.cursor >= len(knobs) {
		return knob{}, false
	}
	return knobs[a.cursor], true
}

// The cursor runs down the knobs, then over "More", then down the measures.
func (exploring) moveCursor(a *App, rows int) {
	a.cursor = min(max(a.cursor+rows, 0), a.moreRow()+len(a.measures()))
}

func (exploring) point(a *App, p pointer) {
	l := a.screen.layOut(a)
	switch {
	case p.y == 0:
		a.pointAtTabs(p)
	case l.panel.holds(p.x, p.y):
		a.pointAtPanel(l.panel, p)
	case l.charts.holds(p.x, p.y) && p.wheel != 0:
		a.nextChart(-p.wheel)
	default:
		a.readAt(p)
	}
}

func (exploring) back(a *App) {
	if a.chartIndex() < 0 {
		a.dropGhost()
		a.refit()
	}
	a.showChart("")
}
