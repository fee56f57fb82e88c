package classical

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"ruinlab/internal/root"
)

// isHeavyTailed reports whether what the office pays has no moment generating function.
func (p process) isHeavyTailed() bool {
	switch p.law.(type) {
	case lognormal, pareto:
		return p.kept > 0 && math.IsInf(p.retention, 1)
	}
	return false
}

// adjustment is Lundberg's R, or NaN. It solves E exp(R y) = 1 + R premium, for a payment y.
func (p process) adjustment() float64 {
	if p.margin() <= 0 || p.kept == 0 || p.isHeavyTailed() {
		return math.NaN()
	}
	excess, most := p.excess()
	// In logarithms, the excess is nearly a straight line.
	method := root.Method{Slope: 1, LeastMargin: 1e-6, Tolerance: 1e-10, Halvings: 2, Low: math.Inf(-1), High: math.Log(most)}
	start := min(p.margin()/(p.mean*p.mean), most/2)
	found := method.From(math.Log(start), func(logRate float64) float64 { return math.Log(excess(math.Exp(logRate)) / p.margin()) })
	return min(math.Exp(found), most)
}

// excess returns (E exp(r y) - 1)/r less the mean of y, which rises from zero with r, and the most r for which it can be found.
func (p process) excess() (at func(r float64) float64, most float64) {
	const (
		leastChance, largestExponent = 1e-250, 700
		firstPanel, growth, points   = 0.01, 1.15, 8
	)
	top := p.retention / p.kept
	if g, isGamma := p.law.(gamma); isGamma && (math.IsInf(top, 1) || g.survival(top) < leastChance) {
		rate := g.shape / p.kept
		return func(r float64) float64 { return math.Expm1(-g.shape*math.Log1p(-r/rate))/r - p.mean }, rate * (1 - 1e-14)
	}
	if p.law == (fixed{}) {
		top = min(top, 1)
	}
	// Otherwise it is the integral of (exp(r y) - 1) times the chance of a payment above y, by Gauss's rule on growing panels.
	var sizes, weights []float64
	var nodes, widths [points]float64
	quad.Legendre{}.FixedLocations(nodes[:], widths[:], 0, 1)
	from := 0.0
	for to := firstPanel * min(top, 1); from < top && (from == 0 || p.law.survival(from) > leastChance); to = min(growth*to, top) {
		for i, node := range nodes {
			x := from + node*(to-from)
			sizes = append(sizes, p.kept*x)
			weights = append(weights, p.kept*(to-from)*widths[i]*p.law.survival(x))
		}
		from = to
	}
	return func(r float64) (sum float64) {
		for i, size := range sizes {
			sum += weights[i] * math.Expm1(r*size)
		}
		return sum
	}, largestExponent / (p.kept * from)
}

// retaining returns the process with another retention, in mean claims.
func (m Model) retaining(retention float64) process {
	m.Reinsurance.Retention = retention * m.Claims.Mean
	return m.process()
}

// bestRetention is the one with the greatest R, in mean claims. It is NaN if none makes a profit, or if the lower the better.
func (m *Model) bestRetention() float64 {
	const mostSteps, tolerance, highest = 300, 1e-7, 1e12
	if m.Reinsurance.Loading <= m.Loading {
		return math.NaN()
	}
	retention := 1.0
	for retention < highest && m.retaining(retention).margin() <= 0 {
		retention *= 2
	}
	// At the best one, exp(R retention) is 1 plus the reinsurer's loading. Any other has a lower R, so that gives the next to try.
	for range mostSteps {
		next := math.Log1p(m.Reinsurance.Loading) / m.retaining(retention).adjustment()
		if !(math.Abs(next-retention) > tolerance*retention) {
			return next
		}
		retention = next
	}
	return retention
}
