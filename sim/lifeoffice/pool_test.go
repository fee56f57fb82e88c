package lifeoffice

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"ruinlab/sim/internal/simtest"
)

// mixedBook has two behaviours, each with several products, ages, terms and amounts.
func mixedBook(blocks int) *Model {
	m := Default()
	for i := range blocks {
		b := m.Block
		b.Product = []ProductName{PT1, PT2, PT3, PT4}[i%4].Product()
		b.Lapses = [][]float64{{0.1, 0.06, 0.04}, {0.03}}[i%2]
		b.EntryAge = 25 + 7*i%35
		b.Term = 1 + 5*i%23
		b.SumAssured *= 1 + float64(i%5)/10
		b.Size = 100 + 37*i
		m.Blocks = append(m.Blocks, b)
	}
	return m
}

// apart gives each block lapses that differ only in years that no policy reaches, so that none are pooled.
func apart(m *Model) *Model {
	for i := range m.Blocks {
		b := &m.Blocks[i]
		lapses := make([]float64, 31+i)
		for d := range lapses {
			lapses[d] = b.lapseRate(d)
		}
		b.Lapses = lapses
	}
	return m
}

func TestPooledBlocksGiveWhatTheyGiveApart(t *testing.T) {
	const blocks = 24
	for name, change := range map[string]func(*Model){
		"base":         func(*Model) {},
		"rebate":       func(m *Model) { m.Reinsurance.Treaty = QuotaRebate },
		"commission":   func(m *Model) { m.Reinsurance.Treaty = QuotaCommission },
		"underwriting": func(m *Model) { m.Underwriting.Level = 0.1 },
		"zillmer":      func(m *Model) { m.Valuation = Valuation{Zillmerised, 1.1, 0.045, 300, NewBusinessOnly} },
		"wages":        func(m *Model) { m.Demand.Wages = true },
	} {
		together := mixedBook(blocks)
		separate := apart(mixedBook(blocks))
		change(together)
		change(separate)
		if few, many := len(mustPlan(t, together).lines), len(mustPlan(t, separate).lines); few > 4 || many != blocks {
			t.Fatalf("%s: there are %d and %d lines", name, few, many)
		}
		got := simtest.Run(t, together, 100)
		want := simtest.Run(t, separate, 100)
		same := func(what string, got, want, tolerance float64) {
			if math.Abs(got-want) > tolerance*(1+math.Abs(want)) {
				t.Errorf("%s: %s is %g, and %g apart", name, what, got, want)
			}
		}
		for i, m := range want.Measures {
			same(m.Key, got.Measures[i].Value, m.Value, 1e-9)
		}
		for i, d := range want.Distributions {
			for year := range d.Values {
				same(fmt.Sprint(d.Key, year), got.Distributions[i].Values[year].Mean, d.Values[year].Mean, 1e-5)
			}
		}
	}
}

func TestOnlyBlocksThatAddUpMayPassTheLimit(t *testing.T) {
	m := mixedBook(MaxBlocks + 1)
	if err := m.Validate(); err != nil {
		t.Error(err)
	}
	m.Company.Enabled = true
	if err := m.Validate(); err == nil || !strings.Contains(err.Error(), "at most 500") {
		t.Errorf("a company gives %v", err)
	}
	m.Company.Enabled = false
	for i := range m.Blocks {
		m.Blocks[i].Response = float64(i) / 1000
	}
	if err := m.Validate(); err == nil || !strings.Contains(err.Error(), "at most 500") {
		t.Errorf("blocks that all differ give %v", err)
	}
}
