package incomeprotection

import (
	"reflect"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/strategy"
)

// A wholeBook is a portfolio solved as one. A change of premium, assets or investment reuses it.
type wholeBook struct {
	key      Model
	policies []Policy

	// rows are today's policies and then the entrants. Their premiums average 1 over today's.
	rows  []inforce.Row
	today int
	size  float64
	years int
	// stated and fair are today's two kinds of premium, and allFair is what all would be if none were stated. Each is per policy.
	stated, fair, allFair float64
	// isMixed is set if some premiums are stated and others not, so that the loading changes their proportions.
	isMixed bool

	entry   []entry
	pool    *inforce.Pool
	isExact bool
	// applicants are the solvency-led entrants at each time, and applying is how many they are.
	applicants []*inforce.Pool
	applying   []float64
	notes      sim.Notes
}

// bookKey is the model without what a replay can change.
func (m *Model) bookKey(isMixed bool) Model {
	key := *m
	key.Policies = nil
	key.Blocks = slices.Clone(m.Blocks)
	key.InitialAssets = 0
	key.Review = Review{}
	key.Reserves.Discount = 0
	key.Investment = strategy.Investment{}
	key.NewBusiness.Allocation = 0
	key.Risk = Risk{Horizon: m.sampling().Horizon}
	key.Economy = Economy{Return: m.Economy.Return, Escalation: m.Economy.Escalation, ExpenseInflation: m.Economy.ExpenseInflation}
	if !m.Reserves.Floor {
		key.BookLoading = 0
		if !isMixed {
			key.Loading = 0
		}
	}
	return key
}

func (m *Model) sampling() inforce.Sampling {
	const longestShortHorizon = 5
	s := inforce.Sampling{HasLongTail: m.Lives.Basis == ByDuration}
	if m.Risk.Test == AgainstReserves && m.Risk.Horizon <= longestShortHorizon {
		s.Horizon = m.Risk.Horizon
	}
	return s
}

func (b *wholeBook) isFor(m *Model) bool {
	return b != nil && slices.Equal(b.policies, m.Policies) && reflect.DeepEqual(b.key, m.bookKey(b.isMixed))
}

func (b *wholeBook) charged(m *Model) float64 {
	return (b.stated + b.fair*(1+m.Loading)) * (1 + m.BookLoading)
}

// A sale is a policy and when it is sold.
type sale struct {
	Policy
	joins int
}

// sales lists today's policies, scaled, and then all who may join.
func (m *Model) sales() (all []sale, today int, size float64) {
	for p := range m.today() {
		if p.Count > 0 {
			p.Count *= m.scale()
			all = append(all, sale{Policy: p})
			size += p.Count
		}
	}
	today = len(all)
	onSale := m.onSale()
	sizes := make([]float64, len(onSale))
	for i, p := range onSale {
		sizes[i] = p.Count * m.scale()
	}
	if len(m.Blocks) == 0 && len(sizes) == 1 {
		sizes[0] = size
	}
	for i, intake := range m.intakes(sizes) {
		for t := 1; t < len(intake); t++ {
			onSale[i].Count = float64(intake[t])
			if intake[t] > 0 {
				all = append(all, sale{onSale[i], t})
			}
		}
	}
	return all, today, size
}

func newWholeBook(runner batch.Runner, m *Model) (*wholeBook, error) {
	b := &wholeBook{policies: slices.Clone(m.Policies)}
	var sales []sale
	sales, b.today, b.size = m.sales()
	endAge := slices.MaxFunc(sales, func(a, b sale) int { return a.EndAge - b.EndAge }).EndAge
	covers, err := m.newCatalogue(runner, endAge)
	if err != nil {
		return nil, err
	}
	b.rows = make([]inforce.Row, len(sales))
	atSale := make([]*inforce.Cover, len(sales))
	for i := range sales {
		s := &sales[i]
		b.rows[i] = inforce.Row{Count: s.Count, Benefit: s.Benefit, Joins: s.joins}
		b.years = max(b.years, s.joins+s.EndAge-s.age())
		if b.rows[i].Cover, err = covers.cover(&s.Policy); err != nil {
			return nil, err
		}
		sold := s.asSold()
		if atSale[i], err = covers.cover(&sold); err != nil {
			return nil, err
		}
	}
	if err := covers.solve(); err != nil {
		return nil, err
	}
	b.setPremiums(m, sales, atSale)
	b.setEntries(m, sales)
	b.notes = covers.bookNotes(sales, b.today)
	b.key = m.bookKey(b.isMixed)
	return b, b.setPools(runner, m)
}

