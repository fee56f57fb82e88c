package figure

import (
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// BoxLegend explains a box plot.
const BoxLegend = "Each box holds the middle half of the futures; whiskers run from 5% to 95%."

// OfResult returns a result's charts: its main box plots, its curves, then the
// other years' distributions. A pinned result, which may be nil, is drawn beside it.
func OfResult(result, pinned *sim.Result) []Figure {
	var boxes, curves, samples []Figure
	for _, d := range result.Distributions {
		boxes = append(boxes, ofDistribution(d, pinned))
		if len(d.Samples) > 0 {
			samples = append(samples, ofSamples(d))
		}
	}
	for _, curve := range result.Curves {
		if curve.Over == "" {
			curves = append(curves, ofCurve(curve, result, pinned))
		}
	}
	main := min(len(boxes), 1)
	all := slices.Concat(boxes[:main], curves, samples, boxes[main:])
	for i := range all {
		all[i].Fit()
	}
	return all
}

func boxesOf(d sim.Distribution) (boxes []Box) {
	for i, year := range d.Years {
		boxes = append(boxes, Box{float64(year), d.Values[i]})
	}
	return boxes
}

var yearAxis = Axis{Label: "Year", Unit: sim.Years}

func ofDistribution(d sim.Distribution, pinned *sim.Result) Figure {
	f := New(Boxes, d.Key, d.Label, d.Help+" "+BoxLegend)
	f.X, f.Y, f.Reference, f.Boxes = yearAxis, AxisOf(d.Quantity), d.Reference, boxesOf(d)
	if pinned != nil {
		earlier, _ := pinned.Distribution(d.Key)
		f.PinnedBoxes = boxesOf(earlier)
	}
	return f
}

func ofSamples(d sim.Distribution) Figure {
	f := New(Lines, "sample_paths", "Single futures: "+format.Lower(d.Label),
		"A few of the simulated futures, one line each. The box plots sum up thousands of them.")
	f.X, f.Y, f.Reference = yearAxis, AxisOf(d.Quantity), d.Reference
	years := make([]float64, len(d.Years))
	for i, year := range d.Years {
		years[i] = float64(year)
	}
	for _, path := range d.Samples {
		f.Lines = append(f.Lines, Line{X: years, Y: path})
	}
	return f
}

// LineOf returns a curve as a series.
func LineOf(curve sim.Curve, name string) Line {
	return Line{Name: name, X: curve.X, Y: curve.Y, SE: curve.SE, Filled: curve.Shape == sim.Histogram}
}

func ofCurve(curve sim.Curve, result, pinned *sim.Result) Figure {
	f := New(Lines, curve.Key, curve.Title, curve.Help)
	var earlier sim.Curve
	if pinned != nil {
		earlier, _ = pinned.Curve(curve.Key)
	}
	if curve.Shape == sim.Bars {
		f.Kind, f.X = Bars, AxisOf(curve.Quantity)
		for i, name := range curve.Names {
			f.Bars = append(f.Bars, Bar{name, sim.Measure{Quantity: curve.Quantity, Value: curve.Y[i], SE: curve.SE[i]}})
			if i < len(earlier.Y) {
				f.Bars = append(f.Bars, Bar{"pinned", sim.Measure{Quantity: curve.Quantity, Value: earlier.Y[i], SE: earlier.SE[i]}})
			}
		}
		return f
	}
	f.X, f.Y, f.Reference, f.HereX = AxisOf(curve.Against), AxisOf(curve.Quantity), 0, curve.Here
	f.X.Log, f.Lines = curve.Shape == sim.LogLine, []Line{LineOf(curve, curve.Legend)}
	for _, other := range result.Curves {
		if other.Over == curve.Key {
			f.Lines = append(f.Lines, LineOf(other, other.Legend))
		}
	}
	if len(earlier.X) > 0 {
		line := Line{Name: "pinned", X: earlier.X, Y: earlier.Y, Pinned: true}
		if curve.Shape == sim.Histogram {
			// Bins of another width hold other shares of the same density.
			line.Y = slices.Clone(line.Y)
			for i := range line.Y {
				line.Y[i] *= (curve.X[1] - curve.X[0]) / (earlier.X[1] - earlier.X[0])
			}
		}
		f.Lines = append(f.Lines, line)
	}
	return f
}

// Find returns the place of the figure with a key, or -1.
func Find(figures []Figure, key string) int {
	return slices.IndexFunc(figures, func(f Figure) bool { return f.Key == key })
}

// Overview returns the main box plots and ruin curve, then the other charts.
func Overview(figures []Figure) []Figure {
	ruin := slices.IndexFunc(figures, func(f Figure) bool { return f.Kind == Lines && f.Y.Unit == sim.Probability && !f.Lines[0].Filled })
	if ruin < 2 {
		return figures
	}
	return slices.Concat(figures[:1], figures[ruin:ruin+1], figures[1:ruin], figures[ruin+1:])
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
