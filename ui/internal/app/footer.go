package app

import (
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

func (n notice) complaint() (string, canvas.Ink) { return "✗ " + n.text, canvas.Warning }

// helpText is the line in plain words under the panels.
func (a *App) helpText() (string, canvas.Ink) {
	k, isKnob := a.chosenKnob()
	q, isMeasure := a.chosenMeasure()
	switch {
	case a.notice.isError:
		return a.notice.complaint()
	case a.taskJob.running:
		return a.task.label + " " + format.Bar(a.task.done, 20) + " Esc stops.", canvas.Plain
	case a.class() != nil:
		return "", canvas.Plain
	case a.notice.text != "":
		return a.notice.text, canvas.Plain
	case isKnob:
		return explainKnob(k), canvas.Plain
	case isMeasure:
		return q.Help, canvas.Plain
	case a.browser() != nil:
		return "", canvas.Plain
	}
	return "Press enter for every other key of the model, or / to search them.", canvas.Plain
}

// drawFoot writes text at the foot of the canvas, under some empty rows that it returns.
// It covers the panels if it needs more room than the screen leaves.
func (a *App) drawFoot(c canvas.Canvas, emptyRows int, text string, ink canvas.Ink) canvas.Canvas {
	inner := c.Part(1, 0, c.Width-2, c.Height)
	var lines []string
	if text != "" {
		lines = inner.Wrap(text)
	}
	rows := len(lines) + emptyRows
	if a.class() == nil {
		rows = max(rows, helpRows)
	}
	top := c.Height - rows
	c.Fill(0, top, c.Width, rows, ' ', canvas.Plain)
	for i, line := range lines {
		inner.Text(0, top+emptyRows+i, line, ink)
	}
	return inner.Part(0, top, inner.Width, emptyRows)
}

// A hint is a key and a word for what it does.
type hint struct{ key, does string }

func knobHints() []hint { return []hint{{"↑↓", "choose"}, {"←→", "change"}, {"enter", "type"}} }

func (a *App) hints() (optional, always []hint) {
	switch {
	case a.overlay != nil:
		return nil, a.overlay.hints()
	case a.class() != nil:
		return a.screen.hints(), []hint{{"esc", "leave"}, {"q", "quit"}}
	}
	return a.screen.hints(), []hint{{"?", "help"}, {"q", "quit"}}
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
