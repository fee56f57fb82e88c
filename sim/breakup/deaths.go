package breakup

import (
	"math"

	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
)

// Up to these sizes every death is drawn, whatever the engine asked for.
const (
	mostDeathsDrawn = 400
	mostRowsDrawn   = 50_000
)

// An exposure is one row of policies, ready for its deaths to be drawn.
type exposure struct {
	life          life
	terms         terms
	expiry        stencil
	elapsed, term float64
	// hazardSoFar is the life's hazard today, and hazard what is left of it in the run-off.
	hazardSoFar, hazard float64
	// weight scales each death, so that a whole number of lives has the variance of a fractional one.
	weight float64
}

// everyDeath draws only the deaths, exactly. With all the lives' hazards laid
// end to end, the first point of a Poisson process in each is that life's death.
type everyDeath struct {
	rows []exposure
	// ends is where each row's hazards end.
	ends            []float64
	total, multiple float64
	ifAllLive       schedule
}

func (p *plan) newSampler(v *valuation, runner batch.Runner) (sampler, error) {
	isLarge := v.deaths > mostDeathsDrawn || len(p.policies) > mostRowsDrawn
	if isLarge && !p.Exact {
		return p.newByGroup(v, runner)
	}
	rows := make([]int, len(p.policies))
	for i := range rows {
		rows[i] = i
	}
	return p.newEveryDeath(v, rows), nil
}

func (p *plan) newEveryDeath(v *valuation, rows []int) *everyDeath {
	d := &everyDeath{multiple: p.Mortality, ifAllLive: v.grid.newSchedule(), rows: make([]exposure, len(rows))}
	valuer := p.newValuer(v.grid)
	for n, i := range rows {
		policy := &p.policies[i]
		row := &d.rows[n]
		row.terms = p.termsOf(policy, v.rows[i].rate, v.grid)
		row.elapsed = policy.Elapsed
		row.term = policy.Term
		row.life.set(p.forces, policy)
		v.grid.stencilAt(policy.remaining(), &row.expiry)
		valuer.life = row.life
		drawn := policy.livesDrawn()
		row.weight = math.Sqrt(policy.lives() / max(drawn, 1))
		valuer.expect(policy, row.terms, row.weight*drawn, 0, d.ifAllLive)
		if excess := row.weight*drawn - policy.lives(); excess != 0 {
			// The weighted lives would otherwise have too great a mean.
			valuer.expect(policy, row.terms, -excess, p.Mortality, d.ifAllLive)
		}
		_, row.hazardSoFar = row.life.at(policy.Elapsed)
		_, atExpiry := row.life.at(policy.Term)
		// Beyond this no life survives, and a larger figure would swamp the rows after it.
		const certainDeath = 40
		row.hazard = min(p.Mortality*(atExpiry-row.hazardSoFar), certainDeath)
		d.total += drawn * row.hazard
		d.ends = append(d.ends, d.total)
	}
	return d
}

func (d *everyDeath) base() schedule { return d.ifAllLive }
func (d *everyDeath) name() string   { return "exact" }

func (d *everyDeath) draw(source *random.Source, r *runOff) {
	var at stencil
	i := 0
	for point := source.Exponential(); point < d.total; point += source.Exponential() {
		i = d.rowAt(point, i)
		row := &d.rows[i]
		// The lives in a row are alike, so only the point's place within one of them matters.
		beyond := d.ends[i] - point
		unspent := beyond - row.hazard*math.Floor(beyond/row.hazard)
		death := row.life.when(row.hazardSoFar+(row.hazard-unspent)/d.multiple, row.elapsed, row.term)
		r.grid.stencilAt(death-row.elapsed, &at)
		r.die(row.weight, &row.terms, &at)
		r.cancelExpiry(row.weight, &row.terms, &row.expiry)
		point += unspent
	}
}

// rowAt returns the row whose hazards hold a point, searching on from an earlier row.
func (d *everyDeath) rowAt(point float64, from int) int {
	const stride = 32
	for from+stride < len(d.ends) && d.ends[from+stride] <= point {
		from += stride
	}
	for d.ends[from] <= point {
		from++
	}
	return from
}
