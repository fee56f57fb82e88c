package figure

import (
	"math"

	"ruinlab/sim"
)

// A Frame is a pair of axes that hold still while a figure changes within them.
type Frame struct {
	x, y Axis
	kind Kind
}

// FrameOf fits a frame to a figure as it now is, with some room to grow.
func FrameOf(f *Figure) Frame { return frameOf(f, true) }

func frameOf(f *Figure, withEarlier bool) Frame {
	x, y := f.extent(withEarlier)
	// The room is on the axis along which the results lie.
	if f.Kind == Bars {
		x.makeRoom()
	} else {
		y.makeRoom()
	}
	return Frame{x, y, f.Kind}
}

func (a *Axis) makeRoom() {
	const room = 0.1
	margin := room * (a.High - a.Low)
	if a.Low != 0 {
		a.Low -= margin
	}
	if a.High != 0 {
		a.High += margin
	}
	if a.Unit == sim.Probability {
		a.roundOut()
	}
}

// Suits reports whether the frame is for figures of this kind, on these scales.
func (fr *Frame) Suits(f *Figure) bool {
	alike := func(a, b *Axis) bool { return a.Label == b.Label && a.Log == b.Log && len(a.Names) == len(b.Names) }
	return fr.kind == f.Kind && alike(&fr.x, &f.X) && alike(&fr.y, &f.Y)
}

// Hold gives the figure the frame's ranges.
func (fr *Frame) Hold(f *Figure) {
	f.X.Low, f.X.High = fr.x.Low, fr.x.High
	f.Y.Low, f.Y.High = fr.y.Low, fr.y.High
}

// Differs reports whether two frames have other ranges.
func (fr *Frame) Differs(other Frame) bool {
	return fr.x.Low != other.x.Low || fr.x.High != other.x.High || fr.y.Low != other.y.Low || fr.y.High != other.y.High
}

// Mended returns the frame with each axis refitted on which the figure can no longer be read.
func (fr *Frame) Mended(f *Figure) Frame {
	x, y := f.extent(false)
	mended := *fr
	fitted := FrameOf(f)
	present := frameOf(f, false)
	// The last year and the scenario's own place are what the eye looks for, so neither may be cut off.
	isCutOff := x.Unit == sim.Years && !fr.x.Holds(x.High) || !math.IsNaN(f.Here.X) && !fr.x.Holds(f.Here.X)
	if isCutOff || !fr.x.shows(x) {
		mended.x = firstToShow(x, fitted.x, present.x)
	}
	if !fr.y.shows(y) {
		mended.y = firstToShow(y, fitted.y, present.y)
	}
	return mended
}

// firstToShow keeps the earlier run in view, unless it dwarfs the present one.
func firstToShow(contents, withEarlier, alone Axis) Axis {
	if withEarlier.shows(contents) {
		return withEarlier
	}
	return alone
}

// shows reports whether enough of the contents is within the axis, and fills enough of it, to be read.
func (a *Axis) shows(contents Axis) bool {
	const leastWithin, leastFilled = 0.45, 0.12
	within := min(a.High, contents.High) - max(a.Low, contents.Low)
	return within >= leastWithin*(contents.High-contents.Low) && within >= leastFilled*(a.High-a.Low)
}
