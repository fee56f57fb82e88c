package chart

import (
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

var fills = map[figure.Role]canvas.Ink{
	figure.Present: canvas.PresentFill, figure.Other: canvas.OtherFill, figure.Pinned: canvas.PinnedFill, figure.Ghost: canvas.GhostFill,
	figure.Ruined: canvas.Ruin,
}

// boxInk is red for a part of a box that is in ruin. An earlier run keeps its own colour there.
func boxInk(role figure.Role, isRuin bool) canvas.Ink {
	switch {
	case !isRuin || role.IsEarlier():
		return fills[role]
	case role == figure.Present:
		return canvas.Ruin
	}
	return canvas.RuinFill
}

// solid is a full cell of a bar. Where there are no tones, an earlier run's is pale.
func solid(theme *canvas.Theme, role figure.Role) rune {
	if role.IsEarlier() && !theme.HasTones() {
		return '░'
	}
	return '█'
}

// marks are a box's five figures, as places along a scale.
type marks struct{ bottom, lower, median, upper, top float64 }

func marksOf(b *figure.Box, s *scale) marks {
	at := func(y float64) float64 {
		// A value on a boundary must fall in the cell that the scale gives it, whatever the rounding.
		cell := float64(s.cell(y))
		return min(max(s.at(y), cell), cell+1-rounding)
	}
	return marks{at(b.P5), at(b.P25), at(b.P50), at(b.P75), at(b.P95)}
}

// leastStub is the shortest part of a box, in cells, that is hinted at within the cell of another mark.
const leastStub = 0.1

func cellOf(at float64) int { return int(math.Floor(at)) }

// hasRareRuin reports whether some futures are ruined, but too few for the whisker to show.
func hasRareRuin(f *figure.Figure, b *figure.Box) bool {
	return b.Ruin.Value > 0 && b.P5 >= f.Reference
}

// StandsIn reports whether a chart of this size has room for boxes along a knob to stand upright.
// Those of a knob's choices never do, as their names need a row each.
func StandsIn(f *figure.Figure, width, height int) bool {
	const leastRows, leastColumns = 36, 60
	return f.Key == figure.OutcomeByKnobKey && f.X.Names == nil && height >= leastRows && width >= leastColumns
}

func liesSideways(f *figure.Figure, width, height int) bool {
	return f.Key == figure.OutcomeByKnobKey && !StandsIn(f, width, height)
}

// roleMarks tie a box to the same run's mark on a curve.
var roleMarks = map[figure.Role]rune{figure.Present: '●', figure.Ghost: '○', figure.Pinned: '○', figure.Other: ' '}

// chanceOfRuin is a box's, without its error.
func chanceOfRuin(b *figure.Box) string {
	if math.IsNaN(b.Ruin.Value) {
		return "…"
	}
	ruin, percent := b.Ruin, 100*b.Ruin.Value
	const least = 0.1
	switch isRare := percent < least; {
	case isRare && ruin.Value > 3*ruin.SE && percent < least/10:
		return "<.01%"
	case isRare && ruin.Value > 3*ruin.SE:
		return format.Grouped(percent, 2) + "%"
	case isRare && ruin.Bound < 0.099:
		// The bound on a chance that no path met is rounded out to fit.
		return "<" + format.Short(max(math.Ceil(1000*ruin.Bound)/10, least)/100, sim.Probability)
	case percent > 100-least && ruin.Bound < 0.01:
		return ">99%"
	}
	value, _ := format.Parts(ruin, true)
	if len(value) > len("18.6%") && ruin.Bound == 0 {
		return format.Grouped(percent, 1) + "%"
	}
	return value
}

// ruinHeading names the chances of ruin, with the largest of their errors.
func ruinHeading(boxes []*figure.Box) string {
	worst := 0.0
	for _, b := range boxes {
		if b.Ruin.SE > worst {
			worst = b.Ruin.SE
		}
	}
	if worst == 0 {
		return "ruin"
	}
	return "ruin ±" + strings.TrimSuffix(format.Grouped(max(100*worst, 0.1), 1), ".0")
}

// boxKey says what the line, the box and the stroke are, as fully as there is room to.
func boxKey(c canvas.Canvas, isSideways bool, room int) []legendEntry {
	samples := []string{"│", "┌┐", string(uprightMedian(c.Theme))}
	if isSideways {
		samples = []string{"├─┤", "▇", string(sidewaysMedian(c.Theme))}
	}
	var key []legendEntry
	for _, names := range [][]string{
		{"9 in 10 futures", "the middle half", "median"}, {"9 in 10 futures", "half", "median"}, {"9 in 10", "half", "median"},
		{"90%", "half", "median"},
	} {
		key = nil
		for i, name := range names {
			key = append(key, legendEntry{samples[i], name, canvas.OtherFill, true})
		}
		if widthOf(c, key) <= room {
			break
		}
	}
	return key
}

// earlierEntry names the earlier run, if a box is of one.
func earlierEntry(f *figure.Figure) []legendEntry {
	all := slices.Concat(f.Boxes, f.EarlierBoxes)
	i := slices.IndexFunc(all, func(b figure.Box) bool { return b.Role.IsEarlier() })
	if i < 0 {
		return nil
	}
	sample := "○"
	if f.Key != figure.OutcomeByKnobKey {
		sample = "┃"
	}
	return []legendEntry{{sample, all[i].Role.Name(), fills[all[i].Role], true}}
}
