package inforce

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

const (
	// Panels is how many samples the paths take in turn, so that over the paths every policy has its share.
	Panels                     = 64
	fewestSampled, mostSampled = 200, 6000
)

// A Pool draws the yearly money of some rows. The policies that matter alone are followed one by one. The rest are
// their mean, plus the luck of a sample in which a life that stands for a² policies is weighed by a or -a. That gives
// their covariance. Taking the first sign with a chance of (1 + 1/a)/2 gives their third cumulants too.
type Pool struct {
	Lives         float64
	whole, pooled part
	// members are the whole part's, and base is their years if all stayed healthy.
	members []member
	base    Sums
	panels  []panel
}

type member struct {
	*subject
	// weight is a number of lives, or the a of a sampled one.
	weight float64
}

type panel struct {
	members []member
	// base is the members if all stayed healthy, less their mean.
	base Sums
}

// A Sampling says how much of a book to follow.
type Sampling struct {
	// Horizon, if not zero, is the only years whose risk matters.
	Horizon int
	// HasLongTail is set where a few claims last far longer than the rest.
	HasLongTail bool
}

// A claimShape is rough moments, in units of the mean claim: the second of a new claim, the
// variance of one that is in payment, and a new claim's fourth moment over the square of its second.
type claimShape struct{ secondMoment, inPayment, kurtosis float64 }

var (
	wholeClaim      = claimShape{3, 0.6, 8}
	longTailedClaim = claimShape{6, 1, 24}
	// Over a year or two, a claim costs about its reserve or else little.
	reservedClaim = claimShape{1.5, 0.15, 4}
)

// risk is roughly the variance and the kurtosis of one policy's result. It only shares out the sample.
func (r *Row) risk(s Sampling) (variance, kurtosis float64) {
	const (
		normalKurtosis = 3
		lapseSpread    = 0.5
		leastClaims    = 1e-9
	)
	shape, years := wholeClaim, len(r.mean)
	if s.Horizon > 0 {
		shape, years = reservedClaim, min(max(s.Horizon-r.Cohort.Joins, 1), years)
	} else if s.HasLongTail {
		shape = longTailedClaim
	}
	all, claims, deaths := leastClaims, leastClaims, 0.0
	for t := range r.mean {
		all += r.mean[t].claims
		if t < years {
			claims += r.mean[t].claims
			deaths += r.mean[t].deaths
		}
	}
	squares := shape.secondMoment * claims
	if r.Claiming {
		all++
		claims++
		squares += shape.inPayment
	}
	size := (r.Benefit + r.terms.WhileClaiming) * r.opening.benefit / all
	lapse := lapseSpread * (r.Premium + r.terms.WhilePaying) * r.opening.premium
	ofClaims, ofDeaths := squares*size*size, deaths*r.terms.DeathBenefit*r.terms.DeathBenefit
	variance = ofClaims + ofDeaths + lapse*lapse*float64(years)/float64(len(r.mean)) + leastClaims
	excess := ofClaims*ofClaims*shape.kurtosis/claims + ofDeaths*ofDeaths/(deaths+leastClaims)
	return variance, normalKurtosis + excess/(variance*variance)
}

// Threshold is the variance from which on a policy is followed for certain. It is false if the
// largest sample allowed is too small for so rare a risk.
func (s Sampling) Threshold(rows []Row) (threshold float64, isEnough bool) {
	var total, weighted, lives float64
	for i := range rows {
		variance, kurtosis := rows[i].risk(s)
		total += rows[i].Cohort.Lives * variance
		weighted += rows[i].Cohort.Lives * variance * kurtosis
		lives += rows[i].Cohort.Lives
	}
	kurtosis := weighted / total
	// The sample's kurtosis is kurtosis/sampled, and the book's own kurtosis/lives.
	needed := 1 / (sickness.KurtosisAllowed/kurtosis + 1/lives)
	if lives <= fewestSampled || lives <= min(2*needed, mostSampled) {
		return 0, true
	}
	return total / min(max(needed, fewestSampled), mostSampled), needed <= 2*mostSampled
}

