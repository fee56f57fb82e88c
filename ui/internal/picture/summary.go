package picture

import (
	"image/color"
	"strings"

	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A typist sets lines down a page, and asks for another when it is full.
type typist struct {
	newPage func() draw.Canvas
	page    draw.Canvas
	y       vg.Length
}

const bodySize, charactersPerLine = 13, 145

// advance moves down by a line of some size.
func (t *typist) advance(size vg.Length) {
	const leading = 1.3
	if t.y -= leading * size; t.y < margin {
		t.page = t.newPage()
		t.y = height - margin - size
	}
}

func (t *typist) paragraph(text string, size vg.Length, ink color.Color) {
	for _, line := range format.Wrap(text, int(charactersPerLine*bodySize/size)) {
		t.advance(size)
		t.page.FillText(textStyle(size, ink), vg.Point{X: margin, Y: t.y}, line)
	}
}

// table shrinks its text until the columns fit the page.
func (t *typist) table(rows [][]report.Entry) {
	const gap, longestCell = 2 * bodySize, 50
	textOf := func(e report.Entry) string {
		return firstLines(strings.TrimRight(e.Text+" "+e.Error, " ")+" ", longestCell, 1)[0]
	}
	var widths []vg.Length
	var total vg.Length
	for i := 0; len(rows) > 0 && i < len(rows[0]); i++ {
		var widest vg.Length
		for _, cells := range rows {
			widest = max(widest, textStyle(bodySize, nil).Width(textOf(cells[i])))
		}
		widths = append(widths, widest+gap)
		total += widest + gap
	}
	scale := min(1, (width-2*margin)/max(total, 1))
	for n, cells := range rows {
		t.advance(scale * bodySize)
		style := textStyle(scale*bodySize, color.Black)
		if n == 0 {
			style.Color = grey
		}
		x := vg.Length(margin)
		for i, cell := range cells {
			t.page.FillText(style, vg.Point{X: x, Y: t.y}, textOf(cell))
			x += scale * widths[i]
		}
	}
}

// drawSummary sets the words and figures that come before a PDF's charts.
func drawSummary(h report.Handover, newPage func() draw.Canvas) {
	t := typist{newPage: newPage}
	for i, section := range h.Summary {
		if i == 0 {
			t.paragraph(h.Title, 24, color.Black)
		}
		t.advance(bodySize / 2)
		t.paragraph(section.Heading, 16, blue)
		for _, text := range section.Paragraphs {
			t.paragraph(text, bodySize, color.Black)
		}
		t.table(section.Rows)
		if section.Note != "" {
			t.paragraph(section.Note, 11, grey)
		}
	}
}
