package app

import (
	"fmt"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// theme is the terminal's, in the currency of the scenario on show.
func (a *App) theme() *canvas.Theme {
	return a.desk.Theme.In(format.Currency(a.session().Scenario().Currency()))
}

// View draws the screen.
func (a *App) View() string { return a.draw().String() }

func (a *App) draw() canvas.Canvas {
	c := canvas.New(a.theme(), a.desk.Width, a.desk.Height)
	if a.isTooSmall() {
		c.Paragraph(0, fmt.Sprintf("Please enlarge the window: ruinlab needs %d by %d, and this is %d by %d. Press q to quit.",
			minWidth, minHeight, c.Width, c.Height), canvas.Plain)
		return c
	}
	a.drawTopBar(c.Part(0, 0, c.Width, 1))
	aboveHints := c.Part(0, 0, c.Width, c.Height-1)
	if a.desk.Overlay != nil {
		a.desk.Overlay.Draw(a.desk, aboveHints, func() { a.drawScreen(aboveHints) })
	} else {
		a.drawScreen(aboveHints)
	}
	a.drawHints(c.Part(1, c.Height-1, c.Width-2, 1))
	return c
}

func (a *App) drawScreen(c canvas.Canvas) {
	l := a.screen.layOut(a)
	a.drawSituation(c.Part(1, 1, c.Width-2, 2))
	a.screen.draw(a, c, l)
	if player := a.tab().Player; player.IsOpen() {
		player.Draw(c, l.charts.Area)
	} else {
		a.tab().Gallery.Draw(c)
	}
	a.drawFoot(c, l.body)
}

// situation is the line that says whose money this is, or two in a narrow window.
func (a *App) situation() []string {
	text := a.session().Scenario().Briefing().Situation
	switch c := a.class(); {
	case c != nil && c.IsLeader():
		text = c.Attendance() + ". To join: " + a.join
	case c != nil && !c.HasKnob():
		text = c.Lesson().Title
	}
	lines := format.Wrap(text, a.desk.Width-2)
	return lines[:min(len(lines), 2)]
}

// drawSituation also says what the scenario is called, if there is room.
func (a *App) drawSituation(c canvas.Canvas) {
	lines := a.situation()
	for y, line := range lines {
		c.Text(0, y, line, canvas.Strong)
	}
	isShown := a.class() == nil || a.class().HasKnob()
	if s := a.session().Scenario(); isShown && c.Measure(lines[0]+s.Name)+2 <= c.Width && s.Name != s.ModelName() {
		c.Right(0, s.Name, canvas.Faint)
	}
}
