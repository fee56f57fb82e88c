//go:build race

package simtest

const raceSlowdown = 10
