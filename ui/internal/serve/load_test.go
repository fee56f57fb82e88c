//go:build unix

package serve

import (
	"bytes"
	"fmt"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"ruinlab/ui/internal/screentest"
)

func usage() (cpu time.Duration, peakMB float64) {
	var u syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &u)
	return time.Duration(u.Utime.Nano() + u.Stime.Nano()), float64(u.Maxrss) / 1024
}

// serverGoroutines leaves out those of the test's own terminals.
func serverGoroutines() (count float64) {
	var stacks bytes.Buffer
	_ = pprof.Lookup("goroutine").WriteTo(&stacks, 2)
	for stack := range strings.SplitSeq(stacks.String(), "\n\n") {
		if !strings.Contains(stack, "screentest") {
			count++
		}
	}
	return count
}

func heapMB() float64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapInuse) / (1 << 20)
}

func percentile95(waits []time.Duration) (milliseconds float64) {
	slices.Sort(waits)
	return waits[len(waits)*95/100].Seconds() * 1000
}

var choices = []struct{ key, axis string }{
	{screentest.Down, "portfolio size"}, {screentest.Down, "premium loading"}, {screentest.Up, "portfolio size"}, {screentest.Up, "entry age"},
}

// BenchmarkClass has 40 visitors each choose another knob and turn it every two seconds.
// Their clients and terminals run in this process, and count against its time and memory.
func BenchmarkClass(b *testing.B) {
	const visitors, turns, interval = 40, 10, 2 * time.Second
	config := testConfig(b)
	config.App.MaxPaths = 4000
	s := startServer(b, config)
	for b.Loop() {
		time.Sleep(interval / 10)
		goroutines := serverGoroutines()
		heap := heapMB()
		class := make([]visitor, visitors)
		choosing, turning := make([]time.Duration, visitors*turns), make([]time.Duration, visitors*turns)
		for i := range class {
			class[i] = s.connect("xterm-256color")
			class[i].Press(screentest.Up)
			class[i].Await("✓", "◂ 30 ▸")
		}
		var group sync.WaitGroup
		for i, v := range class {
			group.Go(func() {
				// Squaring bunches the visitors unevenly over the interval, as a class would be.
				time.Sleep(interval * time.Duration(i*i*7%101) / 101)
				for turn := range turns {
					next := time.After(interval)
					choice := choices[turn%len(choices)]
					choosing[i*turns+turn] = v.TimeUntil(choice.key, "against "+choice.axis)
					turning[i*turns+turn] = v.TimeUntil(screentest.Right, " of 4,000", "drawing", "refining", "paths ✓")
					<-next
				}
				v.Await("✓", "fair+8%")
			})
		}
		group.Wait()
		b.ReportMetric(percentile95(choosing), "choose-p95-ms")
		b.ReportMetric(percentile95(turning), "turn-p95-ms")

		time.Sleep(interval)
		sent := len(class[0].Raw())
		before, peak := usage()
		time.Sleep(interval)
		after, _ := usage()
		b.ReportMetric(peak, "peak-MB")
		b.ReportMetric((after-before).Seconds()*1000/interval.Seconds(), "idle-cpu-ms/s")
		b.ReportMetric(float64(len(class[0].Raw())-sent), "idle-bytes")
		for _, v := range class {
			_ = v.client.Close()
			v.Close()
		}
		clear(class)
		time.Sleep(2 * grace)
		b.ReportMetric(serverGoroutines()-goroutines, "goroutines-left")
		b.ReportMetric(heapMB()-heap, "heap-left-MB")
	}
}

// BenchmarkLedClass times, for 60 students, each vote's way to the projector and each reveal's way to them all.
// One more has stopped reading, and its window is so large that its line is soon full.
func BenchmarkLedClass(b *testing.B) {
	const students = 60
	for b.Loop() {
		config, _ := classConfig(b, "pooling", true)
		config.App.MaxPaths, config.MaxVisitors = 4000, students+1
		s, projector := startServer(b, config), project(b, config)
		stalled, _, _ := s.open("stalled")
		for i := range 300 {
			_ = stalled.session.WindowChange(150, 400-i%2)
		}
		class := make([]visitor, students)
		for i := range class {
			class[i] = s.join(fmt.Sprint("student", i))
		}
		var votes, reveals []time.Duration
		for step := range config.App.Lesson.Steps {
			for _, v := range class {
				v.Await(fmt.Sprint("step ", step+1), "✓")
			}
			for i, v := range class {
				votes = append(votes, projector.TimeAfter(func() { v.Press("1") }, fmt.Sprintf(" %d answered", i+1)))
			}
			projector.TimeUntil("\r", "reveal")
			waits := make([]time.Duration, students)
			var armed, arrived sync.WaitGroup
			armed.Add(students)
			for i, v := range class {
				arrived.Go(func() { waits[i] = v.TimeAfter(armed.Done, "Right. ", "Not quite") })
			}
			armed.Wait()
			projector.Press("\r")
			arrived.Wait()
			reveals = append(reveals, waits...)
			projector.Press("\r")
		}
		_, peak := usage()
		b.ReportMetric(slices.Max(votes).Seconds()*1000, "slowest-vote-ms")
		b.ReportMetric(slices.Max(reveals).Seconds()*1000, "slowest-reveal-ms")
		b.ReportMetric(peak, "peak-MB")
		s.stop()
	}
}
