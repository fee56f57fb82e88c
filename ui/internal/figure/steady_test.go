package figure

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// noisy is a line of 13 points with an error of 1, steadied about its sixth.
func noisy(random *rand.Rand, truth func(x float64) float64) Line {
	var l Line
	for i := range 13 {
		l.X = append(l.X, float64(i))
		l.Y = append(l.Y, truth(float64(i))+random.NormFloat64())
		l.SE = append(l.SE, 1)
	}
	l.steady(5)
	return l
}

func reversals(y []float64) (count int) {
	direction := 0.0
	for i := 1; i < len(y); i++ {
		if step := y[i] - y[i-1]; math.Abs(step) > 1e-9 {
			if step*direction < 0 {
				count++
			}
			direction = step
		}
	}
	return count
}

func TestNoiseIsFlattenedAndARealHumpIsKept(t *testing.T) {
	const trials, mostWrong = 400, 0.04
	for name, c := range map[string]struct {
		truth     func(float64) float64
		reversals int
	}{
		"level":   {func(float64) float64 { return 20 }, 0},
		"a floor": {func(x float64) float64 { return 20 + 40*math.Exp(-x) }, 0},
		"a hump":  {func(x float64) float64 { return 20 + 12*math.Exp(-(x-3)*(x-3)/4) }, 1},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		wrong := 0
		for range trials {
			l := noisy(random, c.truth)
			if reversals(l.Y) != c.reversals {
				wrong++
			}
			if math.Abs(l.Y[5]-l.Estimates[5]) > 1e-9 {
				t.Fatalf("%s: the pinned point moved from %g to %g", name, l.Estimates[5], l.Y[5])
			}
		}
		if wrong > mostWrong*trials {
			t.Errorf("%s has the wrong shape in %d of %d trials", name, wrong, trials)
		}
	}
}

func TestExactFiguresAndGapsAreLeftAlone(t *testing.T) {
	y := []float64{1, 3, math.NaN(), 2, 2.001, 2, 5}
	l := Line{Y: slices.Clone(y), SE: make([]float64, len(y))}
	l.steady(-1)
	if !slices.EqualFunc(l.Y, y, func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Errorf("got %v", l.Y)
	}
}