// NewPool shares out the sample over some years. A threshold of zero follows every whole policy.
func NewPool(rows []Row, years, classes int, sampling Sampling, threshold float64) *Pool {
	p := &Pool{whole: part{mean: NewSums(years, classes)}, pooled: part{mean: NewSums(years, classes)}, base: NewSums(years, classes)}
	// owed is the part of a member that the rows so far have left over, and owedNegative the part of a negative sign.
	owed, owedNegative, placed := 0.5, 0.0, 0
	quiet := NewSums(years, 0)
	for i := range rows {
		r := &rows[i]
		variance, _ := r.risk(sampling)
		a := math.Sqrt(max(threshold/variance, 1))
		left := r.Cohort.Lives
		p.Lives += left
		if whole := math.Floor(left + rounding); a == 1 && whole > 0 {
			p.whole.add(r, whole)
			p.members = append(p.members, member{r.subject(years), whole})
			r.addHealthy(p.base, whole)
			left -= whole
		}
		if left < rounding {
			continue
		}
		p.pooled.add(r, left)
		if owed += Panels * left / (a * a); owed < 1 {
			continue
		}
		clear(r.yearsOf(quiet))
		r.addHealthy(quiet, 1)
		r.addExpected(quiet, -1, r.mean)
		for s := r.subject(years); owed >= 1; owed-- {
			m := member{s, a}
			if owedNegative += (1 - 1/a) / 2; owedNegative >= 0.5 && a > 1 {
				m.weight = -a
				owedNegative--
			}
			p.place(m, placed, r.yearsOf(quiet))
			placed++
		}
	}
	return p
}

// place deals the members round the panels. Each round starts one further on, so that no pattern of signs stays with a panel.
// quiet is how far a life that stays healthy is from its mean.
func (p *Pool) place(m member, number int, quiet []Year) {
	for len(p.panels) < Panels {
		p.panels = append(p.panels, panel{base: p.base.empty()})
	}
	to := &p.panels[(number+number/Panels)%Panels]
	to.members = append(to.members, m)
	floats.AddScaled(flat(m.yearsOf(to.base)), m.weight, flat(quiet))
	m.countHealthy(to.base, m.weight, 0)
	m.countExpected(to.base, -m.weight, m.mean)
}

// Followed is about how many lives are followed on each path.
func (p *Pool) Followed() (lives int) {
	for _, m := range p.members {
		lives += int(m.weight)
	}
	if len(p.panels) > 0 {
		lives += len(p.panels[0].members)
	}
	return lives
}

// AddMean adds the expected years, at the logarithms of a path's multipliers.
func (p *Pool) AddMean(sum Sums, logs sickness.Pair) {
	p.whole.addMean(sum, logs)
	p.pooled.addMean(sum, logs)
}

// AddPath adds one path's years. It stops early, with nothing of use, once isCancelled.
// The sample's luck is that of the central rates, whose covariance stands for the path's own.
func (p *Pool) AddPath(sum Sums, number int, logs sickness.Pair, source random.Source, ledger *Ledger, isCancelled func() bool) {
	const betweenChecks = 4096
	sum.add(p.base)
	p.pooled.addMean(sum, logs)
	ledger.open(sum)
	ledger.turnTo(sickness.Pair{Sickness: math.Exp(logs.Sickness), Recovery: math.Exp(logs.Recovery)})
	followed := 0
	for _, m := range p.members {
		for range int(m.weight) {
			ledger.follow(m.subject, 1, source.Split())
			followed++
			if followed%betweenChecks == 0 && isCancelled() {
				return
			}
		}
	}
	if len(p.panels) > 0 {
		panel := &p.panels[number%Panels]
		sum.add(panel.base)
		ledger.turnTo(Unchanged)
		for _, m := range panel.members {
			ledger.follow(m.subject, m.weight, source.Split())
		}
	}
	ledger.close()
}
