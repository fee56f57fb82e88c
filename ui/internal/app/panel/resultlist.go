package panel

import (
	"fmt"
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/report"
	"ruinlab/ui/internal/session"
)

// A ResultList shows the results that do not lead, by group.
type ResultList struct {
	session *session.Session
	// cursor counts measures, and not headings.
	cursor int
}

// ResultListWidth is enough for a change to stand beside each result.
const ResultListWidth = wideEnoughForChanges + 8

// NewResultList lists a session's results.
func NewResultList(s *session.Session) *ResultList { return &ResultList{session: s} }

// rows gives a change its own row where it has no room beside its measure.
func (l *ResultList) rows(width int) (rows []resultRow, measures []sim.Quantity) {
	groups, _ := report.Results(study.Run{Scenario: l.session.Scenario(), Result: l.session.Shown().Result})
	for _, group := range groups[1:] {
		rows = append(rows, resultRow{heading: group.Name})
		for _, q := range group.Measures {
			measures = append(measures, q)
			rows = append(rows, resultRow{Quantity: q})
			if needsChangeRow(l.session, q, width) {
				rows = append(rows, resultRow{Quantity: q, isChange: true})
			}
		}
	}
	return rows, measures
}

// Move takes the cursor down or up.
func (l *ResultList) Move(by int) {
	_, measures := l.rows(0)
	l.cursor = max(min(l.cursor+by, len(measures)-1), 0)
}

// Measure returns the one under the cursor.
func (l *ResultList) Measure() (sim.Quantity, bool) {
	_, measures := l.rows(0)
	if len(measures) == 0 {
		return sim.Quantity{}, false
	}
	return measures[min(l.cursor, len(measures)-1)], true
}

// inView returns the rows that a list of this size shows, and how many measures are below them.
func (l *ResultList) inView(width, height int) (shown []resultRow, below int) {
	rows, _ := l.rows(width - 2)
	chosen, _ := l.Measure()
	first := widget.FirstShown(slices.Index(rows, resultRow{Quantity: chosen}), len(rows), height-2)
	end := min(first+height-2, len(rows))
	for _, row := range rows[end:] {
		if row.heading == "" && !row.isChange {
			below++
		}
	}
	return rows[first:end], below
}

// Point chooses the result under the pointer, or scrolls.
func (l *ResultList) Point(area widget.Area, at widget.Pointer) {
	rows, _ := l.inView(area.Width, area.Height)
	_, measures := l.rows(0)
	if row := at.Y - area.Y - 1; at.Wheel != 0 {
		l.Move(-at.Wheel)
	} else if row >= 0 && row < len(rows) && rows[row].heading == "" {
		l.cursor = slices.Index(measures, rows[row].Quantity)
	}
}

// Draw fills the canvas with the list, framed.
func (l *ResultList) Draw(c canvas.Canvas) {
	inside := c.Frame("The other results")
	rows, below := l.inView(c.Width, c.Height)
	chosen, _ := l.Measure()
	drawResultRows(inside, l.session, rows, chosen.Key)
	if below > 0 {
		c.Part(0, c.Height-1, c.Width-1, 1).Right(0, fmt.Sprintf(" ▼ %d more ", below), canvas.Faint)
	}
}
