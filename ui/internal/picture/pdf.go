package picture

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ruinlab/ui/internal/report"
)

const degreesPerRadian = 180 / math.Pi

// WritePDF writes a handover's summary, and then a page for each slide.
func WritePDF(w io.Writer, h report.Handover, slides []Slide) error {
	document := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	canvas := &pdfCanvas{document: document, fonts: map[string]bool{}, lineWidths: []vg.Length{0}}
	newPage := func() draw.Canvas {
		document.AddPage()
		vg.Initialize(canvas) //nolint:misspell // The name is gonum's.
		return draw.NewCanvas(canvas, width, height)
	}
	drawSummary(h, newPage)
	for _, slide := range slides {
		if err := slide.draw(newPage()); err != nil {
			return err
		}
	}
	return document.Output(w)
}

// A pdfCanvas stands in for gonum's vgpdf, which converts its fonts in a temporary folder.
type pdfCanvas struct {
	document *fpdf.Fpdf
	fonts    map[string]bool
	// lineWidths has a width for each Push, because PDF would draw a width of zero as a hairline.
	lineWidths []vg.Length
}

// onPage measures a point from the top of the page, as fpdf does.
func onPage(p vg.Point) (x, y float64) { return p.X.Points(), height - p.Y.Points() }

func (c *pdfCanvas) SetLineWidth(w vg.Length) {
	c.lineWidths[len(c.lineWidths)-1] = w
	c.document.SetLineWidth(w.Points())
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	var dashes []float64
	for _, dash := range pattern {
		dashes = append(dashes, dash.Points())
	}
	c.document.SetDashPattern(dashes, offset.Points())
}

func (c *pdfCanvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	plain := color.NRGBAModel.Convert(ink).(color.NRGBA)
	c.document.SetDrawColor(int(plain.R), int(plain.G), int(plain.B))
	c.document.SetFillColor(int(plain.R), int(plain.G), int(plain.B))
	c.document.SetTextColor(int(plain.R), int(plain.G), int(plain.B))
	c.document.SetAlpha(float64(plain.A)/math.MaxUint8, "Normal")
}

func (c *pdfCanvas) Rotate(radians float64) {
	c.document.TransformRotate(radians*degreesPerRadian, 0, height)
}

func (c *pdfCanvas) Translate(by vg.Point) {
	c.document.TransformTranslate(by.X.Points(), -by.Y.Points())
}

func (c *pdfCanvas) Scale(x, y float64) { c.document.TransformScale(100*x, 100*y, 0, height) }

func (c *pdfCanvas) Push() {
	c.lineWidths = append(c.lineWidths, c.lineWidths[len(c.lineWidths)-1])
	c.document.TransformBegin()
}

func (c *pdfCanvas) Pop() {
	c.lineWidths = c.lineWidths[:len(c.lineWidths)-1]
	c.document.TransformEnd()
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.lineWidths[len(c.lineWidths)-1] > 0 {
		c.paint(path, "D")
	}
}

func (c *pdfCanvas) Fill(path vg.Path) { c.paint(path, "F") }

func (c *pdfCanvas) paint(path vg.Path, style string) {
	if len(path) == 0 {
		return
	}
	for _, part := range path {
		x, y := onPage(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			c.document.MoveTo(x, y)
		case vg.LineComp:
			c.document.LineTo(x, y)
		case vg.ArcComp:
			radius := part.Radius.Points()
			c.document.ArcTo(x, y, radius, radius, 0, part.Start*degreesPerRadian, (part.Start+part.Angle)*degreesPerRadian)
		case vg.CloseComp:
			c.document.ClosePath()
		default:
			c.document.SetErrorf("a Bézier curve cannot be drawn in a PDF")
		}
	}
	c.document.DrawPath(style)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	name := face.Name()
	if !c.fonts[name] {
		var source bytes.Buffer
		_, err := face.Face.WriteSourceTo(nil, &source)
		c.document.SetError(err)
		c.document.AddUTF8FontFromBytes(name, "", source.Bytes())
		c.fonts[name] = true
	}
	inFont := func(r rune) rune {
		if glyph, _ := face.Face.GlyphIndex(nil, r); glyph == 0 {
			return '?'
		}
		return r
	}
	x, y := onPage(at)
	c.document.SetFont(name, "", face.Font.Size.Points())
	c.document.Text(x, y, strings.Map(inFont, s))
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.document.SetErrorf("an image cannot be drawn in a PDF")
}
