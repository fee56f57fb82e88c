package study_test

import (
	"fmt"
	"log"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim/param"
)

// More lives pool away the luck of who falls sick.
func ExampleRunner_Sweep() {
	sizes := scenarios.Axis{Key: "portfolio.size", Values: []param.Value{param.NumberValue(100), param.NumberValue(10_000)}}
	sweep, err := study.NewSweep(scenarios.Base("income-protection"), scenarios.View{Axes: []scenarios.Axis{sizes}}, study.Headline)
	if err != nil {
		log.Fatal(err)
	}
	var runner study.Runner
	if err := runner.Sweep(sweep, nil); err != nil {
		log.Fatal(err)
	}
	for _, point := range sweep.Points {
		fmt.Printf("%s lives: the chance of ruin is about %.1f\n", point.Values[0], point.Measure(study.Headline).Value)
	}
	// Output:
	// 100 lives: the chance of ruin is about 0.3
	// 10000 lives: the chance of ruin is about 0.2
}

// What loading makes ruin a 1 in 20 event?
func ExampleRunner_Solve() {
	base := scenarios.Base("income-protection")
	goal, err := study.NewGoal(base, study.Headline, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	solve, err := study.NewSolve(base, scenarios.LoadingKey, goal)
	if err != nil {
		log.Fatal(err)
	}
	var runner study.Runner
	if err := runner.Solve(solve); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("found: %t, a loading of %.1f\n", solve.Found, solve.Input)
	// Output: found: true, a loading of 0.1
}
