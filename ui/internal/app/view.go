package app

import (
	"fmt"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

func (a *App) currency() format.Currency { return format.Currency(a.scenario.Currency()) }

// theme is the terminal's, in the currency of the scenario on show.
func (a *App) theme() *canvas.Theme { return a.Theme.In(a.currency()) }

// View draws the screen.
func (a *App) View() string {
	c := canvas.New(a.theme(), a.width, a.height)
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
		a.drawHelp(aboveHints)
	}
	a.drawHints(c.Part(1, c.Height-1, c.Width-2, 1))
	return c.String()
}

func (a *App) drawScreen(c canvas.Canvas) {
	l := a.screen.layOut(a)
	a.screen.draw(a, c, l)
	a.drawCharts(c, l.charts)
}
