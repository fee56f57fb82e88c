package picture

import (
	"image/color"
	"math"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// addBars draws the first bars sideways, with their 95% intervals, and returns the axis of their names.
func addBars(p *plot.Plot, f *figure.Figure) figure.Axis {
	const most = 18
	bars := slices.Clone(f.Bars[:min(len(f.Bars), most)])
	slices.Reverse(bars)
	names := figure.Axis{Low: -0.6, High: float64(len(bars)) - 0.4}
	for _, bar := range bars {
		names.Names = append(names.Names, firstLines(bar.Name, 40, 1)[0]+":  "+format.Measure(bar.Measure))
	}
	p.Add(layer(func(on painter) {
		for i, bar := range bars {
			y, ink := float64(i), roleColours[bar.Role]
			if bar.Value < 0 && !bar.Role.IsEarlier() {
				ink = seriesColours[1]
			}
			if !math.IsNaN(bar.Value) {
				on.FillPolygon(ink, on.ClipPolygonX(on.corners(0, y-0.35, bar.Value, y+0.35)))
				interval := []vg.Point{on.at(bar.Value-1.96*bar.SE, y), on.at(bar.Value+1.96*bar.SE, y)}
				on.StrokeLines(stroke(color.Black, 1.5), on.ClipLinesX(interval)...)
			}
		}
		on.line(stroke(grey, 1.5), 0, names.Low, 0, names.High)
		if !math.IsNaN(f.Target) {
			on.line(targetStyle, f.Target, names.Low, f.Target, names.High)
		}
	}))
	if slices.ContainsFunc(bars, func(b figure.Bar) bool { return b.Role == figure.Other }) {
		p.Legend.Add("this scenario", filledSwatch(blue))
	}
	return names
}
