package app

import (
	"fmt"
	"math"
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// From this width a difference from the pinned run fits beside its measure.
const wideEnoughForChanges = 52

// measures returns the rows of the results panel.
func (a *App) measures() []sim.Quantity {
	all := a.scenario.Model.Measures()
	if a.class() == nil {
		return all
	}
	return slices.DeleteFunc(all, func(q sim.Quantity) bool {
		return !slices.Contains(a.class().step().Measures, q.Key) && (len(a.class().step().Measures) > 0 || q.Key != study.Headline)
	})
}

// A panelLayout is where the rows of the left panel fall, counted inside its frame.
type panelLayout struct {
	knobRows, readingRows int
	// firstMeasure is the one at the top of the results, and each takes measureHeight rows.
	resultsTop, firstMeasure, measureHeight, measuresShown int
}

func (a *App) layOutPanel(width, height int) (l panelLayout) {
	l.knobRows, l.measureHeight = len(a.knobs())+1, 1
	if a.changes != nil && a.class() == nil && width-2 < wideEnoughForChanges {
		l.measureHeight = 2
	}
	if a.class() != nil {
		l.knobRows = min(l.knobRows-1, max(height-3-len(a.measures()), 3))
	} else if a.scenario.Read != nil {
		l.readingRows = 2
	}
	l.resultsTop = l.knobRows + l.readingRows + 1
	l.measuresShown = max((height-2-l.resultsTop)/l.measureHeight, 1)
	if a.class() == nil {
		l.firstMeasure = max(min(a.cursor-a.moreRow(), len(a.measures()))-l.measuresShown, 0)
	}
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
	c.Rule(l.resultsTop, '├', '┤', "Results")
	if a.pinned != nil && a.class() == nil {
		label := " pinned "
		if a.changes != nil {
			label = " change from pinned "
		}
		c.Part(0, l.resultsTop, c.Width-1, 1).Right(0, label, canvas.Pinned)
	}
	all := a.measures()
	chosenMeasure, _ := a.chosenMeasure()
	for i, q := range all[l.firstMeasure:min(l.firstMeasure+l.measuresShown, len(all))] {
		a.drawMeasure(inside.Part(0, l.resultsTop+i*l.measureHeight, inside.Width, l.measureHeight), q, q.Key == chosenMeasure.Key)
	}
	bottom := c.Part(1, c.Height-1, c.Width-2, 1)
	if hidden := len(all) - l.firstMeasure - l.measuresShown; hidden > 0 {
		bottom.Right(0, fmt.Sprintf(" ▼ %d more ", hidden), canvas.Faint)
	}
	if notes := len(a.notes()); notes > 0 && a.class() == nil {
		bottom.Text(0, 0, fmt.Sprintf(" notes (n): %d ", notes), canvas.Second)
	}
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

func (a *App) drawMeasure(c canvas.Canvas, q sim.Quantity, chosen bool) {
	m, value := a.shown.Measure(q.Key), "…"
	if m.Key != "" && (a.shown.Result.Paths > 0 || !math.IsNaN(m.Value)) {
		value = format.Measure(m)
	}
	c = c.Dimmed(a.isStale() && !chosen)
	row := c
	if change, known := a.changes[q.Key]; known && (c.Height > 1 || c.Width >= wideEnoughForChanges) {
		c.Right(c.Height-1, format.Change(change)+" ", canvas.Pinned)
		if c.Height == 1 {
			row = c.Part(0, 0, c.Width-16, 1)
		}
	}
	drawRow(row, q.Label, value, chosen)
	if q.Key == a.measure && !chosen && a.class() == nil {
		c.Set(0, 0, '•', canvas.Accent)
	}
}
