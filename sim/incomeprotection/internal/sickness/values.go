package sickness

import (
	"math"
)

// Values returns, for each time and state, a life's expected present value of
// a stream of payments, averaged over the durations within the state. rates
// pays on each flow of Totals, and whileWaiting on time sick but not claiming.
// Payments fall mid-year and grow by the escalation from the time of valuation.
// These stand for the annuities of equation (11), summed backwards from the end of the term.
func (m *Moments) Values(rates Totals, whileWaiting, interest, escalation float64) [][States]float64 {
	values := make([][States]float64, len(m.years)+1)
	halfYear := 1 / math.Sqrt(1+interest)
	carry := (1 + escalation) / (1 + interest)
	var later [mostClasses]float64
	for t := len(m.years) - 1; t >= 0; t-- {
		year := &m.years[t]
		var now [mostClasses]float64
		var weights [States]float64
		for class := range m.classes {
			response := &year.response[class]
			now[class] = halfYear * whileWaiting * response[waitingTime]
			for flow := range Healthy {
				now[class] += halfYear * rates[flow] * response[flow]
			}
			for next := range m.classes {
				now[class] += carry * response[Healthy+next] * later[next]
			}
			state := min(class, States-1)
			values[t][state] += year.occupancy[class] * now[class]
			weights[state] += year.occupancy[class]
		}
		for state, weight := range weights {
			if weight > 0 {
				values[t][state] /= weight
			}
		}
		later = now
	}
	return values
}
