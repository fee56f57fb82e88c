package app

import (
	"fmt"
	"math"
	"slices"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// From this width a change fits beside its measure.
const wideEnoughForChanges, changeWidth = 52, 16

// A resultRow is a group's heading, a measure or the change in one.
type resultRow struct {
	heading string
	sim.Quantity
	isChange bool
}

// groups are the model's own or, in a lesson, one group of the measures that it speaks of.
func (a *App) groups() []scenarios.Group {
	if a.class() == nil {
		return a.scenario.Briefing().Groups
	}
	wanted := a.class().measures()
	isUnwanted := func(q sim.Quantity) bool { return !slices.Contains(wanted, q.Key) }
	return []scenarios.Group{{Measures: slices.DeleteFunc(a.scenario.Model.Measures(), isUnwanted)}}
}

// measures lists the results in the order of their rows.
func (a *App) measures() (all []sim.Quantity) {
	for _, group := range a.groups() {
		all = append(all, group.Measures...)
	}
	return all
}

// resultRows gives a change its own row where it has no room beside its measure: for the headline, or for all if a run is pinned.
func (a *App) resultRows(width int) (rows []resultRow) {
	for i, group := range a.groups() {
		if i > 0 {
			rows = append(rows, resultRow{heading: group.Name})
		}
		for _, q := range group.Measures {
			rows = append(rows, resultRow{Quantity: q})
			if _, known := a.changes[q.Key]; known && width < wideEnoughForChanges && (i == 0 || a.pinned != nil) {
				rows = append(rows, resultRow{Quantity: q, isChange: true})
			}
		}
	}
	return rows
}

// inView scrolls to the chosen measure. A last change may spill onto the border, so that it stays with its measure.
func inView(rows []resultRow, height int, chosen string) (shown []resultRow, hidden int) {
	at := slices.IndexFunc(rows, func(r resultRow) bool { return r.Key == chosen && r.heading == "" })
	first := max(at+1-height, 0)
	end := min(first+height, len(rows))
	if end < len(rows) && rows[end].isChange {
		end++
	}
	for _, row := range rows[end:] {
		if row.heading == "" && !row.isChange {
			hidden++
		}
	}
	if end > first && rows[end-1].heading != "" {
		end--
	}
	return rows[first:end], hidden
}

// drawResults fills the panel from the rule above the results to the bottom border.
func (a *App) drawResults(c canvas.Canvas, l panelLayout) {
	c.Rule(0, '├', '┤', "Results")
	rule := c.Part(0, 0, c.Width-1, 1)
	if l.hidden > 0 {
		rule = rule.Part(0, 0, rule.Right(0, fmt.Sprintf(" ▼ %d more ", l.hidden), canvas.Faint), 1)
	}
	if a.pinned != nil && a.changes == nil && a.class() == nil {
		rule.Right(0, " pinned ", canvas.Pinned)
	}
	chosen, _ := a.chosenMeasure()
	for i, row := range l.results {
		line := c.Part(1, i+1, c.Width-2, 1)
		switch {
		case row.heading != "":
			line.Text(1, 0, row.heading, canvas.Accent)
		case row.isChange:
			was, change, ink := a.changeIn(row.Key)
			line.Dimmed(a.isStale()).Right(0, " "+was+"  "+change+" ", ink)
		default:
			a.drawMeasure(line, row.Quantity, row.Key == chosen.Key)
		}
	}
}

// changeIn says what a measure was in the earlier run, and how far it has moved. Both are empty if that is not known.
func (a *App) changeIn(key string) (was, change string, ink canvas.Ink) {
	difference, known := a.changes[key]
	earlier, role, _ := a.earlier()
	if !known {
		return "", "", canvas.Plain
	}
	was, _ = format.Parts(earlier.Measure(key), true)
	change = format.Change(difference)
	const rounding = 1e-9
	if max(math.Abs(difference.Value), difference.SE) <= rounding*math.Abs(earlier.Measure(key).Value) {
		change = "no change"
	}
	if role == figure.Pinned {
		return "pinned " + was, change, canvas.Pinned
	}
	return "was " + was, change, canvas.Second
}

func (a *App) drawMeasure(c canvas.Canvas, q sim.Quantity, chosen bool) {
	m, value := a.shown.Measure(q.Key), "…"
	if m.Key != "" && (a.shown.Result.Paths > 0 || !math.IsNaN(m.Value)) {
		value = format.Measure(m)
	}
	c = c.Dimmed(a.isStale() && !chosen)
	row := c
	if a.changes != nil && c.Width >= wideEnoughForChanges {
		_, change, ink := a.changeIn(q.Key)
		c.Right(0, change+" ", ink)
		row = c.Part(0, 0, c.Width-changeWidth, 1)
	}
	drawRow(row, q.Label, value, chosen)
	if q.Key == a.measure && !chosen && a.class() == nil {
		c.Set(0, 0, '•', canvas.Accent)
	}
}