// setPremiums takes a fair premium to be that of the policy when it was sold.
func (b *wholeBook) setPremiums(m *Model, sales []sale, atSale []*inforce.Cover) {
	b.isMixed = slices.ContainsFunc(sales, func(s sale) bool { return s.PremiumGiven != sales[0].PremiumGiven })
	prices := map[*inforce.Cover]inforce.Price{}
	mean := 0.0
	for i := range sales {
		s, row := &sales[i], &b.rows[i]
		price, known := prices[atSale[i]]
		if !known {
			price = atSale[i].Price(m.Economy.Return, m.Expenses.Initial)
			prices[atSale[i]] = price
		}
		share := 0.0
		if i < b.today {
			share = s.Count / b.size
		}
		row.Premium = price.For(s.Benefit)
		b.allFair += share * row.Premium
		if s.PremiumGiven {
			row.Premium = s.Premium
			b.stated += share * row.Premium
		} else {
			b.fair += share * row.Premium
			if b.isMixed {
				row.Premium *= 1 + m.Loading
			}
		}
		mean += share * row.Premium
	}
	for i := range b.rows {
		row := &b.rows[i]
		if mean > 0 {
			row.Premium /= mean
		} else {
			row.Premium = 1
		}
		if m.Reserves.Floor {
			row.FloorAt = row.Premium * b.charged(m)
		}
	}
}

func (b *wholeBook) setEntries(m *Model, sales []sale) {
	b.entry = make([]entry, m.intakeYears()+1)
	for i := range b.rows {
		row := &b.rows[i]
		e := &b.entry[row.Joins]
		share := row.Count / b.size
		premiums, benefits, expenses := row.Opening()
		e.premiums += share * premiums
		e.benefits += share * benefits
		e.expenses += share * expenses
		if !sales[i].InForce {
			e.expense += share * m.Expenses.Initial
		}
	}
}

func (b *wholeBook) setPools(runner batch.Runner, m *Model) error {
	sampling := m.sampling()
	threshold, isEnough := sampling.Threshold(b.rows)
	if m.Engine == Exact {
		threshold, isEnough = 0, true
	}
	if !isEnough {
		b.notes = append(b.notes, thinSampleWarning)
	}
	b.isExact = threshold == 0
	certain := b.rows
	if m.NewBusiness.Strategy == SolvencyLed {
		certain = b.rows[:b.today]
		b.applying = make([]float64, len(b.entry))
		for t := range b.entry {
			rows := slices.DeleteFunc(slices.Clone(b.rows[b.today:]), func(r inforce.Row) bool { return r.Joins != t })
			for _, row := range rows {
				b.applying[t] += row.Count
			}
			b.applicants = append(b.applicants, inforce.NewPool(rows, b.years, sampling, threshold))
		}
	}
	b.pool = inforce.NewPool(certain, b.years, sampling, threshold)
	spread := sickness.Pair{Sickness: m.Lives.SicknessRisk, Recovery: m.Lives.RecoveryRisk}
	if spread == (sickness.Pair{}) {
		return nil
	}
	for _, pool := range append(slices.Clip(b.applicants), b.pool) {
		if err := pool.Doubt(runner, spread); err != nil {
			return err
		}
	}
	return nil
}

func (b *wholeBook) followed() int {
	lives := b.pool.Followed()
	for _, pool := range b.applicants {
		lives += pool.Followed()
	}
	return lives
}

// useBook makes the plan that of a whole book, which is the known one if that still holds.
func (p *plan) useBook(runner batch.Runner, known *wholeBook) (err error) {
	b := known
	if !b.isFor(p.Model) {
		if b, err = newWholeBook(runner, p.Model); err != nil {
			return err
		}
	}
	p.whole = b
	p.years, p.size, p.exact, p.entry = b.years, b.size, b.isExact, b.entry
	p.fair, p.charged = b.allFair, b.charged(p.Model)

	mean := make([]inforce.Year, b.years)
	b.pool.AddMean(mean, sickness.Pair{})
	sum := make([]totalFlows, b.years)
	b.toFlows(mean, p.steadyMarkets(), sum)
	p.experience = make([]experience, b.years)
	for t := range sum {
		p.experience[t].benefits = sum[t].sicknessBenefits
	}
	for i := 0; i < len(b.rows) && p.Review.isOnExperience(); i++ {
		row := &b.rows[i]
		for t := 0; t < row.Years() && (i < b.today || b.applicants == nil); t++ {
			p.experience[row.Joins+t].claims += row.Count * row.Claims(t)
		}
	}
	p.expected.flows = make([]flows[float32], b.years)
	p.finishFlows(p.expected.flows, sum)
	return nil
}
