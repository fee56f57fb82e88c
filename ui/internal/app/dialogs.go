package app

import (
	"fmt"
	"slices"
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
		body := a.layOut().body
		inside := p.inside(canvas.New(a.Theme, body.width, body.height))
		p.scroll = max(min(p.scroll+by, len(p.lines(inside))-inside.Height), 0)
	case key.Matches(pressed, backKey, quitKey, helpKey, enterKey):
		a.dialog = nil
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
		for i, line := range c.Part(indent, 0, c.Width, 1).Wrap(term.Title) {
			lines = append(lines, pageLine{map[bool]string{true: term.Name}[i == 0], line, indent})
		}
	}
	for paragraph := range strings.Lines(p.text) {
		if paragraph = strings.TrimSuffix(paragraph, "\n"); c.Measure(paragraph) <= c.Width {
			lines = append(lines, pageLine{text: paragraph})
			continue
		}
		for _, line := range c.Wrap(paragraph) {
			lines = append(lines, pageLine{text: line})
		}
	}
	return lines
}

func (p *page) draw(c canvas.Canvas) {
	inside := p.inside(c)
	lines := p.lines(inside)
	first := max(min(p.scroll, len(lines)-inside.Height), 0)
	for y, line := range lines[first:min(first+inside.Height, len(lines))] {
		inside.Text(0, y, line.term, map[bool]canvas.Ink{true: canvas.Strong, false: canvas.Accent}[line.text == ""])
		inside.Text(line.indent, y, line.text, canvas.Plain)
	}
	if hidden := len(lines) - first - inside.Height; hidden > 0 {
		c.Part(0, (c.Height-1)*index(!p.bare), c.Width-1, 1).Right(0, fmt.Sprintf(" ▼ %d more lines ", hidden), canvas.Faint)
	}
}

// A picker chooses one of some items, narrowed by typing.
type picker struct {
	field
	title  string
	items  []scenarios.Info
	cursor int
	choose func(name string)
	// open accepts typed text that is not in the list, such as a path.
	open bool
}

func (a *App) pick(title string, items []scenarios.Info, choose func(name string)) *picker {
	p := &picker{field: newField(""), title: title, items: items, choose: choose}
	a.dialog = p
	return p
}

func (p *picker) hints() []hint {
	return []hint{{"↑↓", "choose"}, {"type", "to narrow"}, {"enter", "open"}, {"esc", "back"}}
}

func (p *picker) matches() []scenarios.Info {
	typed := strings.TrimSpace(p.Value())
	matches := slices.DeleteFunc(slices.Clone(p.items), func(item scenarios.Info) bool {
		return !strings.Contains(strings.ToLower(item.Name+" "+item.Title), strings.ToLower(typed))
	})
	if i := slices.IndexFunc(matches, func(item scenarios.Info) bool { return item.Name == typed }); i > 0 {
		matches[0], matches[i] = matches[i], matches[0]
	}
	if p.open && len(matches) == 0 {
		return []scenarios.Info{{Name: typed, Title: "open this path"}}
	}
	return matches
}

func (p *picker) press(a *App, pressed tea.KeyMsg) {
	switch matches := p.matches(); {
	case pressed.Type == tea.KeyEsc:
		a.dialog = nil
	case key.Matches(pressed, enterKey) && len(matches) > 0:
		a.dialog = nil
		p.choose(matches[p.cursor].Name)
	case scrollBy(pressed) != 0:
		p.cursor = max(min(p.cursor+scrollBy(pressed), len(matches)-1), 0)
	default:
		p.field.press(pressed)
		p.cursor = 0
	}
}

// The first row of a picker holds what has been typed.
const pickerListTop = 2

func (p *picker) draw(c canvas.Canvas) {
	inside, matches := c.Frame(p.title), p.matches()
	p.field.draw(inside.Part(1, 0, inside.Width-2, 1), "Find")
	width, height := 0, inside.Height-1
	for _, item := range matches {
		width = min(max(width, c.Measure(item.Name)), inside.Width/2)
	}
	first := firstShown(p.cursor, len(matches), height)
	for i, item := range matches[first:min(first+height, len(matches))] {
		row, chosen := inside.Part(0, i+1, inside.Width, 1), first+i == p.cursor
		drawRow(row, "", "", chosen)
		row.Part(1, 0, width+inside.Width*index(len(matches) == 1), 1).Text(0, 0, item.Name, map[bool]canvas.Ink{true: canvas.Chosen, false: canvas.Accent}[chosen])
		row.Text(max(width, c.Measure(item.Name)*index(len(matches) == 1))+3, 0, item.Title, map[bool]canvas.Ink{true: canvas.Chosen}[chosen])
	}
}
