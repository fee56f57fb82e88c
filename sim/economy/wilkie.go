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

func coefficient(name, label string, field *float64) param.Param {
	return param.Number("economy.wilkie."+name, label, field)
}

// Params declares the parameters of inflation and equities.
func (w *Wilkie) Params() []param.Param {
	return []param.Param{
		coefficient("qmu", "Inflation: mean", &w.QMU).In(sim.Share, -0.02, 0.15, 0.005).
			Says("The long-run force of inflation in the markets. Dividends and bond returns rise with it."),
		coefficient("qa", "Inflation: persistence", &w.QA).In(sim.Share, 0, 0.9, 0.02).
			Says("How much of a year's excess inflation lasts into the next. The more, the longer the spells of high or low inflation."),
		coefficient("qsd", "Inflation: shock", &w.QSD).In(sim.Share, 0, 0.1, 0.0025).
			Says("The typical surprise in a year's inflation. It unsettles returns, and any prices and expenses that are random."),
		coefficient("yw", "Dividend yield: inflation effect", &w.YW).In(sim.Plain, 0, 3, 0.1).
			Says("How strongly inflation raises the dividend yield. The higher, the further share prices fall when inflation jumps."),
		coefficient("ya", "Dividend yield: persistence", &w.YA).In(sim.Share, 0, 0.95, 0.05).
			Says("How much of a year's excess dividend yield lasts into the next. The less, the sooner share prices bounce back."),
		coefficient("ymu", "Dividend yield: mean", &w.YMU).In(sim.Share, 0.005, 0.1, 0.0025).
			Says("The usual dividend yield when there is no inflation. More of it raises the return on equities."),
		coefficient("ysd", "Dividend yield: shock", &w.YSD).In(sim.Share, 0, 0.4, 0.005).
			Says("The typical surprise in the dividend yield, in proportion to it. It is the main source of swings in share prices."),
		coefficient("dw", "Dividends: weight of past inflation", &w.DW).In(sim.Share, 0, 1, 0.02).
			Says("The share of dividend growth that follows past inflation. The rest follows this year's."),
		coefficient("dd", "Dividends: inflation smoothing", &w.DD).In(sim.Share, 0, 1, 0.01).
			Says("The weight of this year's inflation in the average that dividends follow. The less, the slower they catch up."),
		coefficient("dmu", "Dividends: real growth", &w.DMU).In(sim.Share, -0.05, 0.08, 0.002).
			Says("How much faster than prices dividends grow in the long run. It adds to the return on equities."),
		coefficient("dy", "Dividends: yield effect", &w.DY).In(sim.Plain, -0.5, 0.5, 0.025).
			Says("How last year's surprise in the yield moves dividends. Below zero, a fall in share prices foretells lower dividends."),
		coefficient("db", "Dividends: carry-over of shock", &w.DB).In(sim.Share, 0, 1, 0.01).
			Says("How much of last year's surprise in dividend growth is repeated this year."),
		coefficient("dsd", "Dividends: shock", &w.DSD).In(sim.Share, 0, 0.2, 0.005).
			Says("The typical surprise in a year's dividend growth. Share prices move with it, and do not bounce back."),
		coefficient("csd", "Bond yields: shock", &w.CSD).In(sim.Share, 0, 0.4, 0.005).
			Says("The typical surprise in the real yield on consols, in proportion to it. It makes bond prices swing."),
	}
}

// GiltParams declares the further parameters of gilts and wages.
func (w *Wilkie) GiltParams() []param.Param {
	return []param.Param{
		coefficient("cw", "Consols: inflation effect", &w.CW).In(sim.Share, 0, 1.5, 0.05).
			Says("How much of expected inflation the yield on consols makes up for."),
		coefficient("cd", "Consols: inflation smoothing", &w.CD).In(sim.Share, 0, 0.5, 0.005).
			Says("The weight of this year's inflation in what bondholders expect. The more, the harder a jump in inflation hits gilts."),
		coefficient("cmu", "Consols: real yield", &w.CMU).In(sim.Share, 0.005, 0.1, 0.0025).
			Says("The usual yield on consols above expected inflation. More of it raises the return on gilts."),
		coefficient("ca", "Consols: persistence", &w.CA).In(sim.Share, 0, 0.95, 0.05).
			Says("How much of a year's excess real yield on consols lasts into the next."),
		coefficient("cy", "Consols: dividend yield effect", &w.CY).In(sim.Plain, 0, 1, 0.02).
			Says("How far a surprise in the dividend yield moves the yield on consols. The higher, the more gilts fall when equities do."),
		coefficient("ww1", "Wages: this year's inflation", &w.WW1).In(sim.Share, 0, 1, 0.01).
			Says("How much of this year's inflation passes into wages. Real wages drive demand and lapses."),
		coefficient("ww2", "Wages: last year's inflation", &w.WW2).In(sim.Share, 0, 1, 0.01).
			Says("How much of last year's inflation passes into wages. Real wages drive demand and lapses."),
		coefficient("wmu", "Wages: real growth", &w.WMU).In(sim.Share, -0.03, 0.06, 0.002).
			Says("The growth of wages beyond what they take from inflation. More of it lowers lapses, and demand.wages lets it move demand."),
		coefficient("wsd", "Wages: shock", &w.WSD).In(sim.Share, 0, 0.08, 0.002).
			Says("The typical surprise in a year's wage growth. It makes demand and lapses vary."),
	}
}

// IndexLinkedParams declares the further parameters of index-linked bonds.
func (w *Wilkie) IndexLinkedParams() []param.Param {
	return []param.Param{
		coefficient("rmu", "Real yield: mean", &w.RMU).In(sim.Share, 0.005, 0.1, 0.0025).
			Says("The usual yield on index-linked bonds above inflation. More of it raises their return."),
		coefficient("ra", "Real yield: persistence", &w.RA).In(sim.Share, 0, 0.95, 0.05).
			Says("How much of a year's excess yield on index-linked bonds lasts into the next."),
		coefficient("rbc", "Real yield: consols effect", &w.RBC).In(sim.Plain, 0, 1, 0.02).
			Says("How far a surprise in the yield on consols moves that on index-linked bonds."),
		coefficient("rsd", "Real yield: shock", &w.RSD).In(sim.Share, 0, 0.2, 0.005).
			Says("The typical surprise in the index-linked yield, in proportion to it. It makes the bonds' prices swing."),
	}
}
