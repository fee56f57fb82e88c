package sickness

import (
	"fmt"
	"math"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
)

func cover(byDuration bool, deferredWeeks, entryAge, term int) Cover {
	rates := Rates{ByDuration: byDuration, DeferredWeeks: deferredWeeks, Sickness: 1, Mortality: 1, Recovery: 1, SickMortality: 1}
	return Cover{rates, entryAge, term}
}

func moments(t *testing.T, c Cover) *Moments {
	t.Helper()
	m, err := NewMoments(batch.NewRunner(t.Context(), nil), c)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func total(years []Totals, entry int) (sum float64) {
	for _, year := range years {
		sum += year[entry]
	}
	return sum
}

func TestTheDurationBasisMeetsTheMarkovRatesWhereTheyWereFrozen(t *testing.T) {
	markov := cover(false, 4, 0, 0)
	duration := cover(true, 4, 0, 0)
	for _, age := range []float64{25, 40, 60} {
		simtest.Close(t, "recovery", duration.recovery(age, 0.326)/markov.recovery(age, 0.326), 1, 0.001)
		simtest.Close(t, "death", duration.sickDeath(age, 0.326)/markov.sickDeath(age, 0.326), 1, 0.003)
	}
}

func TestThinningBoundsHoldEverywhere(t *testing.T) {
	r := cover(true, 52, 0, 0)
	from := 0.0
	for _, b := range bands() {
		for z := from; z < min(b.until, 52); z += (min(b.until, 52) - from) / 997 {
			for age := 18.0; age+z <= 70; age += 1.3 {
				if r.recovery(age, z) > b.mostRecovery(age) || r.sickDeath(age, z) > b.mostDeath() {
					t.Fatalf("a bound fails at age %g, duration %g", age, z)
				}
			}
		}
		from = b.until
	}
	for year := 18; year < oldestAge; year++ {
		for place := 0.0; place < rungs; place += 0.07 {
			rung, z := ladders()[year].at(place)
			for _, age := range []float64{float64(year), float64(year) + 0.5, float64(year) + 1} {
				share := r.recovery(age, z) * float64(rung.wait)
				isSure := z*calendarWeeks >= float64(r.DeferredWeeks) || share >= float64(rung.sure)
				if share+spareRate*float64(rung.wait) > 1+1e-6 || !isSure {
					t.Fatalf("a rung fails at age %g, duration %g", age, z)
				}
			}
		}
	}
	const term = 52
	for i, cell := range NewExact(cover(false, 13, 18, term)).cells[:term*cellsPerYear] {
		for within := 0.0; within < 1; within += 0.1 {
			age := 18 + (float64(i)+within)/cellsPerYear
			rate := fallingSick(age)
			if rate < cell.sicknessLow || rate > cell.sicknessHigh || healthyDeath(age) > cell.deathHigh {
				t.Fatalf("a bound fails at age %g", age)
			}
		}
	}
}

// timeClaiming solves the same equations by brute force: cohorts by day and
// hour of onset, stepped with the plain rates and nothing tabulated.
func timeClaiming(c Cover, stepsPerWeek int) (claiming float64) {
	step := week / float64(stepsPerWeek)
	healthy := 1.0
	var sick []float64
	for n := range c.Term * weeksPerYear * stepsPerWeek {
		now := float64(c.EntryAge) + float64(n)*step
		recovered := 0.0
		for i := range sick {
			age := n - i
			onset := now - (float64(age)-0.5)*step
			z := float64(age) * step
			recovery := c.recovery(onset, z)
			death := c.sickDeath(onset, z)
			left := sick[i] * -math.Expm1(-(recovery+death)*step)
			past := age - c.DeferredWeeks*stepsPerWeek
			if past >= 0 {
				claiming += (sick[i] - left/2) * step * min(float64(past)+0.5, 1)
			}
			sick[i] -= left
			recovered += left * recovery / (recovery + death)
		}
		middle := now + step/2
		onsets := healthy * fallingSick(middle) * step
		early := -math.Expm1(-c.recovery(middle, step/4) * step / 2)
		sick = append(sick, onsets*(1-early))
		healthy += recovered - onsets*(1-early) - healthy*healthyDeath(middle)*step
	}
	return claiming
}

func TestExpectedTimeClaimingAgreesWithABruteForceSolution(t *testing.T) {
	covers := []Cover{
		cover(false, 13, 50, 1),
		cover(true, 1, 40, 1), cover(true, 4, 55, 1), cover(true, 13, 30, 1), cover(true, 26, 60, 1), cover(true, 52, 45, 2),
	}
	for _, c := range covers[:max(effort.Trials(len(covers)), 2)] {
		want := timeClaiming(c, 48/c.Term)
		// The brute-force steps are the coarser side of the comparison.
		simtest.Close(t, fmt.Sprint(c), total(moments(t, c).Mean, Claiming), want, 0.005*want)
	}
}

func TestMomentsAgreeWithLivesFollowedExactly(t *testing.T) {
	lapsing := cover(false, 26, 45, 20)
	lapsing.Lapse = 0.1
	lapsing.Recovery = 0.5
	onLadders, offLadders := cover(true, 13, 50, 10), cover(true, 13, 50, 10)
	onLadders.Lapse, onLadders.Recovery = 0.3, 0.8
	offLadders.SickMortality, offLadders.Recovery = 3, 0.5
	for _, c := range []Cover{cover(false, 13, 30, 35), lapsing, cover(true, 4, 45, 20), cover(true, 52, 55, 10), onLadders, offLadders} {
		m := moments(t, c)
		exact := NewExact(c)
		tally := NewTally(c.Term)
		lives := simtest.Paths(150_000)
		years := make([]Totals, c.Term)
		source := random.New(1, 0, random.Lives)
		var real, normal [entries][]float64
		for range lives {
			tally.Reset()
			exact.Follow(1, &source, tally)
			tally.Totals(years)
			for entry := range real {
				real[entry] = append(real[entry], total(years, entry))
			}
			shocks := (&random.Shocks{Seed: source.Uint64()}).Stream(random.Lives)
			m.Noise(&shocks, years)
			for entry := range normal {
				normal[entry] = append(normal[entry], total(years, entry))
			}
		}
		for entry := range real {
			mean := stats.Mean(real[entry])
			variance := stats.Variance(real[entry])
			noise := stats.Variance(normal[entry])
			simtest.Near(t, fmt.Sprint(c, " mean of entry ", entry), mean.Value, mean.SE(), total(m.Mean, entry), 0)
			simtest.Near(t, fmt.Sprint(c, " variance of entry ", entry), noise.Value, noise.SE(), variance.Value, variance.SE())
		}
	}
}

func TestInterpolatedMeansFollowTheMultipliers(t *testing.T) {
	c := cover(false, 13, 40, 25)
	u, err := NewUncertain(batch.NewRunner(t.Context(), nil), c, Pair{0.2, 0.2}, moments(t, c))
	if err != nil {
		t.Fatal(err)
	}
	mean := make([]Totals, c.Term)
	moved := c
	moved.Sickness = math.Exp(0.25)
	moved.Recovery = math.Exp(-0.55)
	u.At(Pair{0.25, -0.55}, mean)
	want := total(moments(t, moved).Mean, Claiming)
	// This far out, the multipliers have more than trebled the time claiming.
	simtest.Close(t, "time claiming", total(mean, Claiming), want, 0.005*want)
}

func BenchmarkExactLife(b *testing.B) {
	exact := NewExact(cover(false, 13, 30, 35))
	tally := NewTally(35)
	source := random.New(1, 0, random.Lives)
	const lives = 1000
	for b.Loop() {
		exact.Follow(lives, &source, tally)
	}
	years := make([]Totals, 35)
	tally.Totals(years)
	b.ReportMetric(float64(tally.Lives())/b.Elapsed().Seconds(), "lives/s")
	b.ReportMetric(total(years, Claiming)/float64(tally.Lives()), "years-claiming")
}
