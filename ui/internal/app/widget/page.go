package widget

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// scrollBy is how far a key moves in a list.
func scrollBy(pressed tea.KeyMsg) int {
	const pageRows = 10
	return map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyDown: 1, tea.KeyPgUp: -pageRows, tea.KeyPgDown: pageRows}[pressed.Type]
}

// A Page shows text, which may have terms to set in a column beside it.
type Page struct {
	Title, Text string
	Terms       []scenarios.Info
	// Bare leaves out the frame and the wrapping between words, so that the text can be selected and pasted.
	Bare bool
	// Next, if set, is the page that tab and the side arrows turn to.
	Next   *Page
	scroll int
}

// Hints is part of Overlay.
func (p *Page) Hints() []Hint {
	if p.Next != nil {
		return []Hint{{"tab", format.Lower(p.Next.Title)}, {"↑↓", "scroll"}, {"esc", "back"}}
	}
	return []Hint{{"↑↓", "scroll"}, {"esc", "back"}}
}

// Press is part of Overlay.
func (p *Page) Press(d *Desk, pressed tea.KeyMsg) {
	by := scrollBy(pressed) + map[string]int{"k": -1, "j": 1, " ": 10}[pressed.String()]
	switch {
	case by != 0:
		body := d.Sheet()
		inside := p.inside(canvas.New(d.Theme, body.Width, body.Height))
		p.scroll = max(min(p.scroll+by, len(p.lines(inside))-inside.Height), 0)
	case p.Next != nil && (pressed.Type == tea.KeyTab || pressed.Type == tea.KeyRight || pressed.Type == tea.KeyLeft):
		d.Overlay = p.Next
	case IsEnter(pressed), slices.Contains([]string{"esc", "q", "?"}, pressed.String()):
		d.Overlay = nil
	}
}

// Point is part of Overlay.
func (p *Page) Point(d *Desk, at Pointer) { scrollByWheel(d, p, at) }

func scrollByWheel(d *Desk, o Overlay, at Pointer) {
	if at.Wheel > 0 {
		o.Press(d, tea.KeyMsg{Type: tea.KeyUp})
	} else if at.Wheel < 0 {
		o.Press(d, tea.KeyMsg{Type: tea.KeyDown})
	}
}

func (p *Page) inside(c canvas.Canvas) canvas.Canvas {
	if p.Bare {
		c.Rule(0, '─', '─', p.Title)
		return c.Part(0, 1, c.Width, c.Height-1)
	}
	return c.Frame(p.Title).Part(1, 0, min(c.Width-4, 120), c.Height)
}

// A pageLine is text with, perhaps, the term that it explains.
type pageLine struct {
	term, text string
	indent     int
}

func (p *Page) lines(c canvas.Canvas) (lines []pageLine) {
	indent := 0
	for _, term := range p.Terms {
		if term.Title != "" {
			indent = max(indent, c.Measure(term.Name)+2)
		}
	}
	for _, term := range p.Terms {
		name := term.Name
		for _, line := range c.Part(indent, 0, c.Width, 1).Wrap(term.Title) {
			lines = append(lines, pageLine{name, line, indent})
			name = ""
		}
	}
	for paragraph := range strings.Lines(p.Text) {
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

// Draw is part of Overlay.
func (p *Page) Draw(d *Desk, whole canvas.Canvas, _ func()) {
	c := d.Sheet().Of(whole)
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
	if p.Bare {
		rule = 0
	}
	if hidden := len(lines) - first - inside.Height; hidden > 0 {
		c.Part(0, rule, c.Width-1, 1).Right(0, fmt.Sprintf(" ▼ %d more lines ", hidden), canvas.Faint)
	}
}
