package incomeprotection

import "ruinlab/sim/incomeprotection/internal/sickness"

// cash is flows after escalation, which needs fewer figures. outgo includes benefits.
type cash struct{ premiums, outgo, benefits, futurePremiums, futureOutgo, claimants float64 }

// escalate applies the indices of 2004 §3.3.2: this year's to the flows, and next year's to the reserves.
func escalate[T float32 | float64](f *flows[T], now, next *market) cash {
	return cash{
		premiums:       float64(now.prices) * float64(f.premiums),
		outgo:          float64(now.prices)*float64(f.benefits) + float64(now.costs)*float64(f.expenses),
		benefits:       float64(now.prices) * float64(f.benefits),
		futurePremiums: float64(next.prices) * float64(f.futurePremiums),
		futureOutgo:    float64(next.prices)*float64(f.futureBenefits) + float64(next.costs)*float64(f.futureExpenses),
		claimants:      float64(f.claimants),
	}
}

func (c *cash) add(weight float64, other *cash) {
	c.premiums += weight * other.premiums
	c.outgo += weight * other.outgo
	c.benefits += weight * other.benefits
	c.futurePremiums += weight * other.futurePremiums
	c.futureOutgo += weight * other.futureOutgo
	c.claimants += weight * other.claimants
}

func (c *cash) addRated(other *cash, rating float64) {
	rated := *other
	rated.premiums *= rating
	rated.futurePremiums *= rating
	c.add(1, &rated)
}

func addCash(sum []cash, weight float64, more []cash) {
	more = more[:len(sum)]
	for t := range sum {
		sum[t].add(weight, &more[t])
	}
}

func blendCash(blended []cash, b sickness.Blend, pool []cash) {
	term := len(blended)
	mean, sample, noise := pool[:term], pool[term:][:term], pool[2*term:][:term]
	for t := range blended {
		c, m, s, g := &blended[t], &mean[t], &sample[t], &noise[t]
		c.premiums = b.Mean*m.premiums + b.Sample*s.premiums + b.Noise*g.premiums
		c.outgo = b.Mean*m.outgo + b.Sample*s.outgo + b.Noise*g.outgo
		c.benefits = b.Mean*m.benefits + b.Sample*s.benefits + b.Noise*g.benefits
		c.futurePremiums = b.Mean*m.futurePremiums + b.Sample*s.futurePremiums + b.Noise*g.futurePremiums
		c.futureOutgo = b.Mean*m.futureOutgo + b.Sample*s.futureOutgo + b.Noise*g.futureOutgo
		c.claimants = b.Mean*m.claimants + b.Sample*s.claimants + b.Noise*g.claimants
	}
}
