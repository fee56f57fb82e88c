package gallery

import (
	"cmp"

	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
)

// A Room is an area for charts, and how the overview should use it.
type Room struct {
	widget.Area
	// HoldsOne keeps the overview to its first chart, and PrefersRuin makes a lone chart the ruin curve.
	HoldsOne, PrefersRuin bool
	// SkipsOverview leaves it out of the charts that Step goes through.
	SkipsOverview bool
}

// byYear is the main box plot over time, in the money that has been asked for.
func (g *Gallery) byYear() *figure.Figure {
	key := g.session.Scenario().Briefing().Charts[0]
	if key == figure.AssetsTodayKey && g.style.InFutureMoney {
		key = figure.AssetsKey
	}
	// The run on show may be of a scenario that had other charts.
	return cmp.Or(g.session.Chart(key), &g.session.RunCharts()[0])
}

// overview is the main charts in falling order of use: box plots, a ruin curve, and one more for a wide window.
func (g *Gallery) overview() []*figure.Figure {
	if along := g.session.KnobCharts(); len(along) > 0 {
		return []*figure.Figure{&along[0], &along[1], g.byYear()}
	}
	figures := g.session.RunCharts()
	shown := []*figure.Figure{g.byYear()}
	for i := 1; i < min(len(figures), 3); i++ {
		shown = append(shown, &figures[i])
	}
	return shown
}

// Panes places the chart on show, or as many of the overview as have room.
func (g *Gallery) Panes() []Pane {
	const tallEnoughForTwo, wideEnoughForThree = 15, 76
	room := g.Room.Area
	if room.Width == 0 || len(g.session.RunCharts()) == 0 {
		return nil
	}
	if f := g.session.Chart(g.chosen); f != nil {
		return []Pane{{room, f}}
	}
	shown := g.overview()
	switch {
	case g.Room.PrefersRuin && room.Height < tallEnoughForTwo && len(shown) > 1:
		return []Pane{{room, shown[1]}}
	case g.Room.HoldsOne || room.Height < tallEnoughForTwo || len(shown) < 2:
		return []Pane{{room, shown[0]}}
	}
	if left, right := room.SplitColumns(room.Width * 11 / 20); len(shown) > 2 && chart.StandsIn(shown[0], left.Width, left.Height) {
		upper, lower := right.SplitRows(right.Height / 2)
		return []Pane{{left, shown[0]}, {upper, shown[1]}, {lower, shown[2]}}
	}
	upper, _ := room.Halves()
	upper, lower := room.SplitRows(chart.HeightFor(shown[0], upper.Width, upper.Height))
	if room.Width < wideEnoughForThree || len(shown) < 3 {
		return []Pane{{upper, shown[0]}, {lower, shown[1]}}
	}
	left, right := lower.SplitColumns(lower.Width / 2)
	return []Pane{{upper, shown[0]}, {left, shown[1]}, {right, shown[2]}}
}
