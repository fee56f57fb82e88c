package app

import (
	"strings"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// presenting shows one chart and one figure, for the back of a room.
type presenting struct{ exploring }

func (presenting) layOut(a *App) layout {
	if a.width >= 110 {
		return sideBySide(a.body(), 32)
	}
	return sideBySide(a.body(), 24)
}

func (presenting) draw(a *App, c canvas.Canvas, l layout) { a.drawHeadline(l.panel.of(c)) }

func (presenting) hints() []hint {
	return append(knobHints(), hint{"tab", "chart"}, hint{"z", "log"}, hint{"esc", "back"})
}

func (presenting) moveCursor(a *App, rows int) { a.cursor = min(max(a.cursor+rows, 0), a.moreRow()-1) }

func (presenting) point(a *App, p pointer) {
	if p.wheel == 0 {
		a.readAt(p)
	}
	a.turnByWheel(p)
}

func (presenting) back(a *App) { a.screen = exploring{} }

// largeDigits are five rows high and three wide, with rows separated by commas.
var largeDigits = map[rune]string{
	'0': "███,█ █,█ █,█ █,███",
	'1': "██ , █ , █ , █ ,███",
	'2': "███,  █,███,█  ,███",
	'3': "███,  █,███,  █,███",
	'4': "█ █,█ █,███,  █,  █",
	'5': "███,█  ,███,  █,███",
	'6': "███,█  ,███,█ █,███",
	'7': "███,  █,  █,  █,  █",
	'8': "███,█ █,███,█ █,███",
	'9': "███,█ █,███,  █,███",
	'.': " , , , ,█",
	'-': "  ,  ,██,  ,  ",
	'%': "█ █,  █, █ ,█  ,█ █",
	'<': "  █, █ ,█  , █ ,  █",
	'>': "█  , █ ,  █, █ ,█  ",
}

// large returns a figure in digits that can be read from the back of a room. Other characters stay small.
func large(text string) (rows [5]string) {
	for _, r := range text {
		shape, known := largeDigits[r]
		parts := strings.Split(shape, ",")
		if !known {
			parts = []string{" ", " ", " ", " ", string(r)}
		}
		for i := range rows {
			rows[i] += parts[i] + " "
		}
	}
	return rows
}

// drawHeadline is the side of the presenting screen: the knob, and the measure in focus.
func (a *App) drawHeadline(c canvas.Canvas) {
	inside := c.Frame("")
	top := max((inside.Height-15)/2, 0)
	if k, ok := a.chosenKnob(); ok {
		inside.Centre(top, k.Label, canvas.Strong)
		inside.Centre(top+1, "◂ "+a.knobValue(k)+" ▸", canvas.Chosen)
	}
	m := a.shown.Measure(a.measure)
	value, _ := format.Parts(m, true)
	inside = inside.Dimmed(a.isStale())
	inside.Centre(top+4, a.focus().Label, canvas.Strong)
	y := top + 6
	if rows := large(a.theme().Spell(value)); inside.Measure(rows[0]) <= inside.Width && value != format.Undefined {
		for _, row := range rows {
			inside.Centre(y, row, canvas.Accent)
			y++
		}
	}
	inside.Centre(y+1, format.Measure(m), canvas.Plain)
	if was, change, ink := a.changeIn(a.measure); was != "" {
		inside.Centre(y+2, was, ink)
		inside.Centre(y+3, change, ink)
	}
}
