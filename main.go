// Ruinlab is a terminal laboratory for insurance solvency.
package main

import (
	"os"

	"ruinlab/ui"
)

func main() { os.Exit(ui.Main()) }
