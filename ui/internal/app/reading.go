package app

import (
	"slices"

	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A reading is a cursor on a chart. The zero value is none.
type reading struct {
	chart string
	point int
}

// isOn also holds for the other chart that follows the knob, as the two share their points.
func (r reading) isOn(key string) bool {
	return r.chart == key || figure.FollowsKnob(r.chart) && figure.FollowsKnob(key)
}

// chartsRead returns the charts on the screen that the cursor is on.
func (a *App) chartsRead() (read []*figure.Figure) {
	for _, p := range a.visiblePanes() {
		if a.reading.isOn(p.figure.Key) && p.figure.Points() > 0 {
			read = append(read, a.asSeen(p.figure))
		}
	}
	return read
}

// moveReading moves the cursor, or puts it on the ruin curve or the only chart.
func (a *App) moveReading(by int) {
	if read := a.chartsRead(); len(read) > 0 {
		a.reading.point = min(max(read[0].Cursor+by, 0), read[0].Points()-1)
		return
	}
	panes := a.visiblePanes()
	if len(panes) == 0 {
		return
	}
	f := panes[min(len(panes)-1, 1)].figure
	if figure.FollowsKnob(f.Key) {
		f = &a.knobFigures[0]
	}
	a.reading = reading{f.Key, max(f.FirstPoint(), 0)}
}

// readAt puts the cursor on the point that is nearest to a click.
func (a *App) readAt(at pointer) {
	for _, p := range a.visiblePanes() {
		if !p.holds(at.x, at.y) {
			continue
		}
		if point := chart.PointAt(a.theme(), p.width, p.height, a.asSeen(p.figure), at.x-p.x, at.y-p.y); point >= 0 {
			a.reading = reading{p.figure.Key, point}
		}
	}
}

// readingText says what is at the cursor, or is empty.
func (a *App) readingText() (text string) {
	lastPlace := ""
	for _, f := range slices.Backward(a.chartsRead()) {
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
	if text != "" && figure.FollowsKnob(a.reading.chart) {
		text += " (from " + format.Count(a.knobFigures[1].Paths) + " paths)"
	}
	return text
}
