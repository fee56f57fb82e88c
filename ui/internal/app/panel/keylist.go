package panel

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/sim/param"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/session"
)

// A KeyList shows every key, by group, beside the headline knobs.
type KeyList struct {
	session *session.Session
	filter  string
	cursor  int
}

// A keyRow is a key, or the heading of a group.
type keyRow struct {
	heading string
	knob    session.Knob
}

// NewKeyList lists all of a session's keys.
func NewKeyList(s *session.Session) *KeyList { return &KeyList{session: s} }

// Filter narrows the list to the keys that match some words.
func (b *KeyList) Filter(words string) {
	b.filter = words
	b.cursor = 0
}

// Point chooses the row under the pointer, or scrolls.
func (b *KeyList) Point(area widget.Area, at widget.Pointer) {
	if at.Wheel != 0 {
		b.Move(-at.Wheel)
		return
	}
	rows := b.rows()
	b.cursor = max(widget.FirstShown(b.place(rows), len(rows), area.Height-2)+at.Y-area.Y-1, 0)
}

// rows lists the keys whose name holds the words searched for or, if none does, whose help does.
func (b *KeyList) rows() []keyRow {
	rows := b.matching(func(p param.Param) string { return p.Key + " " + p.Label })
	if len(rows) > 0 {
		return rows
	}
	return b.matching(func(p param.Param) string { return p.Key + " " + p.Label + " " + p.Help })
}

func (b *KeyList) matching(textOf func(param.Param) string) (rows []keyRow) {
	words := strings.Fields(strings.ToLower(b.filter))
	sections := b.session.Scenario().Sections()
	for _, section := range append(sections[1:], sections[0]) {
		var found []keyRow
		for _, p := range section.Params {
			text := strings.ToLower(textOf(p))
			if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
				found = append(found, keyRow{knob: session.Knob{Param: p}})
			}
		}
		if len(found) > 0 {
			heading := strings.NewReplacer("_", " ", ".", " ").Replace(cmp.Or(section.Name, "about"))
			rows = append(rows, keyRow{heading: strings.ToUpper(heading[:1]) + heading[1:]})
			rows = append(rows, found...)
		}
	}
	return rows
}

// place returns the cursor's row, which is never a heading.
func (b *KeyList) place(rows []keyRow) int {
	at := min(b.cursor, len(rows)-1)
	if at >= 0 && rows[at].heading != "" {
		at++
	}
	return at
}

// Move takes the cursor down or up.
func (b *KeyList) Move(by int) {
	rows := b.rows()
	b.cursor = max(min(b.place(rows)+by, len(rows)-1), 0)
	if by < 0 && b.cursor > 0 && rows[b.cursor].heading != "" {
		b.cursor--
	}
}

// Knob returns the one under the cursor, unless no key matches.
func (b *KeyList) Knob() (session.Knob, bool) {
	if rows := b.rows(); len(rows) > 0 {
		return rows[b.place(rows)].knob, true
	}
	return session.Knob{}, false
}

// Draw fills the canvas with the list, framed.
func (b *KeyList) Draw(c canvas.Canvas) {
	rows := b.rows()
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
	first := widget.FirstShown(at, len(rows), inside.Height)
	for y, row := range rows[first:min(first+inside.Height, len(rows))] {
		if row.heading != "" {
			inside.Text(0, y, row.heading, canvas.Accent)
		} else {
			drawKnob(inside.Part(0, y, inside.Width, 1), b.session, row.knob, first+y == at)
		}
	}
}
