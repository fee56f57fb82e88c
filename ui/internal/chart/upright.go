package chart

import (
	"math"
	"slices"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A stand is a box at its column, reaching so many columns to each side.
type stand struct {
	*figure.Box
	column, reach int
}

func (s stand) overlaps(other stand) bool {
	return max(s.column-other.column, other.column-s.column) <= s.reach+other.reach
}

// stands are the boxes that have been given room.
type stands []stand

// add gives a box room, unless another has it or would touch it.
func (all *stands) add(s stand) {
	padded := stand{s.Box, s.column, s.reach + 1}
	if !slices.ContainsFunc(*all, padded.overlaps) {
		*all = append(*all, s)
	}
}

// reachFor is the most that leaves two columns between boxes at a pitch, and at least enough for a box to be one.
func reachFor(pitch int) int { return min(max((pitch-3)/2, 1), 3) }

// standByYear has the last year, the one being read, and as many round years as have room, each with the earlier run's at its side.
func (p *plot) standByYear(f *figure.Figure) (all stands) {
	const leastPitch = 4
	perYear := p.x.at(f.X.Low+1) - p.x.at(f.X.Low)
	stride := 1.0
	for _, stride = range []float64{1, 2, 5, 10, 20, 50} {
		if stride*perYear+rounding >= leastPitch {
			break
		}
	}
	reach := reachFor(int(stride*perYear + rounding))
	add := func(b *figure.Box) {
		if p.x.Holds(b.X) {
			all.add(stand{b, p.column(b.X), reach})
		}
	}
	if f.Cursor >= 0 {
		add(&f.Boxes[f.Cursor])
	}
	for i := range slices.Backward(f.Boxes) {
		if i == len(f.Boxes)-1 || math.Mod(f.Boxes[i].X, stride) == 0 {
			add(&f.Boxes[i])
		}
	}
	for i := range f.EarlierBoxes {
		earlier := &f.EarlierBoxes[i]
		beside := stand{earlier, p.column(earlier.X) + reach + 1, 0}
		isPaired := slices.ContainsFunc(all, func(s stand) bool { return s.X == earlier.X })
		if (isPaired || i == len(f.EarlierBoxes)-1) && !slices.ContainsFunc(all, beside.overlaps) {
			all = append(all, beside)
		}
	}
	return all
}

// standAlongKnob has the marked boxes, and those of the range that then have room.
func (p *plot) standAlongKnob(f *figure.Figure) (all stands) {
	own := ownBoxes(f, len(f.Boxes))
	reach := reachFor(p.Width / max(len(own), 1))
	at := func(b *figure.Box) stand { return stand{b, p.column(b.X), reach} }
	if i := slices.IndexFunc(f.Boxes, func(b figure.Box) bool { return b.Role == figure.Present }); i >= 0 {
		all.add(at(&f.Boxes[i]))
	}
	for _, boxes := range [][]figure.Box{f.Boxes, f.EarlierBoxes} {
		if i := slices.IndexFunc(boxes, func(b figure.Box) bool { return b.Role.IsEarlier() }); i >= 0 {
			all = append(all, clearOf(all, at(&boxes[i])))
		}
	}
	if f.Cursor >= 0 {
		all.add(at(&f.Boxes[f.Cursor]))
	}
	for _, b := range own {
		all.add(at(b))
	}
	return all
}

// clearOf makes an earlier run's box thin if it would overlap the present one, and if it still would, moves it to its own side.
func clearOf(present stands, earlier stand) stand {
	if len(present) == 0 || !earlier.overlaps(present[0]) {
		return earlier
	}
	now := present[0]
	earlier.reach = 0
	if earlier.X < now.X {
		earlier.column = min(earlier.column, now.column-now.reach-1)
	} else {
		earlier.column = max(earlier.column, now.column+now.reach+1)
	}
	return earlier
}

func drawUpright(c canvas.Canvas, f *figure.Figure) ruler {
	isAlongKnob := f.Key == figure.OutcomeByKnobKey
	const headingRows, tallEnoughForHeadings = 2, 14
	// Over the years, the chances are of ruin so far, which no one year's box shows.
	hasChances := isAlongKnob || f.RuinFrom < f.RuinTo && c.Height >= tallEnoughForHeadings && slices.ContainsFunc(f.Boxes, hasChance)
	body := c
	if hasChances {
		body = c.Part(0, headingRows, c.Width, c.Height-headingRows)
	}
	p := newPlot(body, straddling(f.Y, f), originOf(f), onEdges)
	if p.Width < 8 {
		return nil
	}
	margin := min(max(p.Width/(2*len(ownBoxes(f, len(f.Boxes)))+1), 2), p.Width/5)
	p.layAcross(f.X, margin, 0, inMiddles, f.X.TickLabel)
	var all stands
	if isAlongKnob {
		all = p.standAlongKnob(f)
	} else {
		all = p.standByYear(f)
	}
	if hasChances {
		drawChances(c.Part(0, 0, c.Width, headingRows), p.left, all, isAlongKnob)
	}
	reach := 0
	for _, s := range all {
		p.drawUprightBox(f, s)
		reach = max(reach, s.reach)
	}
	if !isAlongKnob {
		p.joinFlatBoxes(f)
	}
	if f.Cursor >= 0 {
		p.drawCursor(f.Boxes[f.Cursor].X)
	}
	p.drawReference(f, reach+1)
	return func(point, fromRight, _ int) float64 {
		if i := slices.IndexFunc(all, func(s stand) bool { return s.Box == &f.Boxes[point] }); i >= 0 {
			return p.columnsFrom(all[i].column, fromRight)
		}
		return math.Inf(1)
	}
}

// joinFlatBoxes dots the medians of the years between, where the boxes have too little height to show any shape.
func (p *plot) joinFlatBoxes(f *figure.Figure) {
	const flat = 2
	if slices.ContainsFunc(f.Boxes, func(b figure.Box) bool { return p.y.at(b.P95)-p.y.at(b.P5) > flat }) {
		return
	}
	for _, b := range f.Boxes {
		if p.y.Holds(b.P50) {
			p.Underlay(p.column(b.X), p.row(b.P50), '·', fills[b.Role])
		}
	}
}

func hasChance(b figure.Box) bool { return b.Ruin.Key != "" }

// drawChances writes each box's chance of ruin above it, the marked ones' first. Under those are their marks, or what they are.
func drawChances(c canvas.Canvas, left int, all stands, isAlongKnob bool) {
	var boxes []*figure.Box
	for _, s := range all {
		if isAlongKnob {
			c.Set(left+s.column, 1, roleMarks[s.Role], fills[s.Role])
		}
		if !hasChance(*s.Box) {
			continue
		}
		boxes = append(boxes, s.Box)
		text := chanceOfRuin(s.Box)
		if s.Ruin.Value >= 0.01 && s.Ruin.Value < 0.995 {
			text = format.Grouped(100*s.Ruin.Value, 0) + "%"
		}
		start := left + s.column - c.Measure(text)/2
		if isBlank(c, start-1, 0, c.Measure(text)+2) {
			c.Text(start, 0, text, fills[s.Role])
		}
	}
	worstError := ruinHeading(boxes)[len("ruin"):]
	if !isAlongKnob {
		c.Right(1, "▴ ruined by then"+worstError, canvas.Faint)
		return
	}
	c.Part(0, 0, left, 1).Text(0, 0, "ruin", canvas.Faint)
	c.Part(0, 1, left, 1).Text(0, 0, worstError, canvas.Faint)
}
