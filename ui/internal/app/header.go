package app

import (
	"fmt"
	"strings"

	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

func (a *App) tabSpans() (spans []widget.Area) {
	x := 0
	if a.desk.Width >= 80 {
		x = len(" ruinlab ")
	}
	for _, t := range a.tabs.All {
		spans = append(spans, widget.Area{X: x, Width: len(t.Title) + 2, Height: 1})
		x += len(t.Title) + 2
	}
	return spans
}

func (a *App) drawTopBar(c canvas.Canvas) {
	c.Text(1, 0, "ruinlab", canvas.Strong)
	spans := a.tabSpans()
	for i, t := range a.tabs.All {
		if t == a.tab() {
			c.Text(spans[i].X, 0, "["+t.Title+"]", canvas.Chosen)
		} else {
			c.Text(spans[i].X, 0, " "+t.Title+" ", canvas.Plain)
		}
	}
	last := spans[len(spans)-1]
	rest := c.Part(last.X+last.Width, 0, c.Width-last.X-last.Width-1, 1)
	status := statusOf(a.session())
	rest = a.drawWarnings(rest, status)
	timed := fmt.Sprintf("%s %.2fs", status, a.session().Took().Seconds())
	if strings.HasSuffix(status, "✓") && rest.Measure(timed) <= rest.Width {
		status = timed
	}
	if rest.Measure(status) > rest.Width {
		status = strings.NewReplacer(" paths", "", " the chart", "").Replace(status)
	}
	rest.Right(0, status, canvas.Plain)
}

func statusOf(s *session.Session) string {
	wanted := format.Count(s.Scenario().Paths)
	switch {
	case s.IsRefining():
		return "refining the chart…"
	case s.IsComplete() && s.IsDrawing():
		return "drawing the chart…"
	case s.IsComplete():
		return wanted + " paths ✓"
	case !s.IsRunning():
		return "not run"
	case s.IsStale():
		return "simulating…"
	}
	done := float64(s.Shown().Result.Paths) / float64(s.Scenario().Paths)
	if left := s.Took().Seconds() * (1 - done) / done; left >= 2 && done > 0 && s.IsRunningLong() {
		return fmt.Sprintf("%s: %.0f s left…", s.Shown().Result.Engine, left)
	}
	return fmt.Sprintf("%s of %s paths…", format.Count(s.Shown().Result.Paths), wanted)
}

// drawWarnings says that there are some, and what the first is if there is room. It returns the room that is left.
func (a *App) drawWarnings(c canvas.Canvas, status string) canvas.Canvas {
	const leastText = 20
	unread := a.session().UnreadWarnings()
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
