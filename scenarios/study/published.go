package study

import (
	"fmt"
)

func incomeStudy() Study {
	s := Study{
		Name: "income-protection", paths: 500,
		Source: "Haberman, Butt and Rickayzen, Measuring process risk in income protection insurance (2004)",
		Remark: "The printed premiums do not follow from the printed basis. Capital and loadings are relative to each side's own premium.",
	}
	add := func(table, label, economy, settings, measure string, value float64) {
		preset := "income-protection-" + economy
		figure := Published{Table: table, Case: label, preset: preset, settings: settings, measure: measure, Value: value}
		s.Figures = append(s.Figures, figure)
	}
	type row struct {
		lives   int
		economy string
		values  []float64
	}
	byAge := func(table, measure string, rows ...row) {
		for _, r := range rows {
			for i, value := range r.values {
				age := 30 + 10*i
				add(table, fmt.Sprintf("%s lives, %s, age %d", withCommas(r.lives), r.economy, age), r.economy,
					fmt.Sprintf("portfolio.size=%d portfolio.entry_age=%d", r.lives, age), measure, value)
			}
		}
	}
	byTarget := func(table, measure string, targets []int, rows ...row) {
		for _, r := range rows {
			for i, value := range r.values {
				add(table, fmt.Sprintf("%s lives, %s, for %d%%", withCommas(r.lives), r.economy, targets[i]), r.economy,
					fmt.Sprintf("portfolio.size=%d risk.target=%d%%", r.lives, targets[i]), measure, value)
			}
		}
	}
	byAge("Break-even premium", "break_even_premium",
		row{1000, "fixed", []float64{220, 272, 336, 462}}, row{1000, "returns", []float64{220, 272, 336, 462}},
		row{1000, "full", []float64{235, 280, 338, 462}})
	byAge("Standard deviation of the residual", "sd_residual",
		row{1000, "fixed", []float64{2065, 845, 411, 137}}, row{1000, "returns", []float64{4825, 1490, 471, 141}},
		row{1000, "full", []float64{19369, 3979, 732, 147}}, row{10000, "fixed", []float64{644, 296, 121, 45}},
		row{10000, "returns", []float64{4296, 1044, 231, 49}}, row{10000, "full", []float64{20119, 3502, 567, 63}})
	byTarget("Capital at age 30", "capital", []int{25, 10, 5, 1},
		row{1000, "fixed", []float64{.148, .305, .402, .534}}, row{10000, "fixed", []float64{.025, .081, .101, .162}},
		row{1000, "returns", []float64{.366, .787, 1.173, 2.022}}, row{10000, "returns", []float64{.329, .697, 1.020, 1.856}},
		row{1000, "full", []float64{1.609, 3.545, 5.515, 13.551}}, row{10000, "full", []float64{1.398, 3.471, 5.737, 12.556}})
	byTarget("Risk loading at age 30", "risk_loading", []int{10, 5, 1},
		row{1000, "fixed", []float64{.029, .035, .054}}, row{10000, "fixed", []float64{.008, .010, .016}},
		row{1000, "returns", []float64{.060, .079, .118}}, row{10000, "returns", []float64{.051, .070, .115}},
		row{1000, "full", []float64{.201, .290, .518}}, row{10000, "full", []float64{.195, .279, .501}})
	return s
}

func officeStudy() Study {
	s := Study{
		Name: "life-office", paths: 1000,
		Source: "P. O. Apere, Modelling life insurance new business risk (City University, 2005)",
		Remark: "Commission is read as 125% of the premium. The thesis prints the base case as both 53.4% and 48.8%.",
	}
	const ruin, changes = "ruin_probability", "Ruin probability"
	add := func(table, label, settings, measure string, value float64) {
		figure := Published{Table: table, Case: label, preset: s.Name, settings: settings, measure: measure, Value: value}
		s.Figures = append(s.Figures, figure)
	}
	add(changes, "base", "", ruin, .534)
	add(changes, "over 10 years", "simulation.years=10", ruin, .164)
	add(changes, "allocation 0.3", "new_business.allocation=0.3", ruin, .198)
	add(changes, "allocation 0.5", "new_business.allocation=0.5", ruin, .838)
	add(changes, "allocation 0.6", "new_business.allocation=0.6", ruin, .898)
	add(changes, "dynamic allocation", "new_business.allocation=dynamic", ruin, .501)
	add(changes, "consolidate", "new_business.strategy=consolidate", ruin, .064)
	add(changes, "discount", "new_business.strategy=discount", ruin, .459)
	add(changes, "surcharge", "new_business.strategy=surcharge", ruin, .169)
	add(changes, "response 0", "new_business.response=0", ruin, .363)
	strategies := []string{"expand", "consolidate", "discount", "surcharge"}
	for i, value := range []float64{.591, .009, .501, .073} {
		add(changes, "response 0.5, "+strategies[i], "new_business.response=0.5 new_business.strategy="+strategies[i], ruin, value)
	}
	add(changes, "demand with wages", "demand.wages=true", ruin, .538)
	add(changes, "constant elasticity", "demand.curve=constant", ruin, .452)
	add(changes, "Zillmerised, over 10 years", "valuation.basis=zillmerised simulation.years=10", ruin, .126)
	add(changes, "company", "company.enabled=true", ruin, .790)
	add("Relative insolvency", "by level", "company.enabled=true", "relative_insolvency_level", .446)
	add("Relative insolvency", "by ratio", "company.enabled=true", "relative_insolvency_ratio", .216)
	for i, values := range [][]float64{
		{.829, .852, .898, .765},
		{.578, .715, .825, .557},
		{.488, .654, .737, .481},
		{.433, .559, .668, .451},
	} {
		for j, investment := range []string{"matched", "static", "de-risk", "gamble"} {
			solvency := []float64{1, 1.2, 1.5, 1.8}[i]
			add("Ruin probability by investment", fmt.Sprintf("solvency %.1f, %s", solvency, investment),
				fmt.Sprintf("assets.solvency_ratio=%g investment.strategy=%s", solvency, investment), ruin, values[j])
		}
	}
	for i, value := range []float64{.32, .52, .33, .43} {
		add("Allocation for 25% ruin", strategies[i], "new_business.strategy="+strategies[i], ruin, value)
		last := &s.Figures[len(s.Figures)-1]
		last.solveFor = "new_business.allocation"
		last.target = 0.25
	}
	return s
}

func breakUpStudy() Study {
	const table = "The study's policies against synthetic ones"
	return Study{
		Name: "break-up", paths: 1, Source: "Ragnar Norberg, A solvency study in life insurance",
		Remark: "The study's 7,073 policies are not public. Ours are synthetic, so only the order of size can agree.",
		Figures: []Published{
			{Table: table, Case: "mean", preset: "break-up-mixed", measure: "mean_liability", Value: -59_718_706},
			{Table: table, Case: "standard deviation", preset: "break-up-mixed", measure: "sd_liability", Value: 8_375_241},
			{Table: table, Case: "reserve", preset: "break-up-mixed", measure: "reserve", Value: -42_968_225},
		},
	}
}
