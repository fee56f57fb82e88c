package session

import (
	"slices"

	"ruinlab/ui/internal/figure"
)

// A heldFrame keeps a chart's axes still while a knob turns.
type heldFrame struct {
	figure.Frame
	// isFixed is false while the frame follows a first run, until that ends or a knob is turned.
	isFixed  bool
	refitted bool
}

func (h *heldFrame) moveTo(frame figure.Frame) {
	h.refitted = h.refitted || h.Differs(frame)
	h.Frame = frame
}

// frames are by the keys of their charts.
type frames map[string]*heldFrame

// hold gives each chart a frame, and moves one only if a finished picture cannot be read in it.
func (all frames) hold(figures []figure.Figure, isComplete bool) {
	for i := range figures {
		f := &figures[i]
		held := all[f.Key]
		switch {
		case held == nil || !held.isFixed || !held.Suits(f):
			all[f.Key] = &heldFrame{Frame: figure.FrameOf(f), isFixed: isComplete}
		case isComplete:
			held.moveTo(held.Mended(f))
		}
	}
}

func (all frames) fix() {
	for _, held := range all {
		held.isFixed = true
	}
}

// Framed returns a chart within its held axes, if it has any. Those of a slow run are mended as its paths
// come in, but only for show, so that the finished picture does not depend on the machine's speed.
func (s *Session) Framed(f *figure.Figure) (framed figure.Figure, isHeld bool) {
	framed = *f
	held, isHeld := s.frames[f.Key]
	if !isHeld {
		return framed, false
	}
	seen := *held
	if s.IsRunningLong() {
		seen.moveTo(seen.Mended(f))
	}
	seen.Hold(&framed)
	framed.Refitted = seen.refitted
	return framed, true
}

// FitUnseen keeps the frames of all but some charts fitted, as nobody has seen their axes.
func (s *Session) FitUnseen(seen []string) {
	for i := range s.figures {
		f := &s.figures[i]
		if held := s.frames[f.Key]; held != nil && !slices.Contains(seen, f.Key) {
			*held = heldFrame{Frame: figure.FrameOf(f), isFixed: s.IsComplete()}
		}
	}
}

// Refit fits every frame to its chart as it now is.
func (s *Session) Refit() {
	for i := range s.figures {
		if held := s.frames[s.figures[i].Key]; held != nil {
			held.moveTo(figure.FrameOf(&s.figures[i]))
		}
	}
}

// RefitCharts is Refit that also lays a knob's range around its value. It reports whether any of some charts has moved.
func (s *Session) RefitCharts(keys []string) bool {
	s.ForgetRefits()
	s.Refit()
	hasMoved := func(key string) bool { return s.frames[key] != nil && s.frames[key].refitted }
	return slices.ContainsFunc(keys, figure.FollowsKnob) && s.recentre() || slices.ContainsFunc(keys, hasMoved)
}

// ForgetRefits ends the charts' saying that their axes have moved.
func (s *Session) ForgetRefits() {
	for _, held := range s.frames {
		held.refitted = false
	}
	for _, r := range s.ranges.byKey {
		r.hasMoved = false
	}
}
