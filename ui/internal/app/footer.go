package app

import (
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// helpText is the line in plain words under the panels.
func (a *App) helpText() (string, canvas.Ink) {
	k, isKnob := a.chosenKnob()
	q, isMeasure := a.chosenMeasure()
	switch {
	case a.notice.isError:
		return "✗ " + a.notice.text, canvas.Warning
	case a.prompt != nil:
		return a.prompt.hint, canvas.Faint
	case a.taskJob.running:
		return a.task.label + " " + format.Bar(a.task.done, 20) + " Esc stops.", canvas.Plain
	case a.class != nil:
		return "", canvas.Plain
	case a.notice.text != "":
		return a.notice.text, canvas.Plain
	case isKnob:
		return explainKnob(k), canvas.Plain
	case isMeasure:
		return q.Help, canvas.Plain
	case a.browser != nil:
		return "", canvas.Plain
	}
	return "Press enter for every other key of the model, or / to search them.", canvas.Plain
}

// drawHelp writes at the foot of the canvas, and covers the panels if it needs more room.
func (a *App) drawHelp(c canvas.Canvas) {
	text, ink := a.helpText()
	inner := c.Part(1, 0, c.Width-2, c.Height)
	var lines []string
	if text != "" {
		lines = inner.Wrap(text)
	}
	rows := len(lines) + index(a.prompt != nil)
	if a.class == nil {
		rows = max(rows, helpRows)
	}
	y := c.Height - rows
	c.Fill(0, y, c.Width, rows, ' ', canvas.Plain)
	if a.prompt != nil {
		a.prompt.draw(inner.Part(0, y, inner.Width, 1), a.prompt.label)
		y++
	}
	for i, line := range lines {
		inner.Text(0, y+i, line, ink)
	}
}

// A hint is a key and a word for what it does.
type hint struct{ key, does string }

func (a *App) hints() (optional, always []hint) {
	switch {
	case a.prompt != nil:
		return nil, []hint{{"enter", "accept"}, {"esc", "cancel"}}
	case a.dialog != nil:
		return nil, a.dialog.hints()
	case a.class != nil:
		return append(a.class.hints(), hint{"G", "glossary"}), []hint{{"esc", "leave"}, {"q", "quit"}}
	}
	always = []hint{{"?", "help"}, {"q", "quit"}}
	optional = []hint{{"↑↓", "choose"}, {"←→", "change"}, {"enter", "type"}}
	switch {
	case a.browser != nil:
		return append(optional, hint{"/", "search"}, hint{"esc", "back"}, hint{"r", "reset"}), always
	case a.presenting:
		return append(optional, hint{"tab", "chart"}, hint{"esc", "back"}), always
	}
	return append(optional, hint{"tab", "chart"}, hint{"p", "pin"}, hint{"L", "learn"}, hint{"1-3", "model"}, hint{"g", "goal"}, hint{"s", "save"},
		hint{"o", "open"}, hint{"e", "export"}, hint{"u", "undo"}, hint{"/", "search"}, hint{"f", "present"}), always
}

func (a *App) drawHints(c canvas.Canvas) {
	optional, always := a.hints()
	width := func(hints []hint) (total int) {
		for _, h := range hints {
			total += c.Measure(h.key+h.does) + 3
		}
		return total
	}
	for len(optional) > 0 && width(optional)+width(always)-2 > c.Width {
		optional = optional[:len(optional)-1]
	}
	x := 0
	for _, h := range append(optional, always...) {
		x = c.Text(c.Text(x, 0, h.key, canvas.Accent)+1, 0, h.does, canvas.Faint) + 2
	}
}
