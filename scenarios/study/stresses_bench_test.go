package study

import (
	"testing"
	"time"

	"ruinlab/scenarios"
)

func BenchmarkTheStandardStressesOnABook(b *testing.B) {
	s := scenarios.Base("income-protection-one-year")
	var toOwnFunds time.Duration
	for b.Loop() {
		began := time.Now()
		runner := &Runner{Context: b.Context()}
		stresses, err := NewStresses(s, nil)
		if err == nil {
			err = runner.StressOwnFunds(stresses, nil)
		}
		toOwnFunds += time.Since(began)
		if err == nil {
			err = runner.StressRuin(stresses, nil)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(toOwnFunds.Seconds()/float64(b.N), "s-to-own-funds/op")
}
