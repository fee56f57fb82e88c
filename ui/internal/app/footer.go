package app

import (
	"slices"
	"strings"

	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
	"ruinlab/ui/internal/session"
)

// A footLine is a line under the panels, in its ink.
type footLine struct {
	text string
	ink  canvas.Ink
}

// foot is the lines under the panels: what is urgent, or else the help. It has the run in words too, if no panel has.
func (a *App) foot() (lines []footLine) {
	const mostWithSentence = 3
	wrap := func(text string, ink canvas.Ink) (lines []footLine) {
		for _, line := range format.Wrap(a.theme().Spell(text), a.desk.Width-2) {
			lines = append(lines, footLine{line, ink})
		}
		return slices.DeleteFunc(lines, func(line footLine) bool { return line.text == "" })
	}
	if text, ink := a.urgentText(); text != "" {
		return wrap(text, ink)
	}
	help := wrap(a.screen.help(a), canvas.Plain)
	if moved := a.session().AlsoMoved(); moved != "" {
		help = wrap(moved, canvas.Second)
	}
	if a.screen.saysResult(a) {
		return help
	}
	for _, sentence := range a.inWords() {
		if all := append(wrap(sentence, canvas.Accent), help...); len(all) <= mostWithSentence {
			return all
		}
	}
	return help
}

// urgentText is what takes the whole foot: an error, progress, a notice or what the cursor reads.
func (a *App) urgentText() (string, canvas.Ink) {
	notice := a.desk.Notice
	label, done, hasTask := a.session().Task()
	switch {
	case notice.IsError:
		return notice.Shown()
	case hasTask:
		return label + " " + format.Bar(done, 20) + " Esc stops.", canvas.Plain
	case notice.Text != "":
		return notice.Shown()
	}
	return a.tab().Gallery.Reading(), canvas.Second
}

// body is all between the situation and the foot, which has at least some rows.
func (a *App) body(leastFoot int) widget.Area {
	const mostFoot = 3
	top := 1 + len(a.situation())
	return widget.Area{Y: top, Width: a.desk.Width, Height: a.desk.Height - top - 1 - min(max(len(a.footLines), leastFoot), mostFoot)}
}

// usualFoot is the rows that the help is always given. Where there is room, a second keeps the charts from shifting.
func (a *App) usualFoot() int {
	if a.desk.Height >= 26 && a.desk.Width < 140 {
		return 2
	}
	return 1
}

// inWords is the run as a sentence or two, in fuller and then shorter wordings.
func (a *App) inWords() []string {
	var byKnob *figure.Figure
	if a.session().StateOf(figure.RuinByKnobKey) == session.Current {
		byKnob = a.session().Chart(figure.RuinByKnobKey)
	}
	chance, remedies := report.InWords(a.session().Shown(), byKnob)
	var wordings []string
	for _, remedy := range append(remedies, "") {
		wordings = append(wordings, strings.TrimSpace(chance+" "+remedy))
	}
	return wordings
}

// panelHasSentence reports whether the window leaves the panel room for it.
func (a *App) panelHasSentence() bool { return a.desk.Height >= 24 && a.desk.Width >= 80 }

func (a *App) drawPanel(c canvas.Canvas, v panel.View) {
	var sentences []string
	if a.panelHasSentence() {
		sentences = a.inWords()
	}
	a.tab().Panel.Draw(c, v, sentences)
}

// drawFoot covers the panels if it needs more room than they leave.
func (a *App) drawFoot(c canvas.Canvas, body widget.Area) {
	top := min(body.Y+body.Height, c.Height-len(a.footLines))
	c.Fill(0, top, c.Width, c.Height-top, ' ', canvas.Plain)
	for i, line := range a.footLines {
		c.Part(1, top+i, c.Width-2, 1).Text(0, 0, line.text, line.ink)
	}
}

func (a *App) hints() (optional, always []widget.Hint) {
	optional, always = a.screen.hints(), hintsOf("?", "help", "q", "quit")
	if c := a.class(); c != nil && c.IsCalculating() {
		always = hintsOf("esc", "use the knobs", "q", "quit")
	} else if c != nil {
		always = hintsOf("esc", "leave", "q", "quit")
	}
	switch player := a.tab().Player; {
	case a.desk.Overlay != nil:
		return nil, a.desk.Overlay.Hints()
	case player.IsOpen():
		space := "play"
		if player.IsGoing() {
			space = "pause"
		}
		return hintsOf("space", space, ", .", "step", "x", "another future", "←→", "change", "esc", "back"), hintsOf("q", "quit")
	}
	return optional, always
}

func (a *App) drawHints(c canvas.Canvas) {
	optional, always := a.hints()
	width := func(hints []widget.Hint) (total int) {
		for _, h := range hints {
			total += c.Measure(h.Key+h.Does) + 3
		}
		return total
	}
	for len(optional) > 0 && width(optional)+width(always)-2 > c.Width {
		optional = optional[:len(optional)-1]
	}
	x := 0
	for _, h := range append(optional, always...) {
		x = c.Text(c.Text(x, 0, h.Key, canvas.Accent)+1, 0, h.Does, canvas.Faint) + 2
	}
}
