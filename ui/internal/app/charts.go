package app

import (
	"slices"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// charts lists every chart of the tab.
func (t *tab) charts() (all []*figure.Figure) {
	for i := range t.knobFigures {
		all = append(all, &t.knobFigures[i])
	}
	for i := range t.figures {
		all = append(all, &t.figures[i])
	}
	for _, e := range t.extras {
		all = append(all, &e.figure)
	}
	return all
}

func placeOf(charts []*figure.Figure, key string) int {
	return slices.IndexFunc(charts, func(f *figure.Figure) bool { return f.Key == key })
}

// chartIndex is the place of the chart on show, or -1 for the overview.
func (t *tab) chartIndex() int { return placeOf(t.charts(), t.chart) }

func (a *App) showChart(key string) {
	a.chartJob.stop()
	a.chart = key
	a.reading = reading{}
	if i := a.chartIndex(); i >= 0 {
		a.say(a.charts()[i].Help)
	}
}

func (a *App) nextChart(step int) {
	all := a.charts()
	// The overview stands before the first chart, except when only one chart fits.
	first := -1
	if a.isPresenting() || a.class() != nil {
		first = 0
	}
	pages := len(all) - first
	if i := (max(a.chartIndex(), first)-first+step+pages)%max(pages, 1) + first; i >= 0 && i < len(all) {
		a.showChart(all[i].Key)
	} else {
		a.showChart("")
	}
}

// A pane is a chart and its place on the screen.
type pane struct {
	area
	figure *figure.Figure
}

// byYear is the main box plot over time.
func (a *App) byYear() *figure.Figure {
	today := figure.Find(a.figures, figure.AssetsTodayKey)
	if a.figures[0].Key == figure.AssetsKey && today >= 0 && !a.inFutureMoney {
		return &a.figures[today]
	}
	return &a.figures[0]
}

// overview is the main charts in falling order of use: box plots, a ruin curve, and one more for a wide window.
func (a *App) overview() []*figure.Figure {
	if len(a.knobFigures) > 0 {
		return []*figure.Figure{&a.knobFigures[0], &a.knobFigures[1], a.byYear()}
	}
	shown := []*figure.Figure{a.byYear()}
	for i := 1; i < min(len(a.figures), 3); i++ {
		shown = append(shown, &a.figures[i])
	}
	return shown
}

// panes places the chart on show, or as many of the overview as have room.
func (a *App) panes(room area) []pane {
	const tallEnoughForTwo, wideEnoughForThree = 15, 76
	if i := a.chartIndex(); i >= 0 {
		return []pane{{room, a.charts()[i]}}
	}
	if len(a.figures) == 0 {
		return nil
	}
	shown := a.overview()
	upper, lower := room.splitRows(upperShare(room.height))
	switch {
	case a.browser() != nil && room.height < tallEnoughForTwo && len(shown) > 1:
		// With the list of keys open, the ruin curve is the one that reads well in little room.
		return []pane{{room, shown[1]}}
	case room.height < tallEnoughForTwo || a.isPresenting() || len(shown) < 2, a.class() != nil && a.class().hidesChart():
		return []pane{{room, shown[0]}}
	case room.width < wideEnoughForThree || len(shown) < 3:
		return []pane{{upper, shown[0]}, {lower, shown[1]}}
	}
	left, right := lower.splitColumns(lower.width / 2)
	return []pane{{upper, shown[0]}, {left, shown[1]}, {right, shown[2]}}
}

func (a *App) visiblePanes() []pane { return a.panes(a.screen.layOut(a).charts) }

func (a *App) drawCharts(whole canvas.Canvas, room area) {
	panes := a.panes(room)
	if len(panes) == 0 {
		drawExcuse(room.of(whole), "", "Simulating…")
	}
	for _, p := range panes {
		a.drawChart(p.of(whole), p.figure)
	}
	if i := a.chartIndex(); i >= 0 {
		c := room.of(whole)
		counter := " " + format.Count(i+1) + "/" + format.Count(len(a.charts())) + " "
		if c.At(c.Width-len(counter)-2, 0) == '─' {
			c.Text(c.Width-len(counter)-1, 0, counter, canvas.Faint)
		}
	}
}

func drawExcuse(c canvas.Canvas, title, excuse string) {
	c.Frame(title).Centre(c.Height/2-1, excuse, canvas.Faint)
}

func (a *App) drawChart(c canvas.Canvas, f *figure.Figure) {
	stale := a.isStale() || a.shown.Result.Paths == 0
	e := a.extra(f.Key)
	switch {
	case figure.FollowsKnob(f.Key):
		stale = a.knobFiguresAreStale
	case e == nil:
	case e.drawnFor == nil && e.failedFor != nil:
		drawExcuse(c, f.Title, "Nothing to show")
		return
	case e.drawnFor == nil:
		drawExcuse(c, f.Title, "Simulating…")
		return
	default:
		stale = e.drawnFor != a.scenario
	}
	chart.Draw(c.Dimmed(stale), a.asSeen(f))
}

// asSeen returns a figure with its held axes, its scale and its cursor.
func (a *App) asSeen(f *figure.Figure) *figure.Figure {
	seen := *f
	paths := f.Paths
	if held, isHeld := a.frameFor(f); isHeld {
		held.Hold(&seen)
		seen.Refitted = held.refitted
		// The scale must not move as the paths come in.
		paths = a.scenario.Paths
	}
	if a.showsTail {
		seen.ShowTail(paths)
	}
	if a.reading.isOn(f.Key) {
		seen.Cursor = min(a.reading.point, f.Points()-1)
	}
	return &seen
}

func (a *App) toggleTail() {
	a.showsTail = !a.showsTail
	if !a.showsTail {
		a.say("Ruin is on a plain scale.")
		return
	}
	a.say("Ruin is on a logarithmic scale, down to what the paths can show. Press z for the plain one.")
}

func (a *App) toggleLines() {
	a.Theme = a.Theme.WithLines(!a.Theme.Lines)
	if a.Theme.HasDots() {
		a.say("Curves are drawn in Braille dots.")
	} else {
		a.say("Curves are drawn with lines.")
	}
}

// toggleMoney switches the assets between today's money and that of each year, and brings them into view.
func (a *App) toggleMoney() {
	isVisible := func(key string) bool {
		return slices.ContainsFunc(a.visiblePanes(), func(p pane) bool { return p.figure.Key == key })
	}
	a.inFutureMoney = isVisible(figure.AssetsTodayKey)
	wanted := figure.AssetsTodayKey
	if a.inFutureMoney {
		wanted = figure.AssetsKey
	}
	if !isVisible(wanted) {
		a.showChart(wanted)
	}
}
