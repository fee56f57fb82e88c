// Package economy supplies the models with futures of returns and inflation.
// A model asks a Source for them: a Table of scenarios or, usually, the model of A. D. Wilkie,
// "More on a stochastic asset model for actuarial use" (1995).
//
// "Apere 1.3A" and the like are the sections of Appendix 1 that restate its equations in
// P. O. Apere, "Modelling life insurance new business risk" (City University, 2005).
package economy

// A Source draws futures of the economy. It is called from several goroutines at once.
type Source interface {
	// Draw fills each series that the path has room for. The same seed and number give the same future.
	Draw(seed uint64, number int, path *Path)
}

// A Path is one future of the economy. Index t of a series is the year from t to t+1.
type Path struct {
	// Equities is what 1 invested grows to in each year, and its length is the path's.
	Equities []float64
	// These are as long as Equities, or empty if they are not wanted.
	Gilts, IndexLinked []float64
	// RealWages is each year's rise in wages over prices, as a share.
	RealWages []float64

	// Prices escalates premiums and benefits.
	Prices, Expenses Index
	// Escalation says where the shocks to the two indices come from.
	Escalation Inflation

	// These are Wilkie's working memory, kept here so that a draw allocates nothing.
	inflation, shocks, spare []float64
}

// An Index is a level that rises with inflation.
type Index struct {
	MeanForce float64
	// Levels[0] is given, and a Source fills in the rest, one for each year at most. It is empty if it is not wanted.
	Levels []float64
}

func (p *Path) makeRoom() {
	years := len(p.Equities)
	if len(p.inflation) != years {
		p.inflation = make([]float64, years)
		p.shocks = make([]float64, shocksPerYear*years)
		p.spare = make([]float64, years)
	}
}
