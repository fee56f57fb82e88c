package chart

import (
	"fmt"
	"math"
	"slices"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// widenedBlocks[n] fills n eighths of a cell from the left.
var widenedBlocks = []rune(" ▏▎▍▌▋▊▉█")

// drawBars draws each bar sideways from a zero line, with its name and its figure.
func drawBars(c canvas.Canvas, f *figure.Figure) ruler {
	rows := c.Height - 1
	shown := len(f.Bars)
	if shown > rows {
		shown = rows - 1
		c.Text(1, shown, fmt.Sprintf("and %d more", len(f.Bars)-shown), canvas.Faint)
	}
	first := max(f.Cursor+1-shown, 0)
	bars := f.Bars[first : first+shown]
	// The room for figures is fixed, so that the bars stay put as digits come and go.
	figureWidth, nameWidth := len("19.1% +0.4")+1, 0
	for _, bar := range bars {
		nameWidth = max(nameWidth, c.Measure(bar.Name))
		figureWidth = max(figureWidth, c.Measure(format.Measure(bar.Measure)))
	}
	nameWidth = min(nameWidth, c.Width*2/5)
	left := nameWidth + figureWidth + 3
	pitch := min(rows/max(shown, 1), 4)
	// With rows to spare, names go above the bars and leave them the whole width.
	stacked := pitch >= 2 && left > c.Width/3
	thickness := max(pitch-1, 1)
	if stacked {
		left = 1
		thickness = max(pitch-2, 1)
	}
	p := plotBeside(c, left)
	if p.Width < 4 {
		return nil
	}
	p.layAcross(f.X, 1, 0, onEdges, f.X.TickLabel)
	top := 0
	if shown == len(f.Bars) {
		top = (rows - pitch*shown + 1) / 2
	}
	p.Fill(p.zeroEdge(f)-1, 0, 1, rows, '▕', canvas.Faint)
	for i, bar := range bars {
		y := top + i*pitch
		mark, ink := barMark(f, first+i)
		if stacked {
			c.Text(left+2, y, mark+bar.Name+": "+format.Measure(bar.Measure)+" ", ink)
			y++
		} else {
			c.Part(0, y+thickness/2, nameWidth+1, 1).Text(0, 0, mark+bar.Name, ink)
			c.Part(0, y+thickness/2, left, 1).Right(0, format.Measure(bar.Measure), ink)
		}
		for row := range thickness {
			p.drawBar(y+row, bar, f)
		}
	}
	if f.X.Holds(f.Target) {
		p.drawDown(p.column(f.Target), '┆', targetInk)
	}
	return func(point, _, fromBottom int) float64 { return p.rowsFrom(top+(point-first)*pitch+pitch/2, fromBottom) }
}

// barMark points out the bar that is being read, or the present one among a knob's choices.
func barMark(f *figure.Figure, i int) (string, canvas.Ink) {
	isChoice := slices.ContainsFunc(f.Bars, func(b figure.Bar) bool { return b.Role != figure.Present }) && f.ShowsRuin()
	switch {
	case i == f.Cursor:
		return "▸", cursorInk
	case isChoice && f.Bars[i].Role == figure.Present:
		return "●", canvas.Strong
	case isChoice && f.Bars[i].Role.IsEarlier():
		return "○", canvas.Plain
	}
	return " ", canvas.Plain
}

// zeroEdge is the boundary between columns that the bars start from.
func (p *plot) zeroEdge(f *figure.Figure) int {
	return int(math.Round(p.x.at(min(max(0, f.X.Low), f.X.High))))
}

// drawBar draws a chance of ruin in red, and a negative figure in a colour of its own.
func (p *plot) drawBar(y int, bar figure.Bar, f *figure.Figure) {
	if math.IsNaN(bar.Value) {
		return
	}
	zero, end := p.zeroEdge(f), p.x.at(bar.Value)
	cells := min(max(end, 0), float64(p.Width)) - float64(zero)
	length := int(math.Ceil(math.Abs(cells)*eighths - rounding))
	full, ink := solid(p.Theme, bar.Role), boxInk(bar.Role, f.ShowsRuin())
	whole, part := length/eighths, length%eighths
	switch {
	case bar.Value < 0:
		if !bar.Role.IsEarlier() {
			ink = canvas.Second
		}
		p.Fill(zero-whole, y, whole, 1, full, ink)
		p.drawLeftEnd(zero-whole-1, y, part, ink)
	case cells > 0:
		p.Fill(zero, y, whole, 1, full, ink)
		if part > 0 {
			p.Set(zero+whole, y, widenedBlocks[part], ink)
		}
	}
	if end > float64(p.Width) {
		p.Set(p.Width-1, y, '▸', canvas.Plain)
	} else if end < 0 && bar.Value < 0 {
		p.Set(0, y, '◂', canvas.Plain)
	}
}

func (p *plot) drawLeftEnd(x, y, part int, ink canvas.Ink) {
	switch {
	case part == 0:
	case p.Theme.HasTones():
		p.SetOn(x, y, widenedBlocks[eighths-part], ink, canvas.Reversed)
	case part > 2:
		p.Set(x, y, '▐', ink)
	}
}
