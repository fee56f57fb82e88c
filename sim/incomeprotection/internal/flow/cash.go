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

// PlusRated adds other cash, whose premiums a review has multiplied by a rating.
func (c Cash) PlusRated(rating float64, other Cash) Cash {
	return Cash{
		c.Premiums + rating*other.Premiums, c.Outgo + other.Outgo,
		c.FuturePremiums + rating*other.FuturePremiums, c.FutureOutgo + other.FutureOutgo,
	}
}

// Plus adds other claims.
func (c Claims) Plus(other Claims) Claims {
	return Claims{c.Benefits + other.Benefits, c.Claimants + other.Claimants}
}
