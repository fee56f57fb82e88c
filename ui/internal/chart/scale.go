package chart

import (
	"math"

	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
)

// A scale lays an axis along some cells, stretched so that its ticks are a whole number of cells apart.
type scale struct {
	// Axis has its ends at the outer edges of the first and the last cell.
	figure.Axis
	cells int
	ticks []float64
}

// Where ticks stand within their cells.
const (
	// onEdges is for boxes and bars, so that no cell is part ruin and part not.
	onEdges   = 0
	inMiddles = 0.5
)

// A grid is one way of spacing the ticks, in the axis's own terms or in powers of ten.
type grid struct {
	step  float64
	pitch int
	// first is the first cell, counted from the one at the origin.
	first float64
}

// A layingOut is what decides a scale. Low and high are from the origin, which is a tick.
type layingOut struct {
	low, high, within float64
	cells             int
}

const rounding = 1e-9

// fit returns the widest pitch at which a step lets the axis into the cells, which may be 0.
func (l layingOut) fit(step float64) grid {
	for pitch := int(float64(l.cells) * step / (l.high - l.low) * (1 + rounding)); pitch > 0; pitch-- {
		first := math.Floor(l.low/step*float64(pitch) + l.within + rounding)
		end := math.Ceil(l.high/step*float64(pitch) + l.within - rounding)
		if end-first <= float64(l.cells) {
			return grid{step, pitch, first}
		}
	}
	return grid{}
}

// newScale has a tick at the origin, and none closer together than leastPitch, which is given their step.
func newScale(a figure.Axis, cells int, origin, within float64, leastPitch func(step float64) int) scale {
	to, from := func(x float64) float64 { return x - origin }, func(x float64) float64 { return x + origin }
	if a.Log {
		to, from = math.Log10, func(power float64) float64 { return math.Pow(10, power) }
	}
	l := layingOut{to(a.Low), to(a.High), within, cells}
	span := l.high - l.low
	s := scale{Axis: a, cells: cells}
	if !(span > 0) || math.IsInf(span, 0) || cells < 2 {
		return s
	}
	g := l.best(a.Log || a.IsWhole() || a.Names != nil, leastPitch)
	if g.pitch == 0 {
		return s
	}
	perCell := g.step / float64(g.pitch)
	low := (g.first - within) * perCell
	high := low + perCell*float64(cells)
	s.Low, s.High = from(low), from(high)
	for _, tick := range figure.Multiples(g.step, low, high-perCell/4) {
		isPossible := a.Unit != sim.Probability || from(tick) <= 1+rounding
		if isPossible && (within == onEdges || tick <= l.high+rounding*span || a.Unit != sim.Years && a.Names == nil) {
			s.ticks = append(s.ticks, from(tick))
		}
	}
	return s
}

// A roundness is a leading digit for the step between ticks, and what choosing it costs.
type roundness struct{ digit, cost float64 }

var (
	roundest = []roundness{{1, 1}, {2, 1}, {5, 1}}
	// An amount may take rougher steps, where the roundest would waste much of a small plot.
	roundEnough = []roundness{{1, 1}, {2, 1}, {2.5, 1.08}, {3, 1.12}, {4, 1.08}, {5, 1}}
)

// best is the grid that wastes least room, though a little is given up for more and rounder ticks.
func (l layingOut) best(isWhole bool, leastPitch func(step float64) int) (best grid) {
	const fewestTicks, costOfMissingTick, costOfSparseTicks = 3, 1.3, 0.06
	span, least := l.high-l.low, math.Inf(1)
	digits, lowestPower := roundEnough, math.Floor(math.Log10(span/float64(l.cells)))
	if isWhole {
		digits, lowestPower = roundest, max(lowestPower, 0)
	}
	for power := lowestPower; power <= max(math.Log10(span), lowestPower)+1; power++ {
		for _, d := range digits {
			step := d.digit * math.Pow10(int(power))
			g, wanted := l.fit(step), leastPitch(step)
			if g.pitch < wanted {
				continue
			}
			missing := max(fewestTicks-len(figure.Multiples(step, l.low, l.high)), 0)
			sparseness := math.Log2(float64(g.pitch) / float64(wanted))
			cost := step / float64(g.pitch) * d.cost * (1 + costOfSparseTicks*sparseness) * math.Pow(costOfMissingTick, float64(missing))
			if cost < least {
				best, least = g, cost
			}
		}
	}
	return best
}

// at is how many cells from the low edge a value is. One that is far off the scale is brought near it.
func (s *scale) at(x float64) float64 { return min(max(s.Share(x), -1), 2) * float64(s.cells) }

// cell is the one that holds a value, counted from the low edge. A value on a boundary belongs to the cell above.
func (s *scale) cell(x float64) int {
	at := s.at(x)
	if math.Abs(at-float64(s.cells)) < rounding {
		return s.cells - 1
	}
	return int(math.Floor(at + rounding))
}

// nearest is cell, kept within the scale.
func (s *scale) nearest(x float64) int { return min(max(s.cell(x), 0), s.cells-1) }

// valueAt is the inverse of at.
func (s *scale) valueAt(cells float64) float64 { return s.Along(cells / float64(s.cells)) }

// straddling returns an axis that has a little room on both sides of a figure's line of ruin, if it has one.
func straddling(a figure.Axis, f *figure.Figure) figure.Axis {
	if f.HasRuinLine() {
		room := (a.High - a.Low) / 100
		a.Low = min(a.Low, f.Reference-room)
		a.High = max(a.High, f.Reference+room)
	}
	return a
}

// originOf is the level that a figure's values are compared with, or else zero.
func originOf(f *figure.Figure) float64 {
	if math.IsNaN(f.Reference) || f.Reference != math.Trunc(f.Reference) {
		return 0
	}
	return f.Reference
}
