package breakup_test

import (
	"context"
	"fmt"
	"log"

	"ruinlab/sim"
	"ruinlab/sim/breakup"
)

func Example() {
	model := breakup.Default()
	model.Interest.Variance = 0.001
	result, err := model.Run(context.Background(), sim.Options{Paths: 2000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	reserve, _ := result.Measure("reserve_per_policy")
	fmt.Printf("reserve per policy %.2f\n", reserve.Value)
	// Output: reserve per policy 7622.62
}
