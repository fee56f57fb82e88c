package figure

import (
	"math"
	"slices"

	"ruinlab/scenarios/study"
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

// A Setting is one value of a knob to be marked, with its own run if that is known.
type Setting struct {
	Value param.Value
	Run   study.Run
	Role  Role
	// IsApart is set if other keys differ too, so that the run is not one of the range's.
	IsApart bool
}

// A Knob is runs along a knob's range, and the settings to mark on them: the present one, and perhaps an earlier.
type Knob struct {
	*study.Sweep
	Label            string
	Present, Earlier Setting
}

func (s *Setting) paths() int {
	if s.Run.Result == nil {
		return 0
	}
	return s.Run.Result.Paths
}

// isSharp reports whether a setting's own run is at least as precise as the range's.
func (k *Knob) isSharp(s Setting) bool { return s.paths() >= k.Base.Paths }

// Reaches reports whether a value is within the range, or has no place on any.
func (k *Knob) Reaches(value param.Value) bool {
	d := k.dimension()
	return value.Kind != param.KindNumber || k.slot(&d, value) >= 0
}

func (k *Knob) dimension() dimension {
	d := dimensionOf(k.Sweep, k.Axes[0])
	d.Label = k.Label
	return d
}

// brief writes a value in the few cells that there are under a box.
func (d *dimension) brief(value param.Value) string {
	if value.Kind == param.KindNumber {
		return format.Brief(value.Number, d.Unit)
	}
	return format.Setting(value, d.Unit)
}

// slot returns the point that is nearest to a value, or -1 if it is beyond them all.
func (k *Knob) slot(d *dimension, value param.Value) int {
	if d.isNamed() || value.Kind != param.KindNumber {
		return slices.IndexFunc(k.Axes[0].Values, value.Equal)
	}
	d.Low, d.High = d.at[0], d.at[len(d.at)-1]
	if !d.Holds(value.Number) {
		return -1
	}
	distance := func(x float64) float64 { return math.Abs(d.Share(x) - d.Share(value.Number)) }
	nearest := 0
	for i, x := range d.at {
		if distance(x) < distance(d.at[nearest])-1e-9 {
			nearest = i
		}
	}
	return nearest
}

// Figures returns the boxes of the outcome along the knob, and the probability of ruin against it.
func (k *Knob) Figures() []Figure {
	figures := []Figure{k.outcomes(), k.ruin()}
	for i := range figures {
		figures[i].Help += " " + format.Count(k.Base.Paths) + " paths a run."
		figures[i].Aim(k.Base.Briefing().Target)
	}
	return figures
}

func (d *dimension) box(s Setting, slot int) Box {
	outcome := s.Run.Result.Outcome
	return Box{float64(slot), d.Label + " " + format.Setting(s.Value, d.Unit), outcome.Value, outcome.SE, s.Role}
}

// outcomes fits its axes to the range alone, so that they stay as the knob turns. A present
// setting between two points takes the nearer one's place, which keeps the boxes evenly spaced.
func (k *Knob) outcomes() Figure {
	f := New(Boxes, OutcomeByKnobKey, "", "")
	d := k.dimension()
	f.X = Axis{Label: d.Label}
	for i, point := range k.Points {
		f.X.Names = append(f.X.Names, d.brief(point.Values[0]))
		if point.Result == nil {
			continue
		}
		outcome := point.Result.Outcome
		f.Title = outcome.Label + ", by " + format.Lower(d.Label)
		f.Help = outcome.Help + " " + BoxLegend
		f.Y = AxisOf(outcome.Quantity)
		f.Reference = outcome.Reference
		f.Boxes = append(f.Boxes, d.box(Setting{Value: point.Values[0], Run: point.Run, Role: Other}, i))
	}
	f.Fit()
	f.X.Low, f.X.High = 0, float64(len(k.Points)-1)
	for _, setting := range []Setting{k.Earlier, k.Present} {
		slot := k.slot(&d, setting.Value)
		i := slices.IndexFunc(f.Boxes, func(b Box) bool { return b.X == float64(slot) })
		if i < 0 {
			continue
		}
		isBetween := !setting.Value.Equal(k.Points[slot].Values[0])
		if setting.Role.IsEarlier() && (isBetween || setting.IsApart || slot == k.slot(&d, k.Present.Value)) {
			f.EarlierBoxes = []Box{d.box(setting, slot)}
			continue
		}
		f.Boxes[i].Role = setting.Role
		f.X.Names[slot] = d.brief(setting.Value)
		if k.isSharp(setting) || isBetween && setting.paths() > 0 {
			f.Boxes[i] = d.box(setting, slot)
		}
	}
	return f
}

func (k *Knob) ruin() Figure {
	d := k.dimension()
	f := New(Lines, RuinByKnobKey, k.Measure.Label+" against "+format.Lower(d.Label),
		"The chance of ruin at each setting of the knob, with all else as it is.")
	f.Paths = k.Base.Paths
	if d.isNamed() {
		k.addBars(&f, &d)
		return f
	}
	f.plot(d.Axis, AxisOf(k.Measure))
	f.Lines = []Line{lineAlong(k.Sweep, d, 0, "")}
	f.Fit()
	f.Here = k.mark(k.Present)
	f.Earlier = k.mark(k.Earlier)
	return f
}

func (k *Knob) mark(s Setting) Mark {
	if s.Value.Kind != param.KindNumber {
		return markAt(math.NaN())
	}
	if !k.isSharp(s) && !s.IsApart {
		return Mark{s.Value.Number, math.NaN(), s.Role}
	}
	return Mark{s.Value.Number, s.Run.Measure(k.Measure.Key).Value, s.Role}
}

func (k *Knob) addBars(f *Figure, d *dimension) {
	f.Kind = Bars
	f.X = AxisOf(k.Measure)
	f.Y.Label = d.Label
	for i, point := range k.Points {
		f.Bars = append(f.Bars, Bar{d.names[i], point.Measure(k.Measure.Key), Other})
	}
	f.Fit()
	f.X.roundOut()
	for _, setting := range []Setting{k.Earlier, k.Present} {
		slot := k.slot(d, setting.Value)
		if slot < 0 || setting.IsApart {
			continue
		}
		f.Bars[slot].Role = setting.Role
		if k.isSharp(setting) {
			f.Bars[slot].Measure = setting.Run.Measure(k.Measure.Key)
		}
	}
}
