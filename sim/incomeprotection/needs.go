package incomeprotection

import (
	"cmp"

	"ruinlab/sim/incomeprotection/internal/replay"
	"ruinlab/sim/internal/search"
	"ruinlab/sim/internal/stats"
)

// newNeeds lays out the amounts at which each path will be tried, unless its margin is linear along the line.
func (r *run) newNeeds(paths int, along replay.Line) replay.Needs {
	const pilotPaths = 48
	if r.rules.IsLinear() || !along.VariesPremium && !r.rules.Responds() {
		return replay.Needs{Needs: search.NewNeeds(paths, nil), Along: along}
	}
	method, origin := along.Method(&r.rules, r.premiumScale(), r.annuity())
	pilot := make([]float64, min(pilotPaths, r.paths))
	r.eachPath(len(pilot), func(w *replay.Worker) {
		pilot[w.Number] = method.From(origin, func(amount float64) float64 { return w.Margin(along, amount) })
	})
	return replay.Needs{Needs: search.NewNeeds(paths, search.Over(method, pilot, r.premiumScale()/10)), Along: along}
}

// amountFor is the amount that ruins a share of the first paths.
func (r *run) amountFor(n replay.Needs, paths int, share float64) stats.Estimate {
	return n.AmountFor(paths, share, func(amount float64, isRuined []bool) {
		r.eachPath(paths, func(w *replay.Worker) { isRuined[w.Number] = w.Margin(n.Along, amount) < 0 })
	})
}

// premiumScale is the size of a likely premium.
func (r *run) premiumScale() float64 {
	const least = 1e-3
	return max(r.fair, least)
}

// annuity is roughly what a premium of 1 is worth.
func (r *run) annuity() float64 { return cmp.Or(r.lives.Entries[0].Premiums, 1) }
