package incomeprotection

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

const (
	// Later cohorts are many and small, so each has the first's least sample over this.
	laterSampleDivisor = 4
	// This much too much kurtosis moves a probability of 50% by 0.2 points at most, and one of 0.5% by 0.06.
	kurtosisAllowed = 0.1
	mostSampled     = 5000
	// A portfolio so large that a smaller sample leaves it this little needs no more, down to fewestSampled.
	kurtosisUnseen = kurtosisAllowed / 4
	fewestSampled  = 4
)

// chooseSamples settles how many lives of each pooled cohort are followed exactly. Pooling n lives from k
// matches three cumulants, and makes the fourth c = (n/k)^⅓ times too large. Where a few rare claims or deaths
// carry the risk, that cumulant is large, so c must be near 1.
func (p *plan) chooseSamples() {
	shapes := make([]lifeShape, len(p.books))
	variance := 0.0
	for i := range p.books {
		b := &p.books[i]
		least := b.moments.SampleSize()
		b.samples = make([]int, len(b.intake))
		isLarge := false
		for t, lives := range b.intake {
			b.samples[t] = least
			if t > 0 {
				b.samples[t] /= laterSampleDivisor
			}
			isLarge = isLarge || lives > b.samples[t]
		}
		if isLarge && p.askedEngine() != Exact {
			shapes[i] = p.shapeOfLife(b)
			variance += float64(b.Size) * shapes[i].variance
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
		b := &p.books[i]
		b.samples[0] = min(b.samples[0], max(neededFor(b.Size, kurtosisUnseen), fewestSampled))
		for t, lives := range b.intake {
			needed := neededFor(lives, kurtosisAllowed)
			p.isThinlySampled = p.isThinlySampled || needed > mostSampled
			b.samples[t] = max(b.samples[t], min(needed, mostSampled))
		}
	}
}

// A lifeShape describes the present value of one life's outgo less income.
type lifeShape struct{ variance, fourthCumulant float64 }

// shapeOfLife follows lives until it has seen enough claims. They are the same whatever the run's seed.
func (p *plan) shapeOfLife(b *book) lifeShape {
	const (
		claimsWanted           = 1000
		fewestLives, mostLives = 500, 20_000
	)
	claims := 0.0
	for _, year := range b.moments.Mean {
		claims += year[sickness.Claims]
	}
	e := &p.Expenses
	rates := sickness.Totals{
		sickness.Paying: e.Paying - b.fair, sickness.Claiming: b.Benefit + e.Claiming, sickness.Claims: e.Claim, sickness.Deaths: p.DeathBenefit,
	}
	values := make([]float64, int(min(max(claimsWanted/claims, fewestLives), mostLives)))
	source := random.New(0, 0, random.Lives)
	tally := sickness.NewTally(b.term)
	totals := make([]sickness.Totals, b.term)
	for life := range values {
		tally.Reset()
		b.exact.Follow(1, &source, tally)
		tally.Totals(totals)
		values[life] = presentValue(totals, rates, p.Economy.Return, p.Economy.Escalation)
	}
	variance := stat.Variance(values, nil)
	return lifeShape{variance, stat.Moment(4, values, nil) - 3*variance*variance}
}
