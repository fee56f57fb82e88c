package chart

import (
	"math"
	"strconv"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

var exitMarks = map[sim.Exit]rune{sim.Died: '✗', sim.Lapsed: '○'}

func livesLegend() []legendEntry {
	return []legendEntry{
		{sample: "─", name: "healthy", ink: canvas.Faint},
		{sample: "┼", name: "waiting", ink: canvas.Second},
		{sample: "▇", name: "claiming", ink: canvas.PresentFill},
		{sample: "✗", name: "died"},
		{sample: "○", name: "lapsed", optional: true},
	}
}

// drawLives gives each life a row. A claim's block is as tall as the share of its cell's time that it lasts.
func drawLives(c canvas.Canvas, f *figure.Figure) ruler {
	const numberWidth = 4
	rows := c.Height - 1
	p := plotBeside(c, numberWidth)
	p.layAcross(f.X, 0, 0, onEdges, f.X.TickLabel)
	first := max(f.Cursor+1-rows, 0)
	for y, life := range f.Lives[first:min(first+rows, len(f.Lives))] {
		c.Part(0, y, numberWidth-1, 1).Right(0, strconv.Itoa(first+y+1), canvas.Faint)
		if first+y == f.Cursor {
			c.Set(0, y, '▸', cursorInk)
		}
		p.drawLife(y, life)
	}
	return func(point, _, fromBottom int) float64 { return p.rowsFrom(point-first, fromBottom) }
}

func (p *plot) drawLife(y int, life sim.Life) {
	years := (p.x.High - p.x.Low) / float64(p.Width)
	for x := range p.Width {
		from := p.x.Low + years*float64(x)
		overlap := func(start, end float64) float64 { return max(min(end, from+years)-max(start, from), 0) }
		var sick, claiming float64
		for _, s := range life.Sicknesses {
			sick += overlap(s.From, s.To)
			claiming += overlap(s.ClaimFrom, s.To)
		}
		mark, hasMark := exitMarks[life.Exit]
		switch {
		case hasMark && life.To >= from && life.To < from+years:
			p.Set(x, y, mark, canvas.Strong)
		case claiming > 0:
			p.Set(x, y, claimBlock(p.Theme, claiming/years), canvas.PresentFill)
		case sick > 0:
			p.Set(x, y, '┼', canvas.Second)
		case overlap(life.From, life.To) > 0:
			p.Set(x, y, '─', canvas.Faint)
		}
	}
}

// claimBlock stops short of a full block, which would run into the life above.
func claimBlock(theme *canvas.Theme, share float64) rune {
	const least, most = 2, eighths - 1
	if theme.ASCII {
		return '▇'
	}
	return risingBlocks[min(max(int(math.Ceil(share*eighths)), least), most)]
}
