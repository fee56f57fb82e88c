// Package roll keeps a class's seats, their answers and the lecturer's place in the lesson. Any goroutine may use it,
// and nothing in it waits for a visitor.
package roll

import (
	"errors"
	"strings"
	"sync"
)

// A Stage is how far the lecturer has taken a step.
type Stage int

// The stages, in order.
const (
	Asking Stage = iota
	// Showing has the class's answers, or its futures, on the projector.
	Showing
	Revealed
)

// A Place is a step, counted from 0, and its stage. The lesson has ended at the step after its last.
type Place struct {
	Step  int
	Stage Stage
}

// An Answer is one student's to one question.
type Answer struct {
	// Choice is counted from 0. It is of no use for a question with a number for its answer.
	Choice int
	// Given and Expected are as a person would read them.
	Given, Expected string
	IsRight         bool
}

// A Roll is one class.
type Roll struct {
	isLed  bool
	record *Record

	mutex    sync.Mutex
	place    Place
	students map[string]*student
	leader   *Seat
}

// A student outlasts their connections.
type student struct {
	name    string
	number  int
	answers map[int]Answer
	// seat is nil while they are away.
	seat *Seat
}

// New returns an empty class, which adds its answers to a record if that is not nil.
func New(isLed bool, record *Record) *Roll {
	return &Roll{isLed: isLed, record: record, students: map[string]*student{}}
}

// A Seat is one connection's place in the class.
type Seat struct {
	roll *Roll
	// student is nil for the lecturer.
	student *student
	changed chan struct{}
	evict   func()
}

// Fold returns the form of a name under which two spellings are one student.
func Fold(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// MostStudents is how many names one class can have.
const MostStudents = 5000

// Join seats a student. A connection that has that name already loses the seat, and its evict is called.
func (r *Roll) Join(name string, evict func()) (*Seat, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	s := r.students[Fold(name)]
	switch {
	case s == nil && len(r.students) == MostStudents:
		return nil, errors.New("the class has too many names; connect under the one that you used before")
	case s == nil:
		s = &student{name: name, number: len(r.students), answers: map[int]Answer{}}
		r.students[Fold(name)] = s
	case s.seat != nil:
		s.seat.evict()
	}
	s.seat = &Seat{roll: r, student: s, changed: make(chan struct{}, 1), evict: evict}
	r.leader.wake()
	return s.seat, nil
}

// Evict calls on the connection that has a name to go, and reports whether there is one.
func (r *Roll) Evict(name string) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	s := r.students[Fold(name)]
	if s != nil && s.seat != nil {
		s.seat.evict()
	}
	return s != nil && s.seat != nil
}

// Lead returns the lecturer's seat.
func (r *Roll) Lead() *Seat {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.leader = &Seat{roll: r, changed: make(chan struct{}, 1)}
	return r.leader
}

// Alone returns the seat of a student who is in no class.
func Alone() *Seat {
	seat, _ := New(false, nil).Join("", func() {})
	return seat
}

// wake never waits: one call that has not been heard stands for any number.
func (s *Seat) wake() {
	if s == nil {
		return
	}
	select {
	case s.changed <- struct{}{}:
	default:
	}
}

// Changed has a value whenever there may be something new to show.
func (s *Seat) Changed() <-chan struct{} { return s.changed }

// IsLed reports whether a lecturer sets the pace.
func (s *Seat) IsLed() bool { return s.roll.isLed }

// IsLeader reports whether the seat is that lecturer's.
func (s *Seat) IsLeader() bool { return s.student == nil }

// Number is the student's, from 0 in the order of joining.
func (s *Seat) Number() int { return s.student.number }

// Leave keeps the student's answers for their return.
func (s *Seat) Leave() {
	s.roll.mutex.Lock()
	defer s.roll.mutex.Unlock()
	if s.student.seat == s {
		s.student.seat = nil
		s.roll.leader.wake()
	}
}

// Place is the lecturer's.
func (s *Seat) Place() Place {
	s.roll.mutex.Lock()
	defer s.roll.mutex.Unlock()
	return s.roll.place
}

// MoveTo takes the class to a place, if the seat is the lecturer's.
func (s *Seat) MoveTo(place Place) {
	if !s.IsLeader() {
		return
	}
	s.roll.mutex.Lock()
	defer s.roll.mutex.Unlock()
	s.roll.place = place
	for _, student := range s.roll.students {
		student.seat.wake()
	}
}

// AnswerTo returns the student's answer to a step, if they have given one.
func (s *Seat) AnswerTo(step int) (answer Answer, isGiven bool) {
	s.roll.mutex.Lock()
	defer s.roll.mutex.Unlock()
	if !s.IsLeader() {
		answer, isGiven = s.student.answers[step]
	}
	return answer, isGiven
}

// Give records and counts an answer. Only a student's first counts and, if the class is led, only while its question is open.
func (s *Seat) Give(step int, answer Answer) error {
	r := s.roll
	// The disk may be slow, so it is waited for once the others can go on.
	defer r.record.sync()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	_, isGiven := s.student.answers[step]
	switch {
	case isGiven || s.student.seat != s:
		return nil
	case r.isLed && (step != r.place.Step || r.place.Stage == Revealed):
		return errors.New("that question has just closed")
	}
	if err := r.record.add(s.student.name, step, answer); err != nil {
		return err
	}
	s.student.answers[step] = answer
	r.leader.wake()
	return nil
}

// A Tally counts a class and its answers to one step, without names.
type Tally struct {
	// Joined counts every name, and Present those that are connected.
	Joined, Present int
	Answered, Right int
	ByChoice        map[int]int
}

// Tally returns that of a step.
func (s *Seat) Tally(step int) Tally {
	s.roll.mutex.Lock()
	defer s.roll.mutex.Unlock()
	t := Tally{Joined: len(s.roll.students), ByChoice: map[int]int{}}
	for _, student := range s.roll.students {
		if student.seat != nil {
			t.Present++
		}
		answer, isGiven := student.answers[step]
		if isGiven {
			t.Answered++
			t.ByChoice[answer.Choice]++
		}
		if answer.IsRight {
			t.Right++
		}
	}
	return t
}
