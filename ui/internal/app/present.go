package app

import (
	"strings"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// presenting shows one chart and one figure, for the back of a room.
type presenting struct{ exploring }

func (presenting) layOut(a *App) layout { return sideBySide(a.body(), a.headlineWidth()) }

func (a *App) headlineWidth() int {
	switch {
	case a.width >= 150:
		return 44
	case a.width >= 110:
		return 32
	}
	return 24
}

func (presenting) draw(a *App, c canvas.Canvas, l layout) { a.drawHeadline(l.panel.of(c), a.measure) }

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

// doubled returns rows at twice their width and height.
func doubled(rows []string) (twice []string) {
	for _, row := range rows {
		var wide strings.Builder
		for _, r := range row {
			wide.WriteRune(r)
			wide.WriteRune(r)
		}
		twice = append(twice, wide.String(), wide.String())
	}
	return twice
}

// largest returns a figure at the greatest size that fits, or nothing.
func largest(value string, c canvas.Canvas, height int) []string {
	rows := large(value)
	fits := func(rows []string) bool { return c.Measure(rows[0]) <= c.Width && len(rows) <= height }
	// A small character cannot be doubled.
	isAllLarge := !strings.ContainsFunc(value, func(r rune) bool { return largeDigits[r] == "" })
	switch twice := doubled(rows[:]); {
	case value == format.Undefined:
	case isAllLarge && fits(twice):
		return twice
	case fits(rows[:]):
		return rows[:]
	}
	return nil
}

// drawHeadline is the side of the presenting screen: the knob, and one measure.
func (a *App) drawHeadline(c canvas.Canvas, key string) {
	const textRows, gaps = 6, 4
	inside := c.Frame("")
	m := a.shown.Measure(key)
	value, _ := format.Parts(m, true)
	digits := largest(a.theme().Spell(value), inside, inside.Height-textRows)
	// In a low panel the gaps go first.
	gap := min((inside.Height-textRows-len(digits))/gaps, 1)
	y := max((inside.Height-textRows-len(digits)-gap*gaps)/2, 0)
	if k, ok := a.chosenKnob(); ok {
		inside.Centre(y, k.Label, canvas.Strong)
		inside.Centre(y+1, "◂ "+a.knobValue(k)+" ▸", canvas.Chosen)
	}
	y += 2 + 2*gap
	inside = inside.Dimmed(a.isStale())
	q, _ := a.scenario.Measure(key)
	inside.Centre(y, q.Label, canvas.Strong)
	y += 1 + gap
	for _, row := range digits {
		inside.Centre(y, row, canvas.Accent)
		y++
	}
	y += gap
	inside.Centre(y, format.Measure(m), canvas.Plain)
	if was, change, ink := a.changeIn(key); was != "" {
		inside.Centre(y+1, was, ink)
		inside.Centre(y+2, change, ink)
	}
}
