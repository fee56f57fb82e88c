package breakup

import (
	"math"

	"ruinlab/sim/internal/batch"
)

// A shape is the second, third and fourth cumulants of what lives cost, with
// each payment discounted by its mean φ1. Those of independent lives add.
type shape struct{ second, third, fourth float64 }

func (s *shape) add(lives float64, perLife shape) {
	s.second += lives * perLife.second
	s.third += lives * perLife.third
	s.fourth += lives * perLife.fourth
}

// times is the shape of a multiple of the cost.
func (s shape) times(w float64) shape {
	return shape{w * w * s.second, w * w * w * s.third, w * w * w * w * s.fourth}
}

func (s shape) skewness() float64 { return s.third / (s.second * math.Sqrt(s.second)) }

// fourthMoment is the fourth central moment, which unlike the cumulant is never negative.
func (s shape) fourthMoment() float64 { return s.fourth + 3*s.second*s.second }

// shapes returns the shape of one life in each row.
func (p *plan) shapes(v *valuation, runner batch.Runner) ([]shape, error) {
	shapes := make([]shape, len(p.policies))
	valuers := batch.NewScratch(runner, func() *valuer { return p.newValuer(v.grid) })
	err := runner.Each(p.tasks(), func(worker, task int) {
		first, end := p.rowsOf(task)
		for i := first; i < end; i++ {
			policy := &p.policies[i]
			shapes[i] = valuers.Of(worker).shape(policy, p.termsOf(policy, v.rows[i].rate, v.grid))
		}
	})
	return shapes, err
}

// An outcome is one way for a policy to end.
type outcome struct{ chance, cost float64 }

func (v *valuer) shape(p *Policy, t terms) shape {
	var survival float64
	v.life.set(v.plan.forces, p)
	v.nodes, survival = v.life.nodes(v.nodes[:0], p.Elapsed, p.PremiumTerm, p.Term, v.plan.Mortality)
	v.outcomes = append(v.outcomes[:0], outcome{survival, t.meanCost(v.grid, p.remaining(), t.maturity)})
	for _, n := range v.nodes {
		v.outcomes = append(v.outcomes, outcome{n.weight * n.alive * n.force, t.meanCost(v.grid, n.time, t.death)})
	}
	return shapeOf(v.outcomes)
}

func shapeOf(outcomes []outcome) (s shape) {
	// The chances come from a quadrature, so their total is only nearly 1.
	var total, mean float64
	for _, o := range outcomes {
		total += o.chance
		mean += o.chance * o.cost
	}
	mean /= total
	for _, o := range outcomes {
		d := o.cost - mean
		s.second += o.chance * d * d
		s.third += o.chance * d * d * d
		s.fourth += o.chance * d * d * d * d
	}
	s.fourth -= 3 * s.second * s.second
	return s
}
