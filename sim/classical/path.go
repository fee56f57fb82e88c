package classical

import (
	"math"

	"ruinlab/sim/internal/random"
)

// The times of claims and their sizes have a stream each, so that a change of distribution leaves the times alone.
const timeStream, sizeStream = random.Lives, random.Lives + 1

// A walk is one path of the surplus, claim by claim. Its money is in mean claims, and its time in years.
type walk struct {
	process
	claimsAYear, initial float64

	times, sizes random.Source
	drawn        [32]float64
	used         int
	// next is the time of the claim to come.
	next, paid float64
	// ruinTime is NaN until there is one.
	ruinTime float64
	// observe, if set, is told the time and the surplus just before each claim and just after it.
	observe func(time, surplus float64)
}

func (m *Model) newWalk() *walk {
	return &walk{process: m.process(), claimsAYear: m.claimsAYear(), initial: m.assetsInClaims(m.InitialAssets)}
}

// assetsInClaims turns money per policy into the portfolio's, in mean claims.
func (m *Model) assetsInClaims(perPolicy float64) float64 {
	return perPolicy * float64(m.Size) / m.Claims.Mean
}

func (w *walk) begin(seed uint64, path int) {
	w.times, w.sizes = random.New(seed, path, timeStream), random.New(seed, path, sizeStream)
	w.used = len(w.drawn)
	w.next = w.times.Exponential() / w.claimsAYear
	w.paid = 0
	w.ruinTime = math.NaN()
}

// lossAt is the claims so far less the premiums, at a time before the next claim.
func (w *walk) lossAt(time float64) float64 { return w.paid - w.premium*w.claimsAYear*time }

func (w *walk) isRuined() bool { return !math.IsNaN(w.ruinTime) }

// year takes the walk to the end of one, counted from 1, and returns the greatest loss within it.
func (w *walk) year(number int) (greatest float64) {
	end, wait := float64(number), 1/w.claimsAYear
	greatest = math.Inf(-1)
	for w.next < end {
		if w.used == len(w.drawn) {
			w.law.draw(&w.sizes, w.drawn[:])
			w.used = 0
		}
		before := w.paid
		w.paid += min(w.kept*w.drawn[w.used], w.retention)
		w.used++
		loss := w.lossAt(w.next)
		greatest = max(greatest, loss)
		if loss > w.initial && !w.isRuined() {
			w.noteRuin(w.next, before)
		}
		if w.observe != nil {
			w.observe(w.next, w.initial-loss+w.paid-before)
			w.observe(w.next, w.initial-loss)
		}
		w.next += wait * w.times.Exponential()
	}
	loss := w.lossAt(end)
	if loss > w.initial && !w.isRuined() {
		w.noteRuin(end, w.paid)
	}
	return max(greatest, loss)
}

// noteRuin takes the time at which it is seen. Where a treaty costs more than the premium, the surplus may have drained away before that.
func (w *walk) noteRuin(seen, paidBefore float64) {
	w.ruinTime = seen
	if w.premium < 0 {
		w.ruinTime = min(seen, (paidBefore-w.initial)/(w.premium*w.claimsAYear))
	}
}
