package breakup

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// instant is a time, in years, that is only rounding.
const instant = 1e-9

// A grid stands for the discount factor v(t) of [2.2] by its values at even knots, with
// cubics between them. Any present value is then a weighted sum over the
// knots, and its second moment a quadratic form in the same weights.
type grid struct {
	perYear, years, knots int
	// mean is φ1 = E v at each knot [2.4]. For pairs of knots, moment is φ2 = E v v [2.6] and covariance is Cov(v, v).
	mean               []float64
	moment, covariance [][]float64
	// meanAnnuity is the integral of φ1 up to each knot.
	meanAnnuity []float64
	// squares holds E v² [2.5], E v a and E a², where a(t) is the integral of v up to t.
	squares [][3]float64
	// products is worked out on demand, since only premiums that stop early need it.
	products func() *annuityProducts
}

// annuityProducts holds E v(j) a(k) and E a(j) a(k) for each pair of knots.
type annuityProducts struct{ withDiscount, withAnnuity [][]float64 }

func newGrid(interest Interest, horizon float64) *grid {
	g := &grid{years: wholeYears(horizon)}
	g.perYear = stepsPerYear(interest, horizon)
	g.knots = g.years*g.perYear + 1
	g.setMoments(interest)
	g.setSquares()
	g.meanAnnuity = make([]float64, g.knots)
	g.integrate(g.mean, g.meanAnnuity)
	g.products = sync.OnceValue(g.newProducts)
	return g
}

// wholeYears is how many years, at least one, a time reaches into.
func wholeYears(t float64) int { return max(int(math.Ceil(t-instant)), 1) }

// stepsPerYear is enough for the logarithm of E v² to change little in a step, within limits on the steps in all.
func stepsPerYear(interest Interest, horizon float64) int {
	const (
		fewestSteps   = 48
		mostSteps     = 400
		fewestPerYear = 2
		changePerStep = 0.12
	)
	years := wholeYears(horizon)
	steepest := 2*max(math.Abs(interest.Start), math.Abs(interest.Mean)) + 4*interest.covarianceWithForce(horizon)
	wanted := int(math.Ceil(steepest / changePerStep))
	return max((fewestSteps+years-1)/years, fewestPerYear, min(wanted, mostSteps/years))
}

// setMoments finds φ1 and φ2 as lognormal means, since Δ is Gaussian by [3.2] and [3.5].
func (g *grid) setMoments(interest Interest) {
	for k := range g.knots {
		g.mean = append(g.mean, math.Exp(interest.variance(g.time(k))/2-interest.mean(g.time(k))))
		g.moment = append(g.moment, make([]float64, g.knots))
		g.covariance = append(g.covariance, make([]float64, g.knots))
	}
	for j := range g.knots {
		for k := j; k < g.knots; k++ {
			product := g.mean[j] * g.mean[k]
			covariance := product * math.Expm1(interest.covariance(g.time(j), g.time(k)))
			g.covariance[j][k], g.covariance[k][j] = covariance, covariance
			g.moment[j][k], g.moment[k][j] = product+covariance, product+covariance
		}
	}
}

// setSquares integrates φ2 once for E v a, and again for E a².
func (g *grid) setSquares() {
	withAnnuity := make([]float64, g.knots)
	integral := make([]float64, g.knots)
	for k := range withAnnuity {
		g.integrate(g.moment[k], integral)
		withAnnuity[k] = integral[k]
	}
	g.integrate(withAnnuity, integral)
	for k := range g.knots {
		g.squares = append(g.squares, [3]float64{g.moment[k][k], withAnnuity[k], 2 * integral[k]})
	}
}

// newProducts integrates φ2 along one of its times, and then along the other.
func (g *grid) newProducts() *annuityProducts {
	p := new(annuityProducts)
	for j := range g.knots {
		p.withDiscount = append(p.withDiscount, make([]float64, g.knots))
		g.integrate(g.moment[j], p.withDiscount[j])
	}
	column := make([]float64, g.knots)
	for k := range g.knots {
		for j := range column {
			column[j] = p.withDiscount[j][k]
		}
		p.withAnnuity = append(p.withAnnuity, make([]float64, g.knots))
		g.integrate(column, p.withAnnuity[k])
	}
	return p
}

func (g *grid) time(knot int) float64 { return float64(knot) / float64(g.perYear) }

