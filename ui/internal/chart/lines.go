package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A pen draws a series. Pens differ in shape as well as in colour.
type pen struct {
	// strokes are across, upright and the four corners.
	strokes string
	ink     canvas.Ink
}

var (
	pens = []pen{
		{"━┃┏┓┗┛", canvas.Accent}, {"═║╔╗╚╝", canvas.Second}, {"─│╭╮╰╯", canvas.Third},
		{"••••••", canvas.Warning}, {"++++++", canvas.Plain},
	}
	// Over bars a curve is marks, because a joined line would cut them to pieces.
	markers   = []pen{{"o", canvas.Second}, {"+", canvas.Third}}
	pinnedPen = pen{"┄┆╭╮╰╯", canvas.Pinned}
)

func penFor(f *figure.Figure, i int) pen {
	if f.Lines[i].Pinned {
		return pinnedPen
	}
	if f.Lines[0].Filled && i > 0 {
		return markers[(i-1)%len(markers)]
	}
	return pens[i%len(pens)]
}

func lineLegend(f *figure.Figure) (entries []legendEntry) {
	for i, line := range f.Lines {
		pen := penFor(f, i)
		sample := strings.Repeat(string([]rune(pen.strokes)[0]), 2)
		if line.Filled {
			sample = "█"
		}
		if line.Name != "" {
			entries = append(entries, legendEntry{sample, line.Name, pen.ink})
		}
	}
	if len(f.Lines) > 0 && !f.Lines[0].Filled && !math.IsNaN(f.Lines[0].At(f.HereX)) {
		entries = append(entries, legendEntry{"●", "now", canvas.Strong})
	}
	return entries
}

func drawLines(c canvas.Canvas, f *figure.Figure) {
	p := newPlot(c, f, 0)
	p.label(c, p.roundTicks())
	if len(f.Lines) == 0 || p.Width < 2 || p.Height < 2 {
		return
	}
	main := &f.Lines[0]
	if main.Filled {
		drawHistogram(p, main)
	}
	// The first series goes on top, unless it is bars.
	for i := range slices.Backward(f.Lines) {
		if pen := penFor(f, i); len(pen.strokes) == 1 {
			drawMarks(p, &f.Lines[i], pen, i)
		} else if !f.Lines[i].Filled {
			drawLine(p, &f.Lines[i], pen)
		}
	}
	switch y := main.At(f.HereX); {
	case main.Filled && !math.IsNaN(f.HereX):
		p.Fill(p.column(f.HereX), 0, 1, p.Height, '│', canvas.Warning)
	case !math.IsNaN(y):
		p.Set(p.column(f.HereX), p.row(y), '●', canvas.Strong)
	}
}

// drawLine has asciigraph trace the series, already scaled to rows and columns,
// and copies the trace without its axis, whose labels would not be round.
func drawLine(p *plot, line *figure.Line, pen pen) {
	// asciigraph draws a column from each pair of neighbouring values.
	levels, empty := make([]float64, p.Width+1), true
	for i := range levels {
		edge := min(max(float64(i)-0.5, 0), float64(p.Width-1))
		levels[i] = math.Round(p.level(line.At(p.valueAt(edge))))
		empty = empty && math.IsNaN(levels[i])
	}
	if empty {
		return
	}
	s := strings.Split(pen.strokes, "")
	trace := asciigraph.Plot(levels,
		asciigraph.Height(p.Height-1), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(p.Height-1)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
		asciigraph.SeriesChars(asciigraph.CharSet{
			Horizontal: s[0], VerticalLine: s[1],
			ArcDownRight: s[2], ArcDownLeft: s[3], ArcUpRight: s[4], ArcUpLeft: s[5], StartCap: s[0], EndCap: s[0],
		}))
	for y, row := range strings.Split(trace, "\n") {
		x := -1
		for _, r := range strings.TrimLeft(row, " ") {
			if x >= 0 && r != ' ' {
				p.Set(x, y, r, pen.ink)
			}
			x++
		}
	}
}

// drawMarks takes turns with the other series for the columns.
func drawMarks(p *plot, line *figure.Line, pen pen, series int) {
	const pitch = 4
	for x := 2 * series % pitch; x < p.Width; x += pitch {
		if y := line.At(p.valueAt(float64(x))); !math.IsNaN(y) {
			p.Set(x, p.row(y), rune(pen.strokes[0]), pen.ink)
		}
	}
}

func drawHistogram(p *plot, line *figure.Line) {
	eighths := []rune(" ▁▂▃▄▅▆▇█")
	width := line.X[1] - line.X[0]
	for x := range p.Width {
		// A column shows the tallest of its bins, so that a spike is never lost.
		reach := max(0.5-float64(p.Width)/float64(len(line.X))/2, 0)
		tallest := 0.0
		for _, edge := range []float64{-reach, 0, reach} {
			if bin := math.Round((p.valueAt(float64(x)+edge) - line.X[0]) / width); bin >= 0 && bin < float64(len(line.Y)) {
				tallest = max(tallest, line.Y[int(bin)])
			}
		}
		// The axis runs through the middle of the bottom row.
		height := p.level(tallest)
		if height >= 0.25 {
			p.Set(x, p.Height-1, '▀', canvas.Accent)
		} else if tallest > 0 {
			p.Set(x, p.Height-1, '━', canvas.Accent)
		}
		for y, left := p.Height-2, height-0.5; left >= 1.0/16; y, left = y-1, left-1 {
			p.Set(x, y, eighths[min(int(math.Round(8*left)), 8)], canvas.Accent)
		}
	}
}
