package app

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/canvas"
)

// A picker chooses one of some items, narrowed by typing.
type picker struct {
	field
	title string
	// about is written under the list.
	about  string
	items  []scenarios.Info
	cursor int
	choose func(name string)
	// open accepts typed text that is not in the list, such as a path.
	open bool
}

func (a *App) pick(title string, items []scenarios.Info, choose func(name string)) *picker {
	p := &picker{field: newField(""), title: title, items: items, choose: choose}
	a.overlay = p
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
		return []scenarios.Info{{Name: typed, Title: "nothing here matches; enter opens it as a path"}}
	}
	return matches
}

func (p *picker) press(a *App, pressed tea.KeyMsg) {
	matches := p.matches()
	switch {
	case pressed.Type == tea.KeyEsc:
		a.overlay = nil
	case key.Matches(pressed, enterKey) && len(matches) > 0:
		a.overlay = nil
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

func (p *picker) point(a *App, at pointer) {
	if at.wheel != 0 {
		scrollByWheel(a, p, at)
		return
	}
	matches := len(p.matches())
	row := at.y - a.body().y - pickerListTop
	item := firstShown(p.cursor, matches, a.body().height-3) + row
	if row >= 0 && item < matches {
		p.cursor = item
		p.press(a, tea.KeyMsg{Type: tea.KeyEnter})
	}
}

func (p *picker) draw(a *App, whole canvas.Canvas) {
	inside := a.body().of(whole).Frame(p.title)
	foot := whole.Part(1, whole.Height-a.footRows(), whole.Width-2, a.footRows())
	foot.Paragraph(0, p.about, canvas.Plain)
	p.field.draw(inside.Part(1, 0, inside.Width-2, 1), "Find")
	matches := p.matches()
	if len(matches) == 0 {
		inside.Text(1, 1, "Nothing matches. Backspace widens the search.", canvas.Warning)
	}
	width := 0
	for _, item := range matches {
		width = max(width, inside.Measure(item.Name))
	}
	if len(matches) > 1 {
		width = min(width, inside.Width/2)
	}
	height := inside.Height - 1
	first := firstShown(p.cursor, len(matches), height)
	for i, item := range matches[first:min(first+height, len(matches))] {
		row := inside.Part(0, i+1, inside.Width, 1)
		chosen := first+i == p.cursor
		drawRow(row, "", "", chosen)
		row.Part(1, 0, width, 1).Text(0, 0, item.Name, chosenOr(canvas.Accent, chosen))
		row.Text(width+3, 0, item.Title, chosenOr(canvas.Plain, chosen))
	}
}
