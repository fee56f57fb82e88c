// Package gallery chooses which of a session's charts are on the screen, places them and draws them.
package gallery

import (
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/catalogue"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// A Style is how every gallery shows its charts.
type Style struct{ ShowsTail, InFutureMoney bool }

// A Gallery is one session's charts.
type Gallery struct {
	session *session.Session
	style   *Style
	// chosen is the key of the chart on show, or empty for the overview.
	chosen string
	cursor cursor
	// Room is where the charts go, which the screen decides.
	Room Room
}

// New returns a gallery that shows the overview.
func New(s *session.Session, style *Style) *Gallery { return &Gallery{session: s, style: style} }

// Chosen is the key of the one chart on show, or empty for the overview.
func (g *Gallery) Chosen() string {
	if g.session.Chart(g.chosen) == nil {
		return ""
	}
	return g.chosen
}

// Show goes to the chart with a key, or to the overview, and returns any help for it.
func (g *Gallery) Show(key string) (help string) {
	g.chosen = key
	g.cursor = cursor{}
	return g.helpFor(key)
}

func (g *Gallery) helpFor(key string) string {
	if f := g.session.Chart(key); f != nil {
		// On the screen a box plot has its own key.
		return strings.Replace(f.Help, " "+figure.BoxLegend, "", 1)
	}
	return ""
}

// cycle is the keys that Step goes through: the overview, the few main charts, and any that the user has asked for.
func (g *Gallery) cycle() (keys []string) {
	if !g.Room.SkipsOverview {
		keys = []string{""}
	}
	scenario := g.session.Scenario()
	keys = slices.Concat(keys, []string{figure.OutcomeByKnobKey, figure.RuinByKnobKey}, scenario.Briefing().Charts)
	for _, f := range g.session.Charts() {
		isOptional := slices.ContainsFunc(scenario.Views(), func(v scenarios.View) bool { return v.Key == f.Key })
		if f.Key == figure.StressesKey {
			isOptional = !scenario.Briefing().IsBook
		}
		if f.Group == figure.ManyRuns && !isOptional {
			keys = append(keys, f.Key)
		}
	}
	return slices.DeleteFunc(keys, func(key string) bool { return key != "" && g.session.Chart(key) == nil })
}

// Step goes on or back through the main charts, and returns any help.
func (g *Gallery) Step(by int) (help string) {
	keys := g.cycle()
	if len(keys) == 0 {
		return "There is no chart yet."
	}
	place := slices.Index(keys, g.Chosen())
	switch {
	case place < 0 && g.Chosen() == "":
		// With no overview, the first chart stands for it.
		place = 0
	case place < 0:
		place = min(-by, 0)
	}
	return g.Show(keys[(place+by+len(keys))%len(keys)])
}

// Catalogue lists every chart: the main ones, and then the rest by kind.
func (g *Gallery) Catalogue() []catalogue.Group {
	main := catalogue.Group{Heading: "Main charts, which tab goes through"}
	main.Items = []scenarios.Info{{Name: figure.OverviewKey, Title: "The first screen's charts together"}}
	cycle := g.cycle()
	for _, key := range cycle {
		if f := g.session.Chart(key); f != nil {
			main.Items = append(main.Items, scenarios.Info{Name: f.Key, Title: f.Title})
		}
	}
	groups := []catalogue.Group{main}
	for _, heading := range figure.Groups {
		group := catalogue.Group{Heading: heading}
		for _, f := range g.session.Charts() {
			if f.Group == heading && !slices.Contains(cycle, f.Key) {
				group.Items = append(group.Items, scenarios.Info{Name: f.Key, Title: f.Title})
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// Figures are the charts on the screen.
func (g *Gallery) Figures() (figures []*figure.Figure) {
	for _, p := range g.Panes() {
		figures = append(figures, p.Figure)
	}
	return figures
}

// Keys are theirs.
func (g *Gallery) Keys() (keys []string) {
	for _, f := range g.Figures() {
		keys = append(keys, f.Key)
	}
	return keys
}

// ToggleMoney switches the assets between today's money and that of each year, and brings them into view.
func (g *Gallery) ToggleMoney() (help string) {
	g.style.InFutureMoney = slices.Contains(g.Keys(), figure.AssetsTodayKey)
	wanted := figure.AssetsTodayKey
	if g.style.InFutureMoney {
		wanted = figure.AssetsKey
	}
	if slices.Contains(g.Keys(), wanted) {
		return g.helpFor(wanted)
	}
	return g.Show(wanted)
}

// Draw fills the room.
func (g *Gallery) Draw(window canvas.Canvas) {
	c := g.Room.Of(window)
	panes := g.Panes()
	if len(panes) == 0 && g.Room.Width > 0 {
		drawExcuse(c, "", "Simulating…")
	}
	for _, p := range panes {
		g.drawChart(p.Of(window), p.Figure)
	}
	if g.Chosen() != "" {
		g.drawCounter(c)
	}
}

// drawCounter says which of the main charts this is, if its title leaves room.
func (g *Gallery) drawCounter(c canvas.Canvas) {
	keys := slices.DeleteFunc(g.cycle(), func(key string) bool { return key == "" })
	i := slices.Index(keys, g.chosen)
	counter := " " + format.Count(i+1) + "/" + format.Count(len(keys)) + " "
	if i >= 0 && c.At(c.Width-len(counter)-2, 0) == '─' {
		c.Text(c.Width-len(counter)-1, 0, counter, canvas.Faint)
	}
}

func drawExcuse(c canvas.Canvas, title, excuse string) {
	c.Frame(title).Centre(c.Height/2-1, excuse, canvas.Faint)
}

func (g *Gallery) drawChart(c canvas.Canvas, f *figure.Figure) {
	switch state := g.session.StateOf(f.Key); state {
	case session.Failed:
		drawExcuse(c, f.Title, "Nothing to show")
	case session.Awaited:
		drawExcuse(c, f.Title, "Simulating…")
	default:
		chart.Draw(c.Dimmed(state == session.Outdated), g.AsSeen(f))
	}
}

// AsSeen returns a figure with its held axes, its scale and its cursor.
func (g *Gallery) AsSeen(f *figure.Figure) *figure.Figure {
	seen, isHeld := g.session.Framed(f)
	paths := f.Paths
	if isHeld {
		// The scale must not move as the paths come in.
		paths = g.session.Scenario().Paths
	}
	if g.style.ShowsTail {
		seen.ShowTail(paths)
	}
	if g.cursor.isOn(f.Key) {
		seen.Cursor = min(g.cursor.point, f.Points()-1)
	}
	return &seen
}

// A Pane is a chart and its place on the screen.
type Pane struct {
	widget.Area
	Figure *figure.Figure
}
