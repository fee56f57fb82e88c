package picture

import (
	"image/color"
	"math"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"

	"gonum.org/v1/plot"
)

// ColorBrewer's yellow-orange-red scale darkens steadily, so it prints in grey.
var bandColours = []color.NRGBA{
	{255, 255, 204, 255}, {255, 237, 160, 255}, {254, 217, 118, 255}, {254, 178, 76, 255}, {253, 141, 60, 255},
	{252, 78, 42, 255}, {227, 26, 28, 255}, {189, 0, 38, 255}, {128, 0, 38, 255}, {80, 0, 30, 255},
}

func addMap(p *plot.Plot, f *figure.Figure) {
	levels := f.Grid.Levels(len(bandColours))
	shade := func(band int) color.Color { return bandColours[band*(len(bandColours)-1)/max(len(levels), 1)] }
	p.Add(layer(func(on painter) {
		// Thin strips, each cut where the band changes, give smooth contours in few shapes.
		const strips, samples = 360, 720
		for strip := range strips {
			bottom, top := f.Y.Along(float64(strip)/strips), f.Y.Along(min(float64(strip)+1.6, strips)/strips)
			last := -1
			for sample := range samples {
				x := f.X.Along(float64(sample) / samples)
				if z := f.Grid.At(x, bottom); !math.IsNaN(z) && figure.Band(levels, z) != last {
					last = figure.Band(levels, z)
					on.FillPolygon(shade(last), on.corners(x, bottom, f.X.High, top))
				}
			}
		}
	}))
	for band := len(levels); band > 0; band-- {
		p.Legend.Add(format.Tick(levels[band-1], f.Grid.Of.Unit)+" and over", filledSwatch(shade(band)))
	}
	if len(levels) > 0 {
		p.Legend.Add("under "+format.Tick(levels[0], f.Grid.Of.Unit), filledSwatch(shade(0)))
	}
	if f.MarksScenario() {
		addMarker(p, f, f.Here.X, f.Here.Y, figure.Present)
	}
}
