package main

import (
	"image"
	"image/color"
	"image/draw"
	"strings"
)

// A cell is one character's place in the picture.
type cell struct {
	*image.RGBA
	corner     image.Point
	ink, paper color.RGBA
}

func (c cell) part(left, top, right, bottom int) image.Rectangle {
	return image.Rect(left, top, right, bottom).Add(c.corner)
}

func (c cell) fill(left, top, right, bottom int) {
	draw.Draw(c, c.part(left, top, right, bottom), image.NewUniform(c.ink), image.Point{}, draw.Src)
}

// drawShape draws blocks, dots and lines to fill their cells, as terminals do, and reports whether the rune is one.
func (c cell) drawShape(r rune) bool {
	const eighths = 8
	switch {
	case r >= '▁' && r <= '█':
		c.fill(0, cellHeight-int(r-'▀')*cellHeight/eighths, cellWidth, cellHeight)
	case r >= '▉' && r <= '▏':
		c.fill(0, 0, int('▐'-r)*cellWidth/eighths, cellHeight)
	case r == '▀':
		c.fill(0, 0, cellWidth, cellHeight/2)
	case r == '▔':
		c.fill(0, 0, cellWidth, cellHeight/eighths)
	case r == '▐':
		c.fill(cellWidth/2, 0, cellWidth, cellHeight)
	case r == '▕':
		c.fill(cellWidth-1, 0, cellWidth, cellHeight)
	case r >= '░' && r <= '▓':
		c.ink = blend(c.ink, c.paper, float64(r-'▐')/4)
		c.fill(0, 0, cellWidth, cellHeight)
	case r >= '\u2800' && r <= '\u28ff':
		c.drawDots(r)
	default:
		return c.drawLines(r)
	}
	return true
}

func (c cell) drawDots(r rune) {
	const size = 3
	for bit, at := range []image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
		if r&(1<<bit) != 0 {
			x, y := 1+at.X*cellWidth/2, 1+at.Y*cellHeight/4
			c.fill(x, y, x+size, y+size)
		}
	}
}

// An arm is the runes that have a line on one side of the cell's middle, thin or thick.
type arm struct{ thin, thick string }

var (
	leftArm  = arm{"─┄╌╴╮╯┐┘┤┬┴┼┨╂╊", "━╸┓┛┑┙┥┯┷┿┫╉╋"}
	rightArm = arm{"─┄╌╶╭╰┌└├┬┴┼┠╂╉", "━╺┏┗┍┕┝┯┷┿┣╊╋"}
	upArm    = arm{"│┆┊╵╰╯└┘├┤┴┼┕┙┝┥┷┿", "┃┗┛┠┣┨┫╂╉╊╋"}
	downArm  = arm{"│┆┊╷╭╮┌┐├┤┬┼┍┑┝┥┯┿", "┃┏┓┠┣┨┫╂╉╊╋"}
)

func (c cell) drawLines(r rune) (drawn bool) {
	const x, y = cellWidth / 2, cellHeight / 2
	gap := 0
	if strings.ContainsRune("┄╌┆┊", r) {
		gap = 2
	}
	with := func(a arm, line func(thick int)) {
		for thick, runes := range []string{a.thin, a.thick} {
			if strings.ContainsRune(runes, r) {
				line(thick)
				drawn = true
			}
		}
	}
	with(leftArm, func(thick int) { c.fill(gap, y-thick, x+1, y+1+thick) })
	with(rightArm, func(thick int) { c.fill(x, y-thick, cellWidth-gap, y+1+thick) })
	with(upArm, func(thick int) { c.fill(x-thick, gap, x+1+thick, y+1-gap) })
	with(downArm, func(thick int) { c.fill(x-thick, y+gap, x+1+thick, cellHeight-gap) })
	return drawn
}
