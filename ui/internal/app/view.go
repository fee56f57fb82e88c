package app

import (
	"fmt"
	"time"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

const (
	minWidth, minHeight = 60, 18
	// A larger window is used only in part, so that no window can exhaust memory.
	maxWidth, maxHeight = 400, 150
	helpRows            = 2
)

type area struct{ x, y, width, height int }

func (r area) holds(x, y int) bool {
	return x >= r.x && x < r.x+r.width && y >= r.y && y < r.y+r.height
}

func (r area) of(c canvas.Canvas) canvas.Canvas { return c.Part(r.x, r.y, r.width, r.height) }

// A layout is where the parts of the screen are. The body holds the others.
type layout struct{ body, panel, browser, charts, lesson area }

func (a *App) layOut() (l layout) {
	l.body = area{0, 1, a.width, a.height - 2 - helpRows}
	panels := l.body
	if a.class != nil {
		lines, _ := a.class.lines(a, a.width-4)
		l.body.height += helpRows
		height := min(max(len(lines), 5)+2, l.body.height-8)
		panels.height = l.body.height - height
		l.lesson = area{0, 1 + panels.height, a.width, height}
	}
	width := 35
	switch {
	case a.presenting:
		width = 24 + 8*index(a.width >= 110)
	case a.width >= 150:
		width = wideEnoughForChanges + 2
	case a.width >= 100:
		width = 42
	case a.width < 80:
		width = 32
	}
	l.panel, l.charts = area{0, 1, width, panels.height}, area{width, 1, a.width - width, panels.height}
	if a.browser != nil {
		l.browser = l.charts
		l.browser.height = (panels.height*11 + 10) / 20
		l.charts.y, l.charts.height = l.charts.y+l.browser.height, l.charts.height-l.browser.height
	}
	return l
}

func (a *App) isTooSmall() bool { return a.width < minWidth || a.height < minHeight }

// View draws the screen.
func (a *App) View() string {
	c := canvas.New(a.Theme, a.width, a.height)
	if a.isTooSmall() {
		c.Paragraph(0, fmt.Sprintf("Please enlarge the window: ruinlab needs %d by %d, and this is %d by %d. Press q to quit.",
			minWidth, minHeight, a.width, a.height), canvas.Plain)
		return c.String()
	}
	l := a.layOut()
	a.drawTopBar(c.Part(0, 0, c.Width, 1))
	switch {
	case a.dialog != nil:
		a.dialog.draw(l.body.of(c))
	case a.presenting:
		a.drawHeadline(l.panel.of(c))
	default:
		a.drawPanel(l.panel.of(c))
	}
	if a.dialog == nil {
		a.drawCharts(l.charts.of(c))
		if a.browser != nil {
			a.browser.draw(a, l.browser.of(c))
		}
		if a.class != nil {
			a.class.draw(a, l.lesson.of(c))
		}
		a.drawHelp(c.Part(0, 0, c.Width, c.Height-1))
	}
	a.drawHints(c.Part(1, c.Height-1, c.Width-2, 1))
	return c.String()
}

func (a *App) tabSpans() (spans []area) {
	x := len(" ruinlab ") * index(a.width >= 80)
	for _, t := range a.tabs {
		spans = append(spans, area{x, 0, len(t.title) + 2, 1})
		x += len(t.title) + 2
	}
	return spans
}

func (a *App) drawTopBar(c canvas.Canvas) {
	c.Text(1, 0, "ruinlab", canvas.Strong)
	spans := a.tabSpans()
	for i, t := range a.tabs {
		if t == a.tab {
			c.Text(spans[i].x, 0, "["+t.title+"]", canvas.Chosen)
		} else {
			c.Text(spans[i].x, 0, " "+t.title+" ", canvas.Plain)
		}
	}
	last := spans[len(spans)-1]
	c.Part(last.x+last.width, 0, c.Width-last.x-last.width-1, 1).Right(0, a.status(), canvas.Plain)
}

func (a *App) status() string {
	wanted := format.Count(a.scenario.Paths)
	switch {
	case a.isComplete() && a.chartJob.running:
		return "drawing the chart…"
	case a.isComplete() && a.width < 80:
		return wanted + " paths ✓"
	case a.isComplete():
		return fmt.Sprintf("%s paths ✓ %.2fs", wanted, a.took.Seconds())
	case !a.runJob.running:
		return "not run"
	case a.isStale():
		return "simulating…"
	}
	done := float64(a.shown.Result.Paths) / float64(a.scenario.Paths)
	if left := a.took.Seconds() * (1 - done) / done; left >= 2 && done > 0 && a.took > time.Second/2 {
		return fmt.Sprintf("%s: %.0f s left…", a.shown.Result.Engine, left)
	}
	return fmt.Sprintf("%s of %s paths…", format.Count(a.shown.Result.Paths), wanted)
}
