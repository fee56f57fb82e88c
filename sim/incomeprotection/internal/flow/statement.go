package flow

import "gonum.org/v1/gonum/floats"

// A Statement is some entrants' money by year. Adding statements is much of a managed fund's
// time, so the figures lie flat, one year after another, for gonum's vector code.
type Statement struct {
	// claims is empty where they are not wanted.
	cash, claims []float64
	// Counts are as in a Path.
	Counts []float64
}

// The figures in a Cash and in a Claims.
const perCash, perClaims = 4, 2

// NewStatement returns one with nothing in any year.
func NewStatement(years int) Statement {
	return Statement{cash: make([]float64, perCash*years), claims: make([]float64, perClaims*years)}
}

// Years is the number that it holds.
func (s *Statement) Years() int { return len(s.cash) / perCash }

// Cash is that of year t.
func (s *Statement) Cash(t int) Cash {
	year := (*[perCash]float64)(s.cash[perCash*t:])
	return Cash{year[0], year[1], year[2], year[3]}
}

// Claims are those of year t.
func (s *Statement) Claims(t int) Claims {
	return Claims{s.claims[perClaims*t], s.claims[perClaims*t+1]}
}

// AddBenefits adds some that are paid in year t, and the value at its end of some to come.
func (s *Statement) AddBenefits(t int, paid, future float64) {
	const outgo, futureOutgo = 1, 3
	s.cash[perCash*t+outgo] += paid
	s.cash[perCash*t+futureOutgo] += future
	if s.HasClaims() {
		s.claims[perClaims*t] += paid
	}
}

// HasClaims reports whether they are kept.
func (s *Statement) HasClaims() bool { return len(s.claims) > 0 }

// KeepClaims takes away the claims of a statement from NewStatement, or gives them back.
func (s *Statement) KeepClaims(areWanted bool) {
	s.claims = s.claims[:0]
	if areWanted {
		s.claims = s.claims[:perClaims*s.Years()]
	}
}

// Clear leaves nothing in any year.
func (s *Statement) Clear() {
	clear(s.cash)
	clear(s.claims)
	clear(s.Counts)
}

// Empty takes away all the years.
func (s *Statement) Empty() {
	s.cash = s.cash[:0]
	s.claims = s.claims[:0]
}

// Append appends another's years.
func (s *Statement) Append(more *Statement) {
	s.cash = append(s.cash, more.cash...)
	s.claims = append(s.claims, more.claims...)
}

// Extend appends some years, which start at the first of the indices.
func (s *Statement) Extend(years []Total, indices []Index) {
	indices = indices[:len(years)+1]
	cash, claims := s.cash, s.claims
	for t := range years {
		moved, claimed := Escalate(&years[t].Year, indices[t], indices[t+1]), ClaimsIn(&years[t].Year, indices[t])
		cash = append(cash, moved.Premiums, moved.Outgo, moved.FuturePremiums, moved.FutureOutgo)
		claims = append(claims, claimed.Benefits, claimed.Claimants)
	}
	s.cash = cash
	s.claims = claims
}

// Add adds so many years of another statement, from its year first, to this one from year t.
func (s *Statement) Add(t int, weight float64, other *Statement, first, years int) {
	add := func(sum, more []float64, perYear int) {
		floats.AddScaled(sum[perYear*t:][:perYear*years], weight, more[perYear*first:][:perYear*years])
	}
	add(s.cash, other.cash, perCash)
	if s.HasClaims() {
		add(s.claims, other.claims, perClaims)
	}
}

// Blend sets the statement from another that has three runs of its years, one after another.
func (s *Statement) Blend(weights [3]float64, runs *Statement) {
	blend := func(sum, from []float64) {
		size := len(sum)
		floats.ScaleTo(sum, weights[0], from[:size])
		floats.AddScaled(sum, weights[1], from[size:][:size])
		floats.AddScaled(sum, weights[2], from[2*size:][:size])
	}
	blend(s.cash, runs.cash)
	if s.HasClaims() {
		blend(s.claims, runs.claims)
	}
}
