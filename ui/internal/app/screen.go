package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/ui/internal/app/gallery"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/session"
)

const (
	minWidth, minHeight = 60, 18
	// A larger window is used only in part, so that no window can exhaust memory.
	maxWidth, maxHeight = 400, 150
)

// A screen is one arrangement of the components: exploring, a list, presenting or a lesson.
type screen interface {
	layOut(a *App) layout
	// draw fills the parts of the layout other than the charts.
	draw(a *App, c canvas.Canvas, l layout)
	// hints are in falling order of use, and the last are dropped in a narrow window.
	hints() []widget.Hint
	// help is for the row under the cursor.
	help(a *App) string
	// saysResult reports whether the screen has its own place for the result in words.
	saysResult(a *App) bool
	// chosenKnob returns the knob that the arrows turn, if there is one.
	chosenKnob(a *App) (session.Knob, bool)
	moveCursor(a *App, rows int)
	// press takes a key that has a meaning of its own here, and reports whether it did.
	press(a *App, key tea.KeyMsg) bool
	point(a *App, p widget.Pointer)
	// back is what Esc does.
	back(a *App)
	// watch follows whatever an update has changed.
	watch(a *App)
}

// A layout is where the parts of a screen are within its body. Only some screens have an extra part.
type layout struct {
	body, panel, extra widget.Area
	charts             gallery.Room
}

func sideBySide(body widget.Area, panelWidth int) layout {
	l := layout{body: body}
	l.panel, l.charts.Area = body.SplitColumns(panelWidth)
	return l
}

func (a *App) isTooSmall() bool { return a.desk.Width < minWidth || a.desk.Height < minHeight }

// hintsOf takes keys and what they do, in turn.
func hintsOf(words ...string) (hints []widget.Hint) {
	for i := 0; i < len(words); i += 2 {
		hints = append(hints, widget.Hint{Key: words[i], Does: words[i+1]})
	}
	return hints
}

func knobHints(more ...string) []widget.Hint {
	return append(hintsOf("↑↓", "choose", "←→", "change"), hintsOf(more...)...)
}
