package class

import (
	"fmt"

	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// Rows is the height that the lesson's text wants, with its frame, in a window of some width.
func (c *Class) Rows(theme *canvas.Theme, width int) int {
	const fewestLines = 5
	lines, _ := c.lines(theme, width-4)
	return max(len(lines), fewestLines) + 2
}

// lines is the text, and the line of the chosen answer, or -1.
func (c *Class) lines(theme *canvas.Theme, width int) (lines []string, chosen int) {
	wrap := func(text string) []string { return format.Wrap(theme.Spell(text), width) }
	step := c.Step()
	switch c.phase {
	case Predicting:
		lines = wrap(step.Ask)
		chosen = len(lines) + c.choice
		for i, choice := range step.Choices {
			lines = append(lines, fmt.Sprintf(" %d  %s", i+1, choice))
		}
		return lines, chosen
	case Turning:
		return wrap("You predict: " + format.Lower(step.Choices[c.choice]) + ".\n\n" + c.instruction()), -1
	}
	return wrap(c.explanation), -1
}

func (c *Class) instruction() string {
	if c.IsAtTarget() {
		return "That is the value. Simulating…"
	}
	k := c.Exercise().Knob
	return fmt.Sprintf("Now turn %q from %s to %s with the arrow keys. The chart keeps the start, marked as pinned.",
		k.Label, format.Choice(k.Param, k.Get()), format.Choice(k.Param, c.target()))
}

// Draw fills the canvas with the lesson's text, framed.
func (c *Class) Draw(on canvas.Canvas) {
	inside := on.Frame(fmt.Sprintf("%s: step %d of %d", c.lesson.Title, c.number+1, len(c.lesson.Steps)))
	lines, chosen := c.lines(on.Theme, inside.Width-2)
	for y, line := range lines {
		widget.DrawRow(inside.Part(0, y, inside.Width, 1), "", "", y == chosen)
		inside.Text(1, y, line, widget.ChosenOr(canvas.Plain, y == chosen))
	}
}
