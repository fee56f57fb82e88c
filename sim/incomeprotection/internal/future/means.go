package future

import (
	"gonum.org/v1/gonum/floats"

	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/internal/batch"
)

// MeanReturns is all that the means of the first paths' returns depend on.
type MeanReturns struct {
	Economy      Economy
	Seed         uint64
	Paths, Years int
}

// Compute sums the chunks in order, so that the digits do not depend on the cores.
func (m MeanReturns) Compute(runner batch.Runner) ([]fund.Returns, error) {
	m.Economy.IsInflationRandom = false
	markets := batch.NewScratch(runner, func() *Markets { return NewMarkets(m.Economy, m.Years) })
	size := 2 * m.Years
	sums := make([]float64, (m.Paths/batch.Chunk+1)*size)
	err := runner.Chunks(m.Paths, func(worker, first, end int) {
		sum, path := sums[first/batch.Chunk*size:][:size], &markets.Of(worker).Path
		for number := first; number < end; number++ {
			m.Economy.Source.Draw(m.Seed, number, path)
			floats.Add(sum[:m.Years], path.Equities)
			floats.Add(sum[m.Years:], path.IndexLinked)
		}
	})
	for at := size; at < len(sums); at += size {
		floats.Add(sums[:size], sums[at:][:size])
	}
	means := make([]fund.Returns, m.Years)
	for t := range means {
		means[t] = m.Economy.returns(sums[t]/float64(m.Paths), sums[m.Years+t]/float64(m.Paths))
	}
	return means, err
}
