package chart

import (
	"image"
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// dotRow is a value's place among the Braille dots, from the top. It is outside them if the value is off the plot.
func (p *plot) dotRow(y float64) int {
	return p.Height*canvas.DotsDown - 1 - int(math.Floor(p.y.at(y)*canvas.DotsDown+rounding))
}

func (p *plot) dotColumn(x float64) int {
	return int(math.Floor(p.x.at(x)*canvas.DotsAcross + rounding))
}

// dotLine joins a series' points. In a tall plot a lone series is two dots thick, for the back of a room.
func (p *plot) dotLine(line *figure.Line, pen pen, isAlone bool) {
	const tall = 10
	isThick := isAlone && p.Height >= tall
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
	var points []image.Point
	for i, y := range line.Y {
		if isFinite(y) {
			points = append(points, image.Pt(p.dotColumn(line.X[i]), p.dotRow(y)))
		}
	}
	for i, at := range points {
		x, y := at.X, at.Y
		if i+1 == len(points) {
			dot(x, y)
			continue
		}
		across, down := points[i+1].X-x, points[i+1].Y-y
		steps := max(across, -across, down, -down)
		for step := range steps {
			share := float64(step) / float64(steps)
			dot(x+int(math.Round(share*float64(across))), y+int(math.Round(share*float64(down))))
		}
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
