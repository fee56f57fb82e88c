package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
)

// A dimension is an axis of a sweep as a chart shows it.
type dimension struct {
	Axis
	// order lists the values from left to right, and at holds their places.
	order []int
	at    []float64
	names []string
	here  float64
	// stride is how far apart in the sweep's points its values are.
	stride int
}

func dimensionOf(s *study.Sweep, axis scenarios.Axis) dimension {
	p, _ := s.Base.Param(axis.Key)
	d := dimension{Axis: AxisOf(p.Quantity), here: s.Base.CurrentValue(p.Key, s.BaseResult), stride: 1}
	for i, value := range axis.Values {
		d.order = append(d.order, i)
		d.at = append(d.at, float64(i))
		d.names = append(d.names, format.Choice(p, value))
	}
	if slices.ContainsFunc(axis.Values, func(v param.Value) bool { return v.Kind != param.KindNumber }) {
		d.Names = d.names
		d.here = math.NaN()
		return d
	}
	slices.SortStableFunc(d.order, func(a, b int) int { return cmp.Compare(axis.Values[a].Number, axis.Values[b].Number) })
	for place, i := range d.order {
		d.at[place] = axis.Values[i].Number
	}
	spansTwoDecades := d.at[0] > 0 && d.at[len(d.at)-1] >= 100*d.at[0]
	d.Log = p.Step == 0 && spansTwoDecades
	return d
}

func (d *dimension) isNamed() bool { return len(d.Names) > 0 }

// suitsLegend reports whether the values are few enough to have a line each.
func (d *dimension) suitsLegend() bool {
	const mostNames, mostNumbers = 4, 2
	return len(d.order) <= mostNumbers || d.isNamed() && len(d.order) <= mostNames
}

// suitsLegendBetter reports whether d should have the lines, and the other run across.
func (d *dimension) suitsLegendBetter(other *dimension) bool {
	if !d.suitsLegend() || !other.suitsLegend() {
		return d.suitsLegend()
	}
	return len(d.order) < len(other.order) || d.isNamed() && !other.isNamed()
}

const flattened = " A wiggle that could be chance is drawn flat."

// OfSweep charts the points that have been run: curves, bars, or a contour map for two numeric keys.
func OfSweep(s *study.Sweep) Figure {
	f := New(Lines, s.Key, s.Title, strings.TrimSpace(s.Help+" "+format.Count(s.Base.Paths)+" paths a run."))
	f.Group = ManyRuns
	first := dimensionOf(s, s.Axes[0])
	title := fmt.Sprintf("%s against %s", s.Measure.Label, format.Lower(first.Label))
	switch {
	case s.Curve != "":
		f.addCurves(s, first)
	case len(s.Axes) == 2:
		second := dimensionOf(s, s.Axes[1])
		first.stride = len(second.order)
		f.addPairs(s, first, second)
		title += " and " + format.Lower(second.Label)
	case first.isNamed():
		f.Kind = Bars
		f.X = AxisOf(s.Measure)
		for i, point := range s.Points {
			f.Bars = append(f.Bars, Bar{Name: first.names[i], Measure: point.Measure(s.Measure.Key)})
		}
	default:
		f.plot(first.Axis, AxisOf(s.Measure))
		f.Here = markAt(first.here)
		f.Lines = []Line{lineAlong(s, first, 0, "")}
		f.Lines[0].ShowsError = true
		f.Help += flattened
	}
	f.Title = cmp.Or(f.Title, title)
	if s.Measure.Key == study.Headline {
		f.Paths = s.Base.Paths
	}
	f.Fit()
	f.Aim(s.Base.Briefing().Target)
	return f
}

// lineAlong follows a dimension through the sweep's points, from the given one.
func lineAlong(s *study.Sweep, along dimension, from int, name string) Line {
	line := Line{Name: name, X: along.at}
	for _, value := range along.order {
		line.add(s.Points[from+value*along.stride].Measure(s.Measure.Key))
	}
	if !along.isNamed() {
		line.steady(-1)
	}
	return line
}

func (f *Figure) addCurves(s *study.Sweep, choices dimension) {
	for i, point := range s.Points {
		if point.Result != nil {
			curve, _ := point.Result.Curve(s.Curve)
			f.plot(AxisOf(curve.Against), AxisOf(curve.Quantity))
			f.Lines = append(f.Lines, LineOf(curve, choices.names[i]))
		}
	}
}

func (f *Figure) addPairs(s *study.Sweep, across, up dimension) {
	if across.suitsLegendBetter(&up) {
		across, up = up, across
	}
	var lines []Line
	for _, row := range up.order {
		lines = append(lines, lineAlong(s, across, row*up.stride, up.names[row]))
	}
	if up.suitsLegend() {
		f.plot(across.Axis, AxisOf(s.Measure))
		f.Lines = lines
		return
	}
	f.Kind = Map
	f.X, f.Y = across.Axis, up.Axis
	f.Here = Mark{X: across.here, Y: up.here}
	f.Grid = Grid{X: across.at, Y: up.at, Of: s.Measure}
	for _, line := range lines {
		f.Grid.Z = append(f.Grid.Z, line.Estimated().Y)
		f.Grid.SE = append(f.Grid.SE, line.SE)
	}
}
