package question

import (
	"math"
	"slices"
	"strconv"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// So many gaps leave each box a few columns in the narrowest upright chart.
const knobGaps = 12

// CheckKnob says why a key has no range to draw, if it has none.
func CheckKnob(s *scenarios.Resolved, key string) error {
	if _, err := s.Param(key); err != nil {
		return err
	}
	p, _ := s.Find(key)
	hasSteps := p.Accepts&(param.KindNumber|param.KindWord|param.KindFlag) != 0
	switch {
	case p.Idle != "":
		return sim.Invalid(key, "it has no effect, because %s; choose another knob", p.Idle)
	case !hasSteps || key == scenarios.PathsKey || scenarios.ReadsFiles(key):
		return sim.Invalid(key, "it has no range to draw; choose a number or a choice, such as %s", scenarios.LoadingKey)
	}
	return nil
}

// DefaultKnob is the portfolio's size or, where that is fixed, the first headline knob that has a range.
func DefaultKnob(s *scenarios.Resolved) string {
	knobs := s.Knobs()
	if size := SizeKnob(s); size > 0 {
		knobs[0], knobs[size] = knobs[size], knobs[0]
	}
	for _, k := range knobs {
		if CheckKnob(s, k.Key) == nil {
			return k.Key
		}
	}
	return sizeKey
}

const sizeKey = "portfolio.size"

// SizeKnob is the place among the headline knobs of the portfolio's size, under whichever key turns it.
func SizeKnob(s *scenarios.Resolved) int {
	return max(slices.IndexFunc(s.Knobs(), func(k scenarios.Knob) bool { return k.Key == sizeKey || k.Key == "portfolio.scale" }), 0)
}

// KnobValue is a knob's setting as a place on its range. A word, such as "reserve", is the number that it came to.
func KnobValue(run study.Run, key string) param.Value {
	if x := run.Scenario.CurrentValue(key, run.Result); !math.IsNaN(x) {
		return param.NumberValue(x)
	}
	p, _ := run.Scenario.Find(key)
	return p.Get()
}

// AlongKnob lays out runs over a knob's range, or over the part of a long one that is around a value.
func AlongKnob(s *scenarios.Resolved, key string, around param.Value, paths int) (*study.Sweep, error) {
	base, err := study.WithPaths(s, min(s.Paths, paths))
	if err != nil {
		return nil, err
	}
	p, _ := s.Find(key)
	isValid := func(v param.Value) bool {
		point, err := study.With(base, key, v)
		return err == nil && load(point) <= max(load(base), mostLoad)
	}
	axis := scenarios.Axis{Key: key, Values: knobValues(p, around, isValid)}
	axis.Values = slices.DeleteFunc(axis.Values, func(v param.Value) bool { return !isValid(v) })
	if len(axis.Values) < 2 {
		return nil, sim.Invalid(key, "the other settings leave it no range to draw; choose another knob")
	}
	sweep, err := study.NewSweep(base, scenarios.View{Axes: []scenarios.Axis{axis}}, study.Headline)
	if err != nil {
		return nil, err
	}
	sweep.RuinOnly = true
	sweep.WithOutcome = true
	return sweep, nil
}

// A range has many runs, so it stops well short of the largest that is allowed.
const mostLoad = 0.1

// load is a run's share of the most paths that it could have. Fewer paths than usual do not lengthen a range.
func load(s *scenarios.Resolved) float64 {
	return float64(max(s.Paths, sim.DefaultPaths)) / float64(s.MaxPaths())
}

func knobValues(p param.Param, around param.Value, isValid func(param.Value) bool) (values []param.Value) {
	var numbers []float64
	switch {
	case p.Accepts&param.KindFlag != 0:
		return []param.Value{{Kind: param.KindFlag}, {Kind: param.KindFlag, Flag: true}}
	case p.Accepts&param.KindNumber == 0:
		for _, word := range p.Words {
			values = append(values, param.WordValue(word))
		}
		return values
	case p.Step == 0:
		numbers = ladder(p, around.Number)
	default:
		numbers = evenSteps(p, around.Number, func(x float64) bool { return isValid(param.NumberValue(x)) })
	}
	for _, x := range numbers {
		values = append(values, param.NumberValue(x))
	}
	return values
}

// ladder is 10, 20, 50 and so on to 100,000, or from 0.01 for a multiple, moved up or down to hold a value.
func ladder(p param.Param, around float64) []float64 {
	rungs := slices.DeleteFunc(p.Ladder(), func(x float64) bool { return x < p.Min || x > p.Max })
	start := 10.0
	if p.Unit == sim.Multiple {
		start = 0.01
	}
	first, _ := slices.BinarySearch(rungs, start)
	above, _ := slices.BinarySearch(rungs, around)
	if around < start {
		first = 0
	} else if above > first+knobGaps {
		first = max(min(above+3, len(rungs)-1)-knobGaps, 0)
	}
	return rungs[first:min(first+knobGaps+1, len(rungs))]
}

// evenSteps returns round values, and the ends of what the other settings allow.
func evenSteps(p param.Param, around float64, isValid func(float64) bool) []float64 {
	const windowStride = 2
	longestWhole := 5.0 * knobGaps
	if p.Unit == sim.Years {
		longestWhole *= 2
	}
	at := func(steps float64) float64 {
		x, _ := strconv.ParseFloat(strconv.FormatFloat(steps*p.Step, 'g', 12, 64), 64)
		return x
	}
	low, high := math.Ceil(p.Min/p.Step-1e-9), math.Floor(p.Max/p.Step+1e-9)
	if high-low > longestWhole {
		centre := windowStride * math.Round(around/p.Step/windowStride)
		low = max(min(centre-windowStride*knobGaps/2, high-windowStride*knobGaps), low)
		high = windowStride * (math.Floor(low/windowStride) + knobGaps)
	}
	for low < high && !isValid(at(low)) {
		low++
	}
	for low < high && !isValid(at(high)) {
		high--
	}
	stride := 1.0
	for _, stride = range []float64{1, 2, 5, 10} {
		if high-low <= stride*knobGaps {
			break
		}
	}
	numbers := []float64{at(low)}
	for step := stride * math.Floor(low/stride+1); step < high; step += stride {
		numbers = append(numbers, at(step))
	}
	return slices.Compact(append(numbers, at(high)))
}

// Supply gives a knob's range the run that it is about, if that is one of its points.
func Supply(sweep *study.Sweep, run study.Run) {
	p, _ := run.Scenario.Find(sweep.Axes[0].Key)
	if i := slices.IndexFunc(sweep.Axes[0].Values, p.Get().Equal); i >= 0 {
		sweep.Points[i].Result = run.Result
	}
}

// Deepen runs each point of a sweep that has fewer than so many paths, calling afterEach after every one.
func Deepen(runner *study.Runner, sweep *study.Sweep, paths int, afterEach func()) error {
	base, err := study.WithPaths(sweep.Base, min(sweep.Base.Paths, paths))
	if err != nil {
		return err
	}
	// The runner would report each point as a whole study.
	report := runner.Progress
	runner.Progress = nil
	defer func() { runner.Progress = report }()
	for i, point := range sweep.Points {
		if report != nil {
			report(float64(i) / float64(len(sweep.Points)))
		}
		if point.Result != nil && point.Result.Paths >= base.Paths {
			continue
		}
		one := *sweep
		one.Base = base
		one.Points = sweep.Points[i : i+1]
		if err := runner.Sweep(&one, afterEach); err != nil {
			return err
		}
	}
	return nil
}
