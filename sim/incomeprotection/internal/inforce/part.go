package inforce

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
)

// A part is some of a pool's lives, with their expected years. The grid holds those at other multipliers of sickness and recovery.
type part struct {
	lots []lot
	mean Sums
	grid *sickness.Grid
}

type lot struct {
	*Row
	lives float64
}

func (p *part) add(r *Row, lives float64) {
	p.lots = append(p.lots, lot{r, lives})
	r.addExpected(p.mean, lives, r.mean)
}

// SolveGrids readies the pool for paths whose multipliers are lognormal, with these standard deviations of their logarithms.
func (p *Pool) SolveGrids(runner batch.Runner, spread sickness.Pair) error {
	if err := p.whole.solveGrid(runner, spread); err != nil {
		return err
	}
	return p.pooled.solveGrid(runner, spread)
}

func (p *part) solveGrid(runner batch.Runner, spread sickness.Pair) (err error) {
	p.grid, err = sickness.NewGrid(runner, spread, func(_ int, further sickness.Pair) (_ []float64, err error) {
		sum := p.mean.empty()
		var mean []expectedYear
		for i := 0; i < len(p.lots) && err == nil && !runner.Cancelled(); i++ {
			l := p.lots[i]
			if i == 0 || l.Cover != p.lots[i-1].Cover {
				mean, err = l.expect(l.Start, further)
			}
			l.addExpected(sum, l.lives, mean)
		}
		return append(flat(sum.Years), sum.Counts...), err
	})
	return err
}

// addMean adds it at the logarithms of some multipliers.
func (p *part) addMean(sum Sums, logs sickness.Pair) {
	if logs == (sickness.Pair{}) {
		sum.add(p.mean)
		return
	}
	point := p.grid.At(logs)
	point.Add(flat(sum.Years), 0)
	point.Add(sum.Counts, len(sum.Years)*entries)
}
