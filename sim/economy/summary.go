package economy

import (
	"context"
	"math"
	"slices"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/stats"
)

// Columns returns the series that the table has, under the names of a file's columns.
func (t *Table) Columns() []sim.Column {
	if t == nil {
		return nil
	}
	column := func(key, label, help string, rates []float64) sim.Column {
		return sim.Column{Quantity: stats.Named(key, label, sim.Share, help), Values: rates}
	}
	return slices.DeleteFunc([]sim.Column{
		column("equities", "Return on equities", "What equities earn in each year, with their dividends.", t.Equities),
		column("bonds", "Return on bonds", "What bonds earn in each year, with the change in their price.", t.Bonds),
		column("inflation", "Inflation", "The yearly rise in the prices that premiums and benefits follow.", t.Inflation),
		column("wages", "Growth of wages", "The yearly rise in wages, before inflation is taken out.", t.Wages),
		column("expense_inflation", "Expense inflation", "The yearly rise in expenses.", t.Expenses),
	}, func(c sim.Column) bool { return len(c.Values) == 0 })
}

// Summarise gives each series' distribution by year, and three measures of it, whose keys end in _mean, _compound and _sd.
func (t *Table) Summarise(ctx context.Context) (*sim.Result, error) {
	scenarios := t.Scenarios()
	if scenarios < sim.MinPaths {
		return nil, sim.Invalid("economy", "%d scenarios are too few to summarise; use 2 or more", scenarios)
	}
	result := &sim.Result{Paths: scenarios}
	columns := t.Columns()
	var series []stats.Series
	for _, c := range columns {
		series = append(series, stats.Series{Quantity: c.Quantity, First: 1, Last: t.Years})
		result.Measures = append(result.Measures, t.measures(c)...)
	}
	yearly := stats.NewYearly(series, t.Years, scenarios, want.Everything)
	defer yearly.Release()
	for s, c := range columns {
		for i, rate := range c.Values[:scenarios*t.Years] {
			yearly.Row(i/t.Years, 1+i%t.Years).Set(s, rate)
		}
	}
	var err error
	result.Distributions, err = yearly.Distributions(batch.NewRunner(ctx, nil), scenarios)
	return result, err
}

// measures averages within each scenario first, because its years are not independent.
func (t *Table) measures(c sim.Column) []sim.Measure {
	meanOf := func(of func(rate float64) float64) stats.Estimate {
		return stats.MeanOf(t.Scenarios(), func(scenario int) (mean float64) {
			for _, rate := range c.Values[scenario*t.Years:][:t.Years] {
				mean += of(rate)
			}
			return mean / float64(t.Years)
		})
	}
	mean := meanOf(func(rate float64) float64 { return rate })
	force := meanOf(math.Log1p)
	compound := stats.Chain(math.Expm1(force.Value), stats.Term{Slope: math.Exp(force.Value), Of: force})
	sd := meanOf(func(rate float64) float64 { return (rate - mean.Value) * (rate - mean.Value) }).Root()
	if slices.Min(c.Values) == slices.Max(c.Values) {
		// Rounding in the mean must not pass for spread.
		sd = stats.Exact(0)
	}
	return []sim.Measure{
		mean.As(stats.Named(c.Key+"_mean", "Mean", sim.Share, "The average over all years and scenarios.")),
		compound.As(stats.Named(c.Key+"_compound", "Compound", sim.Share, "The steady rate that gives the typical long-run growth.")),
		sd.As(stats.Named(c.Key+"_sd", "Standard deviation", sim.Share, "The spread of a single year's rate.")),
	}
}
