package chart

import (
	"image"
	"math"
	"slices"
	"strconv"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// lineLegend has what is not named on the plot itself.
func lineLegend(theme *canvas.Theme, f *figure.Figure) (entries []legendEntry) {
	switch {
	case f.AreFutures():
		return []legendEntry{{"×", "ruined", canvas.Ruin, true}}
	case len(f.Fan) > 0:
		return fanLegend()
	case f.IsHistogram():
		for i, label := range f.Labels() {
			comesAndGoes := f.Lines[i].Name == "" || f.Lines[i].Role != figure.Present
			if label != "" {
				entries = append(entries, legendEntry{sampleOf(theme, f, i), label, penFor(theme, f, i).ink, comesAndGoes})
			}
		}
		return entries
	}
	if _, _, shown := f.Place(f.Here); shown {
		entries = append(entries, nowEntry)
	}
	if f.X.Holds(f.Earlier.X) {
		entries = append(entries, legendEntry{"○", f.Earlier.Role.Name(), rolePens[f.Earlier.Role].ink, true})
	}
	if len(f.Lines) > 0 && f.Lines[0].ShowsError {
		entries = append(entries, legendEntry{errorSample(theme), "error", canvas.Faint, true})
	}
	return entries
}

func drawLines(c canvas.Canvas, f *figure.Figure) ruler {
	p := newPlot(c, straddling(f.Y, f), originOf(f), inMiddles)
	if len(f.Lines) == 0 || p.Width < 4 || p.Height < 2 {
		return nil
	}
	p.layAcross(f.X, 0, 0, inMiddles, f.X.TickLabel)
	p.drawCurves(f)
	p.mark(f, f.Earlier, '○', rolePens[f.Earlier.Role].ink)
	if f.Here.Role == figure.Ruined {
		p.mark(f, f.Here, '×', canvas.Ruin)
	} else {
		p.mark(f, f.Here, '●', canvas.Strong)
	}
	main := &f.Lines[0]
	if f.Cursor >= 0 && !f.AreFutures() {
		p.mark(f, figure.Mark{X: main.X[f.Cursor], Y: main.Y[f.Cursor]}, '◆', cursorInk)
	}
	if len(f.Fan) == 0 {
		p.labelEnds(f)
	}
	if x, y, shown := f.Place(f.Here); shown && f.HereIs != "" {
		p.writeNear(p.column(x)+1, p.row(y)-1, f.HereIs, canvas.Strong, false)
	}
	p.drawTarget(f)
	if f.Cursor >= 0 {
		p.drawCursor(main.X[f.Cursor])
	}
	p.drawFan(f)
	// At the foot of the plot, the axis is line enough.
	if f.HasRuinLine() || p.y.nearest(f.Reference) > 0 {
		p.drawReference(f, 1)
	}
	return func(point, fromRight, _ int) float64 { return p.columnsFrom(p.column(main.X[point]), fromRight) }
}

func (p *plot) drawCurves(f *figure.Figure) {
	if f.Lines[0].ShowsError {
		p.drawErrors(new(f.Lines[0].Estimated()))
	}
	// The first series goes in front. Ruined futures go behind, so that only their own cells are red.
	for _, ruined := range []bool{true, false} {
		for i := range slices.Backward(f.Lines) {
			if (f.Lines[i].Role == figure.Ruined) == ruined {
				p.drawCurve(f, i)
			}
		}
	}
	for i := range f.Lines {
		line := &f.Lines[i]
		if needsBadges(p.Theme, f) && line.Role == figure.Present {
			p.drawBadges(line, penFor(p.Theme, f, i), i, max(p.Width/3, 2*len(f.Lines)))
		}
		p.markClipped(line, penFor(p.Theme, f, i).ink)
	}
	p.markFailures(f)
}

// markFailures brings each ruined future's last years to the front, and puts a cross where it fails, with a count if several do.
func (p *plot) markFailures(f *figure.Figure) {
	ruined := slices.DeleteFunc(slices.Clone(f.Lines), func(line figure.Line) bool { return line.Role != figure.Ruined })
	for _, line := range ruined {
		const lastPoints = 6
		from := max(len(line.X)-lastPoints, 0)
		p.drawCurve(&figure.Figure{Lines: []figure.Line{{X: line.X[from:], Y: line.Y[from:], Role: figure.Ruined}}}, 0)
	}
	failures := map[image.Point]int{}
	for _, line := range ruined {
		last := len(line.X) - 1
		failures[image.Pt(p.column(line.X[last]), p.row(line.Y[last]))]++
	}
	for at, count := range failures {
		if text := strconv.Itoa(count); count > 1 {
			p.Text(at.X-len(text), at.Y, text, canvas.Ruin)
		}
	}
	for at := range failures {
		p.Set(at.X, at.Y, '×', canvas.Ruin)
	}
}

func errorSample(theme *canvas.Theme) string {
	if theme.HasDots() {
		return "⡇"
	}
	return "┊"
}

// drawErrors draws a bar of two standard errors each way through each point.
func (p *plot) drawErrors(line *figure.Line) {
	for i, x := range line.X {
		low, high := line.Y[i]-2*line.SE[i], line.Y[i]+2*line.SE[i]
		switch {
		case math.IsNaN(low):
		case p.Theme.HasDots():
			for row := max(p.dotRow(high), 0); row <= min(p.dotRow(low), p.Height*canvas.DotsDown); row++ {
				p.Dot(p.dotColumn(x), row, canvas.Faint)
			}
		default:
			p.Fill(p.column(x), p.row(high), 1, p.row(low)-p.row(high)+1, '┊', canvas.Faint)
		}
	}
}

func (p *plot) drawCurve(f *figure.Figure, i int) {
	pen := penFor(p.Theme, f, i)
	if p.Theme.HasDots() {
		p.dotLine(&f.Lines[i], pen, isAlone(f, i))
	} else {
		p.traceLine(&f.Lines[i], pen)
	}
}

// isAlone reports whether a line is the only one of this scenario.
func isAlone(f *figure.Figure, i int) bool {
	return i == 0 && f.Lines[0].Role == figure.Present && (len(f.Lines) == 1 || f.Lines[1].Role.IsEarlier())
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
		p.SetOn(x, y, pen.badge, p.InkAt(x, y), canvas.Reversed)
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
