package figure

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
)

// Keys of the charts that follow a knob.
const (
	OutcomeByKnobKey = "outcome_by_knob"
	RuinByKnobKey    = "ruin_by_knob"
)

// OverviewKey stands, where a chart is chosen, for the main ones together.
const OverviewKey = "overview"

// FollowsKnob reports whether a chart's key is one of those two.
func FollowsKnob(key string) bool { return key == OutcomeByKnobKey || key == RuinByKnobKey }

// A Setting is one value of a knob, with its run if that is known.
type Setting struct {
	Value param.Value
	Run   study.Run
	Role  Role
	// IsApart is set if other keys differ too, so that the run is not one of the range's.
	IsApart bool
}

func (s *Setting) paths() int {
	if s.Run.Result == nil {
		return 0
	}
	return s.Run.Result.Paths
}

// A Knob is runs along a knob's range, and the settings to mark on them: the present one, and perhaps an earlier.
type Knob struct {
	*study.Sweep
	Label            string
	Present, Earlier Setting
	// Around is the value that the range was laid out for.
	Around param.Value
	// IsRough is set while more paths are to come.
	IsRough bool
}

// A station is a setting at its place along the knob.
type station struct {
	Setting
	x float64
	// isBetween is set if it is none of the range's own points.
	isBetween bool
}

// Reaches reports whether a value is within the range, or has no place on any.
func (k *Knob) Reaches(value param.Value) bool {
	d := k.dimension()
	return value.Kind != param.KindNumber || d.Holds(k.place(&d, value))
}

func (k *Knob) dimension() dimension {
	d := dimensionOf(k.Sweep, k.Axes[0])
	d.Label = k.Label
	d.Low, d.High = d.at[0], d.at[len(d.at)-1]
	return d
}

// place is where a value stands along the knob, or NaN.
func (k *Knob) place(d *dimension, value param.Value) float64 {
	if i := slices.IndexFunc(k.Axes[0].Values, value.Equal); d.isNamed() && i >= 0 {
		return float64(i)
	}
	if d.isNamed() || value.Kind != param.KindNumber {
		return math.NaN()
	}
	return value.Number
}

// ownStations are the range's points.
func (k *Knob) ownStations(d *dimension) (stations []station) {
	for _, point := range k.Points {
		value := point.Values[0]
		stations = append(stations, station{Setting: Setting{Value: value, Run: point.Run, Role: Other}, x: k.place(d, value)})
	}
	return stations
}

// marked returns the stations with a setting among them, in order. At one of them, it takes whichever run has more paths.
func (k *Knob) marked(d *dimension, stations []station, s Setting) []station {
	x := k.place(d, s.Value)
	if !d.Holds(x) || s.IsApart {
		return stations
	}
	i, isAtOne := slices.BinarySearchFunc(stations, x, func(at station, x float64) int { return cmp.Compare(at.x, x) })
	if !isAtOne {
		return slices.Insert(stations, i, station{s, x, true})
	}
	if s.paths() < stations[i].paths() {
		s.Run = stations[i].Run
	}
	stations[i].Setting = s
	return stations
}

// Figures returns the boxes of the outcome along the knob, and the probability of ruin against it. They have the
// same points. Their axes are fitted to the range alone, so that they stay as the knob turns.
func (k *Knob) Figures() []Figure {
	d := k.dimension()
	own := k.ownStations(&d)
	all := k.marked(&d, k.marked(&d, slices.Clone(own), k.Earlier), k.Present)
	var figures []Figure
	for _, draw := range []func(*dimension, []station) Figure{k.outcomes, k.ruin} {
		ofRange, f := draw(&d, own), draw(&d, all)
		ofRange.Fit()
		f.X, f.Y = ofRange.X, ofRange.Y
		if f.Kind == Boxes {
			f.closeIn(ofRange.Boxes, k.place(&d, k.Around))
		}
		f.Group = alongKnob
		f.Help += " " + format.Count(k.Base.Paths) + " paths a run."
		f.Aim(k.Base.Briefing().Target)
		figures = append(figures, f)
	}
	return figures
}

