package app

import (
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
	"slices"
	"strings"
)

func (n notice) complaint() (string, canvas.Ink) { return "✗ " + n.text, canvas.Warning }

// urgentText is what takes the whole foot: an error, progress, a notice or what the cursor reads.
func (a *App) urgentText() (string, canvas.Ink) {
	switch {
	case a.notice.isError:
		return a.notice.complaint()
	case a.taskJob.running:
		return a.task.label + " " + format.Bar(a.task.done, 20) + " Esc stops.", canvas.Plain
	case a.notice.text != "" && a.class() == nil:
		return a.notice.text + a.besidePrinted(), canvas.Plain
	}
	return a.readingText(), canvas.Second
}

// helpText explains the row under the cursor.
func (a *App) helpText() string {
	if k, ok := a.chosenKnob(); ok {
		return explainKnob(k)
	}
	if q, ok := a.chosenMeasure(); ok {
		return q.Help
	}
	if a.browser() != nil {
		return ""
	}
	return "Press enter for every other key of the model, or / to search them."
}

// inWords is the run as a sentence or two.
func (a *App) inWords() (chance, remedy string) {
	var byKnob *figure.Figure
	if len(a.knobFigures) > 0 && !a.knobFiguresAreStale {
		byKnob = &a.knobFigures[1]
	}
	return report.InWords(a.shown, byKnob)
}

// drawHelp writes the run in words and then the line of help, giving up the remedy if they have too little room.
func (a *App) drawHelp(c canvas.Canvas) {
	if text, ink := a.urgentText(); text != "" || a.class() != nil {
		a.drawFoot(c, 0, text, ink)
		return
	}
	foot := c.Part(1, c.Height-a.footRows(), c.Width-2, a.footRows())
	help := a.helpText()
	chance, remedy := a.inWords()
	for _, sentence := range []string{chance + " " + remedy, chance} {
		said := foot.Wrap(strings.TrimSpace(sentence))
		all := slices.Concat(said, foot.Wrap(help))
		if len(all) > foot.Height {
			all = foot.Wrap(sentence + " " + help)
		}
		if len(all) > foot.Height {
			continue
		}
		for y, line := range all {
			foot.Text(0, y, line, canvas.Plain)
		}
		for y, line := range said {
			foot.Dimmed(a.isStale()).Text(0, y, line, canvas.Accent)
		}
		return
	}
	a.drawFoot(c, 0, help, canvas.Plain)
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
		rows = max(rows, a.footRows())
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
