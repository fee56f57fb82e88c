package app

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/canvas"
)

// A browser lists every key, by group, beside the headline knobs.
type browser struct {
	filter string
	cursor int
}

// A browserRow is a key, or the heading of a group.
type browserRow struct {
	heading string
	knob    knob
}

func (a *App) search() {
	b := new(browser)
	a.screen = b
	p := a.ask("Search", "", "Type part of a name or a key, then press enter to turn the knob.", func(typed string) error {
		if len(b.rows(a)) == 0 {
			return sim.Invalid("", "no key of this model matches %.40q; try fewer letters, or press Esc", typed)
		}
		return nil
	})
	p.edited = func(typed string) { *b = browser{filter: typed} }
	p.scrolled = func(rows int) { b.moveCursor(a, rows) }
	p.cancelled = func() { b.back(a) }
}

func (b *browser) layOut(a *App) layout {
	l := exploring{}.layOut(a)
	l.browser, l.charts = l.charts.splitRows(upperShare(l.charts.height))
	return l
}

func (b *browser) hints() []hint {
	return append(knobHints(), hint{"/", "search"}, hint{"esc", "back"}, hint{"r", "reset"})
}

func (b *browser) back(a *App) { a.screen = exploring{} }

func (b *browser) point(a *App, p pointer) {
	list := b.layOut(a).browser
	switch {
	case !list.holds(p.x, p.y):
		exploring{}.point(a, p)
	case p.wheel != 0:
		b.moveCursor(a, -p.wheel)
	default:
		rows := b.rows(a)
		b.cursor = max(firstShown(b.place(rows), len(rows), list.height-2)+p.y-list.y-1, 0)
	}
}

// rows lists the keys whose name holds the words searched for or, if none does, whose help does.
func (b *browser) rows(a *App) []browserRow {
	rows := b.matching(a, func(p param.Param) string { return p.Key + " " + p.Label })
	if len(rows) > 0 {
		return rows
	}
	return b.matching(a, func(p param.Param) string { return p.Key + " " + p.Label + " " + p.Help })
}

func (b *browser) matching(a *App, textOf func(param.Param) string) (rows []browserRow) {
	words := strings.Fields(strings.ToLower(b.filter))
	sections := a.scenario.Sections()
	for _, section := range append(sections[1:], sections[0]) {
		var found []browserRow
		for _, p := range section.Params {
			text := strings.ToLower(textOf(p))
			if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
				found = append(found, browserRow{knob: knob{Param: p}})
			}
		}
		if len(found) > 0 {
			heading := strings.NewReplacer("_", " ", ".", " ").Replace(cmp.Or(section.Name, "about"))
			rows = append(rows, browserRow{heading: strings.ToUpper(heading[:1]) + heading[1:]})
			rows = append(rows, found...)
		}
	}
	return rows
}

// place returns the cursor's row, which is never a heading.
func (b *browser) place(rows []browserRow) int {
	at := min(b.cursor, len(rows)-1)
	if at >= 0 && rows[at].heading != "" {
		at++
	}
	return at
}

func (b *browser) moveCursor(a *App, by int) {
	rows := b.rows(a)
	b.cursor = max(min(b.place(rows)+by, len(rows)-1), 0)
	if by < 0 && b.cursor > 0 && rows[b.cursor].heading != "" {
		b.cursor--
	}
}

func (b *browser) chosenKnob(a *App) (knob, bool) {
	if rows := b.rows(a); len(rows) > 0 {
		return rows[b.place(rows)].knob, true
	}
	return knob{}, false
}

// firstShown keeps the cursor near the middle of a list.
func firstShown(cursor, rows, height int) int { return max(min(cursor-height/2, rows-height), 0) }

func (b *browser) draw(a *App, whole canvas.Canvas, l layout) {
	a.drawPanel(l.panel.of(whole))
	c := l.browser.of(whole)
	rows := b.rows(a)
	title := "All keys"
	if b.filter != "" {
		title = `Keys with "` + b.filter + `"`
	}
	inside := c.Frame(title)
	at := b.place(rows)
	if len(rows) == 0 {
		inside.Text(1, 0, "No key matches. Try fewer letters.", canvas.Warning)
		return
	}
	c.Part(1, c.Height-1, c.Width-2, 1).Right(0, " "+rows[at].knob.Key+" ", canvas.Plain)
	first := firstShown(at, len(rows), inside.Height)
	for y, row := range rows[first:min(first+inside.Height, len(rows))] {
		if row.heading != "" {
			inside.Text(0, y, row.heading, canvas.Accent)
		} else {
			a.drawKnob(inside.Part(0, y, inside.Width, 1), row.knob, first+y == at)
		}
	}
}
