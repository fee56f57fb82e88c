package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
)

// A Sample is the draws that estimates of a tail are made from. A plain one has a draw for each path.
// An aimed one has two: the plain draw, and then the same moved towards ruin. Paths are independent, so errors are by path.
type Sample struct {
	Paths int
	// weights are by draw, and average 1 for each path. They are nil in a plain sample.
	weights []float64
	// fallback has the same draws, with all the weight on the plain ones.
	fallback *Sample
}

// Plain returns the sample of the first paths.
func Plain(paths int) Sample { return Sample{Paths: paths} }

// Aimed returns the sample whose draws have weights in these proportions.
func Aimed(weights []float64) Sample {
	paths := len(weights) / 2
	scaled := floats.ScaleTo(make([]float64, len(weights)), float64(paths)/floats.Sum(weights), weights)
	return Sample{paths, scaled, &Sample{Paths: paths, weights: slices.Repeat([]float64{1, 0}, paths)}}
}

// judging returns the sample that an event should be judged by. Where a few draws carry nearly all of the event's weight,
// its error would not show the heavier ones that were never drawn, so that is the plain draws alone.
func (s Sample) judging(happens func(draw int) bool) Sample {
	if s.fallback != nil && isUnsupported(s.weigh(happens)) {
		return *s.fallback
	}
	return s
}

// isUnsupported reports whether a chance is as rough as that of a thin tail.
func isUnsupported(p, se float64) bool { return p*p < enoughInTail*se*se }

// Fallback is the plain draws of an aimed sample, in their places.
func (s Sample) Fallback() Sample { return *s.fallback }

// IsAimed reports whether each path has two draws.
func (s Sample) IsAimed() bool { return s.weights != nil }

// Draws is their number.
func (s Sample) Draws() int { return max(s.Paths, len(s.weights)) }

// Weight is how many paths a draw stands for.
func (s Sample) Weight(draw int) float64 {
	if s.IsAimed() {
		return s.weights[draw]
	}
	return 1
}

// PlainOf returns those of a column by draw that belong to the sample's plain draws.
func PlainOf[T any](s Sample, column []T) []T {
	if !s.IsAimed() {
		return column[:s.Paths]
	}
	plain := make([]T, s.Paths)
	for path := range plain {
		plain[path] = column[2*path]
	}
	return plain
}

// Mean estimates that of f. Dividing by the weights' own sum keeps a probability within 0 and 1.
func (s Sample) Mean(f func(draw int) float64) Estimate {
	if !s.IsAimed() {
		return MeanOf(s.Paths, f)
	}
	influence := make([]float64, s.Paths)
	var sum, whole float64
	for path := range influence {
		plain, aimed := s.weights[2*path], s.weights[2*path+1]
		influence[path] = plain*f(2*path) + aimed*f(2*path+1)
		sum += influence[path]
		whole += plain + aimed
	}
	for path := range influence {
		influence[path] -= sum / whole * (s.weights[2*path] + s.weights[2*path+1])
	}
	return Estimate{Value: sum / whole, Influence: influence}
}

// Probability estimates the chance of an event. If it never or always happens, the estimate carries a bound instead of a zero error.
func (s Sample) Probability(happens func(draw int) bool) Estimate {
	s = s.judging(happens)
	estimate := s.Mean(func(draw int) float64 { return Indicator(happens(draw)) })
	if estimate.Value == 0 || estimate.Value == 1 {
		estimate.bound = unseenBound(s.Paths)
	}
	return estimate
}

// Frequency is the value and the error that Probability would give.
func (s Sample) Frequency(happens func(draw int) bool) (p, se float64) {
	if !s.IsAimed() {
		count := 0
		for path := range s.Paths {
			count += fast.Count(happens(path))
		}
		return Frequency(count, s.Paths)
	}
	if p, se = s.weigh(happens); s.fallback != nil && isUnsupported(p, se) {
		return s.fallback.weigh(happens)
	}
	return p, se
}

func (s Sample) weigh(happens func(draw int) bool) (p, se float64) {
	// A path's influence is its weight in the event, less p times its whole weight.
	var sum, squares, products, whole, wholeSquares float64
	for draw := 0; draw < len(s.weights); draw += 2 {
		plain, aimed := s.weights[draw], s.weights[draw+1]
		within := plain*float64(fast.Count(happens(draw))) + aimed*float64(fast.Count(happens(draw+1)))
		sum += within
		squares += within * within
		products += within * (plain + aimed)
		whole += plain + aimed
		wholeSquares += (plain + aimed) * (plain + aimed)
	}
	if p = sum / whole; p == 0 || p == 1 {
		return p, unseenBound(s.Paths) / Z95
	}
	return p, math.Sqrt(max(squares-2*p*products+p*p*wholeSquares, 0) / float64(s.Paths*(s.Paths-1)))
}

func (s Sample) count(happens func(draw int) bool) (draws int) {
	for draw := range s.Draws() {
		draws += fast.Count(happens(draw) && s.Weight(draw) > 0)
	}
	return draws
}

// MeanGiven estimates the mean of f where the event happens. It is undefined without two such draws, as it would have no error.
func (s Sample) MeanGiven(happens func(draw int) bool, f func(draw int) float64) Estimate {
	if s = s.judging(happens); s.count(happens) < 2 {
		return Undefined()
	}
	return s.Mean(func(draw int) float64 {
		if happens(draw) {
			return f(draw)
		}
		return 0
	}).Over(s.Probability(happens))
}

