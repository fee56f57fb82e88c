package chart

import (
	"math"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A plot is the area inside the axes, and how values map onto it.
type plot struct {
	canvas.Canvas
	x figure.Axis
	// margin is the columns kept clear at each side. Rows rise by perRow from bottom.
	margin         int
	bottom, perRow float64
}

func (p *plot) column(x float64) int {
	return p.margin + int(math.Round(min(max(p.x.Share(x), -1), 2)*float64(p.Width-1-2*p.margin)))
}

func (p *plot) valueAt(column float64) float64 {
	return p.x.Along((column - float64(p.margin)) / float64(max(p.Width-1-2*p.margin, 1)))
}

// level is a value's height in rows above the bottom one.
func (p *plot) level(y float64) float64 {
	return min(max((y-p.bottom)/p.perRow, 0), float64(p.Height-1))
}

func (p *plot) row(y float64) int { return p.Height - 1 - int(math.Round(p.level(y))) }

// rowScale chooses what a row is worth so that round ticks fall exactly on rows.
func rowScale(a *figure.Axis, rows int) (bottom, perRow, step float64) {
	span := a.High - a.Low
	fewestRows := min(1+rows/6, 3)
	if a.Unit == sim.Probability && rows < 8 {
		fewestRows = 1
	}
	perRow = math.Inf(1)
	for candidate := range figure.RoundSteps(span / float64(rows)) {
		if candidate > 10*span || candidate > span && !math.IsInf(perRow, 1) {
			break
		}
		for rowsPerTick := fewestRows; rowsPerTick <= max(rows/3, min(rows/2, 3), 1) && (candidate >= 1 || !a.IsWhole()); rowsPerTick++ {
			worth := candidate / float64(rowsPerTick)
			// A value within half a row of the edge still rounds onto it.
			low, high := math.Round(a.Low/worth), math.Round(a.High/worth)
			if high-low < float64(rows) && worth < 0.9*perRow {
				bottom, perRow, step = low*worth, worth, candidate
			}
		}
	}
	if math.IsInf(perRow, 1) {
		return a.Low, span / float64(max(rows-1, 1)), span
	}
	return bottom, perRow, step
}

// newPlot draws the axes, and the line at the figure's reference level.
func newPlot(c canvas.Canvas, f *figure.Figure, margin int) *plot {
	p := &plot{x: f.X, margin: margin}
	rows := c.Height - 1
	var ticks []float64
	if f.Kind == figure.Map {
		p.bottom, p.perRow, ticks = f.Y.Low, (f.Y.High-f.Y.Low)/float64(max(rows-1, 1)), f.Y.Ticks(rows/2+1)
	} else {
		var step float64
		p.bottom, p.perRow, step = rowScale(&f.Y, rows)
		top := p.bottom + p.perRow*float64(rows-1)
		if f.Y.Unit == sim.Probability {
			top = min(top, 1)
		}
		ticks = figure.Multiples(step, p.bottom, top)
	}
	labelWidth := 4
	for _, tick := range ticks {
		labelWidth = max(labelWidth, c.Measure(f.Y.TickLabel(tick)))
	}
	labelWidth = min(labelWidth, c.Width/3)
	p.Canvas = c.Part(labelWidth+1, 0, c.Width-labelWidth-1, rows)
	labels := c.Part(0, 0, labelWidth, rows)
	rowOf := p.row
	if f.Kind == figure.Map {
		rowOf = func(y float64) int { return mapRow(p, f, y) }
	}
	c.Fill(labelWidth, 0, 1, rows, '│', canvas.Faint)
	for _, tick := range ticks {
		labels.Right(rowOf(tick), f.Y.TickLabel(tick), canvas.Plain)
		c.Set(labelWidth, rowOf(tick), '┤', canvas.Faint)
	}
	if !math.IsNaN(f.Reference) {
		row, ink := p.row(f.Reference), canvas.Warning
		if f.Y.Low >= f.Reference {
			ink = canvas.Faint
		}
		labels.Fill(0, row, labelWidth, 1, ' ', canvas.Plain)
		labels.Right(row, f.Y.TickLabel(f.Reference), canvas.Plain)
		c.Set(labelWidth, row, '┼', canvas.Faint)
		p.Fill(0, row, p.Width, 1, '─', ink)
	}
	return p
}

// label writes the ticks under the plot, leaving out any that would touch the last.
func (p *plot) label(c canvas.Canvas, ticks []float64) {
	offset, free := c.Width-p.Width, 0
	for _, tick := range ticks {
		text := p.x.TickLabel(tick)
		width := c.Measure(text)
		if x := min(offset+p.column(tick)-width/2, c.Width-width); x >= free {
			free = c.Text(x, c.Height-1, text, canvas.Plain) + 1
		}
	}
}

// roundTicks returns as many ticks as have room for their labels.
func (p *plot) roundTicks() []float64 {
	widest := 0
	for _, tick := range p.x.Ticks(p.Width / 6) {
		widest = max(widest, p.Measure(p.x.TickLabel(tick)))
	}
	return p.x.Ticks(min(p.Width/(widest+3)+1, 12))
}
