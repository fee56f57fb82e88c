package sickness

import (
	"math"
)

// ByClass holds a figure for each class: healthy, waiting, and claiming, which the duration basis splits by length.
type ByClass = [mostClasses]float64

// ClassValues returns, for each time up to a term and each class, a life's expected present value of a stream
// of payments. rates pays on each flow of Totals, and whileWaiting on time sick but not claiming.
// Payments fall mid-year and grow by the escalation from the time of valuation.
// These stand for the annuities of equation (11), summed backwards from the end of the term.
func (m *Moments) ClassValues(term int, rates Totals, whileWaiting, interest, escalation float64) []ByClass {
	values := make([]ByClass, term+1)
	halfYear := 1 / math.Sqrt(1+interest)
	carry := (1 + escalation) / (1 + interest)
	for t := term - 1; t >= 0; t-- {
		now, later := &values[t], &values[t+1]
		for class := range m.classes {
			response := &m.years[t].response[class]
			now[class] = halfYear * whileWaiting * response[waitingTime]
			for flow := range Healthy {
				now[class] += halfYear * rates[flow] * response[flow]
			}
			for next := range m.classes {
				now[class] += carry * response[Healthy+next] * later[next]
			}
		}
	}
	return values
}

// Values is ClassValues over the whole term, averaged over the durations within each state.
func (m *Moments) Values(rates Totals, whileWaiting, interest, escalation float64) [][States]float64 {
	byClass := m.ClassValues(len(m.years), rates, whileWaiting, interest, escalation)
	values := make([][States]float64, len(byClass))
	for t := range m.years {
		var weights [States]float64
		for class, occupancy := range m.years[t].occupancy[:m.classes] {
			state := min(class, States-1)
			values[t][state] += occupancy * byClass[t][class]
			weights[state] += occupancy
		}
		for state, weight := range weights {
			if weight > 0 {
				values[t][state] /= weight
			}
		}
	}
	return values
}
