// Package figure describes charts apart from how they are drawn, so that the
// terminal and the exported pictures show the same things.
package figure

import (
	"math"

	"ruinlab/scenarios/study"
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
	// Estimates are what was simulated, where Y is that with its noise flattened.
	Estimates []float64
	// ShowsError asks for the errors to be drawn even where room is short.
	ShowsError bool
	// Filled draws it as a histogram.
	Filled bool
	Role   Role
}

// A Box is the distribution in one year, or at one value of a knob.
type Box struct {
	X float64
	// Along a knob, Name says in full what X stands for, and Label briefly.
	Name, Label string
	sim.Summary
	SE   sim.Summary
	Role Role
	// Ruin is its probability at that value of the knob.
	Ruin sim.Measure
	// IsBetween is set for a marked value that is none of the range's own points.
	IsBetween bool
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
	// Group heads the figure in a list of charts.
	Group string
	X, Y  Axis

	Lines []Line
	// Each of EarlierBoxes stands beside the box with the same X.
	Boxes, EarlierBoxes []Box
	// Fan is the spread of all futures, behind the lines.
	Fan   []Box
	Bars  []Bar
	Grid  Grid
	Lives []sim.Life
	// Stresses has one for each bar, if that is what they are.
	Stresses []study.StressRow

	// Reference is a level to draw a line at, and Target a level not to pass: a probability of ruin, or own funds. Each may be NaN.
	Reference, Target float64
	// Below Reference is ruin from RuinFrom to RuinTo along X. They are NaN if it never is.
	RuinFrom, RuinTo float64
	// RuinSide is -1 for a histogram whose bins below Here are ruin, and 1 if those above are.
	RuinSide int
	// Here marks the scenario, and Earlier the run that it is compared with.
	Here, Earlier Mark
	// HereIs, if set, is the scenario's own figure, to write beside its mark.
	HereIs string
	// Paths is set for a chart of the probability of ruin. It limits how far down a logarithmic
	// scale can go, unless TailPaths gives the number that there will be in the end.
	Paths, TailPaths int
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

// HasRuinLine reports whether some part of the line at Reference has ruin below it.
func (f *Figure) HasRuinLine() bool { return !math.IsNaN(f.RuinFrom) && !math.IsNaN(f.Reference) }

// IsRuin reports whether a place on the chart is in ruin.
func (f *Figure) IsRuin(x, y float64) bool {
	return x >= f.RuinFrom && x <= f.RuinTo && y < f.Reference
}

// IsRuinedBin reports whether a histogram's paths are ruined at a value.
func (f *Figure) IsRuinedBin(x float64) bool { return (x-f.Here.X)*float64(f.RuinSide) > 0 }

// The groups of charts.
const (
	alongKnob     = "Along the chosen knob"
	ofRuin        = "Ruin probability"
	yearly        = "Year by year"
	singleFutures = "Single futures"
	ofSpread      = "Spread, and where it comes from"
	ofOtherKinds  = "Reserves and groups"
	// ManyRuns is that of the charts which are computed only when they are wanted.
	ManyRuns = "From many runs"
)

// Groups are in the order of a list of charts.
var Groups = []string{alongKnob, ofRuin, yearly, singleFutures, ofSpread, ofOtherKinds, ManyRuns}

// IsHistogram reports whether the first line is drawn as bars.
func (f *Figure) IsHistogram() bool { return len(f.Lines) > 0 && f.Lines[0].Filled }

// New returns a figure with no marks on it.
func New(kind Kind, key, title, help string) Figure {
	none := math.NaN()
	return Figure{
		Key: key, Title: title, Help: help, Kind: kind,
		Reference: none, Target: none, RuinFrom: none, RuinTo: none, Here: markAt(none), Earlier: markAt(none), Cursor: -1,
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

// At returns the line's value at x, or NaN beyond its ends. It joins the points on either side of one that is not known.
func (l *Line) At(x float64) float64 {
	last := -1
	for i := range l.X {
		switch {
		case math.IsNaN(l.Y[i]):
			continue
		case math.Abs(l.X[i]-x) <= 1e-9*math.Abs(l.X[len(l.X)-1]-l.X[0]):
			return l.Y[i]
		case l.X[i] > x && last >= 0:
			return l.Y[last] + (l.Y[i]-l.Y[last])*(x-l.X[last])/(l.X[i]-l.X[last])
		case l.X[i] > x:
			return math.NaN()
		}
		last = i
	}
	return math.NaN()
}
