package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// sidewaysOverhead is the rows of such a chart that hold no box: its frame, its headings and its ticks.
const sidewaysOverhead = 4

// ownBoxes are those of the range's own points, taken at even steps so that they fit some rows.
func ownBoxes(f *figure.Figure, rows int) (own []*figure.Box) {
	for i := range f.Boxes {
		if !f.Boxes[i].IsBetween {
			own = append(own, &f.Boxes[i])
		}
	}
	if len(own) <= rows || rows < 2 {
		return own[:min(len(own), max(rows, 0))]
	}
	stride := (len(own) + rows - 3) / (rows - 1)
	var kept []*figure.Box
	for i := 0; i < len(own)-1; i += stride {
		kept = append(kept, own[i])
	}
	return append(kept, own[len(own)-1])
}

// HeightFor returns how many of some rows a chart can use. Only boxes on their side leave any.
func HeightFor(f *figure.Figure, width, rows int) int {
	if !liesSideways(f, width, rows) {
		return rows
	}
	// Spare rows are for a pinned run, and for a value between two of the range's.
	fewest := 7
	if f.X.Names != nil {
		fewest = 5
	}
	return min(max(len(ownBoxes(f, rows-sidewaysOverhead)), fewest)+sidewaysOverhead, rows)
}

// rowsOf chooses a box for each row, in the order of their values. The marked ones take spare rows, or else their nearest neighbours'.
func rowsOf(f *figure.Figure, rows int) []*figure.Box {
	var marked []*figure.Box
	for _, role := range []figure.Role{figure.Present, figure.Ghost, figure.Pinned} {
		if i := slices.IndexFunc(f.Boxes, func(b figure.Box) bool { return b.Role == role }); i >= 0 {
			marked = append(marked, &f.Boxes[i])
		}
	}
	for i := range f.EarlierBoxes {
		marked = append(marked, &f.EarlierBoxes[i])
	}
	if f.Cursor >= 0 {
		marked = append(marked, &f.Boxes[f.Cursor])
	}
	chosen := ownBoxes(f, rows)
	for _, box := range marked {
		if slices.Contains(chosen, box) {
			continue
		}
		if len(chosen) < rows {
			chosen = append(chosen, box)
		} else if i := nearestUnmarked(f, chosen, marked, box); i >= 0 {
			chosen[i] = box
		}
	}
	slices.SortStableFunc(chosen, func(a, b *figure.Box) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(b.Role, a.Role)) })
	return chosen
}

// nearestUnmarked spares the ends of the range, if it can.
func nearestUnmarked(f *figure.Figure, boxes, marked []*figure.Box, to *figure.Box) int {
	nearest, least := -1, math.Inf(1)
	for i, b := range boxes {
		distance := math.Abs(f.X.Share(b.X) - f.X.Share(to.X))
		if i == 0 || i == len(boxes)-1 {
			distance += 0.25
		}
		if distance < least && !slices.Contains(marked, b) {
			nearest, least = i, distance
		}
	}
	return nearest
}

// drawSideways gives each box a row, with the knob's value on the left and its chance of ruin on the right.
func drawSideways(c canvas.Canvas, f *figure.Figure) ruler {
	const ruinWidth = len("18.6%")
	boxes := rowsOf(f, c.Height-2)
	// The width allows for every value, so that the boxes stay put as the rows change.
	labelWidth := len("-100%")
	for _, b := range f.Boxes {
		labelWidth = max(labelWidth, c.Measure(b.Label))
	}
	labelWidth = min(labelWidth, c.Width*2/5)
	rows := c.Part(0, 1, c.Width, c.Height-1)
	p := plotBeside(rows, labelWidth+2)
	p.Canvas = p.Part(0, 0, p.Width-ruinWidth, p.Height)
	if p.Width < 4 {
		return nil
	}
	p.layAcross(straddling(f.Y, f), 0, originOf(f), onEdges, func(x float64) string { return tickWithUnit(x, f.Y.Unit) })
	pitch := min(p.Height/max(len(boxes), 1), 2)
	top := (p.Height - pitch*(len(boxes)-1) - 1) / 2
	for i, b := range boxes {
		y := top + i*pitch
		p.drawSidewaysBox(f, b, y)
		drawRowLabels(rows.Part(0, y, rows.Width, 1), b, labelWidth, f.Cursor >= 0 && b == &f.Boxes[f.Cursor])
	}
	edge := p.column(f.Reference)
	p.drawDown(edge-1, '▕', canvas.RuinFill)
	drawHeadings(c.Part(0, 0, c.Width, 1), f, p.left+edge, boxes)
	return func(point, _, fromBottom int) float64 {
		if i := slices.Index(boxes, &f.Boxes[point]); i >= 0 {
			return p.rowsFrom(top+i*pitch, fromBottom)
		}
		return math.Inf(1)
	}
}

func tickWithUnit(x float64, unit sim.Unit) string {
	text := format.Tick(x, unit)
	switch {
	case unit != sim.Money || x == 0:
		return text
	case x < 0:
		return "-£" + text[1:]
	}
	return "£" + text
}

// drawHeadings puts the word "ruin" on its side of the line, which is at the left edge of a column.
// Each heading is as full as it has room to be.
func drawHeadings(c canvas.Canvas, f *figure.Figure, edge int, boxes []*figure.Box) {
	const gap = 2
	chances := ruinHeading(boxes)
	for _, heading := range []string{strings.Replace(chances, "ruin", "ruin probability", 1), chances, chances[len("ruin"):]} {
		if chances = heading; edge+gap+c.Measure(heading) <= c.Width {
			break
		}
	}
	start := c.Right(0, chances, canvas.Plain)
	word, end := "◂ ruin", min(edge-1, start-1)
	hasDot := slices.ContainsFunc(boxes, func(b *figure.Box) bool { return hasRareRuin(f, b) })
	if withDot := word + ", • rare"; hasDot && c.Measure(withDot) <= end {
		word = withDot
	}
	c.Text(end-c.Measure(word), 0, word, canvas.Ruin)
	c.Underlay(edge-1, 0, '▕', canvas.RuinFill)
	for _, e := range earlierEntry(f) {
		if width := c.Measure(e.text()); isBlank(c, 0, 0, width) {
			e.draw(c, -1, 0)
		} else if edge+width < start {
			e.draw(c, edge, 0)
		}
	}
}

func drawRowLabels(row canvas.Canvas, b *figure.Box, labelWidth int, isRead bool) {
	mark, ink := roleMarks[b.Role], fills[b.Role]
	switch {
	case isRead:
		mark, ink = '▸', cursorInk
	case b.Role == figure.Present:
		ink = canvas.Strong
	case b.Role == figure.Other:
		ink = canvas.Plain
	}
	row.Right(0, chanceOfRuin(b), ink)
	if b.Role == figure.Present && !isRead {
		ink = canvas.Chosen
		row.Fill(0, 0, labelWidth+1, 1, ' ', ink)
	}
	row.Set(0, 0, mark, ink)
	row.Part(1, 0, labelWidth, 1).Right(0, b.Label, ink)
}
