package chart

import (
	"strings"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A pen draws a series. Pens differ in shape as well as in colour.
type pen struct {
	ink canvas.Ink
	// strokes are across, upright and the four corners, for drawing with lines.
	strokes string
	// In dots, one in every so many is drawn. A badge along the way tells series apart without colour.
	every int
	badge rune
}

var (
	pens = []pen{
		{canvas.Accent, "━┃┏┓┗┛", 1, '■'},
		{canvas.Second, "═║╔╗╚╝", 1, 'o'},
		{canvas.Third, "─│╭╮╰╯", 1, '+'},
		{canvas.OtherFill, "••••••", 1, '◇'},
		{canvas.Plain, "++++++", 1, '*'},
	}
	rolePens = map[figure.Role]pen{
		figure.Pinned: {canvas.Pinned, "┄┆╭╮╰╯", 2, '·'},
		figure.Ghost:  {canvas.GhostFill, "┄┆╭╮╰╯", 2, '·'},
		figure.Other:  {canvas.OtherFill, "─│╭╮╰╯", 1, '·'},
		figure.Ruined: {canvas.Ruin, "━┃┏┓┗┛", 1, '•'},
	}
	nowEntry = legendEntry{"●", "now", canvas.Strong, true}
)

func penFor(theme *canvas.Theme, f *figure.Figure, i int) pen {
	role := f.Lines[i].Role
	if role == figure.Present {
		return pens[i%len(pens)]
	}
	pen := rolePens[role]
	if role == figure.Other && !theme.HasColour() {
		// Without colour, the futures that survive are dotted, and the ruined ones solid.
		pen.every = 3
	}
	return pen
}

// needsBadges reports whether several series would otherwise look alike.
func needsBadges(theme *canvas.Theme, f *figure.Figure) bool {
	return theme.HasDots() && !theme.HasColour() && len(f.Lines) > 1 && f.Lines[1].Role == figure.Present
}

func sampleOf(theme *canvas.Theme, f *figure.Figure, i int) string {
	pen := penFor(theme, f, i)
	switch {
	case f.Lines[i].Filled:
		return "█"
	case f.IsHistogram(), needsBadges(theme, f) && f.Lines[i].Role == figure.Present:
		return string(pen.badge)
	case !theme.HasDots():
		return strings.Repeat(string([]rune(pen.strokes)[0]), 2)
	case pen.every > 1:
		return "⠂⠂"
	}
	return "⠶⠶"
}
