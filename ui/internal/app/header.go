package app

import (
	"fmt"
	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
	"slices"
	"strings"
	"unicode"
)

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
	rest := c.Part(last.x+last.width, 0, c.Width-last.x-last.width-1, 1)
	status := a.status()
	rest = a.drawWarnings(rest, status)
	if timed := fmt.Sprintf("%s %.2fs", status, a.took.Seconds()); strings.HasSuffix(status, "✓") && rest.Measure(timed) <= rest.Width {
		status = timed
	}
	if rest.Measure(status) > rest.Width {
		status = strings.NewReplacer(" paths", "", "drawing the chart", "drawing").Replace(status)
	}
	rest.Right(0, status, canvas.Plain)
}

func (a *App) status() string {
	wanted := format.Count(a.scenario.Paths)
	switch {
	case a.isComplete() && (a.chartJob.running || a.followJob.running):
		return "drawing the chart…"
	case a.isComplete():
		return wanted + " paths ✓"
	case !a.runJob.running:
		return "not run"
	case a.isStale():
		return "simulating…"
	}
	done := float64(a.shown.Result.Paths) / float64(a.scenario.Paths)
	if left := a.took.Seconds() * (1 - done) / done; left >= 2 && done > 0 && a.isRunningLong() {
		return fmt.Sprintf("%s: %.0f s left…", a.shown.Result.Engine, left)
	}
	return fmt.Sprintf("%s of %s paths…", format.Count(a.shown.Result.Paths), wanted)
}

// gist is a warning without its figures, which change as a knob turns.
func gist(warning sim.Note) string {
	return warning.Key + strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || unicode.IsPunct(r) {
			return -1
		}
		return r
	}, warning.Text)
}

func (t *tab) unreadWarnings() sim.Notes {
	return slices.DeleteFunc(t.notes().Warnings(), func(warning sim.Note) bool { return t.warningsRead[gist(warning)] })
}

func (t *tab) readWarnings() {
	for _, warning := range t.notes().Warnings() {
		t.warningsRead[gist(warning)] = true
	}
}

// drawWarnings says that there are some, and what the first is if there is room. It returns the room that is left.
func (a *App) drawWarnings(c canvas.Canvas, status string) canvas.Canvas {
	const leastText = 20
	unread := a.unreadWarnings()
	if len(unread) == 0 {
		return c
	}
	label := "! warning (n)"
	if len(unread) > 1 {
		label = fmt.Sprintf("! %d warnings (n)", len(unread))
	}
	end := c.Measure(label)
	for x, r := range label {
		c.SetOn(x, 0, r, canvas.Warning, canvas.Reversed)
	}
	if room := c.Width - end - c.Measure(status) - 3; room >= leastText {
		end += 1 + c.Part(end+1, 0, room, 1).Text(0, 0, unread[0].Text, canvas.Warning)
	}
	return c.Part(end+1, 0, c.Width-end-1, 1)
}
