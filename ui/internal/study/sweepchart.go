package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/sim/param"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A dimension is an axis of a sweep as a chart shows it.
type dimension struct {
	figure.Axis
	// order lists the values from left to right, and at holds their places.
	order []int
	at    []float64
	names []string
	here  float64
}

func (s *Sweep) dimension(i int) dimension {
	p, _ := s.Base.Param(s.Axes[i].Key)
	values := s.Axes[i].Values
	d := dimension{Axis: figure.AxisOf(p.Quantity), here: s.Base.CurrentValue(p.Key, nil)}
	numeric := !slices.ContainsFunc(values, func(v param.Value) bool { return v.Kind != param.KindNumber })
	for j, value := range values {
		d.order, d.names = append(d.order, j), append(d.names, format.Setting(value, p.Unit))
	}
	if numeric {
		slices.SortStableFunc(d.order, func(a, b int) int { return int(math.Copysign(1, values[a].Number-values[b].Number)) })
	} else {
		d.Names, d.here = d.names, math.NaN()
	}
	for place, j := range d.order {
		if d.at = append(d.at, float64(place)); numeric {
			d.at[place] = values[j].Number
		}
	}
	d.Log = numeric && p.Step == 0 && d.at[0] > 0 && d.at[len(d.at)-1] >= 100*d.at[0]
	return d
}

// Figure charts the points that have been run: curves, bars, or a contour map for two numeric keys.
func (s *Sweep) Figure() figure.Figure {
	f := figure.New(figure.Lines, s.Key, s.Title, strings.TrimSpace(s.Help+" "+format.Count(s.Base.Paths)+" paths a run."))
	first := s.dimension(0)
	switch {
	case s.Curve != "":
		s.drawCurves(&f, first)
	case len(s.Axes) == 2:
		s.drawPairs(&f, first, s.dimension(1))
	case len(first.Names) > 0:
		f.Kind, f.X = figure.Bars, figure.AxisOf(s.Measure)
		for i, point := range s.Points {
			f.Bars = append(f.Bars, figure.Bar{Name: first.names[i], Measure: point.Measure(s.Measure.Key)})
		}
	default:
		f.X, f.Y, f.HereX, f.Reference = first.Axis, figure.AxisOf(s.Measure), first.here, 0
		f.Lines = []figure.Line{s.line("", first, func(i int) int { return i })}
	}
	if f.Title == "" {
		f.Title = fmt.Sprintf("%s against %s", s.Measure.Label, format.Lower(first.Label))
		if len(s.Axes) == 2 {
			f.Title += " and " + format.Lower(s.dimension(1).Label)
		}
	}
	f.Fit()
	return f
}

func (s *Sweep) line(name string, along dimension, point func(value int) int) figure.Line {
	line := figure.Line{Name: name, X: along.at}
	for _, value := range along.order {
		m := s.Points[point(value)].Measure(s.Measure.Key)
		line.Y, line.SE = append(line.Y, m.Value), append(line.SE, m.SE)
	}
	return line
}

func (s *Sweep) drawCurves(f *figure.Figure, choices dimension) {
	for i, point := range s.Points {
		if point.Result != nil {
			curve, _ := point.Result.Curve(s.Curve)
			f.X, f.Y, f.Reference = figure.AxisOf(curve.Against), figure.AxisOf(curve.Quantity), 0
			f.Lines = append(f.Lines, figure.LineOf(curve, choices.names[i]))
		}
	}
}

func (s *Sweep) drawPairs(f *figure.Figure, across, up dimension) {
	const mostLines = 4
	strides := [2]int{len(up.order), 1}
	fewer := func(d dimension) bool { return len(d.order) <= mostLines && (len(d.Names) > 0 || len(d.order) < 3) }
	if fewer(across) && (!fewer(up) || len(across.order) < len(up.order) || len(up.Names) == 0 && len(across.Names) > 0) {
		across, up, strides = up, across, [2]int{1, len(up.order)}
	}
	f.X, f.Y, f.Reference = across.Axis, figure.AxisOf(s.Measure), 0
	for _, row := range up.order {
		f.Lines = append(f.Lines, s.line(up.names[row], across, func(column int) int { return column*strides[0] + row*strides[1] }))
	}
	if fewer(up) {
		return
	}
	f.Kind, f.Y, f.Reference, f.HereX, f.HereY = figure.Map, up.Axis, math.NaN(), across.here, up.here
	f.Grid = figure.Grid{X: across.at, Y: up.at, Of: s.Measure}
	for _, line := range f.Lines {
		f.Grid.Z = append(f.Grid.Z, line.Y)
	}
	f.Lines = nil
}
