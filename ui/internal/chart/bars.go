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
	p := &plot{Canvas: c.Part(left, 0, c.Width-left, rows), x: f.X, footer: c.Part(0, rows, c.Width, 1)}
	if p.Width < 4 {
		return nil
	}
	p.labelTicks()
	top := 0
	if shown == len(f.Bars) {
		top = (rows - pitch*shown + 1) / 2
	}
	p.Fill(p.zeroColumn(), 0, 1, rows, '▕', canvas.Faint)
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
			p.drawBar(y+row, bar)
		}
	}
	for y := 0; f.X.Holds(f.Target) && y < rows; y++ {
		p.Underlay(max(p.column(f.Target), 1), y, '┆', targetInk)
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
		return "·", canvas.Plain
	}
	return " ", canvas.Plain
}

// zeroColumn is the one whose right edge the bars start from.
func (p *plot) zeroColumn() int { return min(max(p.column(0), 0), p.Width-1) }

func (p *plot) drawBar(y int, bar figure.Bar) {
	if math.IsNaN(bar.Value) {
		return
	}
	zero := p.zeroColumn()
	share := min(max(p.x.Share(bar.Value), 0), 1) - max(p.x.Share(0), 0)
	length := int(math.Ceil(math.Abs(share)*float64((p.Width-1)*eighths) - 1e-9))
	full := solid(p.Theme, bar.Role)
	whole, part := length/eighths, length%eighths
	if share < 0 {
		p.Fill(zero+1-whole, y, whole, 1, full, canvas.Second)
		p.drawLeftEnd(zero-whole, y, part)
	} else {
		p.Fill(zero+1, y, whole, 1, full, fills[bar.Role])
		p.drawRightEnd(zero+1+whole, y, part, fills[bar.Role])
	}
	if p.x.Share(bar.Value) > 1+1e-9 {
		p.Set(p.Width-1, y, '▸', canvas.Plain)
	} else if p.x.Share(bar.Value) < -1e-9 {
		p.Set(0, y, '◂', canvas.Plain)
	}
}

func (p *plot) drawRightEnd(x, y, part int, ink canvas.Ink) {
	if part > 0 {
		p.Set(x, y, widenedBlocks[part], ink)
	}
}

func (p *plot) drawLeftEnd(x, y, part int) {
	switch {
	case part == 0:
	case p.Theme.HasTones():
		p.SetOn(x, y, widenedBlocks[eighths-part], canvas.Second, canvas.Reversed)
	case part > 2:
		p.Set(x, y, '▐', canvas.Second)
	}
}
