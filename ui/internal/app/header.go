package app

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// tabTitle is cut to its first word in a narrow window, unless the tab is on show.
func (a *App) tabTitle(t *tabs.Tab) string {
	const wideEnoughForAll = 72
	if t == a.tab() || a.desk.Width >= wideEnoughForAll {
		return t.Title
	}
	return strings.Fields(t.Title)[0]
}

func (a *App) tabSpans() (spans []widget.Area) {
	// Where room is short, a warning matters more than the program's name.
	x := 0
	if a.desk.Width >= 92 || a.desk.Width >= 80 && len(a.session().UnreadWarnings()) == 0 {
		x = len(" ruinlab ")
	}
	for _, t := range a.tabs.All {
		width := len(a.tabTitle(t)) + 2
		spans = append(spans, widget.Area{X: x, Width: width, Height: 1})
		x += width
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
			c.Text(spans[i].X, 0, " "+a.tabTitle(t)+" ", canvas.Plain)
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
	if _, timeLeft, hasEngine := strings.Cut(status, ": "); hasEngine && rest.Measure(status) > rest.Width {
		status = timeLeft
	}
	if rest.Measure(status) > rest.Width {
		status = strings.NewReplacer(" paths", "", " the chart", "").Replace(status)
	}
	if rest.Measure(status) > rest.Width {
		// Its last mark still says whether the run has finished.
		_, size := utf8.DecodeLastRuneInString(status)
		status = status[len(status)-size:]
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
