package app

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios/study"
)

// A job is a slot for one piece of background work. Starting another cancels the last.
type job struct {
	number  int
	running bool
	cancel  context.CancelFunc
	ended   chan struct{}
}

// An outcome is something that background work found. It is applied in Update.
type outcome func(a *App)

// news carries an outcome from a job.
type news struct {
	job     *job
	number  int
	outcome outcome
	last    bool
	feed    chan news
}

func (j *job) stop() {
	if j.running {
		j.cancel()
		j.running = false
		j.number++
	}
}

// start runs work in the background. It may post outcomes as it goes, of which
// only the latest is sure to be seen, and it returns a final one.
func (a *App) start(j *job, work func(runner *study.Runner, post func(outcome)) outcome) {
	j.stop()
	ctx, cancel := context.WithCancel(a.Context)
	earlier := j.ended
	ended := make(chan struct{})
	feed := make(chan news, 1)
	*j = job{number: j.number + 1, running: true, cancel: cancel, ended: ended}
	number := j.number
	runner := &study.Runner{Context: ctx, Gate: a.newPass(Usual)}
	post := func(o outcome, last bool) {
		select {
		case <-feed:
		default:
		}
		feed <- news{job: j, number: number, outcome: o, last: last, feed: feed}
	}
	go func() {
		var final outcome
		defer func() {
			if cause := recover(); cause != nil {
				final = failed(fmt.Errorf("internal error: %v", cause))
			}
			cancel()
			post(final, true)
			close(ended)
		}()
		// Waiting for the cancelled work keeps a held key from piling up runs and their memory.
		if earlier != nil {
			<-earlier
		}
		if ctx.Err() == nil {
			final = work(runner, func(o outcome) { post(o, false) })
		}
	}()
	a.listen(feed)
}

func failed(err error) outcome { return func(a *App) { a.succeeded(err) } }

func (a *App) listen(feed chan news) { a.do(func() tea.Msg { return <-feed }) }

// receive applies news from the job's present work. News from work that has been replaced is dropped.
func (a *App) receive(n news) {
	if n.number != n.job.number {
		return
	}
	n.job.running = !n.last
	if !n.last {
		a.listen(n.feed)
	}
	if n.outcome != nil {
		n.outcome(a)
	}
}

// A task is slow work that the user asked for, and can stop with Esc.
type task struct {
	label string
	done  float64
}

func (a *App) startTask(label string, work func(runner *study.Runner) outcome) {
	a.task = task{label: label}
	previous := a.shown.Result
	a.start(&a.taskJob, func(runner *study.Runner, post func(outcome)) outcome {
		runner.Previous = previous
		runner.Progress = func(done float64) { post(func(a *App) { a.task.done = done }) }
		return work(runner)
	})
}
