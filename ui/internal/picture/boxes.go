package picture

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"ruinlab/ui/internal/figure"
)

func addBoxes(p *plot.Plot, f *figure.Figure) {
	offset, half := 0.0, 0.32
	if len(f.EarlierBoxes) > 0 {
		offset, half = 0.2, 0.17
	}
	p.Add(layer(func(on painter) {
		for _, b := range f.Boxes {
			on.box(b, b.X-offset, half, f.Reference)
		}
		for _, b := range f.EarlierBoxes {
			on.box(b, b.X+offset, half, f.Reference)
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

// box draws a box and its whiskers, red where they are below the line.
func (p painter) box(b figure.Box, x, half, reference float64) {
	ink := roleColours[b.Role]
	p.boxIn(ink, b, x, half)
	if b.P5 < reference && !b.Role.IsEarlier() {
		below := p
		below.Max.Y = p.y(reference)
		below.boxIn(vermilion, b, x, half)
	}
}

func (p painter) boxIn(ink color.NRGBA, b figure.Box, x, half float64) {
	outline, fill := stroke(ink, 1.2), tint(ink)
	if b.Role == figure.Present {
		fill = halfTint(ink)
	}
	body := p.corners(x-half, b.P25, x+half, b.P75)
	across := func(style draw.LineStyle, y, reach float64) { p.line(style, x-reach, y, x+reach, y) }
	p.line(outline, x, b.P5, x, b.P95)
	across(outline, b.P5, half/2)
	across(outline, b.P95, half/2)
	p.FillPolygon(fill, p.ClipPolygonY(body))
	p.StrokeLines(outline, p.ClipLinesY(body)...)
	across(stroke(ink, 2.6), b.P50, half)
}
