// Package cascade generates paths of Wilkie's economy. Its one- and two-letter
// names are the paper's; docs/economy.md sets out the equations.
package cascade

import (
	"ruinlab/sim/economy"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

const (
	lowestConsolsYield = 0.005
	// Each year draws the same shocks whichever bond is wanted, so that the
	// models see one economy.
	shocksPerYear = 5
)

// A Path is one future of the economy. Index t is the year from t to t+1.
type Path struct {
	wilkie economy.Wilkie
	seed   uint64
	number int
	shocks []float64
	spare  []float64

	// Inflation is the force of inflation.
	Inflation []float64
	// Equities is what 1 invested grows to in the year.
	Equities []float64
}

// NewPath returns room for paths of the given length.
func NewPath(wilkie economy.Wilkie, years int) *Path {
	return &Path{
		wilkie: wilkie, shocks: make([]float64, shocksPerYear*years), spare: make([]float64, years),
		Inflation: make([]float64, years), Equities: make([]float64, years),
	}
}

// Draw generates inflation and equities for a path, from the neutral start.
func (p *Path) Draw(seed uint64, number int) {
	p.seed, p.number = seed, number
	source := random.New(seed, number, random.Markets)
	source.Normals(p.shocks)

	w := &p.wilkie
	i, dm := w.QMU, w.QMU
	var yn, ye, de float64
	yield := w.YMU * fast.Exp(w.YW*i)
	for t := range p.Inflation {
		z := p.shocks[shocksPerYear*t:][:shocksPerYear]
		i = w.QMU + w.QA*(i-w.QMU) + w.QSD*z[0]
		dm = w.DD*i + (1-w.DD)*dm
		k := w.DW*dm + (1-w.DW)*i + w.DMU + w.DY*ye + w.DB*de
		ye, de = w.YSD*z[1], w.DSD*z[2]
		yn = w.YA*yn + ye
		next := w.YMU * fast.Exp(w.YW*i+yn)
		p.Inflation[t], p.Equities[t] = i, fast.Exp(k+de)*yield*(1/next+1)
		yield = next
	}
}

// Gilts fills growth with what 1 in consols grows to in each year.
func (p *Path) Gilts(growth []float64) {
	w := &p.wilkie
	cm, cn := w.QMU, 0.0
	yield := max(lowestConsolsYield, w.CW*cm+w.CMU)
	for t, i := range p.Inflation {
		z := p.shocks[shocksPerYear*t:][:shocksPerYear]
		cm = w.CD*i + (1-w.CD)*cm
		cn = w.CA*cn + w.CY*w.YSD*z[1] + w.CSD*z[3]
		next := w.CW*cm + w.CMU*fast.Exp(cn)
		if next < lowestConsolsYield {
			next = lowestConsolsYield
		}
		growth[t], yield = yield*(1/next+1), next
	}
}

// IndexLinked fills growth with what 1 in index-linked bonds grows to in each year.
func (p *Path) IndexLinked(growth []float64) {
	w := &p.wilkie
	yield, rn := w.RMU, 0.0
	for t, i := range p.Inflation {
		z := p.shocks[shocksPerYear*t:][:shocksPerYear]
		rn = w.RA*rn + w.RBC*w.CSD*z[3] + w.RSD*z[4]
		next := w.RMU * fast.Exp(rn)
		growth[t], yield = fast.Exp(i)*yield*(1/next+1), next
	}
}

// RealWages fills growth with each year's rise in wages over prices.
func (p *Path) RealWages(growth []float64) {
	w, z := &p.wilkie, p.draw(random.Wages)
	last := w.QMU
	for t, i := range p.Inflation {
		growth[t] = fast.Exp((w.WW1-1)*i+w.WW2*last+w.WMU+w.WSD*z[t]) - 1
		last = i
	}
}

// Index fills index[1:] with an escalation index that has the given mean force
// and starts from index[0]. It has its own stream of shocks unless it is linked.
func (p *Path) Index(index []float64, meanForce float64, inflation economy.Inflation, stream random.Stream) {
	w, level := &p.wilkie, index[0]
	if inflation == economy.Linked {
		for t := range index[1:] {
			level *= fast.Exp(meanForce + p.Inflation[t] - w.QMU)
			index[t+1] = level
		}
		return
	}
	z, excess := p.draw(stream), 0.0
	for t := range index[1:] {
		excess = w.QA*excess + w.QSD*z[t]
		level *= fast.Exp(meanForce + excess)
		index[t+1] = level
	}
}

func (p *Path) draw(stream random.Stream) []float64 {
	source := random.New(p.seed, p.number, stream)
	source.Normals(p.spare)
	return p.spare
}
