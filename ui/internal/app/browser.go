package app

import (
	"slices"
	"strings"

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

func (a *App) browse(search bool) {
	if a.browser == nil {
		a.browser, a.presenting = new(browser), false
	}
	if !search {
		return
	}
	b := a.browser
	*b = browser{}
	a.ask("Search", "", "Type part of a name or a key, then press enter to turn the knob.", func(string) error { return nil })
	a.prompt.edited = func(typed string) { *b = browser{filter: typed} }
	a.prompt.cancelled = func() { a.browser = nil }
}

// rows lists the keys whose name holds the words searched for or, if none does, whose help does.
func (b *browser) rows(a *App) (rows []browserRow) {
	words := strings.Fields(strings.ToLower(b.filter))
	for _, inHelp := range []bool{false, true} {
		sections := a.scenario.Sections()
		for _, section := range append(sections[1:], sections[0]) {
			heading := strings.NewReplacer("_", " ", ".", " ").Replace(section.Name)
			if heading == "" {
				heading = "about"
			}
			for _, p := range section.Params {
				text := strings.ToLower(p.Key + " " + p.Label + " " + map[bool]string{true: p.Help}[inHelp])
				if slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
					continue
				}
				if heading != "" {
					rows, heading = append(rows, browserRow{heading: strings.ToUpper(heading[:1]) + heading[1:]}), ""
				}
				rows = append(rows, browserRow{knob: knob{Param: p}})
			}
		}
		if len(rows) > 0 {
			break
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

func (b *browser) move(a *App, by int) {
	rows := b.rows(a)
	b.cursor = max(min(b.place(rows)+by, len(rows)-1), 0)
	if by < 0 && b.cursor > 0 && rows[b.cursor].heading != "" {
		b.cursor--
	}
}

func (b *browser) chosen(a *App) (knob, bool) {
	if rows := b.rows(a); len(rows) > 0 {
		return rows[b.place(rows)].knob, true
	}
	return knob{}, false
}

// firstShown keeps the cursor near the middle of a list.
func firstShown(cursor, rows, height int) int { return max(min(cursor-height/2, rows-height), 0) }

func (b *browser) draw(a *App, c canvas.Canvas) {
	title, rows := "All keys", b.rows(a)
	if b.filter != "" {
		title = `Keys with "` + b.filter + `"`
	}
	inside, at := c.Frame(title), b.place(rows)
	if len(rows) == 0 {
		inside.Text(1, 0, "No key matches.", canvas.Faint)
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
