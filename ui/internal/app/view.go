package app

import (
	"fmt"
	"time"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// View draws the screen.
func (a *App) View() string {
	c := canvas.New(a.Theme, a.width, a.height)
	if a.isTooSmall() {
		c.Paragraph(0, fmt.Sprintf("Please enlarge the window: ruinlab needs %d by %d, and this is %d by %d. Press q to quit.",
			minWidth, minHeight, a.width, a.height), canvas.Plain)
		return c.String()
	}
	a.drawTopBar(c.Part(0, 0, c.Width, 1))
	aboveHints := c.Part(0, 0, c.Width, c.Height-1)
	if a.overlay != nil {
		a.overlay.draw(a, aboveHints)
	} else {
		a.drawScreen(aboveHints)
		text, ink := a.helpText()
		a.drawFoot(aboveHints, 0, text, ink)
	}
	a.drawHints(c.Part(1, c.Height-1, c.Width-2, 1))
	return c.String()
}

func (a *App) drawScreen(c canvas.Canvas) {
	l := a.screen.layOut(a)
	a.screen.draw(a, c, l)
	a.drawCharts(l.charts.of(c))
}

func (a *App) tabSpans() (spans []area) {
	x := 0
	if a.width >= 80 {
		x = len(" ruinlab ")
	}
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
