// Package effort scales the tests that repeat a random trial, so that the everyday suite is quick and CI's is thorough.
package effort

import "os"

// IsThorough reports whether the tests are to take all the time that they need.
func IsThorough() bool { return os.Getenv("RUINLAB_THOROUGH") == "1" }

// Trials returns how many of a test's trials to make.
func Trials(all int) int {
	const everydayDivisor = 5
	divisor := everydayDivisor
	if IsThorough() {
		divisor = 1
	}
	return max(all/max(divisor, raceSlowdown), 1)
}
