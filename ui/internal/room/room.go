// Package room deals a class one future each of the same small insurer, in one economy, and merges them into one insurer.
package room

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/economy"
	ip "ruinlab/sim/incomeprotection"
	"ruinlab/sim/strategy"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A smaller class has its empty seats filled. In a larger one than the most, some students share a future.
const fewestMembers, mostMembers = 20, 100

// Check refuses a scenario whose members' cash flows could not simply be averaged.
func Check(s *scenarios.Resolved) error {
	m, isIncome := s.Model.(*ip.Model)
	switch {
	case !isIncome:
		return sim.Invalid("", "the members of a room are income-protection portfolios; use a scenario of that model")
	case m.NewBusiness.Strategy != ip.Closed:
		return sim.Invalid("new_business.strategy", `members sell no new business; use "closed"`)
	case m.Investment.Strategy != strategy.Static:
		return sim.Invalid("investment.strategy", `members hold a fixed mix; use "static"`)
	case m.Review.Years > 0:
		return sim.Invalid("policy.review_years", "members have no reviews; use 0")
	case m.Premium.Rule == ip.BreakEven:
		return sim.Invalid("policy.premium", `members cannot know their economy in advance; use "fair" or an amount`)
	case m.Risk.Test == ip.AgainstReserves:
		return sim.Invalid("risk.test", `members are judged by their final assets; use "final"`)
	case m.Lives.SicknessRisk > 0 || m.Lives.RecoveryRisk > 0:
		return sim.Invalid("lives.sickness_risk", "members share their true rates; set this and lives.recovery_risk to 0")
	}
	return nil
}

// oneEconomy gives every path the first future of its source.
type oneEconomy struct{ source economy.Source }

func (e oneEconomy) Draw(seed uint64, _ int, path *economy.Path) { e.source.Draw(seed, 0, path) }

// A Deal is a run in one economy, whose first futures are the members.
type Deal struct {
	Result *sim.Result
	// inAll is the run over all economies, or nil if there is only one.
	inAll *sim.Result
}

// NewDeal runs a scenario that has passed Check.
func NewDeal(runner *study.Runner, s *scenarios.Resolved) (d *Deal, err error) {
	m, options := *s.Model.(*ip.Model), s.Options()
	options.Gate, options.Once = runner.Gate, true
	ctx := cmp.Or(runner.Context, context.Background())
	d = new(Deal)
	if m.Economy.Kind != ip.Fixed {
		options.MeasuresOnly = true
		if d.inAll, err = m.Run(ctx, options); err != nil {
			return nil, err
		}
		source, _ := m.EconomyInUse()
		m.Economy.Source = oneEconomy{source}
	}
	options.MeasuresOnly = false
	options.Paths = max(options.Paths, mostMembers)
	if d.Result, err = m.Run(ctx, options); err != nil {
		return nil, err
	}
	d.Result.Kept = nil
	return d, nil
}

// Years is how long a future lasts.
func (d *Deal) Years() int { return len(d.Result.Futures[0].Accounts) }

// MemberAt is the future of the student in a seat.
func MemberAt(seat int) int { return seat % mostMembers }

// A Room is a deal's members for a class of some size.
type Room struct {
	*Deal
	Members  []sim.Future
	students int
}

// For seats a class.
func (d *Deal) For(students int) Room {
	return Room{d, d.Result.Futures[:min(max(students, fewestMembers), mostMembers)], students}
}

// Merged is the assets per policy, from the start, of one insurer with the mean of the members' yearly cash flows.
func (r Room) Merged() []float64 {
	opening, _ := r.Result.Distribution(figure.AssetsKey)
	assets := []float64{opening.Values[0].P50}
	for year := range r.Years() {
		flows := 0.0
		for _, member := range r.Members {
			a := member.Accounts[year]
			flows += a.Premiums - a.Claims - a.Expenses + a.Return
		}
		assets = append(assets, assets[year]+flows/float64(len(r.Members)))
	}
	return assets
}

func money(x float64) string { return format.Short(math.Round(x)+0, sim.Money) }

func ending(final float64) string {
	if final < 0 {
		return "ruined, " + money(-final) + " short for each policy"
	}
	return "solvent, with " + money(final) + " for each policy"
}

// Progress says how a member stands in a year.
func (d *Deal) Progress(member, year int) string {
	accounts := d.Result.Futures[member].Accounts
	switch year {
	case 0:
		return "Your insurer opens."
	case len(accounts):
		return "Your insurer ends " + ending(accounts[year-1].Assets) + "."
	}
	return fmt.Sprintf("Year %d of %d: your insurer has %s for each policy.", year, len(accounts), money(accounts[year-1].Assets))
}

// Outcomes says how the members fared alone.
func (r Room) Outcomes() string {
	ruined := 0
	for _, member := range r.Members {
		ruined += min(member.RuinYear, 1)
	}
	ruin, _ := r.Result.Measure(study.Headline)
	words := fmt.Sprintf("Alone, %d of the %d insurers were ruined. A full run in this economy gives a chance of %s.",
		ruined, len(r.Members), format.Measure(ruin))
	if empty := len(r.Members) - r.students; empty > 0 {
		words += fmt.Sprintf(" Simulated members fill the empty seats: %d of them.", empty)
	}
	return words
}

// Merger says what became of them together, and what did not cancel.
func (r Room) Merger() string {
	one, all := study.Run{Result: r.Result}, study.Run{Result: r.inAll}
	alone := one.Measure("sd_residual")
	words := fmt.Sprintf("Merged, the same lives end %s. Their luck has a spread of %s alone, and %s together.",
		ending(r.Merged()[r.Years()]), format.Measure(alone), format.Measure(format.Times(alone, 1/math.Sqrt(float64(len(r.Members))))))
	if r.inAll == nil {
		return words
	}
	return words + fmt.Sprintf(" The economy's luck does not cancel: on average an insurer ends with %s in the room's economy, "+
		"and with %s over all economies.",
		format.Measure(one.Measure("mean_residual")), format.Measure(all.Measure("mean_residual")))
}

// Figure has a line for each member and, if they are merged, one for the whole.
func (r Room) Figure(isMerged bool) figure.Figure {
	var merged []float64
	if isMerged {
		merged = r.Merged()
	}
	return figure.OfRoom(r.Result, len(r.Members), merged)
}
