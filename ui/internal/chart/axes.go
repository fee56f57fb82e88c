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
	x, y figure.Axis
	// inset is how far in from the top and bottom edges the ends of y are, in rows: half of the finest step that can be drawn.
	inset float64
	// labels is the strip to the left, with the axis as its last column, and footer is the row below.
	labels, footer canvas.Canvas
}

// bounded keeps a share that is far off the plot from overflowing an int.
func bounded(share float64) float64 { return min(max(share, -1), 2) }

// across is a value's place from the left, when a cell has so many steps.
func (p *plot) across(x float64, steps int) int {
	return int(math.Round(bounded(p.x.Share(x)) * float64(p.Width*steps-1)))
}

func (p *plot) column(x float64) int {
	return int(math.Floor(float64(p.across(x, canvas.DotsAcross)) / canvas.DotsAcross))
}

// valueAt is the value in the middle of a column, or between two.
func (p *plot) valueAt(column float64) float64 { return p.x.Along(column / float64(max(p.Width-1, 1))) }

// height is how far above the bottom edge a value is, in rows.
func (p *plot) height(y float64) float64 {
	return p.inset + bounded(p.y.Share(y))*(float64(p.Height)-2*p.inset)
}

// row is the one that holds a value, or the nearest. A value on a boundary belongs to the row above.
func (p *plot) row(y float64) int {
	return min(max(p.Height-1-int(math.Floor(p.height(y)+1e-9)), 0), p.Height-1)
}

// level returns whichever of three lines is nearest to a value's place within its row.
func (p *plot) level(y float64, middle rune) rune {
	within := p.height(y) - float64(p.Height-1-p.row(y))
	switch {
	case within < 0.25:
		return '▁'
	case within > 0.75:
		return '▔'
	}
	return middle
}

// newPlot lays out and labels the vertical axis.
func newPlot(c canvas.Canvas, y figure.Axis, f *figure.Figure, inset float64) *plot {
	const leastLabelWidth = 4
	rows := c.Height - 1
	ticks := y.Ticks(min(max(rows/2+1, 4), 11, rows))
	labelWidth := leastLabelWidth
	if y.Holds(f.Target) {
		labelWidth = max(labelWidth, c.Measure(y.TickLabel(f.Target)))
	}
	for _, tick := range ticks {
		labelWidth = max(labelWidth, c.Measure(y.TickLabel(tick)))
	}
	left := min(labelWidth, c.Width/3) + 1
	p := &plot{
		Canvas: c.Part(left, 0, c.Width-left, rows), x: f.X, y: y, inset: inset,
		labels: c.Part(0, 0, left, rows), footer: c.Part(0, rows, c.Width, 1),
	}
	if inset == halfRow {
		p.labels.Fill(left-1, 0, 1, rows, '│', canvas.Faint)
	}
	for _, tick := range ticks {
		p.tick(tick, canvas.Plain)
	}
	if y.Holds(f.Reference) {
		p.tick(f.Reference, canvas.Plain)
	}
	// A round label beside the target's line would be taken for its value.
	if y.Holds(f.Target) && (y.Log || p.row(f.Target) != p.row(f.Reference)) {
		p.tick(f.Target, targetInk)
	}
	return p
}

// halfRow is the inset of a plot that is no finer than its cells.
const halfRow = 0.5

// tick labels a value's row, with a mark at its very height.
func (p *plot) tick(y float64, ink canvas.Ink) {
	row, axis := p.row(y), p.labels.Width-1
	p.labels.Fill(0, row, axis, 1, ' ', canvas.Plain)
	p.labels.Part(0, 0, axis, p.Height).Right(row, p.y.TickLabel(y), ink)
	mark := p.level(y, '─')
	if p.inset == halfRow {
		mark = '┤'
	}
	p.labels.Set(axis, row, mark, canvas.Faint)
}

// rule draws a level across the cells that nothing else has taken.
func (p *plot) rule(y float64, r rune, ink canvas.Ink) {
	for x := range p.Width {
		p.Underlay(x, p.row(y), r, ink)
	}
}

// drawReference draws the line of ruin in red, or a mere zero faintly.
func (p *plot) drawReference(y float64) {
	if !p.y.Holds(y) {
		return
	}
	ink := canvas.Warning
	if p.y.Low >= y {
		ink = canvas.Faint
	}
	line := p.level(y, '─')
	if p.inset == halfRow {
		line = '─'
	}
	p.rule(y, line, ink)
}

// drawCursor draws a line down the empty cells of a column.
func (p *plot) drawCursor(column int) {
	for y := range p.Height {
		p.Underlay(column, y, '┊', cursorInk)
	}
}

// label writes text under a column, unless it would touch a label that is already there.
func (p *plot) label(column int, text string, ink canvas.Ink) {
	width := p.Measure(text)
	start := min(max(p.footer.Width-p.Width+column-width/2, 0), p.footer.Width-width)
	for x := start - 1; x <= start+width; x++ {
		if p.footer.At(x, 0) != ' ' {
			return
		}
	}
	p.footer.Text(start, 0, text, ink)
}

// labelTicks writes as many round values as have room.
func (p *plot) labelTicks() {
	widest := 0
	for _, tick := range p.x.Ticks(p.Width / 6) {
		widest = max(widest, p.Measure(p.x.TickLabel(tick)))
	}
	for _, tick := range p.x.Ticks(min(p.Width/(widest+3)+1, 12)) {
		p.label(p.column(tick), p.x.TickLabel(tick), canvas.Plain)
	}
}

// columnsFrom is how far a column is from one that is counted from the right.
func (p *plot) columnsFrom(column, fromRight int) float64 {
	return math.Abs(float64(p.Width - 1 - fromRight - column))
}

func (p *plot) rowsFrom(row, fromBottom int) float64 {
	return math.Abs(float64(p.Height - 1 - fromBottom - row))
}
