package app

import (
	"fmt"
	"slices"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// A panelLayout is where the rows of the left panel fall, counted inside its frame.
type panelLayout struct {
	knobRows, readingRows, resultsTop int
	// results are the rows in view, and hidden counts the measures below them.
	results []resultRow
	hidden  int
}

func (a *App) layOutPanel(width, height int) (l panelLayout) {
	rows := a.resultRows(width - 2)
	l.knobRows = len(a.knobs()) + 1
	if a.class() != nil {
		l.knobRows = min(l.knobRows-1, max(height-3-len(rows), 3))
	} else if a.scenario.Read != nil {
		l.readingRows = 2
	}
	l.resultsTop = l.knobRows + l.readingRows + 1
	chosen, _ := a.chosenMeasure()
	l.results, l.hidden = inView(rows, max(height-2-l.resultsTop, 1), chosen.Key)
	return l
}

func (a *App) drawPanel(c canvas.Canvas) {
	title := "Scenario"
	if a.scenario.Name != a.scenario.ModelName() && a.class() == nil {
		title = a.scenario.Name
	}
	inside, l := c.Frame(title), a.layOutPanel(c.Width, c.Height)
	knobs := a.knobs()
	chosen, _ := a.chosenKnob()
	first := max(slices.IndexFunc(knobs, func(k knob) bool { return k.Key == chosen.Key })+1-l.knobRows, 0)
	for i, k := range knobs[first:min(first+l.knobRows, len(knobs))] {
		a.drawKnob(inside.Part(0, i, inside.Width, 1), k, a.browser() == nil && k.Key == chosen.Key)
	}
	if a.class() == nil {
		drawRow(inside.Part(0, len(knobs), inside.Width, 1), "More…", "", a.cursor == len(knobs) && a.browser() == nil)
	}
	if read := a.scenario.Read; l.readingRows > 0 {
		drawRow(inside.Part(0, l.knobRows, inside.Width, 1), "Policies read", format.Grouped(read.Policies, 0), false)
		drawRow(inside.Part(0, l.knobRows+1, inside.Width, 1), "Total "+read.TotalOf, format.Short(read.Total, sim.Money), false)
	}
	if notes := len(a.notes()); notes > 0 && a.class() == nil {
		start := c.Part(0, 0, c.Width-1, 1).Right(0, fmt.Sprintf(" notes (n): %d ", notes), canvas.Second)
		c.Part(2, 0, start-2, 1).Text(0, 0, title, canvas.Strong)
	}
	a.drawResults(c.Part(0, l.resultsTop, c.Width, c.Height-l.resultsTop), l)
}

func chosenOr(ink canvas.Ink, chosen bool) canvas.Ink {
	if chosen {
		return canvas.Chosen
	}
	return ink
}

func drawRow(c canvas.Canvas, label, value string, chosen bool) {
	ink := canvas.Plain
	if chosen {
		ink = canvas.Chosen
		c.Fill(0, 0, c.Width, 1, ' ', ink)
		c.Set(0, 0, '▸', ink)
	}
	c.Part(1, 0, c.Right(0, value+" ", ink)-2, 1).Text(0, 0, label, ink)
}
