package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ruinlab/ui/internal/figure"
)

func addBoxes(p *plot.Plot, f *figure.Figure) {
	p.Add(layer(func(on painter) {
		half, offset := on.halfWidth(f.Boxes), vg.Length(0)
		if len(f.EarlierBoxes) > 0 {
			half /= 2
			offset = 1.2 * half
		}
		for _, b := range f.Boxes {
			if slices.ContainsFunc(f.EarlierBoxes, func(earlier figure.Box) bool { return earlier.X == b.X }) {
				on.box(f, b, -offset, half)
			} else {
				on.box(f, b, 0, half)
			}
		}
		for _, b := range f.EarlierBoxes {
			on.box(f, b, offset, half)
		}
	}))
	all := slices.Concat(f.Boxes, f.EarlierBoxes)
	if slices.ContainsFunc(all, func(b figure.Box) bool { return b.Role != figure.Present }) {
		p.Legend.Add("this scenario", filledSwatch(blue))
	}
	if i := slices.IndexFunc(all, func(b figure.Box) bool { return b.Role.IsEarlier() }); i >= 0 {
		p.Legend.Add(all[i].Role.Name(), filledSwatch(roleColours[all[i].Role]))
	}
}

// halfWidth keeps the nearest two boxes apart, unless that would make them too thin to see.
func (p painter) halfWidth(boxes []figure.Box) vg.Length {
	const share, least = 0.32, 3
	gap := p.Size().X / 2
	for i := 1; i < len(boxes); i++ {
		gap = min(gap, p.x(boxes[i].X)-p.x(boxes[i-1].X))
	}
	return max(share*gap, least)
}

// box draws a box and its whiskers, some way from its place, and red where they are in ruin.
func (p painter) box(f *figure.Figure, b figure.Box, offset, half vg.Length) {
	if math.IsNaN(b.P50) {
		return
	}
	// Across, the box is measured from its middle in half widths, which are the same on any axis.
	middle := p.x(b.X) + offset
	p.x = func(halves float64) vg.Length { return middle + vg.Length(halves)*half }
	p.boxIn(roleColours[b.Role], b)
	if f.IsRuin(b.X, b.P5) && !b.Role.IsEarlier() {
		p.Max.Y = p.y(f.Reference)
		p.boxIn(red, b)
	}
}

func (p painter) boxIn(ink color.NRGBA, b figure.Box) {
	outline, fill := stroke(ink, 1.2), tint(ink)
	if b.Role == figure.Present {
		fill = halfTint(ink)
	}
	body := p.corners(-1, b.P25, 1, b.P75)
	across := func(style draw.LineStyle, y, reach float64) { p.line(style, -reach, y, reach, y) }
	p.line(outline, 0, b.P5, 0, b.P95)
	across(outline, b.P5, 0.5)
	across(outline, b.P95, 0.5)
	p.FillPolygon(fill, p.ClipPolygonY(body))
	p.StrokeLines(outline, p.ClipLinesY(body)...)
	across(stroke(ink, 2.6), b.P50, 1)
}
