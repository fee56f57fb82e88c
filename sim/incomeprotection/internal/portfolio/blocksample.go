package portfolio

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

const (
	// Following every life is as quick as pooling up to this many years lived on a path, within these numbers of lives.
	exactYears, fewestPooled, mostExact = 4500, 128, 300
	// Later intakes are many and small, so each has the first's least sample over this.
	laterSampleDivisor = 4
	mostSampled        = 5000
	// A portfolio so large that a smaller sample leaves it this little needs no more, down to fewestSampled.
	kurtosisUnseen = sickness.KurtosisAllowed / 4
	fewestSampled  = 4
)

func (e *blocks) prepare(batch.Runner, *Portfolio) (work Work, _ error) {
	work = Work{manner: "as blocks of like lives", isThin: e.chooseSamples()}
	var longest, lives, entrants int
	for i := range e.all {
		longest = max(longest, e.all[i].term)
		for _, in := range e.all[i].intakes {
			lives += in.whole
			entrants += in.whole * min(in.Joins, 1)
			work.Followed += min(in.whole, in.sample)
		}
	}
	isSmall := lives <= min(max(exactYears/longest, fewestPooled), mostExact)
	e.isExact = e.spec.Method.isExact() || work.Followed == lives || e.spec.Method == Auto && isSmall
	if e.isExact {
		work.Followed = lives
		work.IsExact = true
		if e.spec.SellsBySolvency {
			work.queued = entrants
		}
	}
	return work, nil
}

// chooseSamples sets how many lives of each pooled intake are followed, and reports whether any needs more than it may have.
// Pooling n lives from k matches three cumulants, and makes the fourth c = (n/k)^⅓ times too large.
// Where a few rare claims or deaths carry the risk, that cumulant is large, so c must be near 1.
func (e *blocks) chooseSamples() (isThin bool) {
	shapes := make([]lifeShape, len(e.all))
	variance := 0.0
	for i := range e.all {
		b := &e.all[i]
		isLarge := false
		for t := range b.intakes {
			in := &b.intakes[t]
			in.sample = b.moments.SampleSize()
			if t > 0 {
				in.sample /= laterSampleDivisor
			}
			isLarge = isLarge || in.whole > in.sample
		}
		if isLarge && !e.spec.Method.isExact() {
			shapes[i] = b.shapeOfLife(e.spec)
			variance += b.Today * shapes[i].variance
		}
	}
	for i, shape := range shapes {
		if shape.fourthCumulant <= 0 {
			continue
		}
		neededFor := func(lives int, kurtosis float64) int {
			c := 1 + kurtosis*variance*shape.variance/shape.fourthCumulant
			return int(math.Ceil(float64(lives) / (c * c * c)))
		}
		intakes := e.all[i].intakes
		intakes[0].sample = min(intakes[0].sample, max(neededFor(intakes[0].whole, kurtosisUnseen), fewestSampled))
		for t := range intakes {
			needed := neededFor(intakes[t].whole, sickness.KurtosisAllowed)
			isThin = isThin || needed > mostSampled
			intakes[t].sample = max(intakes[t].sample, min(needed, mostSampled))
		}
	}
	return isThin
}

// A lifeShape describes the present value of one life's outgo less income.
type lifeShape struct{ variance, fourthCumulant float64 }

// shapeOfLife follows lives until it has seen enough claims. They are the same whatever the run's seed.
func (b *block) shapeOfLife(s *Spec) lifeShape {
	const (
		claimsWanted           = 1000
		fewestLives, mostLives = 500, 20_000
	)
	claims := 0.0
	for _, year := range b.moments.Mean {
		claims += year[sickness.Claims]
	}
	premium, rates, expense := s.payments(b.Line)
	for flow := range rates {
		rates[flow] += expense[flow] - b.fair*premium[flow]
	}
	values := make([]float64, int(min(max(claimsWanted/claims, fewestLives), mostLives)))
	source := random.New(0, 0, random.Lives)
	tally := sickness.NewTally(b.term)
	totals := make([]sickness.Totals, b.term)
	for life := range values {
		tally.Reset()
		b.exact.Follow(1, &source, tally)
		tally.Totals(totals)
		values[life] = presentValue(totals, rates, s.Return, s.Terms.Escalation)
	}
	variance := stat.Variance(values, nil)
	return lifeShape{variance, stat.Moment(4, values, nil) - 3*variance*variance}
}
