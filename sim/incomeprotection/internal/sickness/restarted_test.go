package sickness

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/simtest"
)

// Each try ends at u with density rate(u) exp(-bound u), or passes the term, or starts again.
func TestRestartedThinningGivesTheChanceOfStayingWellThatItsRuleImplies(t *testing.T) {
	const entryAge, term, lives = 55, 10, 100_000
	rate := func(u float64) float64 { return fallingSick(entryAge+u) + healthyDeath(entryAge+u) }
	bound := rate(term)
	leaves := quad.Fixed(func(u float64) float64 { return rate(u) * math.Exp(-bound*u) }, 0, term, 20, nil, 0)
	want := math.Exp(-bound*term) / (math.Exp(-bound*term) + leaves)
	if right := math.Exp(-quad.Fixed(rate, 0, term, 20, nil, 0)); right < 1.2*want {
		t.Fatalf("the slip should matter, but gives %g beside %g", want, right)
	}
	e := NewExact(cover(false, 13, entryAge, term))
	e.Restarts = true
	source := random.New(1, 0, random.Lives)
	stayed := 0.0
	for range lives {
		if life := e.History(&source); len(life.Sicknesses) == 0 && life.To == entryAge+term {
			stayed++
		}
	}
	simtest.Near(t, "the share", stayed/lives, math.Sqrt(want*(1-want)/lives), want, 0)
}
