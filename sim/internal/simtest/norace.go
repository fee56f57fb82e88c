//go:build !race

package simtest

const raceSlowdown = 1
