package chart

import (
	"math"
	"slices"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A legendEntry is a sample of a series and its name.
type legendEntry struct {
	sample, name string
	ink          canvas.Ink
	// An optional entry comes and goes, so it never takes a row from the plot, which would move the axes.
	optional bool
}

func legend(c canvas.Canvas, f *figure.Figure) (entries []legendEntry) {
	switch f.Kind {
	case figure.Map:
		return mapLegend(c.Theme, f)
	case figure.Lives:
		return livesLegend()
	case figure.Boxes:
		earlier := earlierEntry(f)
		return append(boxKey(c, false, c.Width-4-c.Measure(f.X.Title())-widthOf(c, earlier)), earlier...)
	case figure.Lines:
		entries = lineLegend(c.Theme, f)
	case figure.Bars:
		if !math.IsNaN(f.Target) {
			entries = append(entries, legendEntry{"┆", f.TargetName(), targetInk, true})
		}
	}
	if f.ShowsRuin() && (f.Y.Log || f.Kind == figure.Bars && f.X.Log) {
		entries = slices.Insert(entries, 0, legendEntry{name: "log", optional: true})
	}
	return entries
}

func (e *legendEntry) text() string {
	if e.sample == "" {
		return " " + e.name + " "
	}
	return " " + e.sample + " " + e.name + " "
}

func (e *legendEntry) draw(c canvas.Canvas, x, y int) int {
	end := c.Text(x, y, e.text(), canvas.Plain)
	c.Text(x+1, y, e.sample, e.ink)
	return end
}

func widthOf(c canvas.Canvas, entries []legendEntry) (width int) {
	for _, e := range entries {
		width += c.Measure(e.text())
	}
	return width
}

// drawFooter puts the axis's title on the bottom border, and the legend beside
// it if there is room, or else on rows of its own. It returns what is left.
func drawFooter(frame, inside canvas.Canvas, title string, entries []legendEntry) canvas.Canvas {
	border := frame.Part(1, frame.Height-1, frame.Width-2, 1)
	if title != "" {
		title = " " + title + " "
	}
	room := border.Width - frame.Measure(title)
	isOptional := func(e legendEntry) bool { return e.optional }
	needed := slices.DeleteFunc(slices.Clone(entries), isOptional)
	if widthOf(frame, needed) > room {
		inside = drawLegendRows(inside, needed)
		entries = slices.DeleteFunc(entries, func(e legendEntry) bool { return !e.optional })
	}
	for i := len(entries) - 1; i >= 0 && widthOf(frame, entries) > room; i-- {
		if entries[i].optional {
			entries = slices.Delete(entries, i, i+1)
		}
	}
	x := border.Width - widthOf(frame, entries)
	border.Part(0, 0, x, 1).Centre(0, title, canvas.Plain)
	for _, e := range entries {
		x = e.draw(border, x, 0)
	}
	return inside
}

func drawLegendRows(c canvas.Canvas, entries []legendEntry) canvas.Canvas {
	mostRows := c.Height / 3
	x, rows := c.Width, 0
	for _, e := range entries {
		if x+c.Measure(e.text()) > c.Width+1 {
			x = 0
			rows++
		}
		if rows > mostRows {
			break
		}
		e.draw(c.Part(0, rows-1, c.Width, 1), x, 0)
		x += c.Measure(e.text()) - 1
	}
	rows = min(rows, mostRows)
	return c.Part(0, rows, c.Width, c.Height-rows)
}
