// Package present draws one knob and one figure, large enough for the back of a room.
package present

import (
	"strings"

	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// Width is how much of a window the figure takes.
func Width(window int) int {
	switch {
	case window >= 150:
		return 44
	case window >= 110:
		return 32
	}
	return 24
}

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

// Draw fills the canvas with a knob, and the measure with a key.
func Draw(c canvas.Canvas, s *session.Session, k session.Knob, key string) {
	const textRows, gaps = 6, 4
	inside := c.Frame("")
	m := s.Shown().Measure(key)
	value, _ := format.Parts(m, true)
	digits := largest(c.Theme.Spell(value), inside, inside.Height-textRows)
	// In a low panel the gaps go first.
	gap := min((inside.Height-textRows-len(digits))/gaps, 1)
	y := max((inside.Height-textRows-len(digits)-gap*gaps)/2, 0)
	inside.Centre(y, k.Label, canvas.Strong)
	inside.Centre(y+1, "◂ "+panel.KnobValue(s, k)+" ▸", canvas.Chosen)
	y += 2 + 2*gap
	inside = inside.Dimmed(s.IsStale())
	q, _ := s.Scenario().Measure(key)
	inside.Centre(y, q.Label, canvas.Strong)
	y += 1 + gap
	for _, row := range digits {
		inside.Centre(y, row, canvas.Accent)
		y++
	}
	y += gap
	inside.Centre(y, format.Measure(m), canvas.Plain)
	if was, change, ink := panel.ChangeIn(s, key); was != "" {
		inside.Centre(y+1, was, ink)
		inside.Centre(y+2, change, ink)
	}
}
