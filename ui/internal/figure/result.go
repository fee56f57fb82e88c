package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
)

// BoxLegend explains a box plot.
const BoxLegend = "The line holds 9 futures in 10, the box the middle half, and the stroke is the median."

// Keys of charts that the app treats specially.
const (
	AssetsKey      = "assets"
	AssetsTodayKey = "assets_today"
	FuturesKey     = "futures"
	LivesKey       = "lives"
)

// An Earlier is a run to compare with: pinned, or a ghost. The zero value is none.
type Earlier struct {
	*sim.Result
	Role Role
}

// OfResult returns a result's charts: its main box plots and ruin curve, its other curves, its
// single futures and lives, then the other years' distributions. The earlier run is drawn beside it.
func OfResult(result *sim.Result, earlier Earlier) []Figure {
	var boxes, curves []Figure
	for _, d := range result.Distributions {
		boxes = append(boxes, ofDistribution(d, result, earlier))
	}
	for _, curve := range result.Curves {
		if curve.Over == "" {
			curves = append(curves, ofCurve(curve, result, earlier))
		}
	}
	if ruin := slices.IndexFunc(curves, func(f Figure) bool { return f.ShowsRuin() }); ruin > 0 {
		curves = slices.Concat(curves[ruin:ruin+1], curves[:ruin], curves[ruin+1:])
	}
	main := min(len(boxes), 1)
	all := slices.Concat(boxes[:main], curves, ofLuck(result), boxes[main:])
	for i := range all {
		all[i].Fit()
	}
	return all
}

func boxesOf(d sim.Distribution, role Role) []Box {
	boxes := make([]Box, len(d.Years))
	for i, year := range d.Years {
		boxes[i] = Box{X: float64(year), Summary: d.Values[i], SE: d.SE[i], Role: role}
	}
	return boxes
}

var yearAxis = Axis{Label: "Year", Unit: sim.Years}

// byYear starts a figure of a distribution.
func byYear(kind Kind, d sim.Distribution) Figure {
	f := New(kind, d.Key, d.Label, d.Help)
	f.Group = yearly
	f.X, f.Y = yearAxis, AxisOf(d.Quantity)
	f.Reference = d.Reference
	if d.LastTested > 0 {
		f.RuinFrom, f.RuinTo = float64(d.FirstTested), float64(d.LastTested)
	}
	return f
}

func ofDistribution(d sim.Distribution, result *sim.Result, earlier Earlier) Figure {
	f := byYear(Boxes, d)
	f.Help += " " + BoxLegend
	f.Boxes = boxesOf(d, Present)
	for i := range f.Boxes {
		f.Boxes[i].Ruin = ruinSoFar(d, result, d.Years[i])
	}
	was, _ := earlier.Distribution(d.Key)
	f.EarlierBoxes = boxesOf(was, earlier.Role)
	return f
}

// ruinSoFar is the chance of ruin by a year, if the distribution shows the run's own test of it in that year.
func ruinSoFar(d sim.Distribution, result *sim.Result, year int) sim.Measure {
	ruin, _ := result.Measure(study.Headline)
	curve, _ := result.Curve("ruin_by_year")
	i := slices.Index(curve.X, float64(year))
	switch {
	case len(d.Samples) == 0 || year < max(d.FirstTested, 1) || year > d.LastTested:
	case year == d.LastTested:
		return ruin
	case i >= 0:
		return sim.Measure{Quantity: ruin.Quantity, Value: curve.Y[i], SE: curve.SE[i]}
	}
	return sim.Measure{Value: math.NaN()}
}

// IsByYear reports whether the figure is of the run itself as time goes by, and says nothing of any other setting.
func (f *Figure) IsByYear() bool { return f.Group == yearly || f.Group == singleFutures }

func groupOf(curve sim.Curve) string {
	switch {
	case isRuin(curve):
		return ofRuin
	case curve.Shape == sim.Histogram, curve.Shape == sim.LogLine, curve.Unit == sim.Share:
		return ofSpread
	}
	return ofOtherKinds
}

// LineOf returns a curve as a series.
func LineOf(curve sim.Curve, name string) Line {
	return Line{Name: name, X: curve.X, Y: curve.Y, SE: curve.SE, Filled: curve.Shape == sim.Histogram}
}

// isRuin tells a curve of the probability of ruin from a histogram, whose unit is the same.
func isRuin(curve sim.Curve) bool { return curve.Unit == sim.Probability && curve.Shape == sim.Line }

func ofCurve(curve sim.Curve, result *sim.Result, earlier Earlier) Figure {
	f := New(Lines, curve.Key, curve.Title, curve.Help)
	f.Group = groupOf(curve)
	f.RuinSide = curve.RuinSide
	was, _ := earlier.Curve(curve.Key)
	if curve.Shape == sim.Bars {
		f.addBars(curve, was, earlier.Role)
		return f
	}
	f.plot(AxisOf(curve.Against), AxisOf(curve.Quantity))
	f.X.Log = curve.Shape == sim.LogLine
	f.Here = markAt(curve.Here)
	if isRuin(curve) {
		f.Paths = result.Paths
	}
	f.Lines = []Line{LineOf(curve, curve.Legend)}
	for _, other := range result.Curves {
		if other.Over == curve.Key {
			f.Lines = append(f.Lines, LineOf(other, other.Legend))
		}
	}
	if len(was.X) == 0 {
		return f
	}
	line := Line{Name: earlier.Role.Name(), X: was.X, Y: was.Y, SE: was.SE, Role: earlier.Role}
	if curve.Shape == sim.Histogram {
		// Bins of another width hold other shares of the same density.
		widths := (curve.X[1] - curve.X[0]) / (was.X[1] - was.X[0])
		line.Y = floats.ScaleTo(make([]float64, len(was.Y)), widths, was.Y)
		line.SE = floats.ScaleTo(make([]float64, len(was.SE)), widths, was.SE)
	} else {
		f.Earlier = Mark{was.Here, line.At(was.Here), earlier.Role}
	}
	f.Lines = append(f.Lines, line)
	return f
}

func (f *Figure) addBars(curve, was sim.Curve, earlier Role) {
	f.Kind = Bars
	f.X = AxisOf(curve.Quantity)
	for i, name := range curve.Names {
		f.Bars = append(f.Bars, Bar{name, sim.Measure{Quantity: curve.Quantity, Value: curve.Y[i], SE: curve.SE[i]}, Present})
		if i < len(was.Y) {
			f.Bars = append(f.Bars, Bar{earlier.Name(), sim.Measure{Quantity: curve.Quantity, Value: was.Y[i], SE: was.SE[i]}, earlier})
		}
	}
}

// Find returns the place of the figure with a key, or -1.
func Find(figures []Figure, key string) int {
	return slices.IndexFunc(figures, func(f Figure) bool { return f.Key == key })
}

// Choose returns the figures with the given keys, or all of them for "all".
func Choose(figures []Figure, keys []string) (chosen []Figure, err error) {
	all := []string{"all"}
	for _, f := range figures {
		all = append(all, f.Key)
	}
	for _, key := range keys {
		switch i := slices.Index(all, key); {
		case i < 0:
			return nil, sim.Invalid("", "%.40q is not a chart of this scenario; use one of %s", key, strings.Join(all, ", "))
		case i == 0:
			return figures, nil
		default:
			chosen = append(chosen, figures[i-1])
		}
	}
	return chosen, nil
}
