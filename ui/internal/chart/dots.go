package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// dotRow is a value's place among the Braille dots, from the top. It is outside them if the value is off the plot.
func (p *plot) dotRow(y float64) int {
	return p.Height*canvas.DotsDown - 1 - int(math.Floor(p.height(y)*canvas.DotsDown))
}

// dotLine joins a series' points. In a tall plot a main series is two dots thick, for the back of a room.
func (p *plot) dotLine(line *figure.Line, pen pen, isMain bool) {
	const tall = 10
	isThick := isMain && p.Height >= tall
	drawn := 0
	dot := func(x, y int) {
		if drawn%pen.every == 0 {
			p.Dot(x, y, pen.ink)
		}
		if isThick {
			p.Dot(x+1, y, pen.ink)
			p.Dot(x, y-1, pen.ink)
		}
		drawn++
	}
	for i := range line.X {
		if !isFinite(line.Y[i]) {
			continue
		}
		x, y := p.across(line.X[i], canvas.DotsAcross), p.dotRow(line.Y[i])
		if i+1 == len(line.X) || !isFinite(line.Y[i+1]) {
			dot(x, y)
			continue
		}
		across, down := p.across(line.X[i+1], canvas.DotsAcross)-x, p.dotRow(line.Y[i+1])-y
		steps := max(across, -across, down, -down)
		for step := range steps {
			share := float64(step) / float64(steps)
			dot(x+int(math.Round(share*float64(across))), y+int(math.Round(share*float64(down))))
		}
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// dotGuides draws the target as dashes, and a line down from the scenario's mark, which is finer than the mark itself.
func (p *plot) dotGuides(f *figure.Figure) {
	const dash = 2 * canvas.DotsAcross
	for x := 0; p.y.Holds(f.Target) && x < p.Width*canvas.DotsAcross; x++ {
		if x%dash < dash/2 {
			p.Dot(x, p.dotRow(f.Target), targetInk)
		}
	}
	x, y, shown := f.Place(f.Here)
	for row := p.Height*canvas.DotsDown - 1; shown && row > max(p.dotRow(y), 0); row -= 2 {
		p.Dot(p.across(x, canvas.DotsAcross), row, canvas.Plain)
	}
}
