package incomeprotection

import (
	"ruinlab/sim/incomeprotection/internal/sickness"
)

// cash is the flows that move the fund, after escalation. outgo includes benefits.
// The compiler keeps a struct of up to four figures in registers, so the rest are apart, in claims.
type cash struct{ premiums, outgo, futurePremiums, futureOutgo float64 }

// claims are the flows that only the accounts need.
type claims struct{ benefits, claimants float64 }

// escalate applies the indices of 2004 §3.3.2: this year's to the flows, and next year's to the reserves.
func escalate[T float32 | float64](f *flows[T], now, next *market) cash {
	return cash{
		premiums:       float64(now.prices) * float64(f.premiums),
		outgo:          float64(now.prices)*float64(f.benefits) + float64(now.costs)*float64(f.expenses),
		futurePremiums: float64(next.prices) * float64(f.futurePremiums),
		futureOutgo:    float64(next.prices)*float64(f.futureBenefits) + float64(next.costs)*float64(f.futureExpenses),
	}
}

func claimsIn[T float32 | float64](f *flows[T], now *market) claims {
	return claims{benefits: float64(now.prices) * float64(f.benefits), claimants: float64(f.claimants)}
}

func (c cash) plus(other cash) cash {
	return cash{
		c.premiums + other.premiums, c.outgo + other.outgo, c.futurePremiums + other.futurePremiums, c.futureOutgo + other.futureOutgo,
	}
}

func (c cash) times(weight float64) cash {
	return cash{weight * c.premiums, weight * c.outgo, weight * c.futurePremiums, weight * c.futureOutgo}
}

// rated applies a review's factor to the premiums.
func (c cash) rated(rating float64) cash {
	return cash{rating * c.premiums, c.outgo, rating * c.futurePremiums, c.futureOutgo}
}

func (c claims) plus(other claims) claims {
	return claims{c.benefits + other.benefits, c.claimants + other.claimants}
}

func (c claims) times(weight float64) claims {
	return claims{weight * c.benefits, weight * c.claimants}
}

// A statement is cash and claims by year. Its claims are empty where they are not wanted.
type statement struct {
	cash   []cash
	claims []claims
}

func newStatement(years int) statement { return statement{make([]cash, years), make([]claims, years)} }

// keepClaims takes away the claims of a statement from newStatement, or gives them back.
func (s *statement) keepClaims(areWanted bool) {
	s.claims = s.claims[:0]
	if areWanted {
		s.claims = s.claims[:len(s.cash)]
	}
}

func (s *statement) keepsClaims() bool { return len(s.claims) > 0 }

func (s *statement) empty() {
	s.cash = s.cash[:0]
	s.claims = s.claims[:0]
}

// extend appends some years' flows, which start in the first of the markets.
func (s *statement) extend(years []totalFlows, markets []market) {
	markets = markets[:len(years)+1]
	cash, claims := s.cash, s.claims
	for t := range years {
		cash = append(cash, escalate(&years[t].flows, &markets[t], &markets[t+1]))
		claims = append(claims, claimsIn(&years[t].flows, &markets[t]))
	}
	s.cash = cash
	s.claims = claims
}

// add adds so many years of another statement, from its year first, to this one from year t.
func (s *statement) add(t int, weight float64, other *statement, first, years int) {
	sum := s.cash[t:][:years]
	for i, more := range other.cash[first:][:years] {
		sum[i] = sum[i].plus(more.times(weight))
	}
	if !s.keepsClaims() {
		return
	}
	for i, more := range other.claims[first:][:years] {
		s.claims[t+i] = s.claims[t+i].plus(more.times(weight))
	}
}

// blend sets the statement from a pool that has a mean, a sample and noise, one after another.
func (s *statement) blend(b sickness.Blend, pool *statement) {
	blended := s.cash
	term := len(blended)
	mean, sample, noise := pool.cash[:term], pool.cash[term:][:term], pool.cash[2*term:][:term]
	for t := range blended {
		blended[t] = mean[t].times(b.Mean).plus(sample[t].times(b.Sample)).plus(noise[t].times(b.Noise))
	}
	for t := range s.claims {
		s.claims[t] = pool.claims[t].times(b.Mean).plus(pool.claims[term+t].times(b.Sample)).plus(pool.claims[2*term+t].times(b.Noise))
	}
}
