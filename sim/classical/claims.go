package classical

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"ruinlab/sim/internal/random"
)

// A law is a distribution of claims whose mean is 1.
type law interface {
	// survival is the chance of a claim above x.
	survival(x float64) float64
	// limited returns the means of min(claim, x) and of its square, for a finite x.
	limited(x float64) (mean, square float64)
	draw(source *random.Source, sizes []float64)
}

func (c Claims) law() law {
	switch c.Distribution {
	case Gamma:
		return gamma{1 / (c.Variation * c.Variation)}
	case Lognormal:
		return lognormal{math.Sqrt(math.Log1p(c.Variation * c.Variation))}
	case Pareto:
		return pareto{c.Shape}
	case Fixed:
		return fixed{}
	}
	return gamma{1}
}

// gamma's rate is its shape. At 1 it is the exponential.
type gamma struct{ shape float64 }

func (g gamma) survival(x float64) float64 { return mathext.GammaIncRegComp(g.shape, g.shape*x) }

func (g gamma) limited(x float64) (mean, square float64) {
	a, beyond := g.shape, g.survival(x)
	return mathext.GammaIncReg(a+1, a*x) + x*beyond, (a+1)/a*mathext.GammaIncReg(a+2, a*x) + x*x*beyond
}

// draw is Marsaglia and Tsang's method, in which a shape below 1 is raised by 1 and then corrected.
func (g gamma) draw(source *random.Source, sizes []float64) {
	if g.shape == 1 {
		for i := range sizes {
			sizes[i] = source.Exponential()
		}
		return
	}
	d := g.shape - 1.0/3
	if g.shape < 1 {
		d++
	}
	slope := 1 / math.Sqrt(9*d)
	source.Normals(sizes)
	for i := range sizes {
		for {
			z := sizes[i]
			v := (1 + slope*z) * (1 + slope*z) * (1 + slope*z)
			if v > 0 && -source.Exponential() < z*z/2+d*(1-v+math.Log(v)) {
				sizes[i] = d * v / g.shape
				break
			}
			source.Normals(sizes[i : i+1])
		}
		if g.shape < 1 {
			sizes[i] *= math.Exp(-source.Exponential() / g.shape)
		}
	}
}

// lognormal's sigma is the standard deviation of a claim's logarithm.
type lognormal struct{ sigma float64 }

func normalAbove(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

func (l lognormal) score(x float64) float64 { return math.Log(x)/l.sigma + l.sigma/2 }

func (l lognormal) survival(x float64) float64 { return normalAbove(l.score(x)) }

func (l lognormal) limited(x float64) (mean, square float64) {
	z := l.score(x)
	beyond := normalAbove(z)
	return normalAbove(l.sigma-z) + x*beyond, math.Exp(l.sigma*l.sigma)*normalAbove(2*l.sigma-z) + x*x*beyond
}

func (l lognormal) draw(source *random.Source, sizes []float64) {
	source.Normals(sizes)
	for i, z := range sizes {
		sizes[i] = math.Exp(l.sigma * (z - l.sigma/2))
	}
}

// pareto's scale is its index less 1.
type pareto struct{ index float64 }

func (p pareto) survival(x float64) float64 { return math.Pow(1+x/(p.index-1), -p.index) }

func (p pareto) limited(x float64) (mean, square float64) {
	scale := p.index - 1
	log := math.Log1p(x / scale)
	// integral is that of t^(power-1), from 1 to 1 + x/scale.
	integral := func(power float64) float64 {
		if power == 0 {
			return log
		}
		return math.Expm1(power*log) / power
	}
	return scale * integral(1-p.index), 2 * scale * scale * (integral(2-p.index) - integral(1-p.index))
}

func (p pareto) draw(source *random.Source, sizes []float64) {
	for i := range sizes {
		sizes[i] = (p.index - 1) * (math.Exp(source.Exponential()/p.index) - 1)
	}
}

type fixed struct{}

func (fixed) survival(x float64) float64 {
	if x < 1 {
		return 1
	}
	return 0
}

func (fixed) limited(x float64) (mean, square float64) { return min(x, 1), min(x*x, 1) }

func (fixed) draw(_ *random.Source, sizes []float64) {
	for i := range sizes {
		sizes[i] = 1
	}
}

// A process is what the office keeps. Its money is in mean claims, and its time in the mean wait for one.
type process struct {
	law law
	// Of a claim x, the office pays min(kept x, retention). No retention is an infinite one.
	kept, retention float64
	// mean is that of what it pays, and premium what it keeps of its premium.
	mean, premium float64
}

func (m *Model) process() process {
	r := m.Reinsurance
	p := process{law: m.Claims.law(), kept: 1 - r.Share, retention: math.Inf(1), mean: 1 - r.Share}
	if r.Retention > 0 {
		p.retention = r.Retention / m.Claims.Mean
		p.mean, _ = p.limited(p.retention)
	}
	p.premium = p.mean + m.Loading - r.Loading*(1-p.mean)
	return p
}

// limited is the law's, for what the office pays.
func (p process) limited(x float64) (mean, square float64) {
	if p.kept == 0 {
		return 0, 0
	}
	mean, square = p.law.limited(min(x, p.retention) / p.kept)
	return p.kept * mean, p.kept * p.kept * square
}

// margin is the expected profit for each claim. One that is only rounding is none.
func (p process) margin() float64 {
	const rounding = 1e-13
	if margin := p.premium - p.mean; math.Abs(margin) > rounding {
		return margin
	}
	return 0
}
