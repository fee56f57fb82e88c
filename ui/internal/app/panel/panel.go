// Package panel lists a session's knobs and results, with a cursor on them.
package panel

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/session"
)

// A Panel is the headline knobs, above the leading results and what they come to in words.
type Panel struct {
	session *session.Session
	// cursor runs down the knobs, "More", the results and "All results".
	cursor int
}

// New returns a panel with the portfolio's size chosen or, on a book, the premium.
func New(s *session.Session) *Panel {
	p := &Panel{session: s, cursor: question.SizeKnob(s.Scenario())}
	p.GreetBook()
	return p
}

// GreetBook chooses the premium if the scenario is of a book, whose size is a fact and not a choice.
func (p *Panel) GreetBook() {
	premium := slices.IndexFunc(p.session.Knobs(), func(k session.Knob) bool { return k.IsPremium })
	if p.session.Scenario().Briefing().IsBook && premium >= 0 {
		p.cursor = premium
	}
}

// An Exercise narrows the panel to one knob that can be turned, and some measures.
type Exercise struct {
	Knob     session.Knob
	Measures []string
}

// A View is how a screen wants the panel shown.
type View struct {
	// Exercise is nil outside a lesson.
	Exercise *Exercise
	// Elsewhere is set if the cursor is in another list.
	Elsewhere bool
}

// Width is what the panel takes of a window. In a narrow one, that is just enough for its results.
func (p *Panel) Width(v View, window int) int {
	// Beside a label are the frame, the margins and a figure such as £6,777 ±179.
	const narrowest, widest, besideLabel = 33, 38, 16
	switch {
	case window >= 170:
		return wideEnoughForChanges + 2
	case window >= 100:
		return 42
	case window < 80:
		return narrowest - 1
	}
	width := narrowest
	for _, q := range p.measures(v) {
		width = max(width, len(q.Label)+besideLabel)
	}
	return min(width, widest)
}

func (p *Panel) moreRow() int { return len(p.session.Knobs()) }

func (p *Panel) allResultsRow() int { return p.moreRow() + len(p.measures(View{})) + 1 }

// Move takes the cursor down or up.
func (p *Panel) Move(rows int) { p.cursor = min(max(p.cursor+rows, 0), p.allResultsRow()) }

// MoveAmongKnobs keeps the cursor on a knob.
func (p *Panel) MoveAmongKnobs(rows int) { p.cursor = min(max(p.cursor+rows, 0), p.moreRow()-1) }

// ChooseAmong puts the cursor on the last knob that some KEY=VALUE settings turn.
func (p *Panel) ChooseAmong(settings []string) {
	for _, setting := range settings {
		key, _, _ := strings.Cut(setting, "=")
		if i := session.FindKnob(p.session.Knobs(), key); i >= 0 {
			p.cursor = i
		}
	}
}

// Knob returns the one under the cursor, if there is one.
func (p *Panel) Knob() (session.Knob, bool) {
	knobs := p.session.Knobs()
	if p.cursor >= len(knobs) {
		return session.Knob{}, false
	}
	return knobs[p.cursor], true
}

// Measure returns the one under the cursor, if there is one.
func (p *Panel) Measure() (sim.Quantity, bool) {
	if p.cursor <= p.moreRow() || p.IsOnAllResults() {
		return sim.Quantity{}, false
	}
	return p.measures(View{})[p.cursor-p.moreRow()-1], true
}

// IsOnAllResults reports whether the cursor is on the way to the other results.
func (p *Panel) IsOnAllResults() bool { return p.cursor >= p.allResultsRow() }

// knobs has an exercise's knob first, if it is not a headline one.
func (p *Panel) knobs(v View) []session.Knob {
	knobs := p.session.Knobs()
	if v.Exercise != nil && session.FindKnob(knobs, v.Exercise.Knob.Key) < 0 {
		return slices.Insert(knobs, 0, v.Exercise.Knob)
	}
	return knobs
}

// A layout is where the rows fall, counted inside the frame.
type layout struct {
	// The knobs in view, and "More" after the last, are so many from the first.
	firstKnob, knobRows int
	// chosenKnob is the place of the marked one, or -1.
	chosenKnob int
	// The rule above the results follows any rows of the policy file's totals.
	totalRows, rule int
	results         []resultRow
	// spare is the rows under those.
	spare int
}

// SentenceRows is what the sentence is given before anything that could be left out.
const SentenceRows = 4

func (p *Panel) layOut(v View, width, height int) (l layout) {
	const fewestKnobs, totalRows = 3, 2
	knobs := p.knobs(v)
	rows := len(knobs) + 1
	l.chosenKnob = p.cursor
	if v.Exercise != nil {
		rows--
		l.chosenKnob = session.FindKnob(knobs, v.Exercise.Knob.Key)
	}
	room := height - 3
	l.results = p.resultRows(v, width-2, room-rows)
	l.knobRows = min(rows, max(room-len(l.results), fewestKnobs))
	l.firstKnob = max(min(l.chosenKnob+1, rows)-l.knobRows, 0)
	if v.Elsewhere {
		l.chosenKnob = -1
	}
	l.spare = room - l.knobRows - len(l.results)
	if p.session.Scenario().Read != nil && v.Exercise == nil && l.spare > SentenceRows+totalRows {
		l.totalRows = totalRows
		l.spare -= totalRows
	}
	l.rule = l.knobRows + l.totalRows
	return l
}

// Draw fills the canvas with the panel, framed. Of some wordings of the sentence, it writes the first that has room.
func (p *Panel) Draw(c canvas.Canvas, v View, sentences []string) {
	inside, l := c.Frame("Your choices"), p.layOut(v, c.Width, c.Height)
	row := func(y int) canvas.Canvas { return inside.Part(0, y, inside.Width, 1) }
	knobs := p.knobs(v)
	for y := range l.knobRows {
		if i := l.firstKnob + y; i < len(knobs) {
			drawKnob(row(y), p.session, knobs[i], i == l.chosenKnob)
		} else {
			widget.DrawRow(row(y), "More…", "", i == l.chosenKnob)
		}
	}
	if read := p.session.Scenario().Read; l.totalRows > 0 {
		widget.DrawRow(row(l.knobRows), "Policies read", format.Grouped(read.Policies, 0), false)
		widget.DrawRow(row(l.knobRows+1), "Total "+read.TotalOf, format.Short(read.Total, sim.Money), false)
	}
	p.drawResults(c.Part(0, l.rule+1, c.Width, c.Height-l.rule-1), v, l.results)
	if v.Exercise != nil {
		return
	}
	if notes := p.session.NoteCount(); notes > 0 {
		c.Part(0, 0, c.Width-1, 1).Right(0, fmt.Sprintf(" notes (n): %d ", notes), canvas.Faint)
	}
	label, ink := " all results (v) ", canvas.Faint
	if p.IsOnAllResults() && !v.Elsewhere {
		label, ink = "▸all results (v) ", canvas.Chosen
	}
	c.Part(0, c.Height-1, c.Width-1, 1).Right(0, label, ink)
	drawSentence(inside.Part(1, inside.Height-l.spare, inside.Width-2, l.spare).Dimmed(p.session.IsStale()), sentences)
}

func drawSentence(c canvas.Canvas, wordings []string) {
	for _, sentence := range wordings {
		if lines := len(c.Wrap(sentence)); lines <= c.Height {
			c.Paragraph(min(c.Height-lines, 1), sentence, canvas.Accent)
			return
		}
	}
}
