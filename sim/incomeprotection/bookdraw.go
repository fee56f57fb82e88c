package incomeprotection

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/random"
)

// A bookSampler draws a whole book for one worker.
type bookSampler struct {
	years []inforce.Year
	life  inforce.Life
}

// drawBook leaves one path of the pool that joins at time t in sum.
func (s *pathSampler) drawBook(pool *inforce.Pool, t int, markets []market) {
	clear(s.book.years)
	source, _ := s.sources(0, t)
	pool.AddPath(s.book.years, s.number, s.logs, source, &s.book.life, s.isCancelled)
	s.whole.toFlows(s.book.years, markets, s.sum)
}

// expectBook leaves a pool's mean in sum.
func (s *pathSampler) expectBook(pool *inforce.Pool, logs sickness.Pair, markets []market) {
	clear(s.book.years)
	pool.AddMean(s.book.years, logs)
	s.whole.toFlows(s.book.years, markets, s.sum)
}

// someLives draws the stories of lives spread evenly through today's policies.
func (b *wholeBook) someLives(wanted int, source random.Source) (lives []sim.Life) {
	gap := max(b.size/float64(wanted), 1)
	passed := gap / 2
	for i := range b.rows[:b.today] {
		row := &b.rows[i]
		for passed += row.Count; passed >= gap && len(lives) < wanted; passed -= gap {
			story := row.Tell(&source)
			age := float64(row.Age)
			life := sim.Life{From: age, To: age + story.Exit, Exit: sim.Expired}
			if story.Died {
				life.Exit = sim.Died
			} else if story.Exit < float64(row.Years()) {
				life.Exit = sim.Lapsed
			}
			for _, s := range story.Spells {
				spell := sim.Sickness{From: age + max(s.From, 0), ClaimFrom: age + max(s.ClaimFrom, 0), To: age + s.To}
				life.Sicknesses = append(life.Sicknesses, spell)
			}
			lives = append(lives, life)
		}
	}
	return lives
}

// toFlows gives the years per initial policy. Level money is divided by the index that will multiply it.
func (b *wholeBook) toFlows(years []inforce.Year, markets []market, out []totalFlows) {
	per := 1 / b.size
	for t := range years {
		y := &years[t]
		now, next := 1/float64(markets[t].prices), 1/float64(markets[t+1].prices)
		both := func(entry int, level float64) float64 { return per * (y[entry] + level*y[inforce.Level+entry]) }
		out[t] = totalFlows{
			flows: flows[float64]{
				premiums: both(inforce.Premiums, now), benefits: both(inforce.Benefits, now), expenses: per * y[inforce.Expenses],
				futurePremiums: both(inforce.FuturePremiums, next), futureBenefits: both(inforce.FutureBenefits, next),
				futureExpenses: per * y[inforce.FutureExpenses], claimants: per * y[inforce.Claimants],
			},
			sicknessBenefits: per * y[inforce.SicknessBenefits],
		}
	}
}

// A bookIntake is the cash of all who apply at one time, as drawn and as expected.
type bookIntake struct{ drawn, mean statement }

// admitToBook takes whole lives, with their share of the applicants' mean and the square root of that share of their luck.
func (e *entrants) admitToBook(t int, fraction float64) entry {
	applying := e.whole.applying[t]
	share := math.Floor(fraction*applying) / max(applying, 1)
	if share == 0 {
		return entry{}
	}
	pool, intake := e.whole.applicants[t], &e.intakes[t]
	if e.mean != nil {
		e.expectBook(pool, e.meanLogs, e.markets)
		e.scratch.empty()
		e.scratch.extend(e.sum, e.markets)
		e.admitted.add(t, share, &e.scratch.statement, t, e.years-t)
		return e.entry[t].times(share)
	}
	if len(intake.drawn.cash) == 0 {
		e.drawBook(pool, t, e.markets)
		intake.drawn.extend(e.sum, e.markets)
		e.expectBook(pool, e.logs, e.markets)
		intake.mean.extend(e.sum, e.markets)
	}
	e.admitted.add(t, math.Sqrt(share), &intake.drawn, t, e.years-t)
	e.admitted.add(t, share-math.Sqrt(share), &intake.mean, t, e.years-t)
	return e.entry[t].times(share)
}

func (e entry) times(share float64) entry {
	return entry{share * e.expense, share * e.premiums, share * e.benefits, share * e.expenses}
}
