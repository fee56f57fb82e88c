package flow

// Cash is the flows that move the fund, after escalation. Outgo includes benefits.
// The compiler keeps a struct of up to four figures in registers, so the rest are apart, in Claims.
type Cash struct{ Premiums, Outgo, FuturePremiums, FutureOutgo float64 }

// Claims are the flows that only the accounts need.
type Claims struct{ Benefits, Claimants float64 }

// Escalate applies the indices of 2004 §3.3.2: this year's to the flows, and next year's to the reserves.
func Escalate[T float32 | float64](f *Year[T], now, next Index) Cash {
	return Cash{
		Premiums:       float64(now.Prices) * float64(f.Premiums),
		Outgo:          float64(now.Prices)*float64(f.Benefits) + float64(now.Costs)*float64(f.Expenses),
		FuturePremiums: float64(next.Prices) * float64(f.FuturePremiums),
		FutureOutgo:    float64(next.Prices)*float64(f.FutureBenefits) + float64(next.Costs)*float64(f.FutureExpenses),
	}
}

// ClaimsIn returns a year's, after escalation.
func ClaimsIn[T float32 | float64](f *Year[T], now Index) Claims {
	return Claims{Benefits: float64(now.Prices) * float64(f.Benefits), Claimants: float64(f.Claimants)}
}

func (c Cash) plus(weight float64, other Cash) Cash {
	return Cash{
		c.Premiums + weight*other.Premiums, c.Outgo + weight*other.Outgo,
		c.FuturePremiums + weight*other.FuturePremiums, c.FutureOutgo + weight*other.FutureOutgo,
	}
}

// PlusRated adds other cash, whose premiums a review has multiplied by a rating.
func (c Cash) PlusRated(rating float64, other Cash) Cash {
	return Cash{
		c.Premiums + rating*other.Premiums, c.Outgo + other.Outgo,
		c.FuturePremiums + rating*other.FuturePremiums, c.FutureOutgo + other.FutureOutgo,
	}
}

// Plus adds a multiple of other claims.
func (c Claims) Plus(weight float64, other Claims) Claims {
	return Claims{c.Benefits + weight*other.Benefits, c.Claimants + weight*other.Claimants}
}

// A Statement is some entrants' money by year. Its Claims are empty where they are not wanted.
type Statement struct {
	Cash   []Cash
	Claims []Claims
	// Counts are as in a Path.
	Counts []float64
}

// NewStatement returns one with nothing in any year.
func NewStatement(years int) Statement {
	return Statement{Cash: make([]Cash, years), Claims: make([]Claims, years)}
}

// KeepClaims takes away the claims of a statement from NewStatement, or gives them back.
func (s *Statement) KeepClaims(areWanted bool) {
	s.Claims = s.Claims[:0]
	if areWanted {
		s.Claims = s.Claims[:len(s.Cash)]
	}
}

// Empty takes away all the years.
func (s *Statement) Empty() {
	s.Cash = s.Cash[:0]
	s.Claims = s.Claims[:0]
}

// Extend appends some years, which start at the first of the indices.
func (s *Statement) Extend(years []Total, indices []Index) {
	indices = indices[:len(years)+1]
	cash, claims := s.Cash, s.Claims
	for t := range years {
		cash = append(cash, Escalate(&years[t].Year, indices[t], indices[t+1]))
		claims = append(claims, ClaimsIn(&years[t].Year, indices[t]))
	}
	s.Cash = cash
	s.Claims = claims
}

// Add adds so many years of another statement, from its year first, to this one from year t.
func (s *Statement) Add(t int, weight float64, other *Statement, first, years int) {
	sum := s.Cash[t:][:years]
	for i, more := range other.Cash[first:][:years] {
		sum[i] = sum[i].plus(weight, more)
	}
	if len(s.Claims) == 0 {
		return
	}
	for i, more := range other.Claims[first:][:years] {
		s.Claims[t+i] = s.Claims[t+i].Plus(weight, more)
	}
}

// Blend sets the statement from another that has three runs of its years, one after another.
func (s *Statement) Blend(weights [3]float64, runs *Statement) {
	blended := s.Cash
	term := len(blended)
	a, b, c := runs.Cash[:term], runs.Cash[term:][:term], runs.Cash[2*term:][:term]
	for t := range blended {
		blended[t] = Cash{}.plus(weights[0], a[t]).plus(weights[1], b[t]).plus(weights[2], c[t])
	}
	for t := range s.Claims {
		s.Claims[t] = Claims{}.Plus(weights[0], runs.Claims[t]).Plus(weights[1], runs.Claims[term+t]).Plus(weights[2], runs.Claims[2*term+t])
	}
}
