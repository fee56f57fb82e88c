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
	Lives
)

// A Role is what a line, a box or a bar stands for, which decides how it is drawn.
type Role int

// The roles.
const (
	Present Role = iota // this scenario
	Other               // another value of a knob, or one future among many
	Ruined              // a future that is ruined
	Pinned              // the pinned run
	Ghost               // the run from which the present turning began
)

// IsEarlier reports whether the role is that of a run to compare with.
func (r Role) IsEarlier() bool { return r == Pinned || r == Ghost }

// Name is what a legend calls an earlier run.
func (r Role) Name() string {
	if r == Pinned {
		return "pinned"
	}
	return "before"
}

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
	Role   Role
}

// A Box is the distribution in one year, or at one value of a knob.
type Box struct {
	X float64
	// Name, if set, says in full what X stands for.
	Name string
	sim.Summary
	SE   sim.Summary
	Role Role
}

// A Bar is a named figure.
type Bar struct {
	Name string
	sim.Measure
	Role Role
}

// A Grid holds Z[row][column] for the values of Y and X. NaN is a cell not yet known.
type Grid struct {
	X, Y  []float64
	Z, SE [][]float64
	Of    sim.Quantity
}

// A Figure is one chart.
type Figure struct {
	Key, Title, Help string
	Kind             Kind
	X, Y             Axis

	Lines []Line
	// Each of EarlierBoxes stands beside the box with the same X.
	Boxes, EarlierBoxes []Box
	Bars                []Bar
	Grid                Grid
	Lives               []sim.Life

	// Reference is a level to draw a line at, and Target a probability of ruin to aim for. Each may be NaN.
	Reference, Target float64
	// Here marks the scenario, and Earlier the run that it is compared with.
	Here, Earlier Mark
	// Paths is set for a chart of the probability of ruin. It limits how far down a logarithmic scale can go.
	Paths int
	// Cursor is the point being read, or -1.
	Cursor int
	// Refitted says that held axes have just moved.
	Refitted bool
}

// A Mark is a place on a chart. With no X it is absent, and with no Y it is on the first line.
type Mark struct {
	X, Y float64
	Role Role
}

func markAt(x float64) Mark { return Mark{X: x, Y: math.NaN()} }

// Place returns where a mark stands, if it is on the chart.
func (f *Figure) Place(m Mark) (x, y float64, ok bool) {
	if math.IsNaN(m.Y) && len(f.Lines) > 0 {
		m.Y = f.Lines[0].At(m.X)
	}
	return m.X, m.Y, f.X.Holds(m.X) && !math.IsNaN(m.Y)
}

// IsHistogram reports whether the first line is drawn as bars.
func (f *Figure) IsHistogram() bool { return len(f.Lines) > 0 && f.Lines[0].Filled }

// New returns a figure with no marks on it.
func New(kind Kind, key, title, help string) Figure {
	none := math.NaN()
	return Figure{
		Key: key, Title: title, Help: help, Kind: kind,
		Reference: none, Target: none, Here: markAt(none), Earlier: markAt(none), Cursor: -1,
	}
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
