package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

const (
	targetInk = canvas.Third
	cursorInk = canvas.Second
	// A block character divides a cell into eighths.
	eighths = 8
)

// A plot is the area inside the axes, and how values map onto it.
type plot struct {
	canvas.Canvas
	x, y scale
	// footer is the whole row below, of which the plot starts at column left.
	footer canvas.Canvas
	left   int
}

func (p *plot) column(x float64) int { return p.x.cell(x) }

// valueAt is the value in the middle of a column, or between two.
func (p *plot) valueAt(column float64) float64 { return p.x.valueAt(column + 0.5) }

// row is the one that holds a value, or the nearest.
func (p *plot) row(y float64) int { return p.Height - 1 - p.y.nearest(y) }

// plotBeside returns a plot with no scales yet, to the right of some columns and above the last row.
func plotBeside(c canvas.Canvas, left int) *plot {
	rows := c.Height - 1
	return &plot{Canvas: c.Part(left, 0, c.Width-left, rows), footer: c.Part(0, rows, c.Width, 1), left: left}
}

// newPlot lays out and labels the vertical axis. A tick on an edge is marked at the foot of its label's row.
func newPlot(c canvas.Canvas, y figure.Axis, origin, within float64) *plot {
	const leastLabelWidth, shortPlot, tallPlot = 4, 7, 20
	rows := c.Height - 1
	s := newScale(y, rows, origin, within, func(float64) int {
		if y.Log || y.Names != nil {
			return 1
		}
		return 1 + min(rows/shortPlot, 1) + rows/tallPlot
	})
	labelWidth := leastLabelWidth
	for _, tick := range s.ticks {
		labelWidth = max(labelWidth, c.Measure(y.TickLabel(tick)))
	}
	axis := min(labelWidth, c.Width/3)
	p := plotBeside(c, axis+1)
	p.y = s
	mark := '▁'
	if within == inMiddles {
		mark = '┤'
		c.Fill(axis, 0, 1, rows, '│', canvas.Faint)
	}
	for _, tick := range s.ticks {
		c.Part(0, 0, axis, rows).Right(p.row(tick), y.TickLabel(tick), canvas.Plain)
		c.Set(axis, p.row(tick), mark, canvas.Faint)
	}
	return p
}

// layAcross lays out and labels the horizontal axis, which keeps some columns free at each end.
func (p *plot) layAcross(x figure.Axis, margin int, origin, within float64, label func(float64) string) {
	leastPitch := func(step float64) int {
		const gap, mostLabels = 2, 12
		if x.Names != nil {
			return 1
		}
		return max(p.widestLabel(x, origin, step, label)+gap, p.Width/mostLabels)
	}
	// The last label must be able to stand in the middle of its column.
	spare := max(margin, 1-(p.footer.Width-p.left-p.Width))
	s := newScale(x, p.Width-margin-spare, origin, within, leastPitch)
	p.x = s
	p.x.cells = p.Width
	p.x.Low, p.x.High = s.valueAt(-float64(margin)), s.valueAt(float64(s.cells+spare))
	for _, tick := range s.ticks {
		p.label(p.x.at(tick), label(tick))
	}
}

// widestLabel looks at the two ticks at each end of an axis, which have the most digits before and after the point.
func (p *plot) widestLabel(x figure.Axis, origin, step float64, label func(float64) string) (widest int) {
	low, high := x.Low-origin, x.High-origin
	tick := func(steps float64) float64 { return origin + steps*step }
	if x.Log {
		low, high = math.Log10(x.Low), math.Log10(x.High)
		tick = func(steps float64) float64 { return math.Pow(10, steps*step) }
	}
	first, last := math.Ceil(low/step-rounding), math.Floor(high/step+rounding)
	for _, steps := range []float64{first, min(first+1, last), max(last-1, first), last} {
		widest = max(widest, p.Measure(label(tick(steps))))
	}
	return widest
}

// label centres text under a place, unless it would be cut off or touch a label that is already there.
func (p *plot) label(at float64, text string) {
	width := p.Measure(text)
	start := p.left + int(math.Floor(at-float64(width)/2+0.5-rounding))
	if start+width == p.footer.Width+1 {
		start--
	}
	if start >= 0 && start+width <= p.footer.Width && isBlank(p.footer, start-1, 0, width+2) {
		p.footer.Text(start, 0, text, canvas.Plain)
	}
}

func isBlank(c canvas.Canvas, x, y, width int) bool {
	for i := range width {
		if c.At(x+i, y) != ' ' {
			return false
		}
	}
	return true
}

// drawReference draws the level that values are compared with, through the cells that nothing else has taken.
// It is red, and says so, along the columns in which there is ruin below it.
func (p *plot) drawReference(f *figure.Figure, reach int) {
	if !p.y.Holds(f.Reference) {
		return
	}
	row, line := p.row(f.Reference), '─'
	if within := p.y.at(f.Reference) - float64(p.y.nearest(f.Reference)); within < 0.25 {
		line = '▁'
	}
	from, to := 1, 0
	if f.HasRuinLine() {
		from, to = max(p.column(max(f.RuinFrom, p.x.Low))-reach, 0), min(p.column(min(f.RuinTo, p.x.High))+reach, p.Width-1)
		p.nameRuin(f, row+1, to)
	}
	for x := range p.Width {
		ink := canvas.Faint
		if x >= from && x <= to {
			ink = canvas.Ruin
		}
		if !p.holdsText(x-1, row, 3) {
			p.Underlay(x, row, line, ink)
		}
	}
}

// nameRuin writes the word under the line, as near as there is room to the last column in which that holds.
func (p *plot) nameRuin(f *figure.Figure, firstRow, lastColumn int) {
	const nearRows = 4
	words := []string{"▾ ruin", "ruin"}
	if f.RuinFrom == f.RuinTo {
		words = []string{"to end below the line is ruin", "ruin at the end", "ruin"}
	}
	for _, word := range words {
		width := p.Measure(word)
		for x := lastColumn + 1 - width; x >= 0; x-- {
			for y := firstRow; y < min(firstRow+nearRows, p.Height); y++ {
				if isBlank(p.Canvas, x-1, y, width+2) {
					p.Text(x, y, word, canvas.Ruin)
					return
				}
			}
		}
	}
	// With no room under the line, the word stands on it.
	p.writeNear(0, firstRow-1, "▾ ruin", canvas.Ruin, false)
}

// drawDown draws a line through the empty cells of a column.
func (p *plot) drawDown(column int, line rune, ink canvas.Ink) {
	for y := range p.Height {
		p.Underlay(column, y, line, ink)
	}
}

func (p *plot) drawCursor(x float64) { p.drawDown(p.column(x), '┊', cursorInk) }

// columnsFrom is how far a column is from one that is counted from the right of the chart's inside.
func (p *plot) columnsFrom(column, fromRight int) float64 {
	return math.Abs(float64(p.footer.Width - p.left - 1 - fromRight - column))
}

func (p *plot) rowsFrom(row, fromBottom int) float64 {
	return math.Abs(float64(p.Height - 1 - fromBottom - row))
}
