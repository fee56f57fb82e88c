package gallery

import (
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
)

// A cursor reads off one point of a chart. The zero value is none.
type cursor struct {
	chart string
	point int
}

// isOn also holds for the other chart that follows the knob, as the two share their points.
func (c cursor) isOn(key string) bool {
	return c.chart == key || figure.FollowsKnob(c.chart) && figure.FollowsKnob(key)
}

// chartsRead returns the charts on the screen that the cursor is on.
func (g *Gallery) chartsRead() (read []*figure.Figure) {
	for _, p := range g.Panes() {
		if g.cursor.isOn(p.Figure.Key) && p.Figure.Points() > 0 {
			read = append(read, g.AsSeen(p.Figure))
		}
	}
	return read
}

// ClearCursor reports whether there was one on the screen.
func (g *Gallery) ClearCursor() bool {
	wasOn := len(g.chartsRead()) > 0
	g.cursor = cursor{}
	return wasOn
}

// MoveCursor moves the cursor, or puts it on the ruin curve or the only chart. It reports whether there is anything to read.
func (g *Gallery) MoveCursor(by int) bool {
	if read := g.chartsRead(); len(read) > 0 {
		g.cursor.point = min(max(read[0].Cursor+by, 0), read[0].Points()-1)
		return true
	}
	panes := g.Panes()
	if len(panes) == 0 {
		return false
	}
	f := panes[min(len(panes)-1, 1)].Figure
	if figure.FollowsKnob(f.Key) {
		f = &g.session.KnobCharts()[0]
	}
	g.cursor = cursor{f.Key, max(f.FirstPoint(), 0)}
	return f.Points() > 0
}

// Stress returns the one whose bar the cursor is on, if it is on one.
func (g *Gallery) Stress() (study.Stress, bool) {
	for _, f := range g.chartsRead() {
		if f.Stresses != nil {
			return f.Stresses[f.Cursor].Stress, true
		}
	}
	return study.Stress{}, false
}

// Click puts the cursor on the nearest point.
func (g *Gallery) Click(theme *canvas.Theme, at widget.Pointer) {
	for _, p := range g.Panes() {
		if !p.Holds(at) {
			continue
		}
		if point := chart.PointAt(theme, p.Width, p.Height, g.AsSeen(p.Figure), at.X-p.X, at.Y-p.Y); point >= 0 {
			g.cursor = cursor{p.Figure.Key, point}
		}
	}
}

// Reading says what is at the cursor, or is empty.
func (g *Gallery) Reading() (text string) {
	lastPlace := ""
	for _, f := range slices.Backward(g.chartsRead()) {
		where, what := f.Reading()
		switch {
		case text == "":
			text = where + ": " + what
		case where == lastPlace:
			text += "; " + what
		default:
			text += ". " + where + ": " + what
		}
		lastPlace = where
	}
	return text
}
