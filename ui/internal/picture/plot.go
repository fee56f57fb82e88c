package picture

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A painter draws on a plot in its data's coordinates. gonum's own box plot and
// histogram need the raw values, which a figure does not keep.
type painter struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

type layer func(painter)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	l(painter{c, x, y})
}

func (p painter) at(x, y float64) vg.Point { return vg.Point{X: p.x(x), Y: p.y(y)} }

func (p painter) line(style draw.LineStyle, x0, y0, x1, y1 float64) {
	p.StrokeLines(style, p.ClipLinesY([]vg.Point{p.at(x0, y0), p.at(x1, y1)})...)
}

func (p painter) corners(x0, y0, x1, y1 float64) []vg.Point {
	return []vg.Point{p.at(x0, y0), p.at(x1, y0), p.at(x1, y1), p.at(x0, y1), p.at(x0, y0)}
}

func stroke(ink color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width, Dashes: dashes}
}

func lightened(c color.NRGBA, by uint8) color.NRGBA {
	lighten := func(v uint8) uint8 { return 255 - (255-v)/by }
	return color.NRGBA{lighten(c.R), lighten(c.G), lighten(c.B), 255}
}

func tint(c color.NRGBA) color.NRGBA { return lightened(c, 4) }

func halfTint(c color.NRGBA) color.NRGBA { return lightened(c, 2) }

// A swatch is an entry in the legend.
type swatch func(draw.Canvas)

func (s swatch) Thumbnail(c *draw.Canvas) { s(*c) }

func filledSwatch(ink color.Color) swatch {
	return func(c draw.Canvas) {
		c.SetColor(ink)
		c.Fill(c.Path())
	}
}

func lineSwatch(style draw.LineStyle) swatch {
	return func(c draw.Canvas) { c.StrokeLine2(style, c.Min.X, c.Center().Y, c.Max.X, c.Center().Y) }
}

// flooredLog is a logarithmic scale on which zero and less, which gonum's own refuses, lie on the bottom edge.
type flooredLog struct{}

func (flooredLog) Normalize(low, high, x float64) float64 {
	return plot.LogScale{}.Normalize(low, high, max(x, low))
}

func setAxis(axis *plot.Axis, a figure.Axis, padding float64) {
	axis.Label.Text, axis.Label.TextStyle.Font, axis.Label.Padding = format.Clean(a.Title()), textStyle(18, nil).Font, 8
	axis.Tick.Label.Font = textStyle(16, nil).Font
	axis.Min, axis.Max = a.Along(-padding), a.Along(1+padding)
	if a.Unit == sim.Probability && a.Low >= 0 && len(a.Names) == 0 {
		axis.Min = a.Low
	}
	if a.Log {
		axis.Scale = flooredLog{}
	}
	var ticks plot.ConstantTicks
	padded := a
	padded.Low, padded.High = axis.Min, axis.Max
	for _, tick := range padded.Ticks(max(9, len(a.Names))) {
		ticks = append(ticks, plot.Tick{Value: tick, Label: format.Clean(a.TickLabel(tick))})
	}
	axis.Tick.Marker = ticks
}

func plotFigure(c draw.Canvas, f *figure.Figure, currency format.Currency) {
	p := plot.New()
	for _, style := range []*text.Style{&p.Legend.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label} {
		style.Handler = inCurrency{style.Handler, currency}
	}
	p.Legend.Top, p.Legend.Left, p.Legend.TextStyle.Font = true, true, textStyle(15, nil).Font
	p.Legend.ThumbnailWidth, p.Legend.Padding = 34, 6
	xPadding, yPadding, y := 0.0, 0.04, f.Y
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, paleGrey
	p.Add(grid)
	switch f.Kind {
	case figure.Boxes:
		xPadding = 0.7 / float64(max(len(f.Boxes)-1, 1))
		addBoxes(p, f)
	case figure.Lines:
		addLines(p, f)
	case figure.Bars:
		xPadding, yPadding, y = 0.02, 0, addBars(p, f)
		grid.Vertical.Color, grid.Horizontal.Color = paleGrey, nil
	case figure.Lives:
		xPadding, yPadding, y = 0.01, 0, addLives(p, f)
		grid.Vertical.Color, grid.Horizontal.Color = paleGrey, nil
	case figure.Map:
		yPadding = 0
		addMap(p, f)
	}
	if !math.IsNaN(f.Reference) {
		p.Add(layer(func(on painter) { on.line(stroke(grey, 1.5), p.X.Min, f.Reference, p.X.Max, f.Reference) }))
	}
	if f.HasRuinLine() {
		const halfYear = 0.5
		style := stroke(red, 2)
		p.Add(layer(func(on painter) {
			on.line(style, max(p.X.Min, f.RuinFrom-halfYear), f.Reference, min(p.X.Max, f.RuinTo+halfYear), f.Reference)
		}))
		p.Legend.Add("below this, ruin", lineSwatch(style))
	}
	if !math.IsNaN(f.Target) {
		p.Legend.Add(f.TargetName(), lineSwatch(targetStyle))
	}
	setAxis(&p.X, f.X, xPadding)
	setAxis(&p.Y, y, yPadding)
	if len(y.Names) > 12 {
		p.Y.Tick.Label.Font.Size = 13
	}
	// The legend stands beside the plot, where it can hide nothing.
	legend := p.Legend
	p.Legend = plot.NewLegend()
	if room := min(legend.Rectangle(c).Size().X, width/3); room > 0 {
		legend.Draw(draw.Crop(c, c.Size().X-room, 0, 0, -10))
		c = draw.Crop(c, 0, -room-24, 0, 0)
	}
	p.Draw(c)
}
