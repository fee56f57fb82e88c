package incomeprotection

import (
	"fmt"
	"math"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/simtest"
)

// reserveAlone is the reserve of one policy that starts some years from today, from a run of it alone with no floor.
func reserveAlone(t *testing.T, m *Model, p Policy, years int, premium float64) float64 {
	t.Helper()
	alone := *m
	alone.Reserves.Floor = false
	p.Elapsed += years
	p.Premium *= premium
	alone.Policies = []Policy{p}
	r, err := alone.newRun(batch.NewRunner(t.Context(), nil), sim.Options{Paths: 2})
	if err != nil {
		t.Fatal(err)
	}
	_, reserve := r.today(r.charged)
	return reserve
}

// With no sickness, death or lapse by the first year end, a path's lives are known, and each can be valued by itself.
func TestTheFloorIsThatOfEachLifeByItselfAtAnyPremium(t *testing.T) {
	m := onTables()
	m.Economy.Escalation = 0
	m.Economy.ExpenseInflation = 0
	m.Policies = madeUpBook(150, 0)
	m.Reserves.Floor = true
	m.Engine = Exact
	m.Lives.Mortality = 0
	m.Own.Lapse = RateTable{"lapses", []RateRow{{Year: 1}}}
	r, err := m.newRun(batch.NewRunner(t.Context(), nil), sim.Options{Paths: 2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := r.workers.Of(0)
	for w.Load(0); w.Path.Years[0].Benefits > 0; {
		w.Load(w.Number + 1)
	}
	for _, multiple := range []float64{1.2, 1.6, 2.2} {
		_, books := w.Fund.Project(w.Path, multiple*r.charged, 0)
		for year, tolerance := range []float64{1e-5, 3e-4} {
			var floored, plain float64
			for _, p := range m.Policies {
				reserve := reserveAlone(t, m, p, year, multiple)
				floored += max(reserve, 0) / 150
				plain += reserve / 150
			}
			premiums := multiple * r.charged * r.lives.Entries[0].Premiums
			simtest.Close(t, fmt.Sprintf("the reserve in year %d at %g premiums", year, multiple), books[year].Reserve, floored, tolerance*premiums)
			if floored-plain < 0.01*premiums || floored == 0 {
				t.Errorf("at %g premiums the floor moves the reserve only from %g to %g", multiple, plain, floored)
			}
		}
	}
}

// One life's total is its own reserve, whatever its state, its reviews and the inflation that it meets.
func TestOneLifesFlooredReserveIsItsOwnOrZero(t *testing.T) {
	for name, change := range map[string]func(*Model){
		"a block": func(*Model) {}, "in force": func(m *Model) { m.Elapsed = 2 }, "level": func(m *Model) { m.Level = true },
	} {
		m := Default()
		m.Size = 1
		m.Loading = 0.6
		m.Lives.Sickness = 3
		m.Economy.Kind = Full
		m.Review = Review{Years: 2, Cap: 0.2, Basis: OnExperience}
		m.Reserves.Floor = true
		change(m)
		r, err := m.newRun(batch.NewRunner(t.Context(), nil), sim.Options{Paths: 2, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		w := r.workers.Of(0)
		sickAndFloored := 0
		for number := range 200 {
			w.Load(number)
			_, books := w.Fund.Project(w.Path, r.charged, 0)
			for year := range w.Path.Years {
				cash := flow.Escalate(&w.Path.Years[year], w.Path.Indices[year], w.Path.Indices[year+1])
				own := cash.FutureOutgo - r.charged*cash.FuturePremiums
				simtest.Close(t, name, books[year+1].Reserve, max(own, 0), 1e-5*math.Abs(cash.FutureOutgo))
				if own < 0 && books[year+1].Claimants > 0 {
					sickAndFloored++
				}
			}
		}
		if sickAndFloored == 0 {
			t.Errorf("%s: no claimant's reserve was negative", name)
		}
	}
}

func TestABookAndItsBlocksNeedTheSamePremiumUnderAFloor(t *testing.T) {
	for _, strategy := range []NewBusinessStrategy{Closed, SolvencyLed} {
		blocks := Default()
		blocks.EntryAge = 45
		blocks.Reserves.Floor = true
		blocks.Risk.Test = AgainstReserves
		blocks.Lives.SicknessRisk = 0.05
		blocks.NewBusiness.Strategy = strategy
		blocks.NewBusiness.Years = 2
		book := asBook(blocks)
		first, second := simtest.Run(t, blocks, 1500), simtest.Run(t, book, 1500)
		for _, key := range []string{"break_even_premium", "risk_loading", "capital_amount"} {
			want, got := simtest.Measure(t, first, key), simtest.Measure(t, second, key)
			simtest.Near(t, string(strategy)+": "+key, got.Value, got.SE, want.Value, want.SE)
		}
	}
}

// asBook writes a model's block as so many rows that it is a book.
func asBook(m *Model) *Model {
	const rows = 20
	book := *m
	for range rows {
		book.Policies = append(book.Policies, Policy{Count: float64(m.Size) / rows, EntryAge: m.EntryAge, Benefit: m.Benefit})
	}
	return &book
}
