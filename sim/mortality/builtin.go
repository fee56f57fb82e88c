package mortality

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/interp"
)

const (
	firstAge92, lastEntryAge92 = 17, 90
	lastAge                    = 120
)

// The select rates of the "92" series are the ultimate rates times ratios at these attained ages.
var ratioAges = []float64{25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80}

// AM92 and TM92 are fitted to the Continuous Mortality Investigation's tables
// for male permanent and term assurances. They are not the official tables.
var (
	am92 = sync.OnceValue(func() *Table {
		return series92(AM92, [5]float64{5.887e-5, -4.9883e-4, -4.363378, 5.544956, -0.620345},
			[]float64{.7686, .8068, .8374, .8410, .8198, .7859, .7514, .7198, .6926, .6691, .6325},
			[]float64{.9417, .9458, .9448, .9466, .9570, .9705, .9763, .9673, .9405, .8962, .7659})
	})
	tm92 = sync.OnceValue(func() *Table {
		later := []float64{.9239, .9392, .9586, .9609, .9355, .8929, .8452, .7971, .7509, .7070, .6287}
		return series92(TM92, [5]float64{-1.00192614e-3, -1.70218467e-3, -3.85117856, 5.43341220, -0.119563805},
			[]float64{.7776, .7712, .7737, .7712, .7525, .7167, .6740, .6286, .5835, .5401, .4627},
			later, later, later, later)
	})
)

// series92 builds a table from μ(x) = a0 + a1 t + exp(b0 + b1 t + b2 (2t² - 1)), t = (x - 70)/50.
func series92(name string, c [5]float64, ratios ...[]float64) *Table {
	table := fromForce(name, firstAge92, func(x float64) float64 {
		t := (x - 70) / 50
		return c[0] + c[1]*t + math.Exp(c[2]+c[3]*t+c[4]*(2*t*t-1))
	})
	table.FirstEntryAge, table.Select = firstAge92, make([][]float64, lastEntryAge92-firstAge92+1)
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
		table.Ultimate = append(table.Ultimate, -math.Expm1(-quad.Fixed(force, age, age+1, 4, nil, 0)))
	}
	return table
}

// Makeham is the law μ(x) = A + B·10^(C x).
type Makeham struct{ A, B, C float64 }

// DefaultMakeham returns the law in Norberg's solvency study.
func DefaultMakeham() Makeham { return Makeham{A: 0.0009, B: 0.000044, C: 0.042} }

// Force returns μ at an age.
func (m Makeham) Force(age float64) float64 { return m.A + m.B*math.Pow(10, m.C*age) }
