package panel

import (
	"math"
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// From this width a change fits beside its measure.
const wideEnoughForChanges, changeWidth = 52, 16

// A resultRow is a group's heading, a measure or the change in one.
type resultRow struct {
	heading string
	sim.Quantity
	isChange bool
}

// measures are the leading ones and the one in focus or, in a lesson, those that it speaks of.
func (p *Panel) measures(v View) []sim.Quantity {
	if v.Exercise != nil {
		isUnwanted := func(q sim.Quantity) bool { return !slices.Contains(v.Exercise.Measures, q.Key) }
		return slices.DeleteFunc(p.session.Scenario().Model.Measures(), isUnwanted)
	}
	leading := p.session.Scenario().Briefing().Groups[0].Measures
	if focus := p.session.Focus(); !slices.Contains(leading, focus) {
		return append(leading, focus)
	}
	return leading
}

// needsChangeRow reports whether a measure has a change that has no room beside it.
func needsChangeRow(s *session.Session, q sim.Quantity, width int) bool {
	_, known := s.Changes()[q.Key]
	return known && width < wideEnoughForChanges
}

// resultRows has the change in each result if a run is pinned or there is room, and otherwise that in the one in focus.
func (p *Panel) resultRows(v View, width, room int) (rows []resultRow) {
	measures := p.measures(v)
	_, isPinned := p.session.Pinned()
	showsAll := isPinned || 2*len(measures)+SentenceRows < room
	for _, q := range measures {
		rows = append(rows, resultRow{Quantity: q})
		if needsChangeRow(p.session, q, width) && (showsAll || q.Key == p.session.Focus().Key) {
			rows = append(rows, resultRow{Quantity: q, isChange: true})
		}
	}
	return rows
}

// drawResults fills the panel from the rule above the results to the bottom border.
func (p *Panel) drawResults(c canvas.Canvas, v View, rows []resultRow) {
	c.Rule(0, '├', '┤', "What happens")
	if _, isPinned := p.session.Pinned(); isPinned && p.session.Changes() == nil && v.Exercise == nil {
		c.Part(0, 0, c.Width-1, 1).Right(0, " pinned ", canvas.Pinned)
	}
	chosen, _ := p.Measure()
	if v != (View{}) {
		chosen.Key = ""
	}
	drawResultRows(c.Part(1, 1, c.Width-2, c.Height-2), p.session, rows, chosen.Key)
}

func drawResultRows(c canvas.Canvas, s *session.Session, rows []resultRow, chosen string) {
	for y, row := range rows {
		line := c.Part(0, y, c.Width, 1)
		switch {
		case row.heading != "":
			line.Text(0, 0, row.heading, canvas.Accent)
		case row.isChange:
			was, change, ink := ChangeIn(s, row.Key)
			line.Dimmed(s.IsStale()).Right(0, was+"  "+change+" ", ink)
		default:
			drawMeasure(line, s, row.Quantity, row.Key == chosen)
		}
	}
}

// ChangeIn says what a measure was in the earlier run, and how far it has moved. Both are empty if that is not known.
func ChangeIn(s *session.Session, key string) (was, change string, ink canvas.Ink) {
	difference, known := s.Changes()[key]
	earlier, role, _ := s.Earlier()
	if !known {
		return "", "", canvas.Plain
	}
	was, _ = format.Parts(earlier.Measure(key), true)
	change = format.Change(difference)
	const rounding = 1e-9
	if max(math.Abs(difference.Value), difference.SE) <= rounding*math.Abs(earlier.Measure(key).Value) {
		change = "no change"
	}
	if role == figure.Pinned {
		return "pinned " + was, change, canvas.Pinned
	}
	return "was " + was, change, canvas.Second
}

func drawMeasure(c canvas.Canvas, s *session.Session, q sim.Quantity, chosen bool) {
	m, value := s.Shown().Measure(q.Key), "…"
	if m.Key != "" && (s.Shown().Result.Paths > 0 || !math.IsNaN(m.Value)) {
		value = format.Measure(m)
	}
	c = c.Dimmed(s.IsStale() && !chosen)
	row := c
	if s.Changes() != nil && c.Width >= wideEnoughForChanges {
		_, change, ink := ChangeIn(s, q.Key)
		c.Right(0, change+" ", ink)
		row = c.Part(0, 0, c.Width-changeWidth, 1)
	}
	if row.Measure(q.Label+value)+3 > row.Width && value != "…" {
		value = format.Compact(m)
	}
	widget.DrawRow(row, q.Label, value, chosen)
	if q.Key == s.Focus().Key && q.Key != study.Headline && !chosen {
		c.Set(0, 0, '•', canvas.Accent)
	}
}
