package chart

import (
	"math"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// risingBlocks[n] fills n eighths of a cell from the bottom.
var risingBlocks = []rune(" ▁▂▃▄▅▆▇█")

var fills = map[figure.Role]canvas.Ink{
	figure.Present: canvas.PresentFill, figure.Other: canvas.OtherFill, figure.Pinned: canvas.PinnedFill, figure.Ghost: canvas.GhostFill,
}

// ruinFills are for what lies below the line. An earlier run keeps its own colour there.
var ruinFills = map[figure.Role]canvas.Ink{
	figure.Present: canvas.PresentRuinFill, figure.Other: canvas.RuinFill, figure.Pinned: canvas.PinnedFill, figure.Ghost: canvas.GhostFill,
}

// solid is a full cell of a box or a bar. Where there are no tones, an earlier run's is pale.
func solid(theme *canvas.Theme, role figure.Role) rune {
	if role.IsEarlier() && !theme.HasTones() {
		return '░'
	}
	return '█'
}

// A span is a box's quantiles in eighths of a row.
type span struct{ bottom, lower, median, upper, top int }

func (p *plot) spanOf(b *figure.Box) span {
	at := func(y float64) int { return int(math.Round(p.height(y) * eighths)) }
	s := span{at(b.P5), at(b.P25), at(b.P50), at(b.P75), at(b.P95)}
	// A box thinner than an eighth still shows, even at the very top.
	if s.lower == s.upper && s.upper == p.Height*eighths {
		s.lower--
	} else if s.lower == s.upper {
		s.upper++
	}
	return s
}

// inRow counts from the bottom of a row instead.
func (s span) inRow(fromBottom int) span {
	by := fromBottom * eighths
	return span{s.bottom - by, s.lower - by, s.median - by, s.upper - by, s.top - by}
}

func (p *plot) drawBox(b *figure.Box, reference float64, left, width int) {
	if math.IsNaN(b.P5 + b.P95) {
		return
	}
	s := p.spanOf(b)
	margin := (width + 1) / 3
	if width < 3 {
		margin = 0
	}
	for up := range p.Height {
		fill := fills[b.Role]
		if float64(up)+0.5 < p.height(reference) && p.y.Low < reference {
			fill = ruinFills[b.Role]
		}
		for i := range width {
			x, y := left+i, p.Height-1-up
			if p.Theme.HasTones() {
				p.drawTones(x, y, s.inRow(up), fill, i >= margin && i < width-margin)
			} else {
				p.drawShape(x, y, s.inRow(up), fill, solid(p.Theme, b.Role), i == width/2)
			}
		}
	}
	if s.top > p.Height*eighths {
		p.Set(left+width/2, 0, '▲', canvas.Plain)
	}
	if s.bottom < 0 {
		p.Set(left+width/2, p.Height-1, '▼', canvas.Plain)
	}
}

// drawTones draws a cell of a box in the two colours that come nearest to its eighths.
func (p *plot) drawTones(x, y int, s span, fill canvas.Ink, hasWhisker bool) {
	upper, lower, whisker := fill.Tones()
	around := func(reached bool) canvas.Ink {
		if reached && hasWhisker {
			return whisker
		}
		return canvas.Plain
	}
	// The tone of the box where the cell holds most of it.
	tone := upper
	if 2*s.median > max(s.lower, 0)+min(s.upper, eighths) {
		tone = lower
	}
	switch {
	case s.lower >= eighths:
		p.split(x, y, s.bottom, canvas.Plain, around(true))
	case s.upper <= 0:
		p.split(x, y, s.top, around(true), canvas.Plain)
	case s.lower <= 0 && s.upper >= eighths:
		p.split(x, y, s.median, lower, upper)
	case s.lower <= 0, s.lower == 1 && s.upper < eighths-1:
		p.split(x, y, s.upper, tone, around(2*s.top > s.upper+eighths))
	case s.upper >= eighths-1:
		p.split(x, y, s.lower, around(2*s.bottom < s.lower), tone)
	default:
		p.SetOn(x, y, floating(s), tone, around(s.bottom <= 1 && s.top >= eighths-1))
	}
}

// floating is a box that touches neither edge of its cell.
func floating(s span) rune {
	if s.upper-s.lower > 2 {
		return '■'
	}
	return '━'
}

// split fills a cell with one ink up to so many eighths, and another above. Plain is the terminal's background.
func (p *plot) split(x, y, at int, below, above canvas.Ink) {
	if at <= 0 {
		at, below = eighths, above
	}
	switch {
	case below == canvas.Plain && (at >= eighths || above == canvas.Plain):
	case at >= eighths:
		p.Set(x, y, '█', below)
	case below == canvas.Plain:
		// There are no blocks that hang from the top, so the one that stands is reversed.
		p.SetOn(x, y, risingBlocks[at], above, canvas.Reversed)
	default:
		p.SetOn(x, y, risingBlocks[at], below, above)
	}
}

// drawShape draws a cell of a box by its shape alone: whiskers are lines, and the half below the median is shaded.
func (p *plot) drawShape(x, y int, s span, ink canvas.Ink, full rune, hasWhisker bool) {
	const half, sliver = eighths / 2, 2
	from, to := max(s.lower, 0), min(s.upper, eighths)
	// A sliver of a box that goes on in the next cell gives way to a whisker that fills this one.
	isSliver := to-from <= sliver && s.upper-s.lower > 2*sliver && s.bottom <= 1 && s.top >= eighths-1
	var r rune
	switch {
	case from >= to || isSliver:
		r = whiskerShape(s, hasWhisker)
	case to-from >= eighths-1 && full == '█' && s.median > half:
		r = '▒'
	case to-from >= eighths-1 || to-from > sliver && (full != '█' || p.Theme.ASCII):
		r = full
	case p.Theme.ASCII:
		r = '='
	case from <= 1 && to < eighths:
		// One eighth alone would be lost in the line of ruin.
		r = risingBlocks[max(to, sliver)]
	case to >= eighths-1 && from >= eighths-2:
		r = '▔'
	case to >= eighths-1:
		r = '▀'
	default:
		r = floating(s)
	}
	if r != ' ' {
		p.Set(x, y, r, ink)
	}
}

// whiskerShape is the line through a cell, or through the half of it that the whisker reaches.
func whiskerShape(s span, hasWhisker bool) rune {
	const quarter = eighths / 4
	reachesLower := s.bottom <= quarter && s.top >= 1
	reachesUpper := s.top >= eighths-quarter && s.bottom <= eighths-1
	switch {
	case !hasWhisker:
	case reachesLower && reachesUpper:
		return '│'
	case reachesLower:
		return '╷'
	case reachesUpper:
		return '╵'
	}
	return ' '
}
