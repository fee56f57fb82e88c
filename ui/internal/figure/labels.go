package figure

import (
	"cmp"
	"math"
	"slices"
)

// Labels returns what to call each line, or "" for one that needs no name. Lines that
// cannot be told apart share the first one's label, as in "fixed mix = safer when weak".
func (f *Figure) Labels() []string {
	labels := make([]string, len(f.Lines))
	if len(f.Lines) < 2 || f.AreFutures() {
		return labels
	}
	for i, line := range f.Lines {
		name := line.Name
		if i == 0 {
			name = cmp.Or(name, "now")
		}
		first := slices.IndexFunc(f.Lines[:i], func(other Line) bool { return f.coincide(&other, &line) })
		if first < 0 || labels[first] == "" {
			labels[i] = name
		} else {
			labels[first] += " = " + name
		}
	}
	return labels
}

// coincide reports whether two lines are nowhere apart by more than a sliver of the axis, and have some part in common.
func (f *Figure) coincide(a, b *Line) bool {
	const visible = 0.0025
	compared := 0
	for i, x := range a.X {
		apart := math.Abs(max(f.Y.Share(a.Y[i]), 0) - max(f.Y.Share(b.At(x)), 0))
		if apart > visible {
			return false
		}
		if !math.IsNaN(apart) {
			compared++
		}
	}
	return compared > 1 && !a.Filled && !b.Filled
}
