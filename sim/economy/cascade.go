package economy

import (
	"math"

	"ruinlab/sim/internal/fast"
	"ruinlab/sim/internal/random"
)

// This file is Wilkie's cascade. Its one- and two-letter names are the paper's,
// and docs/economy.md sets out the equations.

const (
	lowestConsolsYield = 0.005
	// Each year draws the same shocks whichever bond is wanted, so that the
	// models see one economy.
	shocksPerYear = 5
)

// The places of a year's standard normal shocks.
const (
	qz = iota // inflation
	yz        // dividend yield
	dz        // dividend growth
	cz        // consols yield
	rz        // real yield
)

func (p *Path) shocksIn(t int) *[shocksPerYear]float64 {
	return (*[shocksPerYear]float64)(p.shocks[shocksPerYear*t:])
}

// Draw generates a path from the neutral start (Apere 1.3F).
func (w *Wilkie) Draw(seed uint64, number int, path *Path) {
	w.DrawFrom(&random.Shocks{Seed: seed, Path: number}, path)
}

// DrawFrom is Draw for this module's models, which may aim the shocks.
func (w *Wilkie) DrawFrom(shocks *random.Shocks, path *Path) {
	if shocks == nil || path == nil {
		return
	}
	path.makeRoom()
	normals := func(stream random.Stream, into []float64) []float64 {
		source := shocks.Stream(stream)
		source.Fill(into)
		return into
	}
	normals(random.Markets, path.shocks)
	w.inflationAndEquities(path)
	if len(path.Gilts) > 0 {
		w.gilts(path)
	}
	if len(path.IndexLinked) > 0 {
		w.indexLinked(path)
	}
	if len(path.RealWages) > 0 {
		w.realWages(path, normals(random.Wages, path.spare))
	}
	escalate := func(index *Index, stream random.Stream) {
		switch {
		case len(index.Levels) == 0:
		case path.Escalation == Linked:
			w.linkedIndex(index, path.inflation)
		default:
			w.independentIndex(index, normals(stream, path.spare))
		}
	}
	escalate(&path.Prices, random.Prices)
	escalate(&path.Expenses, random.Expenses)
}

// inflationAndEquities follows inflation I, the dividend yield Y and dividend growth K (Apere 1.3A, 1.3C and 1.3D).
func (w *Wilkie) inflationAndEquities(p *Path) {
	i := w.QMU
	dm := w.QMU
	var yn, ye, de float64
	growth, yields := p.Equities[:len(p.inflation)], p.spare[:len(p.inflation)]
	for t := range p.inflation {
		z := p.shocksIn(t)
		i = w.QMU + w.QA*(i-w.QMU) + w.QSD*z[qz]
		dm = w.DD*i + (1-w.DD)*dm
		k := w.DW*dm + (1-w.DW)*i + w.DMU + w.DY*ye + w.DB*de
		ye = w.YSD * z[yz]
		de = w.DSD * z[dz]
		yn = w.YA*yn + ye
		p.inflation[t] = i
		growth[t] = k + de
		yields[t] = w.YW*i + yn
	}
	fast.Exps(growth)
	fast.Exps(yields)
	earn(growth, yields, w.YMU, w.YMU*fast.Exp(w.YW*w.QMU))
}

// earn turns each year's growth in an asset's income into its total return. The yields are multiples of a usual one.
func earn(growth, yields []float64, usual, yield float64) {
	for t := range yields[:len(growth)] {
		next := usual * yields[t]
		growth[t] *= yield * (1/next + 1)
		yield = next
	}
}

// gilts follows the consols yield C (Apere 1.3E), with a floor that is not in the equation.
func (w *Wilkie) gilts(p *Path) {
	realYields := p.spare[:len(p.inflation)]
	cn := 0.0
	for t := range realYields {
		z := p.shocksIn(t)
		cn = w.CA*cn + w.CY*w.YSD*z[yz] + w.CSD*z[cz]
		realYields[t] = cn
	}
	fast.Exps(realYields)
	cm := w.QMU
	yield := max(lowestConsolsYield, w.CW*cm+w.CMU)
	returns := p.Gilts[:len(realYields)]
	for t, i := range p.inflation {
		cm = w.CD*i + (1-w.CD)*cm
		next := fast.Clamp(w.CW*cm+w.CMU*realYields[t], lowestConsolsYield, math.MaxFloat64)
		returns[t] = yield * (1/next + 1)
		yield = next
	}
}

// indexLinked follows the real yield R.
func (w *Wilkie) indexLinked(p *Path) {
	yields := p.spare
	rn := 0.0
	for t := range yields {
		z := p.shocksIn(t)
		rn = w.RA*rn + w.RBC*w.CSD*z[cz] + w.RSD*z[rz]
		yields[t] = rn
	}
	copy(p.IndexLinked, p.inflation)
	fast.Exps(p.IndexLinked)
	fast.Exps(yields)
	earn(p.IndexLinked, yields, w.RMU, w.RMU)
}

// realWages is exp(J - I) - 1, for the force of wage inflation J (Apere 1.3B).
func (w *Wilkie) realWages(p *Path, z []float64) {
	last := w.QMU
	for t, i := range p.inflation {
		p.RealWages[t] = fast.Exp((w.WW1-1)*i+w.WW2*last+w.WMU+w.WSD*z[t]) - 1
		last = i
	}
}

// linkedIndex follows the economy's own inflation, shifted to the index's mean.
func (w *Wilkie) linkedIndex(index *Index, inflation []float64) {
	level := index.Levels[0]
	for t := range index.Levels[1:] {
		level *= fast.Exp(index.MeanForce + inflation[t] - w.QMU)
		index.Levels[t+1] = level
	}
}

// independentIndex follows the equation of inflation with a mean and shocks of its own (Apere 1.3A).
func (w *Wilkie) independentIndex(index *Index, z []float64) {
	level := index.Levels[0]
	excess := 0.0
	for t := range index.Levels[1:] {
		excess = w.QA*excess + w.QSD*z[t]
		level *= fast.Exp(index.MeanForce + excess)
		index.Levels[t+1] = level
	}
}
