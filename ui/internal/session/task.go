package session

import (
	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/job"
)

// A task is slow work that the user asked for. A change of scenario stops it.
type task struct {
	slot  job.Slot
	label string
	done  float64
}

// StartTask runs such work, from the paths of the run on show.
func (s *Session) StartTask(label string, work func(runner *study.Runner) (job.Outcome, error)) {
	t := &s.task
	t.label = label
	t.done = 0
	previous := s.Shown().Result
	s.pool.Start(&t.slot, func(runner *study.Runner, post func(job.Outcome)) (job.Outcome, error) {
		runner.Previous = previous
		runner.Progress = func(done float64) { post(func() { t.done = done }) }
		return work(runner)
	})
}

// Task says what task is under way, if one is, and what share of it is done.
func (s *Session) Task() (label string, done float64, isRunning bool) {
	return s.task.label, s.task.done, s.task.slot.IsRunning()
}

// StopTask reports whether there was one to stop.
func (s *Session) StopTask() bool { return s.task.slot.Stop() }
