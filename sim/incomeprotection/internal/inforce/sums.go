package inforce

import (
	"unsafe"

	"gonum.org/v1/gonum/floats"

	"ruinlab/sim/incomeprotection/internal/reserve"
)

// The entries of a Year. The first four are for indexed policies, and Level on from each for those that do not escalate.
const (
	Premiums = iota
	Benefits
	FuturePremiums
	FutureBenefits
	Level
)

// The rest of the entries.
const (
	Expenses = 2*Level + iota
	FutureExpenses
	Claimants
	// SicknessBenefits leaves out the death benefit.
	SicknessBenefits
	entries
)

// A Year is money over one year, and reserves at its end, before any escalation.
type Year [entries]float64

// Sums are some lives' years and, under a floor on reserves, their counts in its classes.
type Sums struct {
	Years  []Year
	Counts []float64
}

// NewSums returns those of no lives.
func NewSums(years, classes int) Sums { return Sums{make([]Year, years), make([]float64, classes)} }

func (s Sums) empty() Sums { return NewSums(len(s.Years), len(s.Counts)) }

func (s Sums) add(more Sums) {
	floats.Add(flat(s.Years), flat(more.Years))
	floats.Add(s.Counts, more.Counts)
}

// flat returns the same figures as one list, for gonum's vector code.
func flat(years []Year) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(years))), len(years)*entries)
}

func (r *Row) side() int {
	if r.IsLevel {
		return Level
	}
	return 0
}

func (r *Row) addFlows(y *Year, weight float64, f *expectedYear) {
	side := r.side()
	y[side+Premiums] += weight * r.Premium * f.paying
	y[side+Benefits] += weight * (r.Benefit*f.claiming + r.terms.DeathBenefit*f.deaths)
	y[Expenses] += weight * r.terms.expenses(f)
	y[SicknessBenefits] += weight * r.Cohort.Benefit * f.claiming
}

func (r *Row) addReserve(y *Year, weight float64, w *worth) {
	side := r.side()
	y[side+FuturePremiums] += weight * r.Premium * w.premium
	y[side+FutureBenefits] += weight * (r.Benefit*w.benefit + w.death)
	y[FutureExpenses] += weight * w.expenses
}

// yearsOf returns those of the sums in which the row is covered.
func (r *Row) yearsOf(sum Sums) []Year {
	years := sum.Years[min(r.Cohort.Joins, len(sum.Years)):]
	return years[:min(len(years), len(r.well))]
}

// addExpected adds some lives' mean years.
func (r *Row) addExpected(sum Sums, weight float64, mean []expectedYear) {
	years := r.yearsOf(sum)
	for t := range min(len(mean), len(years)) {
		r.addFlows(&years[t], weight, &mean[t])
		r.addReserve(&years[t], weight*mean[t].healthy, &r.well[t])
		r.addReserve(&years[t], weight, &mean[t].sick)
		years[t][Claimants] += weight * mean[t].claimants
	}
	r.countExpected(sum, weight, mean)
}

func (r *Row) countExpected(sum Sums, weight float64, mean []expectedYear) {
	for t := 0; len(sum.Counts) > 0 && t < min(len(mean), len(r.yearsOf(sum))); t++ {
		r.Cohort.Count(sum.Counts, t, reserve.Healthy, weight*mean[t].healthy)
		r.Cohort.Count(sum.Counts, t, reserve.Waiting, weight*mean[t].waiting)
		r.Cohort.Count(sum.Counts, t, reserve.Claiming, weight*mean[t].claimants)
	}
}

// addHealthy adds lives that are healthy and paying to the end.
func (r *Row) addHealthy(sum Sums, weight float64) {
	years := r.yearsOf(sum)
	for t := range years {
		r.addFlows(&years[t], weight, &expectedYear{paying: 1})
		r.addReserve(&years[t], weight, &r.well[t])
	}
	r.countHealthy(sum, weight, 0)
}

func (r *Row) countHealthy(sum Sums, weight float64, from int) {
	for t := from; len(sum.Counts) > 0 && t < len(r.yearsOf(sum)); t++ {
		r.Cohort.Count(sum.Counts, t, reserve.Healthy, weight)
	}
}
