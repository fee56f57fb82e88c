package inforce

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
)

// SolveGrids readies the pool for paths whose multipliers are lognormal, with these standard deviations of their logarithms.
func (p *Pool) SolveGrids(runner batch.Runner, spread sickness.Pair) (err error) {
	if p.wholeGrid, err = p.gridOf(runner, spread, p.whole); err == nil {
		p.pooledGrid, err = p.gridOf(runner, spread, p.pooled)
	}
	return err
}

func (p *Pool) gridOf(runner batch.Runner, spread sickness.Pair, members []member) (*sickness.Grid, error) {
	return sickness.NewGrid(runner, spread, func(_ int, further sickness.Pair) (figures []float64, err error) {
		sum := p.newSums()
		var mean []expectedYear
		for i := 0; i < len(members) && err == nil && !runner.Cancelled(); i++ {
			m := members[i]
			if i == 0 || m.Cover != members[i-1].Cover {
				mean, err = m.expect(m.Start, further)
			}
			m.addExpected(sum, m.weight, mean)
		}
		for t := range sum.Years {
			figures = append(figures, sum.Years[t][:]...)
		}
		return append(figures, sum.Counts...), err
	})
}

// addMean adds one at the logarithms of some multipliers.
func (s Sums) addMean(central Sums, grid *sickness.Grid, logs sickness.Pair) {
	if logs == (sickness.Pair{}) {
		s.add(central)
		return
	}
	point := grid.At(logs)
	for t := range s.Years {
		point.Add(s.Years[t][:], t*entries)
	}
	point.Add(s.Counts, len(s.Years)*entries)
}
