package figure

import (
	"cmp"
	"math"
	"slices"
)

// closeIn narrows the axis of boxes along a knob, if the range's outliers would squeeze the box nearest to a value into a
// stroke. Up to half of them are left to run off the edge. A marked box always fits, so turning to an outlier widens the axis.
func (f *Figure) closeIn(ofRange []Box, around float64) {
	const leastShare = 1.0 / 16
	boxes := slices.DeleteFunc(slices.Clone(ofRange), func(b Box) bool { return math.IsNaN(b.P50) })
	if len(boxes) == 0 || math.IsNaN(around) {
		return
	}
	distance := func(b Box) float64 { return math.Abs(f.X.Share(b.X) - f.X.Share(around)) }
	anchor := slices.MinFunc(boxes, func(a, b Box) int { return cmp.Compare(distance(a), distance(b)) })
	widest := (anchor.P75 - anchor.P25) / leastShare
	if f.spanOf(boxes) <= widest || widest == 0 {
		return
	}
	reach := func(b Box) float64 { return max(b.P95-anchor.P50, anchor.P50-b.P5) }
	slices.SortStableFunc(boxes, func(a, b Box) int { return cmp.Compare(reach(a), reach(b)) })
	kept := len(boxes)
	for kept > (len(boxes)+1)/2 && f.spanOf(boxes[:kept]) > widest {
		kept--
	}
	// Little is gained by cutting boxes off for a small saving.
	const worthwhile = 0.75
	if f.spanOf(boxes[:kept]) > worthwhile*f.spanOf(boxes) {
		return
	}
	isOther := func(b Box) bool { return b.Role == Other }
	f.Y = f.covering(slices.Concat(boxes[:kept], slices.DeleteFunc(slices.Clone(f.Boxes), isOther)))
}

// covering is the axis that just holds some boxes and the line of ruin.
func (f *Figure) covering(boxes []Box) Axis {
	a := f.Y
	a.empty()
	a.cover(f.Reference)
	for _, b := range boxes {
		a.cover(b.P5, b.P95)
	}
	a.widen()
	return a
}

func (f *Figure) spanOf(boxes []Box) float64 {
	a := f.covering(boxes)
	return a.High - a.Low
}
