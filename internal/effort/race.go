//go:build race

package effort

const raceSlowdown = 10
