package app

import "ruinlab/ui/internal/canvas"

const (
	minWidth, minHeight = 60, 18
	// A larger window is used only in part, so that no window can exhaust memory.
	maxWidth, maxHeight = 400, 150
)

type area struct{ x, y, width, height int }

func (r area) holds(x, y int) bool {
	return x >= r.x && x < r.x+r.width && y >= r.y && y < r.y+r.height
}

func (r area) of(c canvas.Canvas) canvas.Canvas { return c.Part(r.x, r.y, r.width, r.height) }

// splitRows returns the first rows of an area, and the rest.
func (r area) splitRows(rows int) (upper, lower area) {
	return area{r.x, r.y, r.width, rows}, area{r.x, r.y + rows, r.width, r.height - rows}
}

func (r area) splitColumns(columns int) (left, right area) {
	return area{r.x, r.y, columns, r.height}, area{r.x + columns, r.y, r.width - columns, r.height}
}

// upperShare gives the upper of two panels a little more than half of the rows.
func upperShare(rows int) int { return (rows*11 + 10) / 20 }

// A layout is where the parts of a screen are.
type layout struct{ panel, browser, charts, lesson area }

func sideBySide(r area, panelWidth int) layout {
	return layout{
		panel:  area{r.x, r.y, panelWidth, r.height},
		charts: area{r.x + panelWidth, r.y, r.width - panelWidth, r.height},
	}
}

// footRows hold the sentence and the line of help.
func (a *App) footRows() int {
	if a.height < 24 || a.width >= 140 {
		return 2
	}
	return 3
}

// body is all between the top bar and the foot.
func (a *App) body() area { return area{0, 1, a.width, a.height - 2 - a.footRows()} }

func (a *App) panelWidth() int {
	switch {
	case a.width >= 170:
		return wideEnoughForChanges + 2
	case a.width >= 100:
		return 42
	case a.width >= 80:
		return 35
	}
	return 32
}

func (a *App) isTooSmall() bool { return a.width < minWidth || a.height < minHeight }
