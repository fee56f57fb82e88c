// Package chart draws figures in terminal cells. A chart is a pure function of its figure and its size.
package chart

import (
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A legendEntry is a sample of a series and its name.
type legendEntry struct {
	sample, name string
	ink          canvas.Ink
}

// Draw fills the canvas with the figure, framed.
func Draw(c canvas.Canvas, f *figure.Figure) {
	title := f.Title
	if f.Kind == figure.Boxes {
		title = f.Y.Title()
	}
	inside := c.Frame(title)
	if inside.Width < 16 || inside.Height < 3 {
		return
	}
	// The title of box plots, ruin curves and bars already says what is measured.
	if named := strings.HasPrefix(f.Title, f.Y.Label) || f.Y.Unit == sim.Probability && inside.Height < 12; !named && inside.Height > 5 {
		inside.Text(1, 0, "↑ "+f.Y.Title(), canvas.Faint)
		inside = inside.Part(0, 1, inside.Width, inside.Height-1)
	}
	inside = drawFooter(c, inside, f.X.Title(), legend(f))
	switch f.Kind {
	case figure.Bars:
		drawBars(inside, f)
	case figure.Map:
		drawMap(inside, f)
	case figure.Boxes:
		drawBoxes(inside, f)
	case figure.Lines:
		drawLines(inside, f)
	}
}

func legend(f *figure.Figure) []legendEntry {
	switch f.Kind {
	case figure.Map:
		return mapLegend(f)
	case figure.Lines:
		return lineLegend(f)
	case figure.Boxes:
		if len(f.PinnedBoxes) > 0 {
			return []legendEntry{{"▒", "pinned", canvas.Pinned}}
		}
	}
	return nil
}

// drawFooter puts the axis's title on the bottom border, and the legend beside
// it if there is room, or else on rows of its own. It returns what is left.
func drawFooter(frame, inside canvas.Canvas, title string, entries []legendEntry) canvas.Canvas {
	border := frame.Part(1, frame.Height-1, frame.Width-2, 1)
	widths, total := make([]int, len(entries)), 0
	for i, e := range entries {
		widths[i] = frame.Measure(e.sample+e.name) + 3
		total += widths[i]
	}
	draw := func(on canvas.Canvas, x, y int, e legendEntry) {
		on.Text(on.Text(x, y, " "+e.sample, e.ink), y, " "+e.name+" ", canvas.Plain)
	}
	title = " " + title + " "
	if frame.Measure(title)+total+2 <= border.Width {
		x := border.Width - total
		border.Part(0, 0, x, 1).Centre(0, title, canvas.Plain)
		for i, e := range entries {
			draw(border, x, 0, e)
			x += widths[i]
		}
		return inside
	}
	border.Centre(0, title, canvas.Plain)
	x, rows := inside.Width, 0
	for i, e := range entries {
		if x+widths[i] > inside.Width+1 {
			x, rows = 0, rows+1
		}
		if rows <= inside.Height/4 {
			draw(inside, x, rows-1, e)
		}
		x += widths[i]
	}
	rows = min(rows, inside.Height/4)
	return inside.Part(0, rows, inside.Width, inside.Height-rows)
}
