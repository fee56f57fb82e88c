package incomeprotection_test

import (
	"context"
	"fmt"
	"log"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection"
)

func Example() {
	model := incomeprotection.Default()
	model.Size = 10_000
	model.Economy.Kind = incomeprotection.Full
	result, err := model.Run(context.Background(), sim.Options{Paths: 2000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	ruin, _ := result.Measure("ruin_probability")
	fmt.Printf("ruin %.0f%% ±%.1f\n", 100*ruin.Value, 100*ruin.SE)
	// Output: ruin 35% ±1.1
}
