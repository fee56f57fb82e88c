package economy

import (
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Wilkie is the parameters of Wilkie's annual cascade, under his names. *Wilkie is a Source.
type Wilkie struct {
	QMU, QA, QSD             float64 // inflation
	WW1, WW2, WMU, WSD       float64 // wages
	YW, YA, YMU, YSD         float64 // dividend yield
	DW, DD, DMU, DY, DB, DSD float64 // dividend growth
	CW, CD, CMU, CA, CY, CSD float64 // consols yield
	RMU, RA, RBC, RSD        float64 // real yield on index-linked bonds
}

// Wilkie1995 returns the paper's parameters for the United Kingdom.
func Wilkie1995() Wilkie {
	return Wilkie{
		QMU: 0.047, QA: 0.58, QSD: 0.0425,
		WW1: 0.69, WW2: 0.31, WMU: 0.016, WSD: 0.0244,
		YW: 1.8, YA: 0.55, YMU: 0.0375, YSD: 0.155,
		DW: 0.58, DD: 0.13, DMU: 0.016, DY: -0.175, DB: 0.57, DSD: 0.07,
		CW: 1, CD: 0.045, CMU: 0.0305, CA: 0.9, CY: 0.34, CSD: 0.185,
		RMU: 0.04, RA: 0.55, RBC: 0.22, RSD: 0.05,
	}
}

// Inflation says where the shocks to premiums, benefits and expenses come from.
type Inflation string

// The sources of inflation.
const (
	// Independent gives each escalation series its own shocks.
	Independent Inflation = "independent"
	// Linked makes each the economy's own inflation, shifted to its mean.
	Linked Inflation = "linked"
)

// Param declares the choice of inflation.
func (i *Inflation) Param() param.Param {
	return param.Choice("economy.inflation", "Inflation", i, Independent, Linked).
		Says("Linked inflation moves assets and outgo together; independent inflation is hedged by nothing.")
}

func coefficient(name, label string, field *float64, low, high, step float64) param.Param {
	return param.Number("economy.wilkie."+name, label, field).In(sim.Plain, low, high, step).
		Says("A parameter of Wilkie's economic model; docs/economy.md gives its equation.")
}

// Params declares the parameters of inflation and equities.
func (w *Wilkie) Params() []param.Param {
	return []param.Param{
		coefficient("qmu", "Inflation: mean", &w.QMU, -0.02, 0.15, 0.005),
		coefficient("qa", "Inflation: persistence", &w.QA, 0, 0.9, 0.02),
		coefficient("qsd", "Inflation: shock", &w.QSD, 0, 0.1, 0.0025),
		coefficient("yw", "Dividend yield: inflation effect", &w.YW, 0, 3, 0.1),
		coefficient("ya", "Dividend yield: persistence", &w.YA, 0, 0.95, 0.05),
		coefficient("ymu", "Dividend yield: mean", &w.YMU, 0.005, 0.1, 0.0025),
		coefficient("ysd", "Dividend yield: shock", &w.YSD, 0, 0.4, 0.005),
		coefficient("dw", "Dividends: weight of past inflation", &w.DW, 0, 1, 0.02),
		coefficient("dd", "Dividends: inflation smoothing", &w.DD, 0, 1, 0.01),
		coefficient("dmu", "Dividends: real growth", &w.DMU, -0.05, 0.08, 0.002),
		coefficient("dy", "Dividends: yield effect", &w.DY, -0.5, 0.5, 0.025),
		coefficient("db", "Dividends: carry-over of shock", &w.DB, 0, 1, 0.01),
		coefficient("dsd", "Dividends: shock", &w.DSD, 0, 0.2, 0.005),
		coefficient("csd", "Bond yields: shock", &w.CSD, 0, 0.4, 0.005),
	}
}

// GiltParams declares the further parameters of gilts and wages.
func (w *Wilkie) GiltParams() []param.Param {
	return []param.Param{
		coefficient("cw", "Consols: inflation effect", &w.CW, 0, 1.5, 0.05),
		coefficient("cd", "Consols: inflation smoothing", &w.CD, 0, 0.5, 0.005),
		coefficient("cmu", "Consols: real yield", &w.CMU, 0.005, 0.1, 0.0025),
		coefficient("ca", "Consols: persistence", &w.CA, 0, 0.95, 0.05),
		coefficient("cy", "Consols: dividend yield effect", &w.CY, 0, 1, 0.02),
		coefficient("ww1", "Wages: this year's inflation", &w.WW1, 0, 1, 0.01),
		coefficient("ww2", "Wages: last year's inflation", &w.WW2, 0, 1, 0.01),
		coefficient("wmu", "Wages: real growth", &w.WMU, -0.03, 0.06, 0.002),
		coefficient("wsd", "Wages: shock", &w.WSD, 0, 0.08, 0.002),
	}
}

// IndexLinkedParams declares the further parameters of index-linked bonds.
func (w *Wilkie) IndexLinkedParams() []param.Param {
	return []param.Param{
		coefficient("rmu", "Real yield: mean", &w.RMU, 0.005, 0.1, 0.0025),
		coefficient("ra", "Real yield: persistence", &w.RA, 0, 0.95, 0.05),
		coefficient("rbc", "Real yield: consols effect", &w.RBC, 0, 1, 0.02),
		coefficient("rsd", "Real yield: shock", &w.RSD, 0, 0.2, 0.005),
	}
}
