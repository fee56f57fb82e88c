package chart

import (
	"math"
	"slices"
	"strings"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A pen draws a series. Pens differ in shape as well as in colour.
type pen struct {
	ink canvas.Ink
	// strokes are across, upright and the four corners, for drawing with lines.
	strokes string
	// In dots, one in every so many is drawn. A badge along the way tells series apart without colour.
	every int
	badge rune
}

var (
	pens = []pen{
		{canvas.Accent, "━┃┏┓┗┛", 1, '■'},
		{canvas.Second, "═║╔╗╚╝", 1, 'o'},
		{canvas.Third, "─│╭╮╰╯", 1, '+'},
		{canvas.Warning, "••••••", 1, '×'},
		{canvas.Plain, "++++++", 1, '*'},
	}
	rolePens = map[figure.Role]pen{
		figure.Pinned: {canvas.Pinned, "┄┆╭╮╰╯", 2, '·'},
		figure.Ghost:  {canvas.GhostFill, "┄┆╭╮╰╯", 2, '·'},
		figure.Other:  {canvas.OtherFill, "······", 1, '·'},
		figure.Ruined: {canvas.PresentRuinFill, "××××××", 1, '×'},
	}
	nowEntry = legendEntry{"●", "now", canvas.Strong, true}
)

func penFor(theme *canvas.Theme, f *figure.Figure, i int) pen {
	role := f.Lines[i].Role
	if role == figure.Present {
		return pens[i%len(pens)]
	}
	pen := rolePens[role]
	if role == figure.Other && !theme.HasColour() {
		// Without colour, the futures that survive are a thin mist, and the ruined ones solid.
		pen.every = 9
	}
	return pen
}

// needsBadges reports whether several series would otherwise look alike.
func needsBadges(theme *canvas.Theme, f *figure.Figure) bool {
	return theme.HasDots() && !theme.HasColour() && len(f.Lines) > 1 && f.Lines[1].Role == figure.Present
}

func sampleOf(theme *canvas.Theme, f *figure.Figure, i int) string {
	pen := penFor(theme, f, i)
	switch {
	case f.Lines[i].Filled:
		return "█"
	case f.IsHistogram(), needsBadges(theme, f) && f.Lines[i].Role == figure.Present:
		return string(pen.badge)
	case !theme.HasDots():
		return strings.Repeat(string([]rune(pen.strokes)[0]), 2)
	case pen.every > 1:
		return "⠂⠂"
	}
	return "⠶⠶"
}

func lineLegend(theme *canvas.Theme, f *figure.Figure) (entries []legendEntry) {
	if _, _, shown := f.Place(f.Here); shown && !f.IsHistogram() {
		entries = append(entries, nowEntry)
	}
	earlier, hasEarlier := legendEntry{"○", f.Earlier.Role.Name(), rolePens[f.Earlier.Role].ink, true}, f.X.Holds(f.Earlier.X)
	for i, line := range f.Lines {
		entry := legendEntry{sampleOf(theme, f, i), line.Name, penFor(theme, f, i).ink, line.Role != figure.Present}
		switch {
		case line.Role.IsEarlier():
			earlier, hasEarlier = entry, true
		case line.Role == figure.Ruined && len(entries) == 0:
			entry.name = "ruined"
			entries = append(entries, entry)
		case line.Name != "":
			entries = append(entries, entry)
		}
	}
	if hasEarlier {
		entries = append(entries, earlier)
	}
	return entries
}

func drawLines(c canvas.Canvas, f *figure.Figure) ruler {
	inset := halfRow
	if f.IsHistogram() {
		inset = 0
	} else if c.Theme.HasDots() {
		inset = halfRow / canvas.DotsDown
	}
	p := newPlot(c, f.Y, f, inset)
	p.labelTicks()
	if len(f.Lines) == 0 || p.Width < 2 || p.Height < 2 {
		return nil
	}
	if f.IsHistogram() {
		p.drawHistogram(f)
	} else {
		p.drawCurves(f)
	}
	main := &f.Lines[0]
	if f.Cursor >= 0 {
		p.drawCursor(p.column(main.X[f.Cursor]))
		if !f.AreFutures() {
			p.mark(f, figure.Mark{X: main.X[f.Cursor], Y: main.Y[f.Cursor]}, '◆', cursorInk)
		}
	}
	p.drawReference(f.Reference)
	return func(point, fromRight, _ int) float64 { return p.columnsFrom(p.column(main.X[point]), fromRight) }
}

func (p *plot) drawCurves(f *figure.Figure) {
	if p.Theme.HasDots() {
		p.dotGuides(f)
	}
	// The first series goes in front, and the ruined futures in front of the rest.
	for _, ruined := range []bool{false, true} {
		for i := range slices.Backward(f.Lines) {
			if (f.Lines[i].Role == figure.Ruined) == ruined {
				p.drawCurve(f, i)
			}
		}
	}
	for i := range f.Lines {
		if needsBadges(p.Theme, f) && f.Lines[i].Role == figure.Present {
			p.drawBadges(&f.Lines[i], penFor(p.Theme, f, i), i, max(p.Width/3, 2*len(f.Lines)))
		}
		p.markClipped(&f.Lines[i], penFor(p.Theme, f, i).ink)
	}
	if p.y.Holds(f.Target) && !p.Theme.HasDots() {
		p.rule(f.Target, '╌', targetInk)
	}
	p.mark(f, f.Earlier, '○', rolePens[f.Earlier.Role].ink)
	p.mark(f, f.Here, '●', canvas.Strong)
}

func (p *plot) drawCurve(f *figure.Figure, i int) {
	pen := penFor(p.Theme, f, i)
	switch {
	case p.Theme.HasDots():
		p.dotLine(&f.Lines[i], pen, f.Lines[i].Role == figure.Present)
	case f.AreFutures():
		p.drawBadges(&f.Lines[i], pen, 0, 1)
	default:
		p.traceLine(&f.Lines[i], pen)
	}
}

func (p *plot) mark(f *figure.Figure, m figure.Mark, r rune, ink canvas.Ink) {
	if x, y, shown := f.Place(m); shown {
		p.Set(p.column(x), p.row(y), r, ink)
	}
}

// drawBadges marks a series every so many columns, taking turns with the others.
func (p *plot) drawBadges(line *figure.Line, pen pen, series, pitch int) {
	for x := (pitch/2 + 2*series) % pitch; x < p.Width; x += pitch {
		if y := line.At(p.valueAt(float64(x))); p.y.Holds(y) {
			p.badge(x, p.row(y), pen)
		}
	}
}

// badge leaves no hole in a histogram's bar.
func (p *plot) badge(x, y int, pen pen) {
	if p.At(x, y) == '█' && p.Theme.HasTones() {
		p.SetOn(x, y, pen.badge, canvas.PresentFill, canvas.Reversed)
		return
	}
	p.Set(x, y, pen.badge, pen.ink)
}

// markClipped puts an arrow at the edge wherever a series leaves the plot.
func (p *plot) markClipped(line *figure.Line, ink canvas.Ink) {
	leaves := slices.ContainsFunc(line.Y, func(y float64) bool { return !p.y.Holds(y) })
	if !leaves && p.x.Holds(line.X[0]) && p.x.Holds(line.X[len(line.X)-1]) {
		return
	}
	at := func(column int) float64 { return line.At(p.valueAt(float64(column))) }
	everWithin := false
	for x := range p.Width {
		y := at(x)
		everWithin = everWithin || p.y.Holds(y)
		isAtEdge := p.y.Holds(at(x-1)) || p.y.Holds(at(x+1)) || x == p.Width-1 && !everWithin
		switch {
		case math.IsNaN(y) || p.y.Holds(y) || !isAtEdge:
		case y > p.y.High:
			p.Set(x, 0, '▴', ink)
		default:
			p.Set(x, p.Height-1, '▾', ink)
		}
	}
	// A series that is level beyond the side has nothing there to miss.
	side := func(column int, end float64, arrow rune) {
		if y := at(column); p.y.Holds(y) && p.row(y) != p.row(end) {
			p.Set(column, p.row(y), arrow, ink)
		}
	}
	side(0, line.Y[0], '◂')
	side(p.Width-1, line.Y[len(line.Y)-1], '▸')
}

func (p *plot) drawHistogram(f *figure.Figure) {
	line := &f.Lines[0]
	width := line.X[1] - line.X[0]
	// A column shows the tallest of its bins, so that a spike is never lost.
	reach := max(0.5-float64(p.Width)/float64(len(line.X))/2, 0)
	for x := range p.Width {
		tallest := 0.0
		for _, edge := range []float64{-reach, 0, reach} {
			bin := math.Round((p.valueAt(float64(x)+edge) - line.X[0]) / width)
			if bin >= 0 && bin < float64(len(line.Y)) {
				tallest = max(tallest, line.Y[int(bin)])
			}
		}
		height := int(math.Ceil(p.height(tallest) * eighths))
		for up := 0; up*eighths < height; up++ {
			p.Set(x, p.Height-1-up, risingBlocks[min(height-up*eighths, eighths)], canvas.PresentFill)
		}
		if height > p.Height*eighths+1 {
			p.Set(x, 0, '▲', canvas.Plain)
		}
	}
	// Over bars a curve is badges, because a joined line would cut them to pieces.
	for i := 1; i < len(f.Lines); i++ {
		p.drawBadges(&f.Lines[i], penFor(p.Theme, f, i), i, max(2*(len(f.Lines)-1), 2))
	}
	if p.x.Holds(f.Here.X) {
		p.Fill(p.column(f.Here.X), 0, 1, p.Height, '│', canvas.Warning)
	}
}
