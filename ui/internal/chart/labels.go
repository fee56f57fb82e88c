package chart

import (
	"image"
	"math"
	"slices"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// labelEnds names each line at the end of the plot where they are furthest apart.
func (p *plot) labelEnds(f *figure.Figure) {
	type label struct {
		line        int
		left, right int
	}
	var labels []label
	var lefts, rights []int
	texts := f.Labels()
	for i, text := range texts {
		first, last, isOnPlot := p.endsOf(&f.Lines[i])
		if text != "" && isOnPlot {
			labels = append(labels, label{i, first, last})
			lefts = append(lefts, p.row(f.Lines[i].At(p.valueAt(float64(first)))))
			rights = append(rights, p.row(f.Lines[i].At(p.valueAt(float64(last)))))
		}
	}
	if len(labels) == 0 {
		return
	}
	isAtLeft := slices.Max(lefts)-slices.Min(lefts) > slices.Max(rights)-slices.Min(rights)
	for i, l := range labels {
		text := texts[l.line]
		// Without colour, a sample of the line must tie the label to it.
		if !p.Theme.HasColour() {
			text = sampleOf(p.Theme, f, l.line) + " " + text
		}
		x, y := l.right+1-p.Measure(text), rights[i]
		if isAtLeft {
			x, y = l.left, lefts[i]
		}
		p.writeNear(x, y, text, penFor(p.Theme, f, l.line).ink, true)
	}
}

// endsOf returns the first and the last column in which a line is known.
func (p *plot) endsOf(line *figure.Line) (first, last int, isOnPlot bool) {
	for x := range p.Width {
		if !math.IsNaN(line.At(p.valueAt(float64(x)))) {
			if !isOnPlot {
				first = x
			}
			last, isOnPlot = x, true
		}
	}
	return first, last, isOnPlot
}

// writeNear puts text in the empty cells that are nearest to a place. If none are near and it is needed, it covers a line.
func (p *plot) writeNear(x, y int, text string, ink canvas.Ink, isNeeded bool) {
	const columnsPerRow, costOfCovering, farthestUnneeded = 5, 40, 12
	width := p.Measure(text)
	x = max(min(x, p.Width-width), 0)
	var best image.Point
	least := math.MaxInt
	for row := range p.Height {
		for column := 0; column <= max(p.Width-width, 0); column++ {
			cost := max(column-x, x-column) + columnsPerRow*max(row-y, y-row)
			if cost >= least || p.holdsText(column-1, row, width+2) {
				continue
			}
			if !isBlank(p.Canvas, column, row, width) {
				cost += costOfCovering
			}
			if cost < least {
				best, least = image.Pt(column, row), cost
			}
		}
	}
	if least <= farthestUnneeded || isNeeded && least < math.MaxInt {
		p.Text(best.X, best.Y, text, ink)
	}
}

func (p *plot) holdsText(x, y, width int) bool {
	for i := range width {
		if r := p.At(x+i, y); r > ' ' && r < 0x7f && r != '+' || r == '●' {
			return true
		}
	}
	return false
}

// drawTarget draws its line through the empty cells, and names it at the end.
func (p *plot) drawTarget(f *figure.Figure) {
	if !p.y.Holds(f.Target) {
		return
	}
	text := f.TargetName()
	row := p.row(f.Target)
	x := p.Width - p.Measure(text)
	if !isBlank(p.Canvas, x, row, p.Width-x) && isBlank(p.Canvas, 0, row, p.Width-x) {
		x = 0
	}
	p.writeNear(x, row, text, targetInk, true)
	// Between two rows of dots, the line takes the one nearer the middle of its cell, where a mark would be.
	const nudge = 1e-6
	at, middle := p.y.at(f.Target), float64(p.y.nearest(f.Target))+0.5
	dotRow := p.dotRow(p.y.valueAt(at + math.Copysign(nudge, middle-at)))
	for column := range p.Width {
		switch {
		case p.At(column, row) != ' ' || p.holdsText(column-1, row, 3):
		case p.Theme.HasDots():
			p.Dot(column*canvas.DotsAcross, dotRow, targetInk)
		default:
			p.Set(column, row, '╌', targetInk)
		}
	}
}