// TailMean estimates the mean of the top share of x, given the quantile at which that tail starts.
func (s Sample) TailMean(x []float64, threshold Estimate, share float64) Estimate {
	if threshold.IsUnaimed {
		s = s.Fallback()
	}
	mean := s.Mean(func(draw int) float64 { return threshold.Value + max(x[draw]-threshold.Value, 0)/share })
	mean.IsUnaimed = threshold.IsUnaimed
	return mean
}

// Exceeded estimates the value that a share of x lies above.
func (s Sample) Exceeded(x []float64, share float64) Estimate {
	if !s.IsAimed() {
		return Quantile(x[:s.Paths], 1-share)
	}
	// Sorting is slow, so the draws far below the tail are left out.
	const spareShare, sparePaths = 2 * wideTail, 30
	lowest := Quantile(PlainOf(s, x), max(1-spareShare*share-sparePaths/float64(s.Paths), 0)).Value
	var steps []Step
	for draw, weight := range s.weights {
		if !(x[draw] < lowest) {
			steps = append(steps, Step{x[draw], weight})
		}
	}
	isBeyond := func(draw int, amount float64) bool { return x[draw] > amount }
	amount, sparsity, isSupported := s.Crossing(steps, share, isBeyond)
	if !isSupported {
		plain := Quantile(PlainOf(s, x), 1-share)
		plain.IsUnaimed = true
		return plain
	}
	return s.AmountAt(amount, sparsity, func(draw int) bool { return isBeyond(draw, amount) })
}

// A Step is an amount below which the weight of the draws in a tail changes.
type Step struct{ Amount, Change float64 }

// Crossing returns the highest amount below which more than a share is in the tail, and how far it moves with the share. That comes
// from the amounts for the ends of the share's 95% interval (Woodruff, 1952), so it is large where the tail hardly responds.
// Unless it isSupported, the plain draws should be used.
func (s Sample) Crossing(steps []Step, share float64, isBeyond func(int, float64) bool) (amount, sparsity float64, isSupported bool) {
	slices.SortFunc(steps, func(a, b Step) int { return fast.Count(a.Amount < b.Amount) - fast.Count(a.Amount > b.Amount) })
	amountFor := func(share float64) float64 {
		weight := 0.0
		for _, step := range steps {
			if weight += step.Change; weight > share*float64(s.Paths) {
				return step.Amount
			}
		}
		return steps[len(steps)-1].Amount
	}
	amount = amountFor(share)
	reach := Z95 * s.ErrorOf(share, func(draw int) bool { return isBeyond(draw, amount) })
	sparsity = math.Hypot(amountFor(share-reach)-amount, amount-amountFor(share+reach)) / math.Sqrt2 / reach
	supports := func(amount float64) bool {
		below := math.Nextafter(amount, math.Inf(-1))
		return !isUnsupported(s.weigh(func(draw int) bool { return isBeyond(draw, below) }))
	}
	return amount, sparsity, s.fallback == nil || supports(amount) && supports(amountFor(wideTail*share))
}

// A tail may hold no heavy draw only by luck. One this many times as wide seldom does.
const wideTail = 3

// ErrorOf is the standard error of the chance of an event that was chosen to have a share.
func (s Sample) ErrorOf(share float64, happens func(draw int) bool) float64 {
	if s.IsAimed() {
		_, se := s.Frequency(happens)
		return se
	}
	return math.Sqrt(share * (1 - share) / float64(s.Paths))
}

// AmountAt is the estimate of an amount from Crossing, given the draws that lie beyond it.
func (s Sample) AmountAt(amount, sparsity float64, isBeyond func(draw int) bool) Estimate {
	chance := s.Probability(isBeyond)
	if chance.Value == 0 {
		// No draw lies beyond the amount, so one stands in for those that would.
		chance.Influence[0] = 1
	}
	return Chain(amount, Term{sparsity, chance})
}

// Recount sets each point of a curve to the chance of an event at its X.
func (s Sample) Recount(curve *sim.Curve, happens func(draw int, x float64) bool) {
	curve.Y = make([]float64, len(curve.X))
	curve.SE = make([]float64, len(curve.X))
	for i, x := range curve.X {
		curve.Y[i], curve.SE[i] = s.Frequency(func(draw int) bool { return happens(draw, x) })
	}
}

// Worth is how many plain paths each of the sample's is worth, in a tail of some share.
func (s Sample) Worth(share float64, isInTail func(draw int) bool) float64 {
	p, se := s.weigh(isInTail)
	return p * p / (se * se) * (1 - share) / share / float64(s.Paths)
}

// Charted returns the amounts that a curve of ruin should span. Aimed draws go far past any tail of interest, so they are cut off.
func (s Sample) Charted(needs []float64, target float64) []float64 {
	const rarerThanTarget = 100
	needs = needs[:s.Draws()]
	if !s.IsAimed() {
		return needs
	}
	cut, highest := slices.Clone(needs), s.Exceeded(needs, target/rarerThanTarget).Value
	for draw := range cut {
		cut[draw] = min(cut[draw], highest)
	}
	return cut
}