// fewestPaths is the least that any run along the range has so far.
func (k *Knob) fewestPaths() int {
	fewest := math.MaxInt
	for _, point := range k.Points {
		if point.Result != nil {
			fewest = min(fewest, point.Result.Paths)
		}
	}
	return min(fewest, k.Base.Paths)
}

func (k *Knob) box(d *dimension, at station) Box {
	b := Box{X: at.x, Summary: unknown, SE: unknown, Role: at.Role, IsBetween: at.isBetween, Ruin: at.Run.Measure(study.Headline)}
	b.Label, b.Name = format.Short(at.x, d.Unit), d.name(at.x)
	if d.isNamed() {
		b.Label = d.TickLabel(at.x)
	}
	if at.paths() > 0 {
		b.Summary = at.Run.Result.Outcome.Value
		b.SE = at.Run.Result.Outcome.SE
	}
	return b
}

var unknown = func(nan float64) sim.Summary {
	return sim.Summary{Mean: nan, SD: nan, P5: nan, P25: nan, P50: nan, P75: nan, P95: nan}
}(math.NaN())

func (k *Knob) outcomes(d *dimension, stations []station) Figure {
	f := New(Boxes, OutcomeByKnobKey, "", "")
	f.X = d.Axis
	f.RuinFrom, f.RuinTo = math.Inf(-1), math.Inf(1)
	for _, at := range stations {
		f.Boxes = append(f.Boxes, k.box(d, at))
		if at.paths() == 0 || f.Title != "" {
			continue
		}
		outcome := at.Run.Result.Outcome
		f.Title = outcome.Label + ", by " + format.Lower(d.Label)
		f.Help = outcome.Help + " " + BoxLegend
		f.Y = AxisOf(outcome.Quantity)
		f.Reference = outcome.Reference
	}
	// A pinned run with another test of ruin has another outcome, which this axis does not measure.
	if x := k.place(d, k.Earlier.Value); k.Earlier.IsApart && d.Holds(x) && k.Earlier.Run.Result.Outcome.Label == f.Y.Label {
		f.EarlierBoxes = []Box{k.box(d, station{k.Earlier, x, true})}
	}
	return f
}

func (k *Knob) ruin(d *dimension, stations []station) Figure {
	f := New(Lines, RuinByKnobKey, k.Measure.Label+" against "+format.Lower(d.Label),
		"The chance of ruin at each setting of the knob, with all else as it is.")
	f.Paths = k.fewestPaths()
	f.TailPaths = k.Base.Paths
	if d.isNamed() {
		f.Kind = Bars
		f.X = AxisOf(k.Measure)
		f.Y.Label = d.Label
		for _, at := range stations {
			f.Bars = append(f.Bars, Bar{d.TickLabel(at.x), at.Run.Measure(k.Measure.Key), at.Role})
		}
		return f
	}
	f.Help += flattened
	f.plot(d.Axis, AxisOf(k.Measure))
	line := Line{ShowsError: k.IsRough}
	pinned := -1
	for i, at := range stations {
		line.X = append(line.X, at.x)
		ruin := at.Run.Measure(k.Measure.Key)
		// The first few paths of a new setting would put a kink in the line.
		if at.paths() < f.Paths {
			ruin = study.Run{}.Measure("")
		} else if at.Role == Present {
			pinned = i
			f.HereIs = format.Measure(ruin)
		}
		line.add(ruin)
	}
	line.steady(pinned)
	f.Lines = []Line{line}
	f.Here = markAt(k.place(d, k.Present.Value))
	f.Earlier = Mark{k.place(d, k.Earlier.Value), math.NaN(), k.Earlier.Role}
	if k.Earlier.IsApart {
		f.Earlier.Y = k.Earlier.Run.Measure(k.Measure.Key).Value
	}
	return f
}
