package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"ruinlab/internal/root"
	"ruinlab/internal/want"
	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
	"ruinlab/sim/whatif"
)

// A Shock is the size of one stress key.
type Shock struct {
	Key  string
	Size float64
}

// A Stress is some shocks together, under a name.
type Stress struct {
	Name   string
	Shocks []Shock
}

// The sizes are those of the Solvency II standard formula, simplified, but for interest and claims today, which are our own.
var standardStresses = []Stress{
	{"Heavier sickness", []Shock{{stress.SicknessKey, 0.25}, {stress.RecoveryKey, -0.2}}},
	{"Higher mortality", []Shock{{stress.MortalityKey, 0.15}}},
	{"Lower mortality", []Shock{{stress.MortalityKey, -0.2}}},
	{"More lapses", []Shock{{stress.LapsesKey, 0.5}}},
	{"Fewer lapses", []Shock{{stress.LapsesKey, -0.5}}},
	{"Higher expenses", []Shock{{stress.ExpensesKey, 0.1}}},
	{"Equities fall", []Shock{{stress.EquitiesKey, -0.39}}},
	{"Interest rises", []Shock{{stress.InterestKey, 0.01}}},
	{"Interest falls", []Shock{{stress.InterestKey, -0.01}}},
	{"Mass lapse", []Shock{{stress.LapsesTodayKey, 0.4}}},
	{"Pandemic deaths", []Shock{{stress.DeathsTodayKey, 0.0015}}},
	{"Pandemic claims", []Shock{{stress.ClaimsTodayKey, 0.005}}},
}

const stressPrefix = "stress."

// StressOf returns the shocks that a scenario sets.
func StressOf(s *scenarios.Resolved) (shocks []Shock) {
	for i := 0; s != nil && i < len(s.Params); i++ {
		if p := s.Params[i]; strings.HasPrefix(p.Key, stressPrefix) && p.Get().Number != 0 {
			shocks = append(shocks, Shock{p.Key, p.Get().Number})
		}
	}
	return shocks
}

// Under returns a scenario with a multiple of some shocks in place of its own.
func Under(s *scenarios.Resolved, shocks []Shock, multiple float64) (*scenarios.Resolved, error) {
	if s == nil {
		return nil, errNoScenario
	}
	changed := s.Scenario
	for _, own := range StressOf(s) {
		changed = changed.Without(own.Key)
	}
	for _, shock := range shocks {
		p, err := s.Param(shock.Key)
		if err != nil {
			return nil, err
		}
		size := multiple * shock.Size
		if multiple != 1 {
			// Rounding must not take the greatest multiple out of range.
			size = min(max(size, p.Min), p.Max)
		}
		if changed, err = changed.With(shock.Key, param.NumberValue(size)); err != nil {
			return nil, err
		}
	}
	return changed.Resolve()
}

// Stresses are what each of several does to a scenario, on shared random numbers.
type Stresses struct {
	// Base is the scenario with no stress.
	Base Run
	// OwnFunds are those with no stress.
	OwnFunds sim.Measure
	Rows     []StressRow
	// WantsAllMeasures has the base run in full, for its amount at risk. Otherwise it has only today's balance sheet and ruin.
	WantsAllMeasures bool
}

// A StressRow is one stress and its figures, each of which is NaN until it is known.
type StressRow struct {
	Stress
	OwnFunds, Change, Ruin sim.Measure
	// BreaksAt is the multiple of the stress that takes own funds to zero. It stays NaN if none in range does.
	BreaksAt sim.Measure
}

// A sheeted model can draw up its balance sheet without simulating.
type sheeted interface {
	BalanceSheet(context.Context, sim.Options) (*sim.Result, error)
}

// HasStresses reports whether a scenario's model can be stressed.
func HasStresses(s *scenarios.Resolved) bool {
	if s == nil {
		return false
	}
	_, ok := s.Model.(sheeted)
	return ok
}

// NewStresses lays out some stresses or, given none, those of the standard set that mean something to the scenario.
// A stress that the scenario itself sets is left out of the base, and comes first.
func NewStresses(s *scenarios.Resolved, stresses []Stress) (*Stresses, error) {
	if !HasStresses(s) {
		return nil, sim.Invalid("", "there is no balance sheet to stress; use a scenario of a model that has one")
	}
	base, err := Under(s, nil, 1)
	if err != nil {
		return nil, err
	}
	if len(stresses) == 0 {
		stresses = slices.DeleteFunc(slices.Clone(standardStresses), func(x Stress) bool {
			p, isKnown := base.Find(x.Shocks[0].Key)
			_, refused := Under(base, x.Shocks, 1)
			return !isKnown || p.Idle != "" || refused != nil
		})
	}
	own := StressOf(s)
	if own != nil && !slices.ContainsFunc(stresses, func(x Stress) bool { return slices.Equal(x.Shocks, own) }) {
		stresses = append([]Stress{{"Your stress", own}}, stresses...)
	}
	unknown := sim.Measure{Value: math.NaN(), SE: math.NaN()}
	laidOut := &Stresses{Base: Run{Scenario: base}, OwnFunds: unknown}
	for _, x := range stresses {
		for _, shock := range x.Shocks {
			if !strings.HasPrefix(shock.Key, stressPrefix) {
				return nil, sim.Invalid(shock.Key, "a stress is made of the keys that start with %q; use compare for other changes", stressPrefix)
			}
		}
		if _, err := Under(base, x.Shocks, 1); err != nil {
			return nil, err
		}
		laidOut.Rows = append(laidOut.Rows, StressRow{Stress: x, OwnFunds: unknown, Change: unknown, Ruin: unknown, BreaksAt: unknown})
	}
	return laidOut, nil
}

