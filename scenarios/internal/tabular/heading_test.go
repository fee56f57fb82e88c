package tabular

import (
	"fmt"
	"strings"
	"testing"
)

func TestAHeadingIsSplitIntoANameAUnitAndTheRest(t *testing.T) {
	for _, c := range []struct {
		header string
		sort   Sort
		want   string
	}{
		{"Sum assured (£'000)", Money, "sum assured|thousands|"},
		{"SA_K", Money, "sa|thousands|"},
		{"Cover (m)", Money, "cover|millions|"},
		{"PREM_M", Money, "prem||m"},
		{"MonthlyPremium EUR", Money, "premium|a month|"},
		{"premium p.a. (net)", Money, "premium|a year|net"},
		{"DURATIONIF_M", Span, "durationif|months|"},
		{"durationmonths", Span, "duration|months|"},
		{"Deferred (in days)", Span, "deferred|days|"},
		{"rate per 10,000", Rate, "rate|per 10000|"},
		{"rate_per_100k", Rate, "rate|per 100000|"},
		{"Rate per ten thousand per month", Rate, "rate|per 10000 a month|"},
		{"1000qx", Rate, "qx|per 1000|"},
		{"rate x 10^5", Rate, "rate|per 100000|"},
		{"Lapses ‰", Rate, "lapses|per 1000|"},
		{"lapse_pct", Rate, "lapse|percent|"},
		{"Rate 2000 (100% of AM92)", Rate, "rate 2000||100 of am92"},
		{"equities (real)", Growth, "equities||real"},
	} {
		h := ReadHeading(c.header).as(c.sort)
		if got := fmt.Sprintf("%s|%s|%s", strings.Join(h.name, " "), h.nameFor(c.sort), strings.Join(h.asides, " ")); got != c.want {
			t.Errorf("%q: got %q, want %q", c.header, got, c.want)
		}
	}
}

func TestEveryUnitOnOfferReadsBackAsItself(t *testing.T) {
	for sort, names := range unitNames {
		for _, name := range names {
			if got := ReadHeading(name).nameFor(sort); got != name && sort != Growth && name != "intensity" {
				t.Errorf("%q reads as %q", name, got)
			}
		}
	}
}

func TestATitleGivesOnlyTheClearestUnits(t *testing.T) {
	for title, want := range map[string]string{
		"Monthly rates per 1,000": "per 1000 a month", "Rates from 10,000 lives over 12 months": "", "Rates at 4% interest": "",
		"1000 lives, rates in %": "percent", "Exposure in thousands": "",
	} {
		if got := ReadTitle(title, Rate).nameFor(Rate); got != want {
			t.Errorf("%q: got %q, want %q", title, got, want)
		}
	}
}

func FuzzHeading(f *testing.F) {
	f.Add("Sum assured (£'000) per month_m")
	f.Add("rate x 10^5 [k]")
	f.Fuzz(func(t *testing.T, cell string) {
		for sort := range Dates {
			h := ReadHeading(cell).as(sort)
			if _ = h.nameFor(sort) + ReadTitle(cell, sort).nameFor(sort); h.Power < -9 || h.Power > 9 {
				t.Errorf("%q has a power of %d", cell, h.Power)
			}
		}
		if x, period, ok := ReadSpan(cell); ok && (x != x || period < 0) {
			t.Errorf("%q is %g of %d", cell, x, period)
		}
	})
}
