package mortality

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/interp"
)

const (
	firstAge92     = 17
	lastEntryAge92 = 90
	lastAge        = 120
	// The force is integrated over each year of age at this many Gauss points.
	gaussPoints = 4
)

// The select rates of the "92" series are the ultimate rates times ratios at these attained ages.
var ratioAges = []float64{25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80}

// AM92 and TM92 are fitted to the Continuous Mortality Investigation's tables
// for male permanent and term assurances. They are not the official tables.
var (
	am92 = sync.OnceValue(func() *Table {
		return series92(AM92, graduation{a0: 5.887e-5, a1: -4.9883e-4, b0: -4.363378, b1: 5.544956, b2: -0.620345},
			[]float64{.7686, .8068, .8374, .8410, .8198, .7859, .7514, .7198, .6926, .6691, .6325},
			[]float64{.9417, .9458, .9448, .9466, .9570, .9705, .9763, .9673, .9405, .8962, .7659})
	})
	tm92 = sync.OnceValue(func() *Table {
		later := []float64{.9239, .9392, .9586, .9609, .9355, .8929, .8452, .7971, .7509, .7070, .6287}
		return series92(TM92, graduation{a0: -1.00192614e-3, a1: -1.70218467e-3, b0: -3.85117856, b1: 5.43341220, b2: -0.119563805},
			[]float64{.7776, .7712, .7737, .7712, .7525, .7167, .6740, .6286, .5835, .5401, .4627},
			later, later, later, later)
	})
)

// A graduation is μ(x) = a0 + a1 t + exp(b0 + b1 t + b2 (2t² - 1)), with t = (x - 70)/50.
type graduation struct{ a0, a1, b0, b1, b2 float64 }

func (g graduation) force(x float64) float64 {
	t := (x - 70) / 50
	return g.a0 + g.a1*t + math.Exp(g.b0+g.b1*t+g.b2*(2*t*t-1))
}

// series92 builds a table from its ultimate graduation and, for each select duration, its ratios at ratioAges.
func series92(name string, ultimate graduation, ratios ...[]float64) *Table {
	table := fromForce(name, firstAge92, ultimate.force)
	table.FirstEntryAge = firstAge92
	table.Select = make([][]float64, lastEntryAge92-firstAge92+1)
	for duration, known := range ratios {
		// This spline is monotone between the points and level beyond them.
		var ratio interp.FritschButland
		if err := ratio.Fit(ratioAges, known); err != nil {
			panic(err)
		}
		for i := range table.Select {
			table.Select[i] = append(table.Select[i], table.Ultimate[i+duration]*ratio.Predict(float64(firstAge92+i+duration)))
		}
	}
	return table
}

func fromForce(name string, firstAge int, force func(age float64) float64) *Table {
	table := &Table{Name: name, FirstAge: firstAge}
	for age := float64(firstAge); age <= lastAge; age++ {
		table.Ultimate = append(table.Ultimate, -math.Expm1(-quad.Fixed(force, age, age+1, gaussPoints, nil, 0)))
	}
	return table
}

// Makeham is the law μ(x) = A + B·10^(C x).
type Makeham struct{ A, B, C float64 }

// DefaultMakeham returns the law in §4C of Ragnar Norberg, "A solvency study in life insurance".
func DefaultMakeham() Makeham { return Makeham{A: 0.0009, B: 0.000044, C: 0.042} }

// Force returns μ at an age.
func (m Makeham) Force(age float64) float64 { return m.A + m.B*math.Pow(10, m.C*age) }
