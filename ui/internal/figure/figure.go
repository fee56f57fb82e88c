// Package figure describes charts apart from how they are drawn, so that the
// terminal and the exported pictures show the same things.
package figure

import (
	"math"

	"ruinlab/sim"
)

// A Kind is a type of chart.
type Kind int

// The kinds of chart.
const (
	Lines Kind = iota
	Boxes
	Bars
	Map
)

// An Axis is a quantity and the range of it to show.
type Axis struct {
	Label     string
	Unit      sim.Unit
	Low, High float64
	Log       bool
	// Names, if any, stand at 0, 1, 2 and so on in place of numbers.
	Names []string
}

// A Line is one series.
type Line struct {
	Name     string
	X, Y, SE []float64
	// Filled draws it as a histogram.
	Filled bool
	Pinned bool
}

// A Box is one year's distribution.
type Box struct {
	Year float64
	sim.Summary
}

// A Bar is a named figure.
type Bar struct {
	Name string
	sim.Measure
}

// A Grid holds Z[row][column] for the values of Y and X. NaN is a cell not yet known.
type Grid struct {
	X, Y []float64
	Z    [][]float64
	Of   sim.Quantity
}

// A Figure is one chart.
type Figure struct {
	Key, Title, Help string
	Kind             Kind
	X, Y             Axis

	Lines              []Line
	Boxes, PinnedBoxes []Box
	Bars               []Bar
	Grid               Grid

	// Reference is a level to draw a line at, and HereX and HereY mark the scenario. Each may be NaN.
	Reference    float64
	HereX, HereY float64
}

// New returns a figure with no marks on it.
func New(kind Kind, key, title, help string) Figure {
	return Figure{Key: key, Title: title, Help: help, Kind: kind, Reference: math.NaN(), HereX: math.NaN(), HereY: math.NaN()}
}

// AxisOf returns an axis for a quantity.
func AxisOf(q sim.Quantity) Axis { return Axis{Label: q.Label, Unit: q.Unit} }

// plot gives the figure its axes, and a line at zero.
func (f *Figure) plot(x, y Axis) {
	f.X, f.Y = x, y
	f.Reference = 0
}

func (l *Line) add(m sim.Measure) {
	l.Y = append(l.Y, m.Value)
	l.SE = append(l.SE, m.SE)
}

func (a *Axis) cover(values ...float64) {
	for _, x := range values {
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			a.Low, a.High = min(a.Low, x), max(a.High, x)
		}
	}
}

// Fit sets the axes to cover the figure's contents.
func (f *Figure) Fit() {
	for _, a := range []*Axis{&f.X, &f.Y} {
		a.Low, a.High = math.Inf(1), math.Inf(-1)
	}
	for _, line := range f.Lines {
		f.X.cover(line.X...)
		f.Y.cover(line.Y...)
		if line.Filled && len(line.X) > 1 {
			half := (line.X[1] - line.X[0]) / 2
			f.X.cover(line.X[0]-half, line.X[len(line.X)-1]+half)
		}
	}
	for _, boxes := range [][]Box{f.Boxes, f.PinnedBoxes} {
		for _, box := range boxes {
			f.X.cover(box.Year)
			f.Y.cover(box.P5, box.P95)
		}
	}
	for _, bar := range f.Bars {
		f.X.cover(0, bar.Value)
	}
	f.X.cover(f.Grid.X...)
	f.Y.cover(f.Grid.Y...)
	f.Y.cover(f.Reference)
	if len(f.Lines) > 0 && f.Lines[0].Filled {
		f.X.cover(f.HereX)
	}
	for _, a := range []*Axis{&f.X, &f.Y} {
		if a.Low > a.High {
			a.Low, a.High = 0, 1
		}
		if size := max(math.Abs(a.Low), math.Abs(a.High)); a.High-a.Low <= 1e-6*size {
			least := 1.0
			if a.Unit == sim.Probability || size > 0 {
				least = 0.01
			}
			a.High = a.Low + max(size/10, least)
		}
	}
}

// Steady keeps the axes of the figure's last showing while the contents fit
// them well, so that a change is seen as movement and not as new labels.
func (f *Figure) Steady(last *Figure) {
	if f.Kind == Map || f.Kind == Bars || f.Kind != last.Kind {
		return
	}
	hold := func(a, earlier *Axis) {
		fits := a.Low >= earlier.Low && a.High <= earlier.High
		fills := a.High-a.Low > 0.6*(earlier.High-earlier.Low)
		if a.Log == earlier.Log && a.Label == earlier.Label && fits && fills {
			a.Low, a.High = earlier.Low, earlier.High
		}
	}
	hold(&f.Y, &last.Y)
	if f.X.Unit != sim.Years {
		hold(&f.X, &last.X)
	}
}

// At returns the line's value at x, or NaN beyond its ends.
func (l *Line) At(x float64) float64 {
	for i := range l.X {
		switch {
		case math.Abs(l.X[i]-x) <= 1e-9*math.Abs(l.X[len(l.X)-1]-l.X[0]):
			return l.Y[i]
		case l.X[i] > x && i > 0:
			return l.Y[i-1] + (l.Y[i]-l.Y[i-1])*(x-l.X[i-1])/(l.X[i]-l.X[i-1])
		case l.X[i] > x:
			return math.NaN()
		}
	}
	return math.NaN()
}
