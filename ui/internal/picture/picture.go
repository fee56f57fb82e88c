// Package picture draws figures as SVG, PNG and PDF, in the shape of a slide.
package picture

import (
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

const (
	width, height = 960, 540
	margin        = 28
	pixelsPerInch = 144
)

// Okabe and Ito's colours stay distinct for colour-blind readers. The red is not theirs, and is for ruin alone.
var (
	blue           = color.NRGBA{0, 114, 178, 255}
	purple         = color.NRGBA{204, 121, 167, 255}
	seriesColours  = []color.NRGBA{blue, {230, 159, 0, 255}, {0, 158, 115, 255}, {0, 0, 0, 255}, {86, 180, 233, 255}}
	grey, paleGrey = color.Gray{90}, color.Gray{225}
	red            = color.NRGBA{196, 30, 45, 255}
	roleColours    = map[figure.Role]color.NRGBA{
		figure.Present: blue, figure.Other: {110, 130, 155, 255}, figure.Pinned: purple, figure.Ghost: {165, 165, 165, 255},
		figure.Ruined: red,
	}
	targetStyle = stroke(seriesColours[2], 2, 6, 4)
)

// A Slide is a figure with what it is of, and the record that reproduces it.
type Slide struct {
	Figure          figure.Figure
	Subject, Record string
	Currency        format.Currency
}

// WriteSVG writes one slide.
func WriteSVG(w io.Writer, slide Slide) error { return write(w, vgsvg.New(width, height), slide) }

// WritePNG writes one slide at 1920 by 1080 pixels.
func WritePNG(w io.Writer, slide Slide) error {
	return write(w, vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pixelsPerInch))}, slide)
}

func write(w io.Writer, canvas vg.CanvasWriterTo, slide Slide) error {
	if err := slide.draw(draw.New(canvas)); err != nil {
		return err
	}
	_, err := canvas.WriteTo(w)
	return err
}

func textStyle(size vg.Length, ink color.Color) text.Style {
	return text.Style{Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

func isInFont(r rune) bool {
	glyph, _ := font.DefaultCache.Lookup(textStyle(1, nil).Font, 1).Face.GlyphIndex(nil, r)
	return glyph != 0
}

// inCurrency measures and draws a chart's labels with their amounts in a currency.
type inCurrency struct {
	text.Handler
	currency format.Currency
}

func (h inCurrency) Box(label string, f font.Font) (width, height, depth vg.Length) {
	return h.Handler.Box(h.currency.Spell(label), f)
}

func (h inCurrency) Draw(c vg.Canvas, label string, style text.Style, at vg.Point) {
	h.Handler.Draw(c, h.currency.Spell(label), style, at)
}

func (s *Slide) draw(c draw.Canvas) (err error) {
	defer func() {
		// gonum/plot panics on data that it cannot place.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the chart %q cannot be drawn: %v", s.Figure.Key, cause)
		}
	}()
	currency := s.Currency.Within(isInFont)
	c.SetColor(color.White)
	c.Fill(c.Path())
	c.FillText(textStyle(28, color.Black), vg.Point{X: margin, Y: height - 48}, format.Clean(currency.Spell(s.Figure.Title)))
	top := vg.Length(height - 52)
	for _, line := range firstLines(strings.TrimSpace(strings.TrimPrefix(s.Subject+". ", ". ")+currency.Spell(s.Figure.Help)), 135, 2) {
		top -= 18
		c.FillText(textStyle(14, grey), vg.Point{X: margin, Y: top}, line)
	}
	record := firstLines(s.Record, 190, 8)
	bottom := vg.Length(10 + 11*len(record))
	for i, line := range record {
		c.FillText(textStyle(9, grey), vg.Point{X: margin, Y: bottom - vg.Length(11*(i+1))}, line)
	}
	plotFigure(draw.Crop(c, margin, -margin-10, bottom+6, top-height-14), &s.Figure, currency)
	return nil
}

func firstLines(s string, width, most int) []string {
	lines := format.Wrap(format.Clean(s), width)
	if len(lines) > most {
		lines = lines[:most]
		lines[most-1] += "…"
	}
	return lines
}
