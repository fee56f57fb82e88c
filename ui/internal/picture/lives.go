package picture

import (
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
)

var exitGlyphs = map[sim.Exit]draw.GlyphDrawer{sim.Died: draw.CrossGlyph{}, sim.Lapsed: draw.RingGlyph{}}

// addLives draws the first lives as bars, and returns the axis of their numbers.
func addLives(p *plot.Plot, f *figure.Figure) figure.Axis {
	const most = 20
	healthy, waiting := tint(blue), seriesColours[1]
	lives := slices.Clone(f.Lives[:min(len(f.Lives), most)])
	slices.Reverse(lives)
	numbers := figure.Axis{Label: "Life", Low: -0.6, High: float64(len(lives)) - 0.4}
	for i := range lives {
		numbers.Names = append(numbers.Names, strconv.Itoa(len(lives)-i))
	}
	glyph := func(exit sim.Exit) draw.GlyphStyle {
		return draw.GlyphStyle{Color: color.Black, Radius: 6, Shape: exitGlyphs[exit]}
	}
	p.Add(layer(func(on painter) {
		for i, life := range lives {
			y := float64(i)
			bar := func(ink color.Color, from, to float64) { on.FillPolygon(ink, on.corners(from, y-0.35, to, y+0.35)) }
			bar(healthy, life.From, life.To)
			for _, s := range life.Sicknesses {
				bar(waiting, s.From, min(s.ClaimFrom, s.To))
				bar(blue, min(s.ClaimFrom, s.To), s.To)
			}
			on.DrawGlyphNoClip(glyph(life.Exit), on.at(life.To, y))
		}
	}))
	p.Legend.Add("healthy", filledSwatch(healthy))
	p.Legend.Add("sick, waiting", filledSwatch(waiting))
	p.Legend.Add("claiming", filledSwatch(blue))
	for _, exit := range []sim.Exit{sim.Died, sim.Lapsed} {
		p.Legend.Add(string(exit), swatch(func(c draw.Canvas) { c.DrawGlyphNoClip(glyph(exit), c.Center()) }))
	}
	return numbers
}
