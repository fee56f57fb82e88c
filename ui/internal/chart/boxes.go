package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A box is three columns wide, and needs one more to stand apart or to have a pinned box beside it.
const boxPitch = 4

func drawBoxes(c canvas.Canvas, f *figure.Figure) {
	p := newPlot(c, f, 2)
	years := yearsShown(p, f)
	shown := func(boxes []figure.Box, draw func(*plot, figure.Box)) {
		for _, year := range years {
			if i := int(year - f.X.Low); len(boxes) > 0 && i < len(boxes) {
				draw(p, boxes[i])
			}
		}
	}
	shown(f.PinnedBoxes, drawPinnedBox)
	shown(f.Boxes, drawBox)
	p.label(c, years)
}

// yearsShown picks round years that have room, always with the last.
func yearsShown(p *plot, f *figure.Figure) (years []float64) {
	last, pitch := f.X.High, boxPitch
	if len(f.Boxes) > 0 {
		last = f.Boxes[len(f.Boxes)-1].Year
	}
	if len(f.PinnedBoxes) > 0 && p.Width > 60 {
		pitch++
	}
	columnsPerYear, stride := float64(p.Width-1-2*p.margin)/(f.X.High-f.X.Low), 1.0
	for stride = range figure.RoundSteps(1) {
		if stride*columnsPerYear >= float64(pitch) || stride > f.X.High {
			break
		}
	}
	apart := func(a, b float64) bool { return math.Abs(float64(p.column(a)-p.column(b))) >= float64(pitch) }
	candidates := figure.Multiples(stride, f.X.Low, f.X.High)
	if len(candidates) > 0 && apart(f.X.Low, candidates[0]) {
		candidates = append([]float64{f.X.Low}, candidates...)
	}
	for i, year := range candidates {
		if apart(year, last) {
			years = append(years, year)
		}
		if year <= last && (i == len(candidates)-1 || candidates[i+1] > last) {
			years = append(years, last)
		}
	}
	return years
}

func drawBox(p *plot, box figure.Box) {
	x := p.column(box.Year)
	top, upper, median, lower, bottom := p.row(box.P95), p.row(box.P75), p.row(box.P50), p.row(box.P25), p.row(box.P5)
	across := func(y int, shape string) {
		for i, r := range []rune(shape) {
			p.Set(x-1+i, y, r, canvas.Accent)
		}
	}
	p.Fill(x, top, 1, bottom-top+1, '│', canvas.Accent)
	p.Set(x, top, '┬', canvas.Accent)
	p.Set(x, bottom, '┴', canvas.Accent)
	for y := upper + 1; y < lower; y++ {
		p.Set(x-1, y, '│', canvas.Accent)
		p.Set(x+1, y, '│', canvas.Accent)
		p.Set(x, y, ' ', canvas.Accent)
	}
	whiskerAbove, whiskerBelow := index(top < upper), index(bottom > lower)
	across(upper, [...]string{"┌─┐", "┌┴┐"}[whiskerAbove])
	across(lower, [...]string{"└─┘", "└┬┘"}[whiskerBelow])
	switch {
	case upper == lower:
		across(median, [...]string{"═══", "═╤═", "═╧═", "═╪═"}[2*whiskerAbove+whiskerBelow])
	case median == upper:
		across(median, [...]string{"╒═╕", "╒╧╕"}[whiskerAbove])
	case median == lower:
		across(median, [...]string{"╘═╛", "╘╤╛"}[whiskerBelow])
	default:
		across(median, "╞═╡")
	}
}

func index(b bool) int {
	if b {
		return 1
	}
	return 0
}

func drawPinnedBox(p *plot, box figure.Box) {
	x := p.column(box.Year) + 2
	p.Fill(x, p.row(box.P95), 1, p.row(box.P5)-p.row(box.P95)+1, '┊', canvas.Pinned)
	p.Fill(x, p.row(box.P75), 1, p.row(box.P25)-p.row(box.P75)+1, '▒', canvas.Pinned)
	p.Set(x, p.row(box.P50), '◆', canvas.Pinned)
}
