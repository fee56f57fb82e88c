// Package job does work in the background, and hands what it finds to the one goroutine that may use it.
package job

import (
	"context"
	"fmt"

	"ruinlab/scenarios/study"
)

// A Slot holds one piece of background work. Starting another cancels the last.
type Slot struct {
	// feed carries the present work's news, and is nil if there is none to come.
	feed   chan News
	cancel context.CancelFunc
	ended  chan struct{}
}

// IsRunning reports whether the work's last outcome has yet to be received.
func (s *Slot) IsRunning() bool { return s.feed != nil }

// Stop cancels the work and drops any news from it. It reports whether there was any to stop.
func (s *Slot) Stop() bool {
	if !s.IsRunning() {
		return false
	}
	s.cancel()
	s.feed = nil
	return true
}

// Wait returns when the work has ended.
func (s *Slot) Wait() { <-s.ended }

// An Outcome applies something that background work found. Pool.Receive calls it, unless it is nil.
type Outcome func()

// Work may post outcomes as it goes, of which only the latest is sure to be seen. It returns a final one, and any error to report.
type Work func(runner *study.Runner, post func(Outcome)) (Outcome, error)

// News carries an outcome from a slot.
type News struct {
	slot    *Slot
	feed    chan News
	outcome Outcome
	err     error
	isLast  bool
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
	*slot = Slot{feed: feed, cancel: cancel, ended: ended}
	runner := &study.Runner{Context: ctx, Gate: p.NewPass(Usual)}
	post := func(n News) {
		select {
		case <-feed:
		default:
		}
		feed <- n
	}
	go func() {
		final := News{slot: slot, feed: feed, isLast: true}
		defer func() {
			if cause := recover(); cause != nil {
				final.err = fmt.Errorf("internal error: %v", cause)
			}
			cancel()
			post(final)
			close(ended)
		}()
		// Waiting for the cancelled work keeps a held key from piling up runs and their memory.
		if earlier != nil {
			<-earlier
		}
		if ctx.Err() == nil {
			final.outcome, final.err = work(runner, func(o Outcome) { post(News{slot: slot, feed: feed, outcome: o}) })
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

// Receive applies news from a slot's present work, and returns its error. News from work that has been replaced is dropped.
func (p *Pool) Receive(n News) error {
	if n.feed != n.slot.feed {
		return nil
	}
	if n.isLast {
		n.slot.feed = nil
	} else {
		p.feeds = append(p.feeds, n.feed)
	}
	if n.outcome != nil {
		n.outcome()
	}
	return n.err
}