// integrate writes the running integral of the cubics through f. Over one step their weights are
// (-1, 13, 13, -1)/24, or (9, 19, -5, 1)/24 at either end.
func (g *grid) integrate(f, integral []float64) {
	step := 1 / float64(24*g.perYear)
	last := g.knots - 1
	integral[0] = 0
	integral[1] = step * (9*f[0] + 19*f[1] - 5*f[2] + f[3])
	for k := 2; k < last; k++ {
		integral[k] = integral[k-1] + step*(13*(f[k-1]+f[k])-f[k-2]-f[k+1])
	}
	integral[last] = integral[last-1] + step*(9*f[last]+19*f[last-1]-5*f[last-2]+f[last-3])
}

// A stencil interpolates at one time from four knots.
type stencil struct {
	time    float64
	first   int
	weights [4]float64
	// year is the year of the run-off, from 0, in which the time falls or ends.
	year int
}

// stencilAt sets the weights of Lagrange's cubic through the four knots around t.
func (g *grid) stencilAt(t float64, s *stencil) {
	s.time = t
	x := t * float64(g.perYear)
	s.first = min(max(int(x)-1, 0), g.knots-4)
	s.year = min(int(t-instant), g.years-1)
	x -= float64(s.first)
	early, late := x*(x-1), (x-2)*(x-3)
	s.weights[0] = late * (1 - x) * (1.0 / 6)
	s.weights[1] = late * x * 0.5
	s.weights[2] = early * (3 - x) * 0.5
	s.weights[3] = early * (x - 2) * (1.0 / 6)
}

func (s *stencil) of(values []float64) float64 {
	v := values[s.first:][:4]
	return s.weights[0]*v[0] + s.weights[1]*v[1] + s.weights[2]*v[2] + s.weights[3]*v[3]
}

func (s *stencil) spread(amount float64, onto []float64) {
	onto = onto[:4]
	onto[0] += amount * s.weights[0]
	onto[1] += amount * s.weights[1]
	onto[2] += amount * s.weights[2]
	onto[3] += amount * s.weights[3]
}

// meanCost is E (sum·v - rate·a) at a time.
func (g *grid) meanCost(t, sum, rate float64) float64 {
	var at stencil
	g.stencilAt(t, &at)
	return sum*at.of(g.mean) - rate*at.of(g.meanAnnuity)
}

// meanSquare is E (sum·v - rate·a)² at the stencil's time.
func (g *grid) meanSquare(s *stencil, sum, rate float64) (total float64) {
	vv := sum * sum
	va := -2 * sum * rate
	aa := rate * rate
	squares := g.squares[s.first:][:4]
	for i := range squares {
		total += s.weights[i] * (vv*squares[i][0] + va*squares[i][1] + aa*squares[i][2])
	}
	return total
}

// quadratic returns wᵀ M w for a symmetric matrix.
func quadratic(matrix [][]float64, w []float64) (total float64) {
	for j, weight := range w {
		row := matrix[j][:j+1]
		var even, odd float64
		k := 0
		for ; k+1 < j; k += 2 {
			even += row[k] * w[k]
			odd += row[k+1] * w[k+1]
		}
		if k < j {
			even += row[k] * w[k]
		}
		total += weight * (2*(even+odd) + weight*row[j])
	}
	return total
}

// A schedule is payments as weights on the knots, kept apart by year.
type schedule struct {
	*grid
	// Each year has the knots inside it and these many on either side. After them come the claims.
	weights []float64
}

const bandPadding = 3

func (g *grid) newSchedule() schedule { return schedule{g, make([]float64, g.years*(g.bandWidth()+1))} }

// claims are the part of each year's payments that is benefits, with no interest.
func (s schedule) claims() []float64 { return s.weights[s.years*s.bandWidth():] }

func (g *grid) bandWidth() int { return g.perYear + 1 + 2*bandPadding }

func (s schedule) add(at *stencil, amount float64) {
	at.spread(amount, s.weights[at.year*s.bandWidth()+at.first-at.year*s.perYear+bandPadding:])
}

// onKnots adds the years together.
func (s schedule) onKnots() []float64 {
	weights := make([]float64, s.knots)
	for year := range s.years {
		band, first := s.band(year)
		floats.Add(weights[first:][:len(band)], band)
	}
	return weights
}

// valueIn is the present value of one year's payments.
func (s schedule) valueIn(year int, discount []float64) float64 {
	band, first := s.band(year)
	return floats.Dot(band, discount[first:][:len(band)])
}

// band returns a year's weights and the knot that they start at.
func (s schedule) band(year int) (weights []float64, first int) {
	first = year*s.perYear - bandPadding
	weights = s.weights[year*s.bandWidth():][:min(s.bandWidth(), s.knots-first)]
	return weights[max(-first, 0):], max(first, 0)
}
