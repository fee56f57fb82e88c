package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// An arm is what leaves a cell on one side.
type arm int

const (
	noArm arm = iota
	whiskerArm
	boxArm
)

// medians has the stroke with each arm on its left, and then on its right.
var medians = [...][]rune{noArm: []rune("┃┠┣"), whiskerArm: []rune("┨╂╊"), boxArm: []rune("┫╉╋")}

func sidewaysMedian(theme *canvas.Theme) rune {
	switch {
	case theme.ASCII:
		return 'I'
	case theme.Console:
		return '║'
	}
	return '┃'
}

type parts struct{ lowerCap, whisker, box, upperCap rune }

// partsFor lets shape say what colour cannot: ruin is doubled and shaded, and an earlier run is pale.
func partsFor(theme *canvas.Theme, role figure.Role, isRuin bool) parts {
	p := parts{'├', '─', '▇', '┤'}
	if isRuin && !theme.HasColour() {
		p = parts{'╞', '═', '▒', '╡'}
	}
	if role.IsEarlier() && !theme.HasTones() {
		p.box = '░'
	}
	return p
}

// drawSidewaysBox puts each stroke in the cell that holds it, and each end of the box at the nearest boundary.
func (p *plot) drawSidewaysBox(f *figure.Figure, b *figure.Box, y int) {
	if math.IsNaN(b.P5 + b.P95) {
		return
	}
	m := marksOf(b, &p.x)
	first, last, edge := cellOf(m.bottom), cellOf(m.top), p.column(f.Reference)
	for x := max(first, 0); x <= min(last, p.Width-1); x++ {
		ink, part := boxInk(b.Role, x < edge), partsFor(p.Theme, b.Role, x < edge)
		middle := float64(x) + 0.5
		isBox := m.lower <= middle && middle < m.upper
		switch {
		case x == cellOf(m.median):
			p.drawMedian(x, y, m, ink)
		case x == first && isBox:
			p.Set(x, y, '┝', ink)
		case x == first:
			p.Set(x, y, part.lowerCap, ink)
		case x == last && isBox:
			p.Set(x, y, '┥', ink)
		case x == last:
			p.Set(x, y, part.upperCap, ink)
		case isBox:
			p.Set(x, y, part.box, ink)
		default:
			p.Set(x, y, part.whisker, ink)
		}
	}
	if first < 0 {
		p.Set(0, y, '◂', boxInk(b.Role, edge > 0))
	}
	if last >= p.Width {
		p.Set(p.Width-1, y, '▸', fills[b.Role])
	}
	if hasRareRuin(f, b) {
		p.Set(edge-1, y, '•', boxInk(b.Role, true))
	}
}

// drawMedian also carries whatever of the box and the whiskers shares its cell.
func (p *plot) drawMedian(x, y int, m marks, ink canvas.Ink) {
	side := func(hasWhisker, hasBox bool) arm {
		if hasBox {
			return boxArm
		} else if hasWhisker {
			return whiskerArm
		}
		return noArm
	}
	leftQuarter, rightQuarter := min(float64(x)+0.25, m.median-leastStub), max(float64(x)+0.75, m.median+leastStub)
	left, right := side(m.bottom < leftQuarter, m.lower < leftQuarter), side(m.top > rightQuarter, m.upper > rightQuarter)
	switch {
	case p.Theme.ASCII || p.Theme.Console:
		p.Set(x, y, sidewaysMedian(p.Theme), ink)
	case left == boxArm && right == boxArm && p.Theme.HasTones():
		p.SetOn(x, y, '┃', canvas.Plain, ink)
	default:
		p.Set(x, y, medians[left][right], ink)
	}
}
