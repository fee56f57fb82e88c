package inforce

import (
	"errors"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
)

const (
	wholePart = iota
	pooledPart
)

// nodes hold the logarithms of a pool's two means on a grid of multipliers, as sickness.Uncertain does for one life.
type nodes struct {
	spread sickness.Pair
	logs   [3][3][2][]Year
}

// SolveGrid readies the pool for paths whose multipliers are lognormal, with these standard deviations of their logarithms.
func (p *Pool) SolveGrid(runner batch.Runner, spread sickness.Pair) error {
	p.nodes = &nodes{spread: spread}
	var errs [9]error
	err := runner.Each(len(errs), func(_, node int) {
		further, isNeeded := sickness.Node(spread, node/3, node%3)
		if isNeeded {
			logs := &p.nodes.logs[node/3][node%3]
			var wholeErr, pooledErr error
			logs[wholePart], wholeErr = logMean(runner, p.whole, len(p.wholeMean), further)
			logs[pooledPart], pooledErr = logMean(runner, p.pooled, len(p.wholeMean), further)
			errs[node] = errors.Join(wholeErr, pooledErr)
		}
	})
	return errors.Join(err, errors.Join(errs[:]...))
}

func logMean(runner batch.Runner, members []member, years int, further sickness.Pair) ([]Year, error) {
	sum := make([]Year, years)
	var cover *Cover
	var mean []expectedYear
	for _, m := range members {
		if m.Cover != cover && !runner.Cancelled() {
			var err error
			if mean, err = m.expect(m.Start, further); err != nil {
				return nil, err
			}
			cover = m.Cover
		}
		if m.Cover == cover {
			m.addExpected(sum, m.weight, mean)
		}
	}
	for t := range sum {
		for entry, total := range sum[t] {
			sum[t][entry] = sickness.Log(total)
		}
	}
	return sum, nil
}

// add adds a part's mean at the logarithms of some multipliers, which is the central one if there is no doubt.
func (n *nodes) add(sum []Year, logs sickness.Pair, central []Year, part int) {
	const lowestLog, highestLog = -600, 100
	if n == nil || logs == (sickness.Pair{}) {
		addYears(sum, 1, central)
		return
	}
	bySickness, byRecovery := sickness.NodeWeights(n.spread, logs)
	for t := range central {
		var year Year
		for i, a := range bySickness {
			for j, b := range byRecovery {
				if node := n.logs[i][j][part]; node != nil {
					for entry, x := range &node[t] {
						year[entry] += a * b * x
					}
				}
			}
		}
		for entry, x := range year {
			if central[t][entry] > 0 {
				sum[t][entry] += fast.Exp(fast.Clamp(x, lowestLog, highestLog))
			}
		}
	}
}
