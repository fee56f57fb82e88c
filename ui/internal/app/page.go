package app

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/canvas"
)

// scrollBy is how far a key moves in a list.
func scrollBy(pressed tea.KeyMsg) int {
	const pageRows = 10
	return map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyDown: 1, tea.KeyPgUp: -pageRows, tea.KeyPgDown: pageRows}[pressed.Type]
}

// A page shows text, which may have terms to set in a column beside it.
type page struct {
	title, text string
	terms       []scenarios.Info
	// bare leaves out the frame and the wrapping between words, so that the text can be selected and pasted.
	bare   bool
	scroll int
}

func (p *page) hints() []hint { return []hint{{"↑↓", "scroll"}, {"esc", "back"}} }

func (p *page) press(a *App, pressed tea.KeyMsg) {
	by := scrollBy(pressed) + map[string]int{"k": -1, "j": 1, " ": 10}[pressed.String()]
	switch {
	case by != 0:
		body := a.body()
		inside := p.inside(canvas.New(a.theme(), body.width, body.height))
		p.scroll = max(min(p.scroll+by, len(p.lines(inside))-inside.Height), 0)
	case key.Matches(pressed, backKey, quitKey, helpKey, enterKey):
		a.overlay = nil
	}
}

func (p *page) point(a *App, at pointer) { scrollByWheel(a, p, at) }

func scrollByWheel(a *App, o overlay, at pointer) {
	if at.wheel > 0 {
		o.press(a, tea.KeyMsg{Type: tea.KeyUp})
	} else if at.wheel < 0 {
		o.press(a, tea.KeyMsg{Type: tea.KeyDown})
	}
}

func (p *page) inside(c canvas.Canvas) canvas.Canvas {
	if p.bare {
		c.Rule(0, '─', '─', p.title)
		return c.Part(0, 1, c.Width, c.Height-1)
	}
	return c.Frame(p.title).Part(1, 0, min(c.Width-4, 120), c.Height)
}

// A pageLine is text with, perhaps, the term that it explains.
type pageLine struct {
	term, text string
	indent     int
}

func (p *page) lines(c canvas.Canvas) (lines []pageLine) {
	indent := 0
	for _, term := range p.terms {
		if term.Title != "" {
			indent = max(indent, c.Measure(term.Name)+2)
		}
	}
	for _, term := range p.terms {
		name := term.Name
		for _, line := range c.Part(indent, 0, c.Width, 1).Wrap(term.Title) {
			lines = append(lines, pageLine{name, line, indent})
			name = ""
		}
	}
	for paragraph := range strings.Lines(p.text) {
		paragraph = strings.TrimSuffix(paragraph, "\n")
		if c.Measure(paragraph) <= c.Width {
			lines = append(lines, pageLine{text: paragraph})
			continue
		}
		for _, line := range c.Wrap(paragraph) {
			lines = append(lines, pageLine{text: line})
		}
	}
	return lines
}

func (p *page) draw(a *App, whole canvas.Canvas) {
	c := a.body().of(whole)
	inside := p.inside(c)
	lines := p.lines(inside)
	first := max(min(p.scroll, len(lines)-inside.Height), 0)
	for y, line := range lines[first:min(first+inside.Height, len(lines))] {
		ink := canvas.Accent
		if line.text == "" {
			ink = canvas.Strong
		}
		inside.Text(0, y, line.term, ink)
		inside.Text(line.indent, y, line.text, canvas.Plain)
	}
	rule := c.Height - 1
	if p.bare {
		rule = 0
	}
	if hidden := len(lines) - first - inside.Height; hidden > 0 {
		c.Part(0, rule, c.Width-1, 1).Right(0, fmt.Sprintf(" ▼ %d more lines ", hidden), canvas.Faint)
	}
}
