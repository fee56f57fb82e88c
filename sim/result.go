package sim

// A Unit says how a figure is read and written.
type Unit int

// The units of parameters and results.
const (
	Plain       Unit = iota // a bare number or ratio
	Money                   // an amount of money
	Share                   // a fraction, written as a percentage
	Probability             // a fraction between 0 and 1
	Count                   // a number of policies or lives
	Years                   // an age or a length of time
	Multiple                // a multiple of something that the label names
)

// A Quantity names something that a model reports.
type Quantity struct {
	Key   string
	Label string
	// Help explains the quantity in one plain sentence.
	Help string
	Unit Unit
}

// A Measure is one figure with its sampling error.
type Measure struct {
	Quantity
	// Value is NaN where the measure is undefined.
	Value float64
	// SE is the standard error: 0 for a figure that needs no simulation.
	SE float64
	// Bound is set for a probability whose estimate is exactly 0 or 1. With 95%
	// confidence the true probability is within Bound of the estimate.
	Bound float64
	// Influence is each path's first-order contribution to the error of Value.
	// Runs with one seed can be differenced path by path with it.
	Influence []float64
}

// A Summary describes the spread of one quantity over paths.
type Summary struct {
	Mean, SD               float64
	P5, P25, P50, P75, P95 float64
}

// A Distribution summarises a quantity in each year.
type Distribution struct {
	Quantity
	Years []int
	// Values and SE hold one summary, and its standard errors, per year.
	Values, SE []Summary
	// Reference is the level to compare with: 0 for money, 1 for a solvency ratio.
	Reference float64
	// A value below Reference is ruin in the years from FirstTested to LastTested. Both are 0 if it never is.
	FirstTested, LastTested int
	// Samples are the first hundred paths, year by year.
	Samples [][]float64
}

// An Outcome is the spread over paths of the one figure that best says how a future turned out.
// It is per policy or a ratio, so that runs of any size can stand side by side.
type Outcome struct {
	Quantity
	Value, SE Summary
	// Reference is the level below which a future is ruined.
	Reference float64
}

// A Shape says how a curve is drawn.
type Shape int

// The shapes of curves.
const (
	Line      Shape = iota // Y against X
	LogLine                // Y against X on a logarithmic scale
	Histogram              // X holds the centres of equal bins
	Bars                   // one named bar per point
)

// A Curve is one quantity against another.
type Curve struct {
	// Quantity describes Y.
	Quantity
	Title string
	// Against describes X.
	Against  Quantity
	Shape    Shape
	X, Y, SE []float64
	// Names label the points of Bars.
	Names []string
	// Here is the scenario's own place on the X axis, or NaN.
	Here float64
	// RuinSide is -1 for a Histogram in which the paths below Here are the ruined ones, and 1 if those above are.
	RuinSide int
	// Legend names the curve among those that share its chart.
	Legend string
	// Over is the key of the curve whose chart this one is drawn on, if any.
	Over string
}

// A Column holds one figure for every path.
type Column struct {
	Quantity
	Values []float64
}

// Reusable is what a model keeps of a run to speed up the next one.
type Reusable interface {
	// Paths is the number of paths kept.
	Paths() int
}

// A Result is what every model returns. It is not changed once returned.
type Result struct {
	Model  string
	Engine string
	Seed   uint64
	// Paths is the number of paths behind the figures. In a partial result it
	// is fewer than were asked for.
	Paths int

	Measures      []Measure
	Distributions []Distribution
	Curves        []Curve
	PerPath       []Column
	// Outcome is given even with Options.MeasuresOnly, but with RuinOnly it needs WithOutcome.
	Outcome Outcome
	// Ruined says which of the distributions' sample paths are.
	Ruined []bool
	// Futures are the accounts of those paths. They are left out with Options.MainDistributionOnly.
	Futures []Future
	// Lives are a few of the first path's, in a model that follows lives through sickness.
	Lives []Life
	// KeyedNotes are the warnings and remarks that belong beside the figures, and Notes are their texts.
	KeyedNotes Notes
	Notes      []string

	// Kept is for Options.Previous. Set it to nil to free its memory.
	Kept Reusable
}

// Measure returns the measure with the given key.
func (r *Result) Measure(key string) (Measure, bool) { return find(r.orEmpty().Measures, key) }

// Distribution returns the distribution with the given key.
func (r *Result) Distribution(key string) (Distribution, bool) {
	return find(r.orEmpty().Distributions, key)
}

// Curve returns the curve with the given key.
func (r *Result) Curve(key string) (Curve, bool) { return find(r.orEmpty().Curves, key) }

// Column returns the per-path column with the given key.
func (r *Result) Column(key string) (Column, bool) { return find(r.orEmpty().PerPath, key) }

// orEmpty lets the nil result of a failed run be asked for figures, of which it has none.
func (r *Result) orEmpty() *Result {
	if r == nil {
		return new(Result)
	}
	return r
}

func (q Quantity) key() string { return q.Key }

func find[T interface{ key() string }](items []T, key string) (found T, ok bool) {
	for _, item := range items {
		if item.key() == key {
			return item, true
		}
	}
	return found, false
}
