package widget

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/catalogue"
)

// A Picker chooses one of some items, narrowed by typing.
type Picker struct {
	field
	title string
	// About is written under the list.
	About  string
	groups []catalogue.Group
	// cursor counts items, and not headings.
	cursor int
	choose func(name string)
	// TakesAnyText accepts typed text that is not in the list, such as a path.
	TakesAnyText bool
	// LeadsWithTitles puts each item's name after its title.
	LeadsWithTitles bool
}

// Pick opens a picker.
func (d *Desk) Pick(title string, items []scenarios.Info, choose func(name string)) *Picker {
	return d.PickAmong(title, []catalogue.Group{{Items: items}}, choose)
}

// PickAmong opens a picker whose items are under headings.
func (d *Desk) PickAmong(title string, groups []catalogue.Group, choose func(name string)) *Picker {
	p := &Picker{field: newField(""), title: title, groups: groups, choose: choose}
	d.Overlay = p
	return p
}

// Hints is part of Overlay.
func (p *Picker) Hints() []Hint {
	return []Hint{{"↑↓", "choose"}, {"type", "to narrow"}, {"enter", "open"}, {"esc", "back"}}
}

// matches has an item that is named by what was typed first, and then those whose names start with it.
func (p *Picker) matches() []scenarios.Info {
	typed := strings.TrimSpace(p.Value())
	var named, started, others []scenarios.Info
	for _, group := range p.groups {
		for _, item := range group.Items {
			switch {
			case item.Name == typed:
				named = append(named, item)
			case strings.HasPrefix(item.Name, typed):
				started = append(started, item)
			case strings.Contains(strings.ToLower(item.Name+" "+item.Title), strings.ToLower(typed)):
				others = append(others, item)
			}
		}
	}
	matches := slices.Concat(named, started, others)
	if p.TakesAnyText && len(matches) == 0 {
		return []scenarios.Info{{Name: typed, Title: "nothing here matches; enter opens it as a path"}}
	}
	return matches
}

// A pickerRow is a heading, or the item that is at a place among the matches.
type pickerRow struct {
	heading string
	place   int
}

// rows are those in view. There are headings until something is typed.
func (p *Picker) rows(matches, height int) (rows []pickerRow) {
	headings := map[int]string{}
	place := 0
	for _, group := range p.groups {
		if len(group.Items) > 0 && strings.TrimSpace(p.Value()) == "" {
			headings[place] = group.Heading
		}
		place += len(group.Items)
	}
	for place := range matches {
		if headings[place] != "" {
			rows = append(rows, pickerRow{heading: headings[place]})
		}
		rows = append(rows, pickerRow{place: place})
	}
	first := FirstShown(slices.Index(rows, pickerRow{place: p.cursor}), len(rows), height)
	return rows[first:min(first+height, len(rows))]
}

// Press is part of Overlay.
func (p *Picker) Press(d *Desk, pressed tea.KeyMsg) {
	matches := p.matches()
	switch {
	case pressed.Type == tea.KeyEsc:
		d.Overlay = nil
	case IsEnter(pressed) && len(matches) > 0:
		d.Overlay = nil
		p.choose(matches[p.cursor].Name)
	case scrollBy(pressed) != 0:
		p.cursor = max(min(p.cursor+scrollBy(pressed), len(matches)-1), 0)
	default:
		p.press(pressed)
		p.cursor = 0
	}
}

// area leaves room for what is written under the list.
func (p *Picker) area(d *Desk) (list, about Area) {
	const aboutRows = 3
	if p.About == "" {
		return d.Sheet(), Area{}
	}
	return d.Sheet().SplitRows(d.Sheet().Height - aboutRows)
}

// The list is under the frame and what has been typed.
const pickerListTop = 2

// Point is part of Overlay.
func (p *Picker) Point(d *Desk, at Pointer) {
	if at.Wheel != 0 {
		scrollByWheel(d, p, at)
		return
	}
	list, _ := p.area(d)
	rows := p.rows(len(p.matches()), list.Height-pickerListTop-1)
	if row := at.Y - list.Y - pickerListTop; row >= 0 && row < len(rows) && rows[row].heading == "" {
		p.cursor = rows[row].place
		p.Press(d, tea.KeyMsg{Type: tea.KeyEnter})
	}
}

// Draw is part of Overlay.
func (p *Picker) Draw(d *Desk, whole canvas.Canvas, _ func()) {
	list, about := p.area(d)
	inside := list.Of(whole).Frame(p.title)
	about.Of(whole).Part(1, 0, about.Width-2, about.Height).Paragraph(0, p.About, canvas.Plain)
	p.draw(inside.Part(1, 0, inside.Width-2, 1), "Find")
	matches := p.matches()
	if len(matches) == 0 {
		inside.Text(1, 1, "Nothing matches. Backspace widens the search.", canvas.Warning)
	}
	width := 0
	for _, item := range matches {
		first, _, _ := p.columnsOf(item)
		width = max(width, inside.Measure(first))
	}
	if len(matches) > 1 {
		width = min(width, inside.Width*3/5)
	}
	for y, r := range p.rows(len(matches), inside.Height-1) {
		row := inside.Part(0, y+1, inside.Width, 1)
		if r.heading != "" {
			row.Text(0, 0, r.heading, canvas.Strong)
			continue
		}
		chosen := r.place == p.cursor
		first, second, ink := p.columnsOf(matches[r.place])
		DrawRow(row, "", "", chosen)
		row.Part(1, 0, width, 1).Text(0, 0, first, ChosenOr(canvas.Accent, chosen))
		row.Text(width+3, 0, second, ChosenOr(ink, chosen))
	}
}

// columnsOf returns an item's two texts, and the ink of the second.
func (p *Picker) columnsOf(item scenarios.Info) (first, second string, ink canvas.Ink) {
	if p.LeadsWithTitles {
		return item.Title, item.Name, canvas.Faint
	}
	return item.Name, item.Title, canvas.Plain
}
