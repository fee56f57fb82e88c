// Package job does work in the background, and hands what it finds to the one goroutine that may use it.
package job

import (
	"context"
	"fmt"

	"ruinlab/scenarios/study"
)

// A Slot holds one piece of background work. Starting another cancels the last.
type Slot struct {
	number  int
	running bool
	cancel  context.CancelFunc
	ended   chan struct{}
}

// IsRunning reports whether the work's last outcome has yet to be received.
func (s *Slot) IsRunning() bool { return s.running }

// Stop cancels the work, and drops any news from it.
func (s *Slot) Stop() {
	if s.running {
		s.cancel()
		s.running = false
		s.number++
	}
}

// Wait returns when the work has ended.
func (s *Slot) Wait() { <-s.ended }

// An Outcome applies something that background work found. Pool.Receive calls it.
type Outcome func() error

// Failed is the outcome of work that went wrong.
func Failed(err error) Outcome { return func() error { return err } }

// Work may post outcomes as it goes, of which only the latest is sure to be seen. It returns a final one.
type Work func(runner *study.Runner, post func(Outcome)) Outcome

// News carries an outcome from a slot.
type News struct {
	slot    *Slot
	number  int
	outcome Outcome
	last    bool
	feed    chan News
}

// A Pool starts one visitor's work.
type Pool struct {
	// Context ends all the work.
	Context context.Context
	// Gate is nil unless the cores are shared with other visitors.
	Gate  Gate
	feeds []chan News
}

// Start runs work in the background.
func (p *Pool) Start(slot *Slot, work Work) {
	slot.Stop()
	ctx, cancel := context.WithCancel(p.Context)
	earlier := slot.ended
	ended := make(chan struct{})
	feed := make(chan News, 1)
	*slot = Slot{number: slot.number + 1, running: true, cancel: cancel, ended: ended}
	number := slot.number
	runner := &study.Runner{Context: ctx, Gate: p.NewPass(Usual)}
	post := func(o Outcome, last bool) {
		select {
		case <-feed:
		default:
		}
		feed <- News{slot: slot, number: number, outcome: o, last: last, feed: feed}
	}
	go func() {
		var final Outcome
		defer func() {
			if cause := recover(); cause != nil {
				final = Failed(fmt.Errorf("internal error: %v", cause))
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
			final = work(runner, func(o Outcome) { post(o, false) })
		}
	}()
	p.feeds = append(p.feeds, feed)
}

// Feeds hands over the channels that have not been listened to yet. Each will carry one piece of news for Receive.
func (p *Pool) Feeds() []chan News {
	feeds := p.feeds
	p.feeds = nil
	return feeds
}

// Receive applies news from a slot's present work. News from work that has been replaced is dropped.
func (p *Pool) Receive(n News) error {
	if n.number != n.slot.number {
		return nil
	}
	n.slot.running = !n.last
	if !n.last {
		p.feeds = append(p.feeds, n.feed)
	}
	if n.outcome == nil {
		return nil
	}
	return n.outcome()
}
