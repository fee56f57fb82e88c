package classical_test

import (
	"context"
	"fmt"
	"log"

	"ruinlab/sim"
	"ruinlab/sim/classical"
)

func Example() {
	model := classical.Default()
	model.Claims.Distribution = classical.Pareto
	result, err := model.Run(context.Background(), sim.Options{Paths: 2000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	ever, _ := result.Measure("ultimate_ruin")
	fmt.Printf("ruin at any time %.4f\n", ever.Value)
	// Output: ruin at any time 0.3133
}
