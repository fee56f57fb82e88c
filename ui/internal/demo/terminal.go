package main

import (
	"image"
	"image/color"
	"image/draw"
	"strings"
	"unicode/utf8"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

const (
	cellWidth, cellHeight = 10, 24
	fontSize, baseline    = 16.6, 17
)

// A terminal turns a screen into pixels.
type terminal struct {
	columns, rows int
	ink, paper    color.RGBA
	own           map[ansi.BasicColor]color.RGBA
	regular, bold font.Face
}

// Each terminal chooses its own first colours. These are ordinary ones.
var (
	onDark = map[ansi.BasicColor]color.RGBA{
		1: {240, 100, 100, 255}, 2: {120, 205, 120, 255}, 3: {230, 195, 100, 255}, 5: {210, 140, 225, 255}, 6: {80, 205, 220, 255},
	}
	onLight = map[ansi.BasicColor]color.RGBA{
		1: {190, 30, 30, 255}, 2: {30, 130, 40, 255}, 3: {150, 105, 0, 255}, 5: {150, 50, 160, 255}, 6: {0, 125, 145, 255},
	}
)

func newFace(ttf []byte) (font.Face, error) {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		return nil, err
	}
	return opentype.NewFace(parsed, &opentype.FaceOptions{Size: fontSize, DPI: 72, Hinting: font.HintingFull})
}

func newTerminal(columns, rows int, isLight bool) (t terminal, err error) {
	t = terminal{columns: columns, rows: rows, ink: color.RGBA{222, 224, 228, 255}, paper: color.RGBA{22, 24, 29, 255}, own: onDark}
	if isLight {
		t.ink, t.paper, t.own = t.paper, color.RGBA{255, 255, 255, 255}, onLight
	}
	if t.regular, err = newFace(gomono.TTF); err != nil {
		return t, err
	}
	t.bold, err = newFace(gomonobold.TTF)
	return t, err
}

func (t *terminal) colour(c color.Color, otherwise color.RGBA) color.RGBA {
	basic, isBasic := c.(ansi.BasicColor)
	if own, ok := t.own[basic]; isBasic && ok {
		return own
	}
	if c == nil {
		return otherwise
	}
	return color.RGBAModel.Convert(c).(color.RGBA)
}

func blend(a, b color.RGBA, shareOfA float64) color.RGBA {
	mix := func(x, y uint8) uint8 { return uint8(shareOfA*float64(x) + (1-shareOfA)*float64(y)) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 255}
}

func (t *terminal) show(screen string) *image.RGBA {
	emulator := vt.NewEmulator(t.columns, t.rows)
	_, _ = emulator.WriteString(strings.ReplaceAll(screen, "\n", "\r\n"))
	picture := image.NewRGBA(image.Rect(0, 0, t.columns*cellWidth, t.rows*cellHeight))
	for y := range t.rows {
		for x := range t.columns {
			t.drawCell(cell{RGBA: picture, corner: image.Pt(x*cellWidth, y*cellHeight)}, emulator.CellAt(x, y))
		}
	}
	return picture
}

func (t *terminal) drawCell(c cell, content *uv.Cell) {
	style := content.Style
	c.ink, c.paper = t.colour(style.Fg, t.ink), t.colour(style.Bg, t.paper)
	if style.Attrs&uv.AttrFaint != 0 {
		c.ink = blend(c.ink, c.paper, 0.55)
	}
	if style.Attrs&uv.AttrReverse != 0 {
		c.ink, c.paper = c.paper, c.ink
	}
	draw.Draw(c, c.part(0, 0, cellWidth, cellHeight), image.NewUniform(c.paper), image.Point{}, draw.Src)
	r, _ := utf8.DecodeRuneInString(content.Content)
	if content.Content == "" || c.drawShape(r) {
		return
	}
	pen := font.Drawer{Dst: c, Src: image.NewUniform(c.ink), Face: t.regular, Dot: fixed.P(c.corner.X, c.corner.Y+baseline)}
	if style.Attrs&uv.AttrBold != 0 {
		pen.Face = t.bold
	}
	pen.DrawString(fontStandIns.Replace(content.Content))
}

var fontStandIns = strings.NewReplacer("▸", "►", "◂", "◄", "▴", "▲", "▾", "▼", "✓", "√", "✗", "×", "◆", "♦")
