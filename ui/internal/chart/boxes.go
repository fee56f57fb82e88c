package chart

import (
	"math"
	"slices"

	"github.com/charmbracelet/x/ansi"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// slots are evenly spaced places for boxes. Slot i stands for first + i*stride on the axis.
type slots struct {
	first, stride float64
	count         int
	// Each takes pitch columns from left on, of which its box takes width.
	left, pitch, width int
}

func (s *slots) of(x float64) int { return int(math.Ceil((x-s.first)/s.stride - 1e-9)) }

func (s *slots) start(slot int) int { return s.left + slot*s.pitch }

func (s *slots) middle(slot int) int { return s.start(slot) + s.width/2 }

// layOutSlots gives every value of a knob a slot, or as many round years as have room.
func layOutSlots(x *figure.Axis, columns int) (s slots) {
	const widest = 9
	// Beside a year's box is a column for the earlier run's, and then a gap.
	spare, leastPitch := 2, 4
	if len(x.Names) > 0 {
		spare, leastPitch = 1, 2
	}
	for _, s.stride = range []float64{1, 2, 4, 5, 10, 20, 50, 100} {
		s.first = math.Ceil(x.Low/s.stride) * s.stride
		s.count = max(s.of(x.High)+1, 1)
		s.pitch = (columns + 1) / s.count
		if s.pitch >= leastPitch {
			break
		}
	}
	s.width = min(max(min(s.pitch-spare, s.pitch*3/4), 1), widest)
	s.left = max((columns-s.pitch*(s.count-1)-s.width-spare+1)/2, 0)
	return s
}

// choose returns the box for each slot. One that is marked, being read or last displaces a round year's.
func (s *slots) choose(f *figure.Figure) []*figure.Box {
	chosen := make([]*figure.Box, s.count)
	put := func(box *figure.Box) {
		if slot := s.of(box.X); slot >= 0 && slot < s.count {
			chosen[slot] = box
		}
	}
	for i := range f.Boxes {
		put(&f.Boxes[i])
	}
	if present := slices.IndexFunc(f.Boxes, isPresent); present >= 0 && len(f.X.Names) > 0 {
		put(&f.Boxes[present])
	}
	if f.Cursor >= 0 {
		put(&f.Boxes[f.Cursor])
	}
	return chosen
}

func isPresent(b figure.Box) bool { return b.Role == figure.Present }

// onBoundary stretches an axis as little as it can so that a level falls between two rows.
// A cell has only two colours, so a box could not both end and turn red within one.
func onBoundary(a figure.Axis, level float64, rows int) figure.Axis {
	if !(a.Low < level && level < a.High) || rows < 2 {
		return a
	}
	perRow, rowsBelow := math.Inf(1), 0
	for below := 1; below < rows; below++ {
		needed := max((level-a.Low)/float64(below), (a.High-level)/float64(rows-below))
		if needed < perRow {
			perRow, rowsBelow = needed, below
		}
	}
	a.Low = level - perRow*float64(rowsBelow)
	a.High = a.Low + perRow*float64(rows)
	return a
}

func drawBoxes(c canvas.Canvas, f *figure.Figure) ruler {
	p := newPlot(c, onBoundary(f.Y, f.Reference, c.Height-1), f, 0)
	s := layOutSlots(&f.X, p.Width)
	chosen := s.choose(f)
	for slot, box := range chosen {
		if box == nil {
			continue
		}
		p.drawBox(box, f.Reference, s.start(slot), s.width)
		if earlier := earlierBeside(f, box); earlier != nil {
			p.drawBox(earlier, f.Reference, s.start(slot)+s.width, max((s.pitch-s.width)/2, 1))
		}
	}
	if f.Cursor >= 0 {
		p.drawCursor(s.middle(s.of(f.Boxes[f.Cursor].X)))
	}
	p.drawReference(f.Reference)
	p.labelBoxes(f, &s, chosen)
	return func(point, fromRight, _ int) float64 {
		slot := s.of(f.Boxes[point].X)
		if slot < 0 || slot >= s.count || chosen[slot] != &f.Boxes[point] {
			return math.Inf(1)
		}
		return p.columnsFrom(s.middle(slot), fromRight)
	}
}

// earlierBeside returns the earlier run's box for the same year or, beside the last year's, its own last.
func earlierBeside(f *figure.Figure, box *figure.Box) *figure.Box {
	i := slices.IndexFunc(f.EarlierBoxes, func(b figure.Box) bool { return b.X == box.X })
	if box == &f.Boxes[len(f.Boxes)-1] && len(f.X.Names) == 0 {
		i = len(f.EarlierBoxes) - 1
	}
	if i < 0 {
		return nil
	}
	return &f.EarlierBoxes[i]
}

// labelBoxes writes the marked labels first, so that they always have room. Their brackets show without colour.
func (p *plot) labelBoxes(f *figure.Figure, s *slots, chosen []*figure.Box) {
	// Every one of a few choices is named, even if that cuts the names short.
	name := func(box *figure.Box, brackets int) string {
		const wordWidth = 7
		text := f.X.TickLabel(box.X)
		if s.pitch < wordWidth {
			return text
		}
		return ansi.Truncate(text, s.pitch-1-brackets, ".")
	}
	label := func(box *figure.Box, before, after string, ink canvas.Ink) {
		p.label(s.middle(s.of(box.X)), before+name(box, p.Measure(before+after))+after, ink)
	}
	if f.Cursor >= 0 {
		label(&f.Boxes[f.Cursor], "▸", "◂", cursorInk)
	}
	boxes := slices.DeleteFunc(slices.Clone(chosen), func(b *figure.Box) bool { return b == nil })
	for _, box := range boxes {
		if box.Role == figure.Present && len(f.X.Names) > 0 {
			label(box, "[", "]", canvas.Chosen)
		}
	}
	widest := 0
	for _, box := range boxes {
		if box.Role.IsEarlier() {
			label(box, "(", ")", canvas.Faint)
		}
		widest = max(widest, p.Measure(name(box, 0)))
	}
	// Labels at a regular interval that divides the slots reach both ends.
	every := (widest + s.pitch) / max(s.pitch, 1)
	if len(f.X.Names) > 0 && (s.count-1)%every != 0 && (s.count-1)%(every+1) == 0 {
		every++
	}
	for _, box := range slices.Backward(boxes) {
		if s.of(box.X)%every == 0 {
			label(box, "", "", canvas.Plain)
		}
	}
}

func boxLegend(theme *canvas.Theme, f *figure.Figure) (entries []legendEntry) {
	if len(f.X.Names) > 0 && slices.ContainsFunc(f.Boxes, isPresent) {
		entries = append(entries, legendEntry{"█", "now", canvas.PresentFill, true})
	}
	all := slices.Concat(f.Boxes, f.EarlierBoxes)
	if i := slices.IndexFunc(all, func(b figure.Box) bool { return b.Role.IsEarlier() }); i >= 0 {
		role := all[i].Role
		entries = append(entries, legendEntry{string(solid(theme, role)), role.Name(), fills[role], true})
	}
	if !theme.HasTones() && len(f.X.Names) > 0 && len(entries) > 0 && entries[0].name == "now" {
		entries[0].sample = "[ ]"
	}
	return entries
}
