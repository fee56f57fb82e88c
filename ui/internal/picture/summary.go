package picture

import (
	"image/color"

	"ruinlab/ui/internal/format"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Summary is the words and figures that come before a PDF's charts.
type Summary struct {
	Title string
	Parts []Part
}

// A Part has a heading, and paragraphs or a table whose first row is its headings.
type Part struct {
	Heading    string
	Paragraphs []string
	Rows       [][]string
	Note       string
}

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
func (t *typist) table(rows [][]string) {
	const gap, longestCell = 2 * bodySize, 50
	var widths []vg.Length
	var total vg.Length
	for i := 0; len(rows) > 0 && i < len(rows[0]); i++ {
		var widest vg.Length
		for _, cells := range rows {
			cells[i] = firstLines(cells[i]+" ", longestCell, 1)[0]
			widest = max(widest, textStyle(bodySize, nil).Width(cells[i]))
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
			t.page.FillText(style, vg.Point{X: x, Y: t.y}, cell)
			x += scale * widths[i]
		}
	}
}

func (s *Summary) draw(newPage func() draw.Canvas) {
	t := typist{newPage: newPage}
	for i, part := range s.Parts {
		if i == 0 {
			t.paragraph(s.Title, 24, color.Black)
		}
		t.advance(bodySize / 2)
		t.paragraph(part.Heading, 16, blue)
		for _, text := range part.Paragraphs {
			t.paragraph(text, bodySize, color.Black)
		}
		t.table(part.Rows)
		if part.Note != "" {
			t.paragraph(part.Note, 11, grey)
		}
	}
}
