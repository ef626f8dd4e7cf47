// Package output puts the writes of many goroutines into one fixed order.
//
// Each piece of work gets a [Slot] in a [Queue]. The oldest open slot writes
// straight through. The others keep what they are given until their turn, and
// wait once they hold too much, so memory is bounded.
package output

import (
	"bufio"
	"bytes"
	"io"
	"sync"
	"sync/atomic"
)

const (
	bufferSize = 32 << 10 // bytes gathered for one write
	slotLimit  = 1 << 20  // bytes that a slot holds before it waits for its turn
)

// A Queue orders writes to standard output and standard error.
type Queue struct {
	mu      sync.Mutex
	moved   sync.Cond // the head has changed, or the queue has stopped
	out     *bufio.Writer
	errOut  io.Writer
	slots   []*Slot // oldest first
	window  int     // most slots at one time
	grouped bool    // a group of lines has begun
	err     error
	stopped atomic.Bool
}

// A Slot is one place in the order. One goroutine at a time may use it.
type Slot struct {
	q      *Queue
	held   []event
	size   int // of held
	closed bool
}

type event struct {
	kind kind
	data []byte
}

type kind uint8

const (
	text kind = iota
	message
	separator
	flush
	stop
)

// NewQueue returns a queue of at most window slots.
func NewQueue(out, errOut io.Writer, window int) *Queue {
	q := &Queue{out: bufio.NewWriterSize(out, bufferSize), errOut: errOut, window: window}
	q.moved.L = &q.mu
	return q
}

// Add returns the next slot, waiting until there is room for it.
func (q *Queue) Add() *Slot {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.slots) >= q.window && !q.Stopped() {
		q.moved.Wait()
	}
	s := &Slot{q: q}
	q.slots = append(q.slots, s)
	return s
}

// Stopped reports whether further output would be dropped.
func (q *Queue) Stopped() bool { return q.stopped.Load() }

// Wait returns when all slots are closed or the queue has stopped. It
// flushes, and returns the error of the first write that failed.
func (q *Queue) Wait() error {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.slots) > 0 && !q.Stopped() {
		q.moved.Wait()
	}
	q.perform(event{kind: flush})
	return q.err
}

func (q *Queue) perform(e event) {
	if q.Stopped() {
		return
	}
	switch e.kind {
	case text:
		_, q.err = q.out.Write(e.data)
	case separator:
		if q.grouped {
			_, q.err = q.out.Write(e.data)
		}
		q.grouped = true
	case message:
		q.err = q.out.Flush()
		_, _ = q.errOut.Write(e.data) // a failure here has nowhere to be told
	case flush, stop:
		q.err = q.out.Flush()
	}
	if q.err != nil || e.kind == stop {
		q.stopped.Store(true)
		q.moved.Broadcast()
	}
}

func (s *Slot) send(k kind, data []byte) {
	q := s.q
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.slots[0] != s && s.size+len(data) <= slotLimit {
		s.held = append(s.held, event{k, bytes.Clone(data)})
		s.size += len(data)
		return
	}
	s.await()
	q.perform(event{k, data})
}

func (s *Slot) await() {
	for s.q.slots[0] != s && !s.q.Stopped() {
		s.q.moved.Wait()
	}
}

// Await returns when all earlier slots are closed, or the queue has stopped.
func (s *Slot) Await() {
	s.q.mu.Lock()
	defer s.q.mu.Unlock()
	s.await()
}

// Stopped reports whether further output would be dropped.
func (s *Slot) Stopped() bool { return s.q.Stopped() }

// Text writes to standard output.
func (s *Slot) Text(data []byte) { s.send(text, data) }

// Message writes to standard error, after all the text before it.
func (s *Slot) Message(line string) { s.send(message, []byte(line)) }

// Group begins a group of lines, writing sep first unless it is the first of all.
func (s *Slot) Group(sep []byte) { s.send(separator, sep) }

// Flush has the text so far written out as soon as the order allows.
func (s *Slot) Flush() { s.send(flush, nil) }

// Stop ends all output at this place in the order.
func (s *Slot) Stop() { s.send(stop, nil) }

// Close gives the turn to the next slot.
func (s *Slot) Close() {
	q := s.q
	q.mu.Lock()
	defer q.mu.Unlock()
	s.closed = true
	for len(q.slots) > 0 && q.slots[0].closed {
		if q.slots = q.slots[1:]; len(q.slots) > 0 {
			for _, e := range q.slots[0].held {
				q.perform(e)
			}
			q.slots[0].held = nil
		}
		q.moved.Broadcast()
	}
}
