package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

func uprightMedian(theme *canvas.Theme) rune {
	if theme.ASCII || theme.Console {
		return '═'
	}
	return '━'
}

// joints are by whether a line goes down and up from a cell, and then by whether one goes right and left.
var joints, medianJoints = [][]rune{[]rune(" ╴╶─"), []rune("╵┘└┴"), []rune("╷┐┌┬"), []rune("│┤├┼")},
	[][]rune{[]rune(" ╸╺━"), []rune("╵┙┕┷"), []rune("╷┑┍┯"), []rune("│┥┝┿")}

func bits(low, high bool) (n int) {
	if low {
		n++
	}
	if high {
		n += 2
	}
	return n
}

// drawUprightBox draws an outline, each stroke of it in the row that holds it.
func (p *plot) drawUprightBox(f *figure.Figure, s stand) {
	if math.IsNaN(s.P5 + s.P95) {
		return
	}
	m := marksOf(s.Box, &p.y)
	bottom, top, edge := cellOf(m.bottom), cellOf(m.top), p.y.cell(f.Reference)
	isTested := f.IsRuin(s.X, math.Inf(-1))
	for up := max(bottom, 0); up <= min(top, p.Height-1); up++ {
		for across := -s.reach; across <= s.reach; across++ {
			if r := outlineAt(p.Theme, m, s.reach, across, up); r != ' ' {
				p.Set(s.column+across, p.Height-1-up, r, boxInk(s.Role, isTested && up < edge))
			}
		}
	}
	if top >= p.Height {
		p.Set(s.column, 0, '▲', fills[s.Role])
	}
	if bottom < 0 {
		p.Set(s.column, p.Height-1, '▼', boxInk(s.Role, isTested))
	}
	if hasRareRuin(f, s.Box) {
		p.Set(s.column, p.Height-edge, '•', boxInk(s.Role, true))
	}
}

// outlineAt is the part of a box that is so many columns from its middle, in a row that is counted from the bottom.
func outlineAt(theme *canvas.Theme, m marks, reach, across, up int) rune {
	bottom, lower, median, upper, top := cellOf(m.bottom), cellOf(m.lower), cellOf(m.median), cellOf(m.upper), cellOf(m.top)
	isCap, isEnd := up == bottom || up == top, up == lower || up == upper
	if reach == 0 && up == median {
		return '╋'
	} else if reach == 0 && up >= lower && up <= upper {
		return '┃'
	}
	// A stroke across reaches this far, and a cap always shows on both sides of its whisker.
	extent := -1.0
	switch {
	case isEnd || up == median:
		extent = float64(reach)
	case isCap:
		extent = float64(reach/2) + 0.5
	}
	sideways := bits(float64(across) > -extent && float64(across) <= extent, float64(across) >= -extent && float64(across) < extent)
	upright := 0
	switch across {
	case 0:
		// A whisker that ends within the row of its box's end shows as a stub, if it gets well past the middle.
		rises := up >= upper && up < top || up >= bottom && up < lower || up == upper && m.top > max(float64(up)+0.75, m.upper+leastStub)
		falls := up > upper && up <= top || up > bottom && up <= lower || up == lower && m.bottom < min(float64(up)+0.25, m.lower-leastStub)
		upright = bits(rises, falls)
	case reach, -reach:
		upright = bits(up >= lower && up < upper, up > lower && up <= upper)
	}
	switch {
	case up != median:
		return joints[upright][sideways]
	case sideways == 3 && uprightMedian(theme) != '━':
		return uprightMedian(theme)
	}
	return medianJoints[upright][sideways]
}
