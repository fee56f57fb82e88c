//go:build !linux

package stats

func preferLargePages([]float32) {}