// StressOwnFunds finds each stress's own funds, and then where each breaks them. That needs no simulation,
// unless the premium is the break-even one. It calls afterEach as figures come, if that is not nil.
func (r *Runner) StressOwnFunds(s *Stresses, afterEach func()) (err error) {
	if s == nil || s.Base.Scenario == nil {
		return errNotLaidOut
	}
	base, err := r.balanceSheet(s.Base.Scenario, nil, 1, nil)
	if err != nil {
		return err
	}
	s.Base.Result = withoutPaths(base)
	s.OwnFunds = s.Base.Measure("own_funds")
	err = r.eachRow(s, afterEach, func(row *StressRow) error {
		sheet, err := r.balanceSheet(s.Base.Scenario, row.Shocks, 1, base)
		row.OwnFunds = Run{Result: sheet}.Measure("own_funds")
		row.Change = whatif.Difference(s.OwnFunds, row.OwnFunds)
		return err
	})
	if err != nil {
		return err
	}
	return r.eachRow(s, afterEach, func(row *StressRow) (err error) {
		row.BreaksAt = s.breaksAt(row, func(multiple float64) sim.Measure {
			sheet, failure := r.balanceSheet(s.Base.Scenario, row.Shocks, multiple, base)
			err = cmp.Or(err, failure)
			return Run{Result: sheet}.Measure("own_funds")
		})
		return err
	})
}

// eachRow works on two rows at a time, since much of setting up a run is on one core. afterEach sees only finished rows.
func (r *Runner) eachRow(s *Stresses, afterEach func(), work func(*StressRow) error) error {
	const lanes = 2
	for first := 0; first < len(s.Rows); first += lanes {
		r.report(float64(first) / float64(len(s.Rows)))
		rows := s.Rows[first:min(first+lanes, len(s.Rows))]
		var group sync.WaitGroup
		var errs [lanes]error
		for i := range rows {
			group.Go(func() {
				defer func() {
					if fault := recover(); fault != nil {
						errs[i] = fmt.Errorf("internal error: %v", fault)
					}
				}()
				errs[i] = work(&rows[i])
			})
		}
		group.Wait()
		if err := cmp.Or(errs[:]...); err != nil {
			return err
		}
		if afterEach != nil {
			afterEach()
		}
	}
	return nil
}

func (r *Runner) balanceSheet(base *scenarios.Resolved, shocks []Shock, multiple float64, previous *sim.Result) (*sim.Result, error) {
	s, err := Under(base, shocks, multiple)
	if err != nil {
		return nil, err
	}
	options := s.Options()
	options.Gate = r.Gate
	options.Previous = cmp.Or(previous, r.Previous)
	return s.Model.(sheeted).BalanceSheet(r.Context, options)
}

// breaksAt is undefined where own funds are already gone, as there is then nothing to break.
func (s *Stresses) breaksAt(row *StressRow, ownFunds func(multiple float64) sim.Measure) sim.Measure {
	const tolerance, leastSlope = 1e-5, 1e-9
	found := sim.Measure{Quantity: sim.Quantity{Key: "breaks_at", Label: "Breaks at", Unit: sim.Multiple}, Value: math.NaN(), SE: math.NaN()}
	funds := s.OwnFunds.Value
	method := root.Method{Slope: max(-row.Change.Value, leastSlope*funds), Tolerance: tolerance * funds, High: math.Inf(1)}
	for _, shock := range row.Shocks {
		if p, _ := s.Base.Scenario.Param(shock.Key); shock.Size != 0 {
			method.High = min(method.High, max(p.Max/shock.Size, p.Min/shock.Size))
		}
	}
	if !(funds > 0) || math.IsInf(method.High, 1) {
		return found
	}
	last := row.OwnFunds
	multiple := method.From(1, func(multiple float64) float64 {
		if multiple != 1 {
			last = ownFunds(multiple)
		}
		return -last.Value
	})
	if multiple <= method.High {
		// Own funds fall by about their own amount over that multiple.
		found.Value, found.SE = multiple, last.SE*multiple/funds
	}
	return found
}

// StressRuin simulates the base and then each stress, calling afterEach as figures come, if that is not nil.
func (r *Runner) StressRuin(s *Stresses, afterEach func()) (err error) {
	if s == nil || s.Base.Scenario == nil {
		return errNotLaidOut
	}
	detail, sheet := want.Ruin, s.Base.Result
	if s.WantsAllMeasures {
		detail, sheet = want.Measures, nil
	}
	if s.Base, err = r.run(s.Base.Scenario, detail.In(s.Base.Scenario.Options())); err != nil {
		return err
	}
	if sheet != nil {
		isKnown := func(m sim.Measure) bool { return s.Base.Measure(m.Key).Key != "" }
		s.Base.Result.Measures = slices.Concat(s.Base.Result.Measures, slices.DeleteFunc(slices.Clone(sheet.Measures), isKnown))
	}
	return r.eachRow(s, afterEach, func(row *StressRow) error {
		stressed, err := Under(s.Base.Scenario, row.Shocks, 1)
		if err != nil {
			return err
		}
		own := *r
		run, err := own.run(stressed, want.Ruin.In(stressed.Options()))
		row.Ruin = run.Measure(Headline)
		return err
	})
}
